// What the readers and writers of models share.
#pragma once

#include <paritas/translators/decide/modal/model.hpp>
#include <paritas/translators/word/automaton.hpp>

namespace paritas::modal {

Model read_aut(const Source& source, const Context& context);
/// `automaton` is what `read_kripke` has made of `source`.
Model split_states(const word::Automaton& automaton, const Source& source, std::span<const std::string> propositions,
                   const Context& context);

/// Fills the rows of `model`, whose size is set, from a list in pieces. Each state keeps the order of its transitions.
void set_transitions(Model& model, std::span<const std::span<const Transition>> pieces, const Context& context);

inline void set_transitions(Model& model, std::span<const Transition> all, const Context& context) {
  set_transitions(model, std::span(&all, 1), context);
}

/// Some transitions and propositions of `model` as `.aut`, in the order given.
void write_aut(const Model& model, State start, std::span<const Transition> transitions,
               std::span<const Proposition> propositions, Output& out);

}  // namespace paritas::modal
