#include <paritas/base/detail/flat_map.hpp>
#include <paritas/base/detail/sorted.hpp>
#include <paritas/graph/algorithms/components.hpp>
#include <paritas/graph/dd/disjointness.hpp>
#include <paritas/graph/dd/sifting.hpp>
#include <paritas/translators/machine/reduce.hpp>
#include <paritas/translators/machine/region.hpp>

#include <algorithm>
#include <cassert>
#include <map>
#include <set>
#include <utility>

namespace paritas::synthesis::detail {

namespace {

/// A better order only speeds up what follows, so the search for one is bounded: in nodes that sifting visits, and in
/// steps for building the unions that it should take into account.
constexpr std::uint64_t region_sifting_effort = 2'000'000;
constexpr std::uint64_t union_allowance = 200'000;

/// Whether no chosen move up to priority `odd` raises `waits`, and those of that priority lower them.
[[maybe_unused]] bool is_progress_measure(const MoveGraph& graph, Priority odd, std::span<const std::uint32_t> waits) {
  for (State state = 0; state < graph.size(); ++state) {
    for (const Move& move : graph[state]) {
      if (move.chosen && move.priority <= odd && waits[state] < waits[move.target] + (move.priority == odd))
        return false;
    }
  }
  return true;
}

/// By state, its *wait* for `odd`: the most moves of that priority on a path of chosen moves without a higher one.
///
/// The strategy wins, so no cycle of such moves has `odd`. Hence the wait is finite and the same throughout a strongly
/// connected component, and it follows from the components below, which the search finishes first.
std::vector<std::uint32_t> longest_waits(const MoveGraph& graph, Priority odd) {
  std::vector<std::uint32_t> waits(graph.size());
  const auto follow = [odd](State, const Move& move) {
    return move.chosen && move.priority <= odd ? move.target : no_vertex;
  };
  const auto measure = [&](std::span<const State> component) {
    std::uint32_t longest = 0;
    for (const State state : component) {
      for (const Move& move : graph[state]) {
        if (follow(state, move) != no_vertex) longest = std::max(longest, waits[move.target] + (move.priority == odd));
      }
    }
    for (const State state : component) waits[state] = longest;
  };
  const auto moves = [&](State state) { return std::span(graph[state]); };
  paritas::detail::for_each_component(graph.size(), moves, follow, measure);
  assert(is_progress_measure(graph, odd, waits));
  return waits;
}

/// The pairs of a machine's state and a region's state that occur together, with the moves between them.
struct MachineInRegion {
  MachineInRegion(const Machine& machine, const Region& region) {
    dd::Manager& diagrams = machine.signals.diagrams();
    dd::Disjointness disjointness(diagrams);
    std::vector<std::vector<State>> pairs_in(region.moves.size());  // by the region's state
    for (State pair = pairs.number({0, 0}); pair < pairs.size(); ++pair) {
      const auto [own, place] = pairs[pair];
      pairs_in[place].push_back(pair);
      const auto& moves = region.moves[place];
      const auto& transitions = machine.transitions[own];
      std::vector<Move>& leaving = graph.emplace_back();
      for (const auto& [m, t] : disjointness.overlaps(letters_of(moves), letters_of(transitions))) {
        const State target = pairs.number({transitions[t].target, moves[m].target});
        leaving.push_back({moves[m].letters, target, moves[m].priority, true});
      }
    }
    for (State pair = 0; pair < pairs.size(); ++pair) {
      for (const Move& move : region.moves[pairs[pair].second]) {
        for (const State target : pairs_in[move.target]) {
          diagrams.step();
          graph[pair].push_back({move.letters, target, move.priority, false});
        }
      }
    }
  }

  /// The machine's state comes first.
  paritas::detail::KeyNumbers<std::pair<State, State>> pairs;
  /// The machine's own moves are chosen. The others lead to any pair that has the right state of the region.
  MoveGraph graph;
};

/// The functions that a variable order for `region` has to suit.
std::vector<dd::Node> labels_and_unions(const Region& region) {
  dd::Manager& diagrams = region.signals.diagrams();
  std::vector<dd::Node> labels;
  for (const auto& leaving : region.moves) {
    for (const Move& move : leaving) labels.push_back(move.letters);
  }
  // An order that suits each label alone could be ruinous for their unions.
  diagrams.within(union_allowance, [&] {
    for (const auto& leaving : region.moves) labels.push_back(all_letters(diagrams, leaving));
  });
  paritas::detail::sort_unique(labels);
  return labels;
}

}  // namespace

std::vector<Priority> odd_priorities(const MoveGraph& graph) {
  std::set<Priority> found;
  for (const auto& leaving : graph) {
    for (const Move& move : leaving) {
      if (move.priority % 2 == 1) found.insert(move.priority);
    }
  }
  return {found.rbegin(), found.rend()};
}

// The waits for all odd priorities, compared from the highest down, are a progress measure (Jurdziński). A move is
// harmless if it does not raise the measure as far as its own priority counts, and lowers it if that priority is odd:
// then no cycle can have an odd highest priority. Each round compares one more wait, and a move stays open while all
// waits so far are equal. Harmless moves are chosen only at the end, so that every wait is that of the given strategy.
void widen(MoveGraph& graph, const Context& context) {
  std::vector<std::pair<State, Move*>> open;
  std::vector<Move*> harmless;
  for (State state = 0; state < graph.size(); ++state) {
    for (Move& move : graph[state]) {
      if (!move.chosen) open.emplace_back(state, &move);
    }
  }
  for (const Priority odd : odd_priorities(graph)) {
    if (open.empty()) break;
    context.check();
    const std::vector<std::uint32_t> waits = longest_waits(graph, odd);
    std::erase_if(open, [&](const std::pair<State, Move*>& entry) {
      const Move& move = *entry.second;
      const bool is_harmless = move.priority > odd || waits[move.target] < waits[entry.first];
      if (is_harmless) harmless.push_back(entry.second);
      return is_harmless || waits[move.target] > waits[entry.first] || move.priority == odd;
    });
  }
  for (const auto& entry : open) entry.second->chosen = true;
  for (Move* move : harmless) move->chosen = true;
}

Region in_sifted_order(const Region& region) {
  dd::Manager& original = region.signals.diagrams();
  const std::vector<dd::Node> labels = labels_and_unions(region);
  Region copy = region;
  copy.signals.alphabet = std::make_shared<word::Alphabet>(original.context());
  std::vector<bool> is_signal(original.variable_count());
  for (const dd::Variable signal : region.signals.all) is_signal[signal] = true;
  std::vector<dd::Variable> copy_of(original.variable_count());
  dd::Substitution substitution(original, copy.signals.diagrams());
  for (const dd::Variable variable : dd::sifted_order(original, labels, region_sifting_effort)) {
    if (!is_signal[variable]) continue;
    copy_of[variable] = copy.signals.alphabet->proposition(region.signals.alphabet->name(variable));
    substitution.set(variable, copy.signals.diagrams().literal(copy_of[variable]));
  }
  for (auto* list : {&copy.signals.all, &copy.signals.inputs, &copy.signals.outputs}) {
    for (dd::Variable& signal : *list) signal = copy_of[signal];
  }
  for (auto& leaving : copy.moves) {
    for (Move& move : leaving) move.letters = substitution(move.letters);
  }
  return copy;
}

Machine strategy_machine(Region region) {
  widen(region.moves, region.signals.diagrams().context());
  Machine machine{region.signals, {}};
  for (const auto& leaving : region.moves) {
    auto& transitions = machine.transitions.emplace_back();
    for (const Move& move : leaving) {
      if (move.chosen) transitions.push_back({move.letters, move.target});
    }
  }
  return tidied(std::move(machine));
}

// The product of machine and region is a region of its own, in which the machine's moves are a winning strategy, so it
// can be widened. The machine does not know which pair it is in. So a state may go to a target on a letter only if that
// is harmless in every pair that has the state.
Machine with_dont_cares(const Machine& machine, const Region& region) {
  dd::Manager& diagrams = machine.signals.diagrams();
  MachineInRegion product(machine, region);
  widen(product.graph, diagrams.context());
  Machine result{machine.signals, std::vector<std::vector<Transition>>(machine.state_count())};
  std::vector<bool> started(machine.state_count());
  for (State i = 0; i < product.pairs.size(); ++i) {
    std::map<State, dd::Node> letters_to;
    for (const Move& move : product.graph[i]) {
      if (!move.chosen) continue;
      dd::Node& letters = letters_to[product.pairs[move.target].first];
      letters = diagrams.disjoin(letters, move.letters);
    }
    const State own = product.pairs[i].first;
    if (!started[own]) {
      for (const auto& [target, letters] : letters_to) result.transitions[own].push_back({letters, target});
    }
    started[own] = true;
    for (Transition& kept : result.transitions[own])
      kept.letters = diagrams.conjoin(kept.letters, letters_to[kept.target]);
  }
  return tidied(std::move(result));
}

}  // namespace paritas::synthesis::detail
