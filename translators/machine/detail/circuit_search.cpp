#include <paritas/translators/circuit/abc.hpp>
#include <paritas/translators/circuit/gates.hpp>
#include <paritas/translators/machine/detail/circuit_search.hpp>
#include <paritas/translators/machine/detail/resubstitution.hpp>

#include <algorithm>
#include <array>
#include <memory>
#include <stdexcept>

namespace paritas::synthesis::detail {

namespace {

// At effort 1. Steps are those of the diagrams, and work is that of `Resubstitution`.
constexpr std::uint64_t steps_for_all_entries = 5'000'000;
constexpr std::uint64_t steps_for_favourite = 10'000'000;
constexpr std::uint64_t work_per_gate = 1'500'000;
constexpr std::uint64_t max_work_per_round = 150'000'000;
/// How many entries take part in each round, and after how many idle passes they stop.
constexpr std::array<std::pair<std::size_t, unsigned>, 3> rounds = {{{12, 3}, {4, 20}, {1, 100}}};
/// Simulating a larger circuit would take more memory than it is worth.
constexpr std::size_t max_polished_size = 20'000;
constexpr std::size_t max_polished_latches = 150;

struct Entry {
  Entry(const Machine& machine, const Encoding& encoding) : coded(machine, encoding) {}

  const Circuit& circuit() const { return polish ? polish->best() : first; }
  std::size_t size() const { return polish ? polish->best_size() : first.size(); }

  bool can_be_polished() const {
    return first.size() <= max_polished_size && first.latches.size() <= max_polished_latches;
  }

  CodedMachine coded;
  Circuit first;
  std::optional<Resubstitution> polish;
};

using Entries = std::vector<std::unique_ptr<Entry>>;

void keep_best(Entries& entries, std::size_t count) {
  std::stable_sort(entries.begin(), entries.end(), [](const auto& a, const auto& b) { return a->size() < b->size(); });
  entries.resize(std::min(entries.size(), count));
  while (entries.back()->size() > 8 + 2 * entries[0]->size()) entries.pop_back();
}

/// The first entry is always finished. The second is the favourite, and the others share what it leaves.
Entries first_circuits(const std::vector<Machine>& machines, unsigned effort) {
  std::vector<std::vector<Encoding>> choices;
  for (const Machine& machine : machines) {
    if (machine.state_count() > 8 + 2 * machines[0].state_count()) break;
    choices.push_back(encodings(machine, machine.state_count() <= 16 ? 6 * std::min(effort, 8U) : 0));
  }
  Entries entries;
  const std::uint64_t max_steps = steps_for_all_entries * effort;
  std::uint64_t steps = 0;
  for (std::size_t rank = 0, tried = 1; tried > 0; ++rank) {
    tried = 0;
    for (std::size_t i = 0; i < choices.size() && steps < max_steps; ++i) {
      // The smallest machine goes through its best encodings before the others start.
      const std::size_t delay = i == 0 ? 0 : 3;
      tried += rank < delay + choices[i].size() ? 1 : 0;
      if (rank < delay || rank >= delay + choices[i].size()) continue;
      auto entry = std::make_unique<Entry>(machines[i], choices[i][rank - delay]);
      const std::uint64_t allowance = entries.empty() ? UINT64_MAX
                                      : steps == 0    ? steps_for_favourite * effort
                                                      : max_steps - steps;
      const bool finished = entry->coded.diagrams.within(allowance, [&] { entry->first = entry->coded.implement(); });
      if (!entries.empty()) steps += entry->coded.diagrams.steps();
      if (finished) entries.push_back(std::move(entry));
      keep_best(entries, rounds[0].first * std::min(effort, 3U));
    }
  }
  return entries;
}

bool is_right(CodedMachine& coded, const Circuit& circuit) {
  const std::vector<bool> reads = reads_inputs(circuit);
  const auto reads_input = [&](const Circuit::Port& output) { return reads[output.wire / 2]; };
  if (coded.moore && std::any_of(circuit.outputs.begin(), circuit.outputs.end(), reads_input)) return false;
  return !coded.find_fault(circuit);
}

void polish(Entry& entry, std::uint64_t work, unsigned patience, bool use_abc) {
  if (entry.circuit().gates.empty() || !entry.can_be_polished()) return;
  if (use_abc) {
    const std::optional<Circuit> rewritten = rewritten_by_abc(entry.circuit(), entry.coded.diagrams.context());
    if (rewritten && rewritten->size() <= entry.circuit().size() && is_right(entry.coded, *rewritten)) {
      entry.first = *rewritten;
      if (entry.polish) entry.polish->restart_from(*rewritten);
    }
  }
  if (!entry.polish) entry.polish.emplace(entry.coded, entry.first);
  entry.polish->run(work, patience);
}

}  // namespace

Circuit smallest_circuit(const std::vector<Machine>& machines, unsigned effort, bool use_abc) {
  const Signals& signals = machines[0].signals;
  const Context& context = signals.diagrams().context();
  const Phase phase(context, "circuit");
  Entries entries = first_circuits(machines, effort);
  for (const auto& [count, patience] : rounds) {
    const bool is_first_round = count == rounds[0].first;
    const std::uint64_t wanted = work_per_gate * entries[0]->size();
    // Large circuits have work for only a pass or two, which is not split.
    const std::size_t affordable = 1 + 4 * max_work_per_round * effort / (1 + wanted * entries[0]->size() / 50);
    keep_best(entries, std::min(affordable, count == 1 ? 1 : count * std::min(effort, 3U)));
    const std::uint64_t work = std::min(wanted, max_work_per_round) * effort / entries.size();
    for (const auto& entry : entries) {
      polish(*entry, work, is_first_round ? patience : patience * effort, use_abc && !is_first_round);
    }
    keep_best(entries, entries.size());
  }
  if (entries[0]->polish && !is_right(entries[0]->coded, entries[0]->circuit()))
    throw std::logic_error("a circuit departs from its machine");

  Circuit circuit = without_dead_logic(entries[0]->circuit());
  for (std::size_t i = 0; i < signals.inputs.size(); ++i) circuit.inputs[i] = signals.alphabet->name(signals.inputs[i]);
  for (std::size_t i = 0; i < signals.outputs.size(); ++i)
    circuit.outputs[i].name = signals.alphabet->name(signals.outputs[i]);
  context.count("latches", circuit.latches.size());
  context.count("gates", circuit.gates.size());
  return circuit;
}

}  // namespace paritas::synthesis::detail
