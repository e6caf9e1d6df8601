// Büchi's complementation by Ramsey's theorem. Every word is u v1 v2 ..., where all the v have one idempotent
// transition profile and lead from the set S that u reaches back to S. It is rejected if that profile has no accepting
// loop.
//
// The complement runs the subset construction on u, and then guesses the profile. As Breuers, Löding and Olschewski
// observe, only the order that the profile induces on S matters: give each state the number of accepting passages that
// can still follow it. A block v may end whenever no run through it has raised that height, and those that took an
// accepting edge have lowered it. Profiles record only runs that stay in one component with accepting edges.

#include <paritas/translators/word/detail/complements.hpp>
#include <paritas/translators/word/safra.hpp>
#include <paritas/translators/word/structure.hpp>

#include <map>
#include <set>

namespace paritas::word::detail {
namespace {

using Sequence = SequenceTable::Sequence;

class RamseyComplement {
 public:
  explicit RamseyComplement(const Automaton& buchi)
      : buchi_(buchi), components_(buchi), result_(blank_like(buchi, Acceptance::buchi())), keys_(result_) {}

  Automaton build() {
    SortedSet start = buchi_.initial;
    sort_unique(start);
    result_.initial = {keys_.state({sets_.intern(start)})};
    for (State state = 0; state < result_.state_count(); ++state) {
      keys_[state].size() == 1 ? expand_prefix(state) : expand_block(state);
    }
    return std::move(result_);
  }

 private:
  // What one class of letters does to a set of states. Steps go from an index in that set to one in `target`.
  struct Action {
    dd::Node letters;
    std::uint32_t target;
    std::vector<BuchiStep> steps;
  };
  // A profile from a set S is {set reached, matrix}: row by state of S, column by state reached, with these entries.
  enum Passage : std::uint32_t { none, plain, accepting };
  static constexpr std::uint32_t unbounded = UINT32_MAX;

  const std::vector<Action>& actions(std::uint32_t set) {
    const auto [entry, is_new] = actions_.try_emplace(set);
    if (is_new) {
      for (const dd::Node letters : letter_classes(buchi_, sets_[set])) entry->second.push_back(action(set, letters));
    }
    return entry->second;
  }

  Action action(std::uint32_t set, dd::Node letters) {
    SortedSet targets;
    std::vector<BuchiStep> steps;
    for (std::uint32_t i = 0; i < sets_[set].size(); ++i) {
      const State state = sets_[set][i];
      for (const Edge& edge : buchi_.edges[state]) {
        if (!buchi_.diagrams().intersects(edge.label, letters)) continue;
        targets.push_back(edge.target);
        if (components_.together(state, edge.target) && !components_.of(state).some.empty()) {
          steps.push_back({i, edge.target, !edge.marks.empty()});
        }
      }
    }
    sort_unique(targets);
    for (BuchiStep& step : steps) step.to = index_in(targets, step.to);
    return {letters, sets_.intern(targets), std::move(steps)};
  }

  std::vector<std::uint32_t> extended(Sequence profile, std::size_t rows, const Action& action) const {
    const std::size_t old_columns = sets_[profile[0]].size();
    const std::size_t columns = sets_[action.target].size();
    std::vector<std::uint32_t> next(1 + rows * columns, none);
    next[0] = action.target;
    for (std::size_t row = 0; row < rows; ++row) {
      for (const BuchiStep& step : action.steps) {
        const std::uint32_t before = profile[1 + row * old_columns + step.from];
        std::uint32_t& after = next[1 + row * columns + step.to];
        if (before != none) after = std::max<std::uint32_t>({after, before, step.accepting ? accepting : plain});
      }
    }
    return next;
  }

  static bool is_idempotent_and_rejecting(Sequence matrix, std::size_t size) {
    for (std::size_t from = 0; from < size; ++from) {
      if (matrix[from * size + from] == accepting) return false;
      for (std::size_t to = 0; to < size; ++to) {
        std::uint32_t twice = none;
        for (std::size_t via = 0; via < size; ++via) {
          const auto [worse, better] = std::minmax(matrix[from * size + via], matrix[via * size + to]);
          if (worse != none) twice = std::max(twice, better);
        }
        if (twice != matrix[from * size + to]) return false;
      }
    }
    return true;
  }

  static std::vector<std::uint32_t> heights(Sequence matrix, std::size_t size) {
    std::vector<std::uint32_t> result(size);
    for (std::size_t round = 0; round < size; ++round) {
      for (std::size_t i = 0; i < matrix.size(); ++i) {
        if (matrix[i] == none) continue;
        result[i / size] = std::max(result[i / size], result[i % size] + (matrix[i] == accepting ? 1 : 0));
      }
    }
    return result;
  }

  // The heights that the rejecting idempotents from `set` to itself give.
  std::set<std::vector<std::uint32_t>> orders(std::uint32_t set) {
    const std::size_t size = sets_[set].size();
    std::vector<std::uint32_t> identity(1 + size * size, none);
    identity[0] = set;
    for (std::size_t i = 0; i < size; ++i) identity[1 + i * size + i] = plain;
    SequenceTable profiles;
    for (const Action& first : actions(set)) profiles.intern(extended(identity, size, first));
    std::set<std::vector<std::uint32_t>> found;
    for (std::uint32_t next = 0; next < profiles.size(); ++next) {
      context_of(buchi_).check();
      const Sequence profile = profiles[next];
      if (profile[0] == set && is_idempotent_and_rejecting(profile.subspan(1), size)) {
        found.insert(heights(profile.subspan(1), size));
      }
      for (const Action& step : actions(profile[0])) profiles.intern(extended(profile, size, step));
    }
    context_of(buchi_).count("profiles", profiles.size());
    return found;
  }

  // The key of a state inside a block is {set reached, S, heights, for each state reached the height that it may have
  // at the end, doubled, plus one while no accepting edge has lowered it}.
  State block_start(std::uint32_t set, std::uint32_t order) {
    std::vector<std::uint32_t> key{set, set, order};
    for (std::size_t i = 0; i < sets_[set].size(); ++i) {
      key.push_back(components_.of(sets_[set][i]).some.empty() ? unbounded : 2 * orders_[order][i] + 1);
    }
    return keys_.state(key);
  }

  void expand_prefix(State state) {
    for (const Action& step : actions(keys_[state][0])) {
      result_.add_edge(state, step.letters, keys_.state({step.target}));
      const auto [entry, is_new] = block_starts_.try_emplace(step.target);
      if (is_new) {
        for (const auto& order : orders(step.target))
          entry->second.push_back(block_start(step.target, orders_.intern(order)));
      }
      for (const State start : entry->second) result_.add_edge(state, step.letters, start);
    }
  }

  void expand_block(State state) {
    const Sequence key = keys_[state];
    const Sequence order = orders_[key[2]];
    for (const Action& step : actions(key[0])) {
      std::vector<std::uint32_t> next{step.target, key[1], key[2]};
      next.resize(3 + sets_[step.target].size(), unbounded);
      for (const BuchiStep& run : step.steps) {
        const std::uint32_t bound = key[3 + run.from];
        if (bound != unbounded) next[3 + run.to] = std::min(next[3 + run.to], run.accepting ? bound & ~1U : bound);
      }
      bool may_end = step.target == key[1];
      for (std::size_t i = 0; may_end && i < order.size(); ++i) may_end = 2 * order[i] + 1 <= next[3 + i];
      result_.add_edge(state, step.letters, keys_.state(next));
      if (may_end) result_.add_edge(state, step.letters, block_start(key[1], key[2]), {0});
    }
  }

  const Automaton& buchi_;
  Components components_;
  Automaton result_;
  StateKeys keys_;
  SequenceTable sets_;
  SequenceTable orders_;
  std::map<std::uint32_t, std::vector<Action>> actions_;      // by set
  std::map<std::uint32_t, std::vector<State>> block_starts_;  // by set
};

}  // namespace

Automaton complement_by_ramsey(const Automaton& buchi) { return RamseyComplement(buchi).build(); }

}  // namespace paritas::word::detail
