// An and-inverter graph that can gain inputs and latches at any time, where a `Circuit` must have them first.
#pragma once

#include <paritas/translators/circuit/gates.hpp>

#include <unordered_map>
#include <vector>

namespace paritas::synthesis::detail {

/// Wires are as in a `Circuit`, and each gate comes after its operands.
class Net {
 public:
  enum class Kind : std::uint8_t { constant, input, latch, gate };
  struct Node {
    Kind kind;
    /// The operands of a gate. `left` is also the next value of a latch.
    Wire left = false_wire, right = false_wire;
    Circuit::Reset reset = Circuit::Reset::zero;
  };

  /// The circuit's nodes keep their numbers.
  explicit Net(const Circuit& circuit);

  std::uint32_t size() const { return static_cast<std::uint32_t>(nodes_.size()); }
  const Node& operator[](Wire wire) const { return nodes_[wire / 2]; }
  /// The value of a latch, or of its negation, in the next step.
  Wire next(Wire latch) const { return inverted(nodes_[latch / 2].left, latch % 2 == 1); }

  Wire add_input() { return add({Kind::input}); }
  /// It starts as false.
  Wire add_latch() { return add({Kind::latch}); }
  void set_next(Wire latch, Wire next) { nodes_[latch / 2].left = next; }
  Wire conjoin(Wire a, Wire b);
  Wire disjoin(Wire a, Wire b) { return inverted(conjoin(inverted(a), inverted(b))); }

  /// The same logic with these outputs. Inputs and latches keep their order, and have no names.
  Circuit to_circuit(std::vector<Circuit::Port> outputs) const;

 private:
  Wire add(Node node);

  std::vector<Node> nodes_{{Kind::constant}};
  std::unordered_map<std::uint64_t, Wire> gates_;  // by operands
};

}  // namespace paritas::synthesis::detail
