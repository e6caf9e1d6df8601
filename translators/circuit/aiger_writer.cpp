// Writes AIGER 1.9 (Biere, Heljanko and Wieringa), in ASCII or binary.
//
// A `Circuit` is numbered as the binary form demands, so its wires serve as literals. Only an ASCII file with a layout
// has other literals: those of the file that it was read from.

#include <paritas/base/detail/scanner.hpp>
#include <paritas/translators/circuit/circuit.hpp>

#include <algorithm>
#include <cassert>
#include <numeric>

namespace paritas::synthesis {

namespace {

class AigerWriter {
 public:
  /// Without literals in the layout, each wire is its own literal.
  AigerWriter(const Circuit& circuit, const AigerLayout& layout, AigerForm form, Output& out)
      : circuit_(circuit),
        layout_(layout),
        properties_(layout.properties),
        is_ascii_(form == AigerForm::ascii),
        keeps_literals_(is_ascii_ && !layout.literals.empty()),
        plain_outputs_(circuit.outputs.size() - properties_.wire_count()),
        out_(out) {}

  void write() {
    write_header();
    for (Wire own = 2; is_ascii_ && own < 2 * circuit_.first_latch(); own += 2) out_ << literal(own) << '\n';
    write_latches();
    write_outputs();
    write_gates();
    write_symbols();
  }

 private:
  std::uint32_t literal(Wire wire) const { return keeps_literals_ ? layout_.literals[wire / 2] | (wire & 1) : wire; }

  void write_header() {
    out_ << (is_ascii_ ? "aag " : "aig ") << (keeps_literals_ ? layout_.highest_variable : circuit_.node_count() - 1)
         << ' ' << circuit_.inputs.size() << ' ' << circuit_.latches.size() << ' ' << plain_outputs_ << ' '
         << circuit_.gates.size();
    std::vector<std::size_t> counts{properties_.bad, properties_.constraints, properties_.justice.size(),
                                    properties_.fairness};
    // Trailing zeros are left out, so a circuit without properties has the header of older versions.
    while (!counts.empty() && counts.back() == 0) counts.pop_back();
    for (const std::size_t count : counts) out_ << ' ' << count;
    out_ << '\n';
  }

  void write_latches() {
    Wire own = 2 * circuit_.first_latch();
    for (const Circuit::Latch& latch : circuit_.latches) {
      if (is_ascii_) out_ << literal(own) << ' ';
      out_ << literal(latch.next);
      if (latch.reset != Circuit::Reset::zero)
        out_ << ' ' << (latch.reset == Circuit::Reset::one ? true_wire : literal(own));
      out_ << '\n';
      own += 2;
    }
  }

  void write_outputs() {
    const std::size_t first_justice = plain_outputs_ + properties_.bad + properties_.constraints;
    for (std::size_t i = 0; i < first_justice; ++i) out_ << literal(circuit_.outputs[i].wire) << '\n';
    for (const std::uint32_t size : properties_.justice) out_ << size << '\n';
    for (std::size_t i = first_justice; i < circuit_.outputs.size(); ++i)
      out_ << literal(circuit_.outputs[i].wire) << '\n';
  }

  void write_gates() {
    Wire own = 2 * circuit_.first_gate();
    for (const Circuit::Gate& gate : circuit_.gates) {
      assert(gate.left < own && gate.right < own);
      const auto [lower, higher] = std::minmax(gate.left, gate.right);
      if (keeps_literals_) {
        out_ << literal(own) << ' ' << literal(gate.left) << ' ' << literal(gate.right) << '\n';
      } else if (is_ascii_) {
        out_ << own << ' ' << higher << ' ' << lower << '\n';
      } else {
        write_difference(own - higher);
        write_difference(higher - lower);
      }
      own += 2;
    }
  }

  /// Seven bits a byte, the lowest first. The top bit says that another byte follows.
  void write_difference(std::uint32_t difference) {
    for (; difference >= 0x80; difference >>= 7) out_ << static_cast<char>(0x80 | (difference & 0x7F));
    out_ << static_cast<char>(difference);
  }

  void write_symbols() {
    const auto write_names = [&](char kind, const std::vector<std::string>& names) {
      for (std::size_t i = 0; i < names.size(); ++i) write_symbol(kind, i, names[i]);
    };
    const auto write_ports = [&](char kind, std::size_t first, std::size_t count) {
      for (std::size_t i = 0; i < count; ++i) write_symbol(kind, i, circuit_.outputs[first + i].name);
    };
    write_names('i', circuit_.inputs);
    write_names('l', layout_.latch_names);
    write_ports('o', 0, plain_outputs_);
    write_ports('b', plain_outputs_, properties_.bad);
    write_ports('c', plain_outputs_ + properties_.bad, properties_.constraints);
    write_names('j', properties_.justice_names);
    write_ports('f', circuit_.outputs.size() - properties_.fairness, properties_.fairness);
  }

  void write_symbol(char kind, std::size_t index, std::string name) {
    std::replace_if(name.begin(), name.end(), paritas::detail::is_line_end, ' ');
    if (!name.empty()) out_ << kind << index << ' ' << name << '\n';
  }

  const Circuit& circuit_;
  const AigerLayout& layout_;
  const AigerProperties& properties_;
  bool is_ascii_;
  bool keeps_literals_;
  std::size_t plain_outputs_;
  Output& out_;
};

}  // namespace

std::size_t AigerProperties::wire_count() const {
  return std::accumulate(justice.begin(), justice.end(), std::size_t{bad} + constraints + fairness);
}

void write_aiger(const Circuit& circuit, AigerForm form, Output& out) { AigerWriter(circuit, {}, form, out).write(); }

void write_aiger(const Circuit& circuit, const AigerLayout& layout, Output& out, AigerForm form) {
  AigerWriter(circuit, layout, form, out).write();
  out << "c\n";
}

}  // namespace paritas::synthesis
