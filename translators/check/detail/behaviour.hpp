// The reachable states of a controller, in one form for circuits and for machines.
#pragma once

#include <paritas/translators/circuit/circuit.hpp>
#include <paritas/translators/machine/machine.hpp>

#include <vector>

namespace paritas::synthesis::detail {

struct Behaviour {
  struct Step {
    /// For a circuit, the function of the inputs that each output is. The transitions then read only inputs.
    std::vector<dd::Node> outputs;
    std::vector<Transition> transitions;
  };

  std::vector<State> initial;
  /// By state.
  std::vector<Step> steps;
};

/// Both throw `InputError` if the controller does not fit the signals, and `LimitReached` if it is too large to list.
Behaviour behaviour_of(const Circuit& circuit, const Signals& signals);
Behaviour behaviour_of(const word::Automaton& machine, const Signals& signals);

/// Throws `LimitReached` past the number of edges that a controller, or its product, may have.
void check_edge_count(std::size_t edges);

/// The same circuit with exactly the signals as its ports, named and in order. Throws `InputError` if they do not fit.
Circuit with_ports_of(const Circuit& circuit, const Signals& signals);

}  // namespace paritas::synthesis::detail
