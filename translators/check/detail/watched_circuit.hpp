// The product of a circuit and an automaton, as a circuit and a formula, which is what `RunSearch` takes.
//
// New inputs guess the automaton's next state and marks, and a wire says whether an edge allows the guess.
#pragma once

#include <paritas/translators/circuit/circuit.hpp>
#include <paritas/translators/logic/formula.hpp>
#include <paritas/translators/machine/machine.hpp>

namespace paritas::synthesis::detail {

/// The condition in LTL, given an atom for each mark.
Formula acceptance_formula(Formulas& formulas, const word::Acceptance& acceptance, std::span<const Formula> marks);

struct WatchedCircuit {
  /// `watched` has the signals as its ports, in order. The automaton has no universal branching.
  WatchedCircuit(const Circuit& watched, const Signals& signals, const word::Automaton& automaton);

  Circuit circuit;
  /// Named by their positions. The inputs and outputs of the watched circuit come first.
  std::vector<Circuit::Port> ports;
  Formulas formulas;
  /// Holds of the runs in which the guesses are an accepting run of the automaton.
  Formula accepts;
};

}  // namespace paritas::synthesis::detail
