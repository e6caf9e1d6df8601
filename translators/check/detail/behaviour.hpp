// The reachable states of a controller, in one form for circuits and for machines.
#pragma once

#include <paritas/translators/circuit/circuit.hpp>
#include <paritas/translators/machine/machine.hpp>

#include <unordered_map>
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

/// Lists the reachable states of a circuit, and for each the classes of inputs that lead to one successor.
class CircuitLister {
 public:
  /// Throws `InputError` if the circuit does not fit the signals.
  CircuitLister(const Circuit& circuit, const Signals& signals);

  /// It may be abandoned by the signals' diagrams, and goes on when called again. Throws `LimitReached` if the
  /// circuit is too large to list.
  const Behaviour& finish();

 private:
  using Code = std::vector<bool>;  // by latch

  State state_of(const Code& code);
  std::vector<Transition> transitions_of(std::span<const dd::Node> next);

  Circuit circuit_;
  dd::Manager& diagrams_;
  std::vector<dd::Node> inputs_;
  std::unordered_map<Code, State> states_;
  std::vector<const Code*> codes_;  // by state
  std::size_t edges_ = 0;
  Behaviour behaviour_;
};

/// The values that the latches can start with. Throws `LimitReached` if there are more than `max_count`.
std::vector<std::vector<bool>> reset_codes(const Circuit& circuit, std::size_t max_count);

/// Throws `InputError` if the automaton is no machine for the signals.
Behaviour behaviour_of(const word::Automaton& machine, const Signals& signals);

/// Throws `LimitReached` past the number of edges that a controller, or its product, may have.
void check_edge_count(std::size_t edges);

/// The same circuit with exactly the signals as its ports, named and in order. Throws `InputError` if they do not fit.
Circuit with_ports_of(const Circuit& circuit, const Signals& signals);

}  // namespace paritas::synthesis::detail
