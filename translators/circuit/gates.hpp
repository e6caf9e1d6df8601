// Building and cleaning and-inverter graphs.
#pragma once

#include <paritas/graph/dd/traversal.hpp>
#include <paritas/translators/circuit/circuit.hpp>

#include <span>
#include <vector>

namespace paritas::synthesis::detail {

constexpr Wire inverted(Wire wire, bool invert = true) { return wire ^ static_cast<Wire>(invert); }

/// Adds gates to a circuit whose inputs and latches are in place. It folds constants, and shares equal gates.
class GateBuilder {
 public:
  /// `circuit` has no gates yet.
  explicit GateBuilder(Circuit& circuit) : circuit_(circuit) {}

  const Circuit& circuit() const { return circuit_; }
  Wire conjoin(Wire a, Wire b);
  Wire disjoin(Wire a, Wire b) { return inverted(conjoin(inverted(a), inverted(b))); }
  Wire choose(Wire condition, Wire then, Wire otherwise);

 private:
  Circuit& circuit_;
  dd::Memo known_;
};

/// By node, whether one of `roots` reads it within a step.
std::vector<bool> cone(const Circuit& circuit, std::span<const Wire> roots);
/// The outputs, and then the latches' next values.
std::vector<Wire> roots_of(const Circuit& circuit);
/// By node, whether it reads an input within a step.
std::vector<bool> reads_inputs(const Circuit& circuit);

/// Without the gates that nothing reads.
Circuit without_dead_gates(const Circuit& circuit);
/// Without the latches and gates that no output ever depends on.
Circuit without_dead_logic(const Circuit& circuit);

/// The function of each root, given those of the inputs and then the latches.
std::vector<dd::Node> root_functions(const Circuit& circuit, dd::Manager& diagrams, std::span<const dd::Node> sources);

}  // namespace paritas::synthesis::detail
