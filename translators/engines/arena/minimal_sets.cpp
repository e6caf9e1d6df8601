#include <paritas/graph/dd/disjointness.hpp>
#include <paritas/graph/dd/traversal.hpp>
#include <paritas/translators/engines/arena/minimal_sets.hpp>

#include <algorithm>
#include <cassert>
#include <optional>
#include <utility>

namespace paritas::synthesis::detail {

namespace {

/// The steps that each method gets in its first turn. Both make at least one pass over the guards.
constexpr std::uint64_t first_turn_steps = 20'000;
constexpr std::uint64_t first_turn_steps_per_guard = 200;
/// Each turn starts afresh. Geometric growth keeps the abandoned turns within a constant factor of the last.
constexpr std::uint64_t turn_growth = 4;

/// Builds one multi-terminal diagram from assignments to sets. Leaf 0 is the empty set, leaf i + 1 is guard i alone,
/// and each higher leaf joins two sets from neighbouring ranges of guards.
class SetDiagram {
 public:
  SetDiagram(dd::Manager& diagrams, std::span<const dd::Node> guards) : diagrams_(diagrams), guards_(guards) {}

  std::vector<IndexSet> all_sets() {
    std::vector<IndexSet> sets;
    for (const dd::Node leaf : dd::leaves(diagrams_, build(0, static_cast<std::uint32_t>(guards_.size())))) {
      list(leaf.value(), sets.emplace_back());
    }
    return sets;
  }

 private:
  /// The diagram for the guards from `first` up to, but without, `last`.
  dd::Node build(std::uint32_t first, std::uint32_t last) {
    if (last - first == 1) return diagrams_.ite(guards_[first], dd::Node::leaf(first + 1), dd::bottom);
    const std::uint32_t middle = first + (last - first) / 2;
    const dd::Node left = build(first, middle);
    return dd::apply(diagrams_, left, build(middle, last), memo_,
                     [&](dd::Node a, dd::Node b) -> std::optional<dd::Node> {
                       if (a.is_false() || b.is_false()) return a.is_false() ? b : a;
                       if (!a.is_leaf() || !b.is_leaf()) return std::nullopt;
                       joins_.emplace_back(a.value(), b.value());
                       return dd::Node::leaf(static_cast<std::uint32_t>(guards_.size() + joins_.size()));
                     });
  }

  /// Appends the members of a leaf's set, ascending.
  void list(std::uint32_t leaf, IndexSet& set) const {
    if (leaf > guards_.size()) {
      const auto [left, right] = joins_[leaf - guards_.size() - 1];
      list(left, set);
      list(right, set);
    } else if (leaf > 0) {
      set.push_back(leaf - 1);
    }
  }

  dd::Manager& diagrams_;
  std::span<const dd::Node> guards_;
  dd::Memo memo_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> joins_;
};

/// The minimal ones among `sets`, which are distinct. They are taken by size, so a subset of a set is kept before it is
/// met, and is found under one of the set's members: its own last.
std::vector<IndexSet> without_supersets(dd::Manager& diagrams, std::vector<IndexSet> sets, std::size_t guards) {
  assert(!sets.empty());
  std::stable_sort(sets.begin(), sets.end(), [](const IndexSet& a, const IndexSet& b) { return a.size() < b.size(); });
  if (sets[0].empty()) return {IndexSet()};
  std::vector<IndexSet> kept;
  std::vector<std::vector<std::size_t>> kept_ending_in(guards);
  const auto has_kept_subset = [&](const IndexSet& set) {
    for (const std::uint32_t member : set) {
      for (const std::size_t index : kept_ending_in[member]) {
        if (kept[index].size() == set.size()) break;
        diagrams.step();
        if (std::includes(set.begin(), set.end(), kept[index].begin(), kept[index].end())) return true;
      }
    }
    return false;
  };
  for (IndexSet& set : sets) {
    if (has_kept_subset(set)) continue;
    kept_ending_in[set.back()].push_back(kept.size());
    kept.push_back(std::move(set));
  }
  return kept;
}

/// Whether the guards are disjoint cubes that cover everything, as when an automaton spells out the inputs. A cube of n
/// literals covers 2^-n of all assignments, so disjoint ones cover everything if their shares add up to 1.
bool are_partition_into_cubes(dd::Manager& diagrams, std::span<const dd::Node> guards) {
  constexpr std::uint64_t everything = std::uint64_t{1} << 62;  // 1 in fixed point, with room for one more share
  std::uint64_t covered = 0;
  for (dd::Node rest : guards) {
    std::uint64_t share = everything;
    for (; !rest.is_leaf(); share /= 2) {
      const dd::Node low = diagrams.low(rest), high = diagrams.high(rest);
      if (!low.is_false() && !high.is_false()) return false;
      rest = low.is_false() ? high : low;
    }
    covered += share;
    if (rest.is_false() || share == 0 || covered > everything) return false;
  }
  return covered == everything && dd::Disjointness(diagrams).holds(guards);
}

/// Finds one minimal set in each pass over the guards, however many other sets there are. A pass starts from the
/// assignments whose sets contain none found so far, and avoids each guard that it can. The guards that it cannot avoid
/// are a minimal set.
std::vector<IndexSet> one_by_one(dd::Manager& diagrams, std::span<const dd::Node> guards) {
  std::vector<IndexSet> sets;
  for (dd::Node unexplained = dd::top; !unexplained.is_false();) {
    IndexSet& set = sets.emplace_back();
    dd::Node candidates = unexplained;
    dd::Node supersets = dd::top;
    for (std::uint32_t i = 0; i < guards.size(); ++i) {
      const dd::Node avoiding = diagrams.conjoin(candidates, ~guards[i]);
      if (avoiding.is_false()) {
        set.push_back(i);
        supersets = diagrams.conjoin(supersets, guards[i]);
      } else {
        candidates = avoiding;
      }
    }
    unexplained = diagrams.conjoin(unexplained, ~supersets);
  }
  return sets;
}

}  // namespace

// Listing all sets in one diagram is quick unless independent guards make exponentially many. Finding the minimal ones
// one by one is quick unless those are many. Neither is known beforehand, so the two take turns.
std::vector<IndexSet> minimal_sets(dd::Manager& diagrams, std::span<const dd::Node> guards) {
  if (guards.empty()) return {IndexSet()};
  std::vector<IndexSet> sets;
  if (are_partition_into_cubes(diagrams, guards)) {
    for (std::uint32_t i = 0; i < guards.size(); ++i) sets.push_back({i});
    return sets;
  }
  const auto by_diagram = [&] {
    sets = without_supersets(diagrams, SetDiagram(diagrams, guards).all_sets(), guards.size());
  };
  for (std::uint64_t allowance = first_turn_steps + first_turn_steps_per_guard * guards.size();;
       allowance *= turn_growth) {
    if (diagrams.within(allowance, by_diagram)) return sets;
    if (diagrams.within(allowance, [&] { sets = one_by_one(diagrams, guards); })) return sets;
  }
}

}  // namespace paritas::synthesis::detail
