// Writes a circuit as a Verilog-2001 module: a register for each latch, and a wire for each gate.

#include <paritas/base/detail/scanner.hpp>
#include <paritas/translators/circuit/circuit.hpp>

#include <algorithm>
#include <set>

namespace paritas::synthesis {

namespace {

/// Distinct Verilog identifiers.
class Identifiers {
 public:
  /// A signal's name is always escaped, so it may be a keyword. `\a ` and `a` are the same identifier.
  /// Names that need no change go first, so that a changed one never takes their place.
  std::vector<std::string> for_signals(const std::vector<std::string>& names) {
    const auto is_unsafe = [](char c) {
      const bool is_harmless = std::string_view("$.[]-").find(c) != std::string_view::npos;
      return !paritas::detail::is_letter(c) && !paritas::detail::is_digit(c) && !is_harmless;
    };
    std::vector<std::string> identifiers(names.size());
    for (const bool changed : {false, true}) {
      for (std::size_t i = 0; i < names.size(); ++i) {
        std::string name = names[i].empty() ? "_" : names[i];
        std::replace_if(name.begin(), name.end(), is_unsafe, '_');
        if ((name != names[i]) == changed) identifiers[i] = '\\' + unique(name) + ' ';
      }
    }
    return identifiers;
  }

  /// `wanted`, with a suffix if it is taken.
  std::string unique(const std::string& wanted) {
    std::string name = wanted;
    while (!used_.insert(name).second) name = wanted + '_' + std::to_string(++suffix_);
    return name;
  }

 private:
  std::set<std::string> used_;
  std::size_t suffix_ = 0;
};

}  // namespace

void write_verilog(const Circuit& circuit, Output& out) {
  Identifiers identifiers;
  std::vector<std::string> names = circuit.inputs;
  for (const Circuit::Port& output : circuit.outputs) names.push_back(output.name);
  // The identifier of each node. The signals choose first, so that they keep their names in a clash.
  std::vector<std::string> nodes = identifiers.for_signals(names);
  const std::vector<std::string> outputs(nodes.begin() + circuit.inputs.size(), nodes.end());
  nodes.resize(circuit.inputs.size());
  nodes.insert(nodes.begin(), "1'b0");
  const std::string clock = identifiers.unique("clk"), reset = identifiers.unique("rst");
  for (std::size_t i = 0; i < circuit.latches.size(); ++i) nodes.push_back(identifiers.unique('s' + std::to_string(i)));
  for (std::size_t i = 0; i < circuit.gates.size(); ++i) nodes.push_back(identifiers.unique('n' + std::to_string(i)));
  const auto text = [&](Wire wire) {
    return wire == true_wire ? "1'b1" : (wire % 2 == 1 ? "~" : "") + nodes[wire / 2];
  };
  const auto start = [](const Circuit::Latch& latch) { return latch.reset == Circuit::Reset::one ? "1'b1" : "1'b0"; };

  out << "module controller (\n  input wire " << clock << ",\n  input wire " << reset;
  for (std::size_t i = 0; i < circuit.inputs.size(); ++i) out << ",\n  input wire " << nodes[1 + i];
  for (const std::string& output : outputs) out << ",\n  output wire " << output;
  out << "\n);\n";
  std::size_t node = circuit.first_latch();
  for (const Circuit::Latch& latch : circuit.latches)
    out << "  reg " << nodes[node++] << " = " << start(latch) << ";\n";
  for (const Circuit::Gate& gate : circuit.gates) {
    out << "  wire " << nodes[node++] << " = " << text(gate.left) << " & " << text(gate.right) << ";\n";
  }
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    out << "  assign " << outputs[i] << " = " << text(circuit.outputs[i].wire) << ";\n";
  }
  node = circuit.first_latch();
  for (const Circuit::Latch& latch : circuit.latches) {
    out << "  always @(posedge " << clock << ") " << nodes[node++] << " <= " << reset << " ? " << start(latch) << " : "
        << text(latch.next) << ";\n";
  }
  out << "endmodule\n";
}

}  // namespace paritas::synthesis
