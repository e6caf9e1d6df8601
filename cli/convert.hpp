// The parts of `convert`: one function for each kind of input.
#pragma once

#include <paritas/cli/specification_input.hpp>

#include <string>

namespace paritas::cli {

struct Conversion {
  std::string target;
  bool min_parity = false;
  std::vector<std::string> alphabet;
  SpecificationInput specification;
  EngineOption engine;
};

/// Throws the error for a `kind` of input, as in "a game", that has only the given `targets`.
[[noreturn]] void refuse_target(const Conversion& conversion, const char* kind, const char* targets);

/// Writes `game` as pg, pgb, dot or svg.
void produce_game(const Game& game, const Conversion& conversion, Run& run);

/// Whether the target is dot or svg.
bool is_drawing(const Conversion& conversion);
/// For svg, Graphviz lays out what `write_dot` writes.
void produce_drawing(const Conversion& conversion, Run& run, Writer write_dot);

/// Whether it is a tree automaton or a regular tree.
bool holds_trees(const Source& source);
void convert_trees(const Source& source, const Conversion& conversion, Run& run);

/// Whether the target is regex, s1s or s2s.
bool is_logic(const Conversion& conversion);
void convert_to_logic(const Source& source, const Conversion& conversion, Run& run);

void convert_game(const Source& source, const Conversion& conversion, Run& run);
/// An automaton in eHOA becomes its synthesis game.
void convert_specification(const Source& source, const Conversion& conversion, Run& run);
/// TLSF or a formula becomes a formula, a deterministic parity automaton, or the whole game of that.
void convert_ltl(const Source& source, const Conversion& conversion, Run& run);
/// The formula of TLSF or LTL, for a Mealy machine. It lives in `formulas`.
Formula mealy_formula(const Source& source, const SpecificationInput& input, Run& run, Formulas& formulas);

}  // namespace paritas::cli
