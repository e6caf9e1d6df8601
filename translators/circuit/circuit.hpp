// Sequential circuits as and-inverter graphs, numbered as in AIGER (Biere), and their file formats.
//
// In each step a circuit reads its inputs and latches, and its gates compute the outputs and the latches' next values
// from those. Every gate is a conjunction of two wires, and inverting a wire is free.
#pragma once

#include <paritas/base/output.hpp>
#include <paritas/base/source.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <set>
#include <string>
#include <vector>

namespace paritas::synthesis {

/// Twice the number of a node, plus one if it is inverted. Node 0 is false. The inputs follow, then the latches, and
/// then the gates, each after its operands.
using Wire = std::uint32_t;

constexpr Wire false_wire = 0;
constexpr Wire true_wire = 1;

struct Circuit {
  enum class Reset : std::uint8_t { zero, one, unknown };
  struct Latch {
    Wire next = false_wire;
    Reset reset = Reset::zero;
  };
  struct Gate {
    Wire left, right;
  };
  struct Port {
    std::string name;
    Wire wire = false_wire;
  };

  /// Their names. An input without one has the empty string.
  std::vector<std::string> inputs;
  std::vector<Latch> latches;
  std::vector<Gate> gates;
  std::vector<Port> outputs;

  // Numbers of nodes.
  std::uint32_t first_latch() const { return static_cast<std::uint32_t>(1 + inputs.size()); }
  std::uint32_t first_gate() const { return static_cast<std::uint32_t>(first_latch() + latches.size()); }
  std::uint32_t node_count() const { return static_cast<std::uint32_t>(first_gate() + gates.size()); }
  /// `node` is at least `first_gate()`.
  Gate gate_at(std::uint32_t node) const { return gates[node - first_gate()]; }
  /// Latches plus gates, as SYNTCOMP counts.
  std::size_t size() const { return latches.size() + gates.size(); }
};

/// The names of the inputs and outputs.
std::set<std::string, std::less<>> names_in(const Circuit& circuit);

/// Whether the text starts with `aag` or `aig`, after a verdict line if there is one.
bool is_aiger(const Source& source);
/// Reads ASCII or binary AIGER 1.9, without its properties and constraints. Throws `InputError`.
Circuit read_aiger(const Source& source, const Context& context = Context());

/// The sections that AIGER 1.9 adds, by their sizes. In a `Circuit` their wires are the last outputs, in this order.
struct AigerProperties {
  std::uint32_t bad = 0;
  std::uint32_t constraints = 0;
  /// By justice property, its number of wires.
  std::vector<std::uint32_t> justice;
  std::uint32_t fairness = 0;
  std::vector<std::string> justice_names;

  /// How many of a circuit's outputs stand for these sections.
  std::size_t wire_count() const;
  bool any() const { return bad + constraints + fairness != 0 || !justice.empty(); }
};

/// What a file says about a circuit beyond its logic.
struct AigerLayout {
  /// By node, its literal in the file.
  std::vector<std::uint32_t> literals;
  std::vector<std::string> latch_names;
  /// The first number of the header.
  std::uint32_t highest_variable = 0;
  AigerProperties properties = {};
  bool is_binary = false;
};
/// Reads the properties and constraints too, and fills `layout`. Throws `InputError`.
Circuit read_aiger(const Source& source, AigerLayout& layout, const Context& context = Context());

enum class AigerForm { ascii, binary };
/// Writes the circuit with the layout's properties and names, and with a last line `c`, which SYNTCOMP's checker needs.
/// The ASCII form keeps the layout's literals.
void write_aiger(const Circuit& circuit, const AigerLayout& layout, Output& out, AigerForm form);
inline void write_aiger(const Circuit& circuit, const AigerLayout& layout, Output& out) {
  write_aiger(circuit, layout, out, AigerForm::ascii);
}
/// Writes the circuit in its own numbering, with a symbol table. A line end within a name becomes a space.
void write_aiger(const Circuit& circuit, AigerForm form, Output& out);

/// A circuit with the numbering of its file, which the SYNTCOMP safety track asks a solution to keep.
struct Plant {
  Circuit circuit;
  AigerLayout layout;
};

/// Throws `InputError`.
Plant read_plant(const Source& source, const Context& context = Context());

/// One Verilog-2001 module. Its ports are a clock, a synchronous reset, the inputs and the outputs, in that order.
void write_verilog(const Circuit& circuit, Output& out);

}  // namespace paritas::synthesis
