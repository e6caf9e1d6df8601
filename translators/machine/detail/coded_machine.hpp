// A machine under one state encoding: the relation that a circuit's outputs and next latch values must satisfy.
//
// The machine leaves choices open, so it is a relation, and any circuit within it is right. Codes that no state has are
// never reached, and a circuit may do anything there.
//
// It has decision diagrams of its own, with the latches on top, the signals in the machine's order, and the latches'
// next values below. Its circuits have every input, output and latch, and no names.
#pragma once

#include <paritas/translators/circuit/circuit.hpp>
#include <paritas/translators/machine/detail/encoding.hpp>

#include <optional>
#include <vector>

namespace paritas::synthesis::detail {

/// What a circuit is given in one step.
struct Stimulus {
  State state;
  /// By variable. Only the inputs count.
  std::vector<bool> values;
};

struct CodedMachine {
  /// Keeps no reference to `machine`, and leaves its diagrams unchanged.
  CodedMachine(const Machine& machine, Encoding state_codes);

  /// By state, over inputs and roots. They are built when first needed: for one-hot, their size is quadratic.
  const std::vector<dd::Node>& relations();
  /// A first circuit, straight from the diagrams.
  Circuit implement();
  /// A step in which `circuit` leaves the relation, if there is one.
  std::optional<Stimulus> find_fault(const Circuit& circuit);

  dd::Manager diagrams;
  Encoding encoding;
  bool moore;
  std::vector<dd::Variable> inputs;
  std::vector<dd::Variable> latches;
  /// The outputs, and then the latches' next values.
  std::vector<dd::Variable> roots;
  /// The machine's, by state, copied into `diagrams`.
  std::vector<std::vector<Transition>> transitions;

 private:
  std::vector<dd::Node> relations_;
};

}  // namespace paritas::synthesis::detail
