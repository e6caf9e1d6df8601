// Accepting cycles under any Emerson-Lei condition, in automata without universal branching (Baier, Blahoudek,
// Duret-Lutz, Klein, Müller and Strejček).
//
// A component is accepting if the condition accepts all its marks together. Otherwise some mark under Fin has to be
// avoided, and the component is split without it. Büchi, Rabin, Streett and parity conditions take polynomial time.
#pragma once

#include <paritas/translators/word/structure.hpp>

#include <optional>

namespace paritas::word::detail {

struct RunStep {
  State source;
  const Edge* edge;
};

/// Points into the automaton.
struct Run {
  std::vector<RunStep> prefix;
  std::vector<RunStep> cycle;
};

std::optional<Run> accepting_run(const Automaton& automaton);

/// For each component, whether it holds a cycle that `condition` accepts.
std::vector<bool> components_accepting(const Automaton& automaton, const Components& components,
                                       const Acceptance& condition);

/// The marks of the atoms of one kind, `inf` or `fin`.
Marks marks_under(const Acceptance& condition, Acceptance::Kind kind);

}  // namespace paritas::word::detail
