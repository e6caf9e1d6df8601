// From a winning region to a few small machines, and from those to a circuit.
//
// Finding the smallest machine is NP-hard, and the fewest states need not give the fewest gates. So several heuristics
// each contribute a machine, and all of them enter the tournament of circuits.

#include <paritas/graph/dd/traversal.hpp>
#include <paritas/translators/machine/detail/bounded_synthesis.hpp>
#include <paritas/translators/machine/detail/circuit_tournament.hpp>
#include <paritas/translators/machine/reduce.hpp>
#include <paritas/translators/machine/region.hpp>
#include <paritas/translators/machine/strategy.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace paritas::synthesis {

namespace {

using detail::Preference;
using detail::Region;

/// Steps of the diagrams for one pass of merging, or of finding don't-cares, at normal effort. A pass is quadratic in
/// the states, and a machine is right without it, so it may be cut short.
constexpr std::uint64_t pass_allowance = 1'000'000;
/// Narrowing keeps nothing if it is cut short, and gets the steps of this many passes.
constexpr std::uint64_t passes_for_narrowing = 4;
/// No further round of reductions, and no further heuristic, starts after the steps of this many passes.
constexpr std::uint64_t passes_before_stopping = 2;
/// Rounds of reductions have diminishing returns. They end after so many, or with one that removes no more than one
/// state in `states_per_gain`.
constexpr int max_rounds = 4;
constexpr State states_per_gain = 50;
/// What `Effort::high` multiplies the bounds on work by.
constexpr unsigned high_effort_factor = 30;

unsigned factor_of(Effort effort) { return effort == Effort::high ? high_effort_factor : 1; }

/// `machine` with more don't-cares, or as it is if finding them takes more than `allowance` steps.
Machine relaxed(Machine machine, const Region& region, std::uint64_t allowance) {
  region.signals.diagrams().within(allowance, [&] { machine = detail::with_dont_cares(machine, region); });
  return machine;
}

/// Narrows, merges and relaxes in rounds, since each can open the way for the others.
Machine reduced(Machine machine, const Region& region, Preference preference, std::uint64_t allowance) {
  dd::Manager& diagrams = region.signals.diagrams();
  const std::uint64_t end = diagrams.steps() + passes_before_stopping * allowance;
  for (int round = 0; round < max_rounds && diagrams.steps() < end; ++round) {
    const State before = machine.state_count();
    diagrams.within(passes_for_narrowing * allowance,
                    [&] { machine = detail::bisimulation_quotient(detail::narrowed(machine, preference)); });
    machine = relaxed(detail::merged(machine, allowance), region, allowance);
    if (machine.state_count() == 1 || machine.state_count() >= before - before / states_per_gain) break;
  }
  return machine;
}

bool are_equal(const Machine& a, const Machine& b) {
  const auto same_step = [](Transition x, Transition y) { return x.letters == y.letters && x.target == y.target; };
  const auto same_state = [&](const auto& x, const auto& y) { return std::ranges::equal(x, y, same_step); };
  return std::ranges::equal(a.transitions, b.transitions, same_state);
}

/// Distinct winning machines, the one with the fewest states first. They share an alphabet of their own.
std::vector<Machine> small_machines(const Region& original, unsigned factor) {
  const Context& context = original.signals.diagrams().context();
  const Phase phase(context, "minimise");
  const Region region = detail::in_sifted_order(original);
  const std::uint64_t allowance = pass_allowance * factor;
  std::vector<Machine> machines;
  const auto add = [&](Machine machine) {
    if (std::ranges::any_of(machines, [&](const Machine& known) { return are_equal(known, machine); })) return;
    const auto place = std::ranges::upper_bound(machines, machine.state_count(), {}, &Machine::state_count);
    machines.insert(place, std::move(machine));
  };
  const Machine whole = detail::bisimulation_quotient(detail::strategy_machine(region));
  add(reduced(whole, region, Preference::most_freedom, allowance));
  const auto is_cheap = [&] { return region.signals.diagrams().steps() < passes_before_stopping * allowance; };
  if (is_cheap()) add(reduced(whole, region, Preference::nearest_to_start, allowance));
  if (is_cheap()) add(reduced(detail::merged(whole, allowance), region, Preference::most_freedom, allowance));
  if (auto found = detail::smaller_machine(region, machines[0].state_count(), factor)) {
    add(relaxed(std::move(*found), region, allowance));
  }
  context.count("strategy states", whole.state_count());
  context.count("machine states", machines[0].state_count());
  return machines;
}

}  // namespace

Strategy::Strategy(Region region) : region_(std::make_shared<Region>(std::move(region))) {}

Machine Strategy::machine(Effort effort) const {
  Machine machine = small_machines(*region_, factor_of(effort))[0];
  // The search has an alphabet of its own, and the caller expects that of the specification.
  const Signals& signals = region_->signals;
  dd::Substitution copy_back(machine.signals.diagrams(), signals.diagrams());
  for (std::size_t i = 0; i < signals.all.size(); ++i) {
    copy_back.set(machine.signals.all[i], signals.diagrams().literal(signals.all[i]));
  }
  for (auto& leaving : machine.transitions) {
    for (Transition& transition : leaving) transition.letters = copy_back(transition.letters);
  }
  return {signals, std::move(machine.transitions)};
}

Circuit Strategy::circuit(Effort effort) const {
  return detail::smallest_circuit(small_machines(*region_, factor_of(effort)), factor_of(effort),
                                  effort == Effort::high);
}

Circuit to_circuit(const Machine& machine, Effort effort) {
  return detail::smallest_circuit({detail::tidied(machine)}, factor_of(effort), effort == Effort::high);
}

}  // namespace paritas::synthesis
