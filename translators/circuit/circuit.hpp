// Sequential circuits as and-inverter graphs, numbered as in AIGER (Biere), and their file formats.
#pragma once

#include <paritas/base/output.hpp>
#include <paritas/base/source.hpp>

#include <cstdint>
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

  /// Names. An empty one is none.
  std::vector<std::string> inputs;
  std::vector<Latch> latches;
  std::vector<Gate> gates;
  std::vector<Port> outputs;

  std::uint32_t first_latch() const { return static_cast<std::uint32_t>(1 + inputs.size()); }
  std::uint32_t first_gate() const { return static_cast<std::uint32_t>(first_latch() + latches.size()); }
  std::uint32_t node_count() const { return static_cast<std::uint32_t>(first_gate() + gates.size()); }
  /// Latches plus gates, as SYNTCOMP counts.
  std::size_t size() const { return latches.size() + gates.size(); }
};

/// The names of the inputs and outputs.
std::set<std::string, std::less<>> names_in(const Circuit& circuit);

/// Whether the text starts with `aag` or `aig`, verdict line aside.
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
/// This one reads the properties and constraints too.
Circuit read_aiger(const Source& source, AigerLayout& layout, const Context& context = Context());

enum class AigerForm { ascii, binary };
/// With the layout's properties, and a last line `c`, which SYNTCOMP's checker needs. ASCII keeps the layout's
/// literals.
void write_aiger(const Circuit& circuit, const AigerLayout& layout, Output& out, AigerForm form);
inline void write_aiger(const Circuit& circuit, const AigerLayout& layout, Output& out) {
  write_aiger(circuit, layout, out, AigerForm::ascii);
}
/// With a symbol table. A line end within a name becomes a space.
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
