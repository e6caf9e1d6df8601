#include <paritas/base/detail/filter.hpp>
#include <paritas/base/error.hpp>
#include <paritas/translators/circuit/abc.hpp>
#include <paritas/translators/circuit/gates.hpp>

#include <string>
#include <vector>

namespace paritas::synthesis::detail {

namespace {

/// ABC's work cannot be counted in steps, so a clock guards against a run that does not end.
constexpr double max_seconds = 30;
/// The script writes the circuit to this descriptor, where ABC's messages cannot mix with it.
constexpr int result_descriptor = 3;

/// Latches become inputs and outputs, which keeps the numbering.
Circuit combinational_part(const Circuit& circuit) {
  Circuit part{std::vector<std::string>(circuit.first_gate() - 1), {}, circuit.gates, {}};
  for (const Wire root : roots_of(circuit)) part.outputs.push_back({"", root});
  return part;
}

/// The inverse of `combinational_part`. Nothing if `part` does not have the ports of `circuit`.
std::optional<Circuit> with_gates_of(const Circuit& part, Circuit circuit) {
  const std::size_t outputs = circuit.outputs.size();
  if (part.first_gate() != circuit.first_gate() || !part.latches.empty()) return std::nullopt;
  if (part.outputs.size() != outputs + circuit.latches.size()) return std::nullopt;
  circuit.gates = part.gates;
  for (std::size_t i = 0; i < outputs; ++i) circuit.outputs[i].wire = part.outputs[i].wire;
  for (std::size_t i = 0; i < circuit.latches.size(); ++i) circuit.latches[i].next = part.outputs[outputs + i].wire;
  return circuit;
}

}  // namespace

std::optional<Circuit> rewritten_by_abc(const Circuit& circuit, const Context& context) {
  Output text;
  write_aiger(combinational_part(circuit), AigerForm::binary, text);
  const std::string round = "dc2; resub -K 8 -N 2; dch; dc2; resub -K 10 -N 2 -z; refactor -z; rewrite -z; ";
  const std::string script =
      "read_aiger /dev/fd/0; " + round + round + round + "write_aiger /dev/fd/" + std::to_string(result_descriptor);
  paritas::detail::Filtered abc;
  for (const char* program : {"berkeley-abc", "abc", "yosys-abc"}) {
    abc = paritas::detail::run_filter({program, "-s", "-q", script}, text.text(), result_descriptor, max_seconds,
                                      context);
    if (abc.started) break;
  }
  if (!abc.started) return std::nullopt;
  try {
    if (auto result = with_gates_of(read_aiger(Source::from_text(abc.output), context), circuit)) return result;
  } catch (const InputError&) {
    // Reported below, like any other failure.
  }
  context.warn("paritas: warning: ABC gave no usable circuit, so it is left out");
  return std::nullopt;
}

}  // namespace paritas::synthesis::detail
