#include <paritas/graph/algorithms/components.hpp>
#include <paritas/graph/dd/disjointness.hpp>
#include <paritas/graph/dd/sifting.hpp>
#include <paritas/translators/machine/reduce.hpp>
#include <paritas/translators/machine/region.hpp>

#include <map>
#include <set>

namespace paritas::synthesis::detail {

namespace {

constexpr std::uint64_t region_sifting_effort = 2'000'000;
constexpr std::uint64_t union_allowance = 200'000;

/// By state, the most moves of priority `odd` that chosen moves can take before one of a higher priority.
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
  paritas::detail::SccFinder finder(graph.size());
  for (State root = 0; root < graph.size(); ++root) {
    finder.search(
        root, [&](State state) { return std::span(graph[state]); }, follow, measure);
  }
  return waits;
}

/// The pairs of a machine's state and a region's state that occur together.
struct Product {
  Product(const Machine& machine, const Region& region) : pairs_in(region.moves.size()) {
    dd::Manager& diagrams = machine.signals.diagrams();
    dd::Disjointness disjointness(diagrams);
    index_of(0, 0);
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      const auto [own, place] = pairs[i];
      const auto& moves = region.moves[place];
      const auto& transitions = machine.transitions[own];
      for (const auto& [m, t] : disjointness.overlaps(letters_of(moves), letters_of(transitions))) {
        const State target = index_of(transitions[t].target, moves[m].target);
        graph[i].push_back({moves[m].letters, target, moves[m].priority, true});
      }
    }
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      for (const Move& move : region.moves[pairs[i].second]) {
        for (const State target : pairs_in[move.target]) {
          diagrams.step();
          graph[i].push_back({move.letters, target, move.priority, false});
        }
      }
    }
  }

  State index_of(State own, State place) {
    const dd::Node a = dd::Node::leaf(own), b = dd::Node::leaf(place);
    if (const auto known = indices.find(a, b)) return known->value();
    const auto index = static_cast<State>(pairs.size());
    pairs.emplace_back(own, place);
    pairs_in[place].push_back(index);
    graph.emplace_back();
    return indices.store(a, b, dd::Node::leaf(index)).value();
  }

  std::vector<std::pair<State, State>> pairs;
  std::vector<std::vector<State>> pairs_in;  // by the region's state
  dd::Memo indices;
  /// The machine's own moves are chosen. The others lead to any pair that has the right state of the region.
  MoveGraph graph;
};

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

// The waits, from the highest odd priority down, are a progress measure (Jurdziński). Any move is harmless that does
// not raise the measure as far as its own priority counts, and lowers it if that priority is odd.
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
  std::vector<dd::Node> labels;
  for (const auto& leaving : region.moves) {
    for (const Move& move : leaving) labels.push_back(move.letters);
  }
  // An order that suits each label alone could be ruinous for their unions.
  original.within(union_allowance, [&] {
    for (const auto& leaving : region.moves) labels.push_back(all_letters(original, leaving));
  });
  std::sort(labels.begin(), labels.end());
  labels.erase(std::unique(labels.begin(), labels.end()), labels.end());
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

// A state may go to a target on a letter if that is harmless in every pair that the state is part of.
Machine with_dont_cares(const Machine& machine, const Region& region) {
  dd::Manager& diagrams = machine.signals.diagrams();
  Product product(machine, region);
  widen(product.graph, diagrams.context());
  Machine result{machine.signals, std::vector<std::vector<Transition>>(machine.state_count())};
  std::vector<bool> started(machine.state_count());
  for (std::size_t i = 0; i < product.pairs.size(); ++i) {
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
