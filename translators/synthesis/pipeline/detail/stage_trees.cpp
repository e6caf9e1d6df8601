#include <paritas/translators/synthesis/pipeline/detail/stage_trees.hpp>
#include <paritas/translators/word/conditions.hpp>

#include <map>
#include <utility>

namespace paritas::synthesis::detail {
namespace {

using paritas::detail::SequenceTable;
using tree::detail::Arc;

/// An automaton whose states are pairs of a level and something else. State 0 accepts everything.
class LevelledAutomaton {
 public:
  static constexpr Arc anything{0, 2};

  explicit LevelledAutomaton(dd::Manager& labels) : result_(tree::detail::universal_automaton(labels, 2)) {}

  State state(std::uint32_t level, std::uint32_t content) { return keys_.intern({level, content}) + 1; }

  /// `expand(level, content)` gives the moves of each state that is reached from the one on level 0.
  template <class Expand>
  tree::detail::Symbolic explore(std::uint32_t initial, const Expand& expand) {
    result_.initial = {state(0, initial)};
    for (std::uint32_t key = 0; key < keys_.size(); ++key) {
      result_.context().check();
      result_.moves.push_back(expand(keys_[key][0], keys_[key][1]));
    }
    return std::move(result_);
  }

 private:
  tree::detail::Symbolic result_;
  SequenceTable keys_;
};

}  // namespace

StageTrees::StageTrees(std::shared_ptr<word::Alphabet> alphabet, Groups groups)
    : alphabet_(std::move(alphabet)), groups_(std::move(groups)), labels_(alphabet_->diagrams().context()) {
  for (std::size_t group = 0; group < groups_.size(); ++group) {
    for (const dd::Variable signal : groups_[group]) levels_.push_back({signal, group});
  }
}

StageTrees::Role StageTrees::role(std::uint32_t level, std::size_t stage) const {
  const std::size_t group = levels_[level].group;
  return group + 1 < stage ? Role::unseen : group < stage ? Role::read : group == stage ? Role::set : Role::set_later;
}

// A state is what remains of a diagram whose leaves number the steps of `parity`, with 0 for none.
StageTrees::Symbolic StageTrees::accepted_by(const word::Automaton& parity) {
  dd::Manager& diagrams = parity.diagrams();
  SequenceTable steps;  // target and priority
  std::vector<dd::Node> choices;
  for (const std::vector<word::Edge>& leaving : parity.edges) {
    dd::Node& choice = choices.emplace_back();
    for (const word::Edge& edge : leaving)
      choice = diagrams.ite(edge.label,
                            dd::Node::leaf(steps.intern({edge.target, word::detail::priority_of(edge)}) + 1), choice);
  }
  LevelledAutomaton automaton(labels_);
  return automaton.explore(choices[parity.initial.at(0)].bits(), [&](std::uint32_t level, std::uint32_t rest) {
    const auto arc = [&](bool value) {
      const dd::Node next =
          diagrams.cofactor(dd::Node::from_bits(rest), diagrams.literal(levels_[level].signal, value));
      if (after(level) != 0 || next.is_false()) return Arc{automaton.state(after(level), next.bits()), 1};
      const SequenceTable::Sequence step = steps[next.value() - 1];
      return Arc{automaton.state(0, choices[step[0]].bits()), step[1] + 2};
    };
    tree::detail::Moves moves;
    if (dd::Node::from_bits(rest).is_false()) return moves;
    if (role(level, 1) == Role::read) {
      moves.add(dd::top, {{arc(false), arc(true)}});
    } else {
      for (const bool value : {false, true}) moves.add(label(value), {{arc(value), LevelledAutomaton::anything}});
    }
    return moves;
  });
}

// The next stage does not see what this one reads, so both threads stay at one node. What this one sets is guessed, and
// the thread goes on in that direction.
StageTrees::Alternating StageTrees::without_stage(const Symbolic& good, std::size_t stage) {
  using tree::detail::Copy;
  Alternating result{&labels_, 2};
  SequenceTable threads;  // a level and a state
  for (const State state : good.initial) result.initial.push_back({threads.intern({0, state})});
  for (State thread = 0; thread < threads.size(); ++thread) {
    labels_.context().check();
    const std::uint32_t level = threads[thread][0];
    std::vector<tree::detail::Requirement>& requirements = result.requirements.emplace_back();
    if (good.is_universal(threads[thread][1])) continue;
    const Role own = role(level, stage);
    const auto copy = [&](std::uint32_t direction, const Arc& arc) {
      return Copy{direction, {threads.intern({after(level), arc.target}), arc.priority}};
    };
    requirements.push_back({own == Role::set_later ? label(false) : dd::top});
    if (own == Role::set_later) requirements.push_back({label(true)});
    for (const tree::detail::Move move : good.moves[threads[thread][1]]) {
      if (own == Role::unseen || own == Role::read) {
        std::vector<Copy>& option = requirements[0].options.emplace_back(1, copy(0, move.arcs[0]));
        if (own == Role::read && move.arcs[1] != move.arcs[0]) option.push_back(copy(0, move.arcs[1]));
        continue;
      }
      for (const std::uint32_t value : {0, 1}) {
        if (!labels_.intersects(move.label, label(value == 1))) continue;
        requirements[own == Role::set ? 0 : value].options.push_back(
            {copy(own == Role::set ? value : 0, move.arcs[0])});
      }
    }
  }
  return result;
}

StageTrees::Symbolic StageTrees::feeding(const Pattern& later, std::size_t stage) {
  LevelledAutomaton automaton(labels_);
  return automaton.explore(0, [&](std::uint32_t level, std::uint32_t node) {
    const auto arc = [&](bool direction) {
      return Arc{automaton.state(after(level), later.successors[2 * node + (direction ? 1 : 0)]), 2};
    };
    const Role own = role(level, stage);
    tree::detail::Moves moves;
    if (own == Role::set) {
      for (const bool value : {false, true}) moves.add(label(value), {{arc(value), LevelledAutomaton::anything}});
    } else {
      moves.add(own == Role::set_later ? label(value_at(later, node)) : dd::top,
                {{arc(false), own == Role::read ? arc(false) : LevelledAutomaton::anything}});
    }
    return moves;
  });
}

Machine StageTrees::machine_of(const Pattern& tree, std::size_t stage) const {
  dd::Manager& diagrams = alphabet_->diagrams();
  Machine machine{stage_signals(alphabet_, groups_, stage)};
  tree::detail::Renumbering states(tree.labels.size());
  for (State state = states.number(0); state < states.size(); ++state) {
    std::map<std::uint32_t, dd::Node> reached{{states[state], dd::top}};
    for (std::uint32_t level = 0; level < levels_.size(); ++level) {
      const Role own = role(level, stage);
      for (const auto& [node, letters] : std::exchange(reached, {})) {
        diagrams.step();
        for (std::uint32_t direction = 0; direction < (own == Role::read ? 2 : 1); ++direction) {
          const bool value = own == Role::read ? direction == 1 : value_at(tree, node);
          const dd::Node seen =
              own == Role::read || own == Role::set ? diagrams.literal(levels_[level].signal, value) : dd::top;
          dd::Node& child = reached[tree.successors[2 * node + direction]];
          child = diagrams.disjoin(child, diagrams.conjoin(letters, seen));
        }
      }
    }
    std::vector<Transition>& leaving = machine.transitions.emplace_back();
    for (const auto& [node, letters] : reached) leaving.push_back({letters, states.number(node)});
  }
  return machine;
}

}  // namespace paritas::synthesis::detail
