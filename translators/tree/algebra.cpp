#include <paritas/translators/tree/algebra.hpp>
#include <paritas/translators/tree/alternation.hpp>
#include <paritas/translators/tree/detail/exploration.hpp>
#include <paritas/translators/tree/detail/simulation.hpp>
#include <paritas/translators/tree/product.hpp>
#include <paritas/translators/tree/reduce.hpp>

namespace paritas::tree::detail {
namespace {

constexpr std::size_t inclusion_budget = 4'000'000;

// Pairs of a state of `a` and one of `b` that accepts all of its trees.
std::vector<StatePair> known_inclusions(const Symbolic& a, const Symbolic& b) {
  if (a.initial.size() * b.initial.size() > inclusion_budget) return {};
  std::vector<StatePair> pairs;
  for (const State weaker : a.initial) {
    for (const State stronger : b.initial) pairs.emplace_back(weaker, a.size() + stronger);
  }
  const Symbolic both = side_by_side(a, b);
  pairs = fairly_simulated(both, pairs, inclusion_budget);
  if (pairs.empty()) {
    // The game may have been too large, but bisimulation is never.
    const std::vector<State> representatives = bisimilar_states(both);
    for (State state = a.size(); state < both.size(); ++state) {
      if (representatives[state] < a.size()) pairs.emplace_back(representatives[state], state);
    }
    sort_unique(pairs);
  }
  for (StatePair& pair : pairs) pair.second -= a.size();
  return pairs;
}

constexpr std::uint32_t first_watched = 2;
std::uint32_t more_watched(std::uint32_t watched) { return watched + std::max(1U, watched / 3); }

bool are_disjoint(const Symbolic& a, const Symbolic& b) {
  const Phase phase(a.context(), "confirm");
  Given first(a);
  Given second(b);
  Product product(first, second);
  return !find_tree(product).pattern;
}

Symbolic automaton_of(const Pattern& pattern, const Symbolic& model) {
  Symbolic result{model.diagrams, model.arity, {0}};
  std::vector<Arc> arcs(model.arity);
  for (std::size_t node = 0; node < pattern.labels.size(); ++node) {
    for (std::size_t i = 0; i < arcs.size(); ++i) arcs[i] = {pattern.successors[node * arcs.size() + i], 2};
    result.moves.emplace_back().add(pattern.labels[node], arcs);
  }
  return result;
}

}  // namespace

Symbolic union_of(Symbolic a, Symbolic b) { return reduced(side_by_side(std::move(a), std::move(b))); }

Symbolic intersection_of(const Symbolic& a, const Symbolic& b) {
  Given first(a);
  Given second(b);
  Product product(first, second);
  return explored(product);
}

// Each attempt accepts all of the complement. So what is empty there can be left out of the next, and an attempt that
// shares no tree with the automaton is the complement. When one finds nothing new to leave out, the exact one follows.
Symbolic complement_of(const Symbolic& automaton) {
  std::vector<SortedSet> empty_levels;
  for (std::uint32_t watched = 1;;) {
    Dealternation attempt(dual(automaton), watched);
    attempt.avoid(empty_levels);
    automaton.context().note("complemented by", attempt.method());
    const std::size_t known = empty_levels.size();
    Symbolic result = explored_nonempty(attempt, empty_levels);
    if (attempt.is_exact()) return shrunk(std::move(result));
    if (are_disjoint(result, automaton)) return reduced(std::move(result));
    watched = watched == 1 || empty_levels.size() > known ? more_watched(watched) : none;
  }
}

Symbolic projection_of(Symbolic automaton, dd::Node variables) {
  for (Moves& moves : automaton.moves) {
    for (dd::Node& label : moves.labels()) label = automaton.diagrams->exists(label, variables);
  }
  return reduced(std::move(automaton));
}

Finding find_in_difference(const Symbolic& a, const Symbolic& b) {
  const Phase phase(a.context(), "search");
  const std::vector<StatePair> inclusions = known_inclusions(a, b);
  Given inside(a);
  for (std::uint32_t watched = first_watched;; watched = more_watched(watched)) {
    Dealternation outside(dual(b), watched);
    Product product(inside, outside, [&](State state, State rejecting) {
      const auto includes = [&](State stronger) {
        return std::ranges::binary_search(inclusions, StatePair(state, stronger));
      };
      return std::ranges::any_of(outside.level(rejecting), includes);
    });
    Finding finding = find_tree(product);
    if (!finding.pattern || outside.is_exact() || are_disjoint(automaton_of(*finding.pattern, a), b)) return finding;
  }
}

}  // namespace paritas::tree::detail
