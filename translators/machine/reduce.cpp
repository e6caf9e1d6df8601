#include <paritas/graph/dd/disjointness.hpp>
#include <paritas/graph/player.hpp>
#include <paritas/translators/machine/reduce.hpp>
#include <paritas/translators/machine/turn.hpp>

#include <algorithm>
#include <map>
#include <numeric>
#include <stdexcept>
#include <tuple>

namespace paritas::synthesis::detail {

namespace {

using Transitions = std::vector<Transition>;

/// Leaves one transition per target, in ascending order.
void join_parallel(dd::Manager& diagrams, Transitions& transitions) {
  std::sort(transitions.begin(), transitions.end(), [](const Transition& a, const Transition& b) {
    return std::tie(a.target, a.letters) < std::tie(b.target, b.letters);
  });
  std::size_t kept = 0;
  for (const Transition& transition : transitions) {
    if (kept > 0 && transitions[kept - 1].target == transition.target) {
      transitions[kept - 1].letters = diagrams.disjoin(transitions[kept - 1].letters, transition.letters);
    } else {
      transitions[kept++] = transition;
    }
  }
  transitions.resize(kept);
}

/// Which of `options` must join `given` for the machine to get through a step. The first are the first to be left out.
std::vector<std::size_t> needed_options(dd::Manager& diagrams, const Turn& turn, dd::Node given,
                                        const Transitions& options) {
  std::vector<std::size_t> needed;
  if (turn.can_force(given)) return needed;
  std::vector<dd::Node> behind(options.size());
  for (std::size_t i = options.size(); i-- > 1;) behind[i - 1] = diagrams.disjoin(behind[i], options[i].letters);
  for (std::size_t i = 0; i < options.size(); ++i) {
    if (turn.can_force(diagrams.disjoin(given, behind[i]))) continue;
    needed.push_back(i);
    given = diagrams.disjoin(given, options[i].letters);
  }
  return needed;
}

/// Classes of states in a union-find forest. A class allows the letters that all its members allow, as far as they lead
/// into one class. Where that is too little to get through a step, the targets are merged in turn, or the attempt is
/// undone.
class Merger {
 public:
  explicit Merger(const Machine& machine)
      : signals_(machine.signals), diagrams_(signals_.diagrams()), turn_(signals_), parents_(machine.state_count()) {
    std::iota(parents_.begin(), parents_.end(), 0);
    for (const Transitions& leaving : machine.transitions)
      classes_.push_back({leaving, all_letters(diagrams_, leaving)});
  }

  /// Visits the classes breadth first, and tries each with the earlier ones that it could not join.
  void run() {
    std::vector<State> settled;
    std::vector<State> queue = {0};
    std::vector<bool> queued(classes_.size());
    queued[0] = true;
    for (std::size_t i = 0; i < queue.size(); ++i) {
      const State state = queue[i];
      const auto joins = [&](State earlier) { return parents_[earlier] == earlier && try_merge(earlier, state); };
      if (parents_[state] == state && std::none_of(settled.begin(), settled.end(), joins)) settled.push_back(state);
      for (const Transition& transition : classes_[find(state)].transitions) {
        const State target = find(transition.target);
        if (!queued[target]) queue.push_back(target);
        queued[target] = true;
      }
    }
  }

  Machine result() {
    undo();
    Machine machine{signals_, {}};
    for (const Class& members : classes_) {
      for (Transition& transition : machine.transitions.emplace_back(members.transitions)) {
        transition.target = find(transition.target);
      }
    }
    return tidied(std::move(machine));
  }

 private:
  struct Class {
    Transitions transitions;
    dd::Node letters;
  };
  struct Change {
    State root, child;
    Class before;
  };

  State find(State state) const {
    while (parents_[state] != state) state = parents_[state];
    return state;
  }

  void undo() {
    for (; !changes_.empty(); changes_.pop_back()) {
      Change& change = changes_.back();
      classes_[change.root] = std::move(change.before);
      parents_[change.child] = change.child;
    }
  }

  bool may_agree(State a, State b) {
    diagrams_.step();
    const dd::Node first = classes_[a].letters, second = classes_[b].letters;
    if (const auto known = agreements_.find(first, second)) return known->is_true();
    return agreements_.store(first, second, dd::Node::leaf(turn_.can_force(diagrams_.conjoin(first, second))))
        .is_true();
  }

  bool try_merge(State first, State second) {
    pending_ = {{first, second}};
    for (std::size_t i = 0; i < pending_.size(); ++i) {
      const State a = find(pending_[i].first), b = find(pending_[i].second);
      if (a == b || unite(std::min(a, b), std::max(a, b))) continue;
      undo();
      return false;
    }
    changes_.clear();
    return true;
  }

  Transitions by_class(State state) {
    Transitions transitions = classes_[state].transitions;
    for (Transition& transition : transitions) transition.target = find(transition.target);
    join_parallel(diagrams_, transitions);
    return transitions;
  }

  bool unite(State root, State child) {
    if (!may_agree(root, child)) return false;
    changes_.push_back({root, child, classes_[root]});
    parents_[child] = root;
    Transitions common, options;
    std::vector<State> other_targets;
    const Transitions first = by_class(root), second = by_class(child);
    for (const auto& [i, j] : disjointness_.overlaps(letters_of(first), letters_of(second))) {
      const Transition a = first[i], b = second[j];
      if (a.target != b.target && !may_agree(a.target, b.target)) continue;
      (a.target == b.target ? common : options).push_back({diagrams_.conjoin(a.letters, b.letters), a.target});
      if (a.target != b.target) other_targets.push_back(b.target);
    }
    const dd::Node given = all_letters(diagrams_, common);
    if (!turn_.can_force(diagrams_.disjoin(given, all_letters(diagrams_, options)))) return false;
    for (const std::size_t i : needed_options(diagrams_, turn_, given, options)) {
      common.push_back(options[i]);
      pending_.emplace_back(options[i].target, other_targets[i]);
    }
    classes_[root] = {common, all_letters(diagrams_, common)};
    return true;
  }

  const Signals& signals_;
  dd::Manager& diagrams_;
  Turn turn_;
  std::vector<State> parents_;
  std::vector<Class> classes_;
  std::vector<Change> changes_;
  std::vector<std::pair<State, State>> pending_;
  dd::Memo agreements_;
  dd::Disjointness disjointness_{diagrams_};
};

}  // namespace

Machine tidied(Machine machine) {
  dd::Manager& diagrams = machine.signals.diagrams();
  const Turn turn(machine.signals);
  Machine result{machine.signals, {}};
  std::vector<State> reached = {0};
  std::vector<State> number_of(machine.state_count(), no_vertex);
  number_of[0] = 0;
  while (result.state_count() < reached.size()) {
    diagrams.step();
    Transitions& leaving = machine.transitions[reached[result.state_count()]];
    const dd::Node letters = all_letters(diagrams, leaving);
    if (!turn.can_force(letters)) throw std::logic_error("a machine has no answer to some input");
    if (const dd::Node usable = turn.usable(letters); usable != letters) {
      for (Transition& transition : leaving) transition.letters = diagrams.conjoin(transition.letters, usable);
    }
    std::erase_if(leaving, [](const Transition& transition) { return transition.letters.is_false(); });
    for (Transition& transition : leaving) {
      if (number_of[transition.target] == no_vertex) {
        number_of[transition.target] = static_cast<State>(reached.size());
        reached.push_back(transition.target);
      }
      transition.target = number_of[transition.target];
    }
    join_parallel(diagrams, leaving);
    result.transitions.push_back(std::move(leaving));
  }
  return result;
}

Machine bisimulation_quotient(const Machine& machine) {
  // A long chain needs a round per state. Merging finds what is left when the rounds run out.
  constexpr std::uint64_t max_visits = 20'000'000;
  dd::Manager& diagrams = machine.signals.diagrams();
  std::vector<State> block_of(machine.state_count());
  std::uint64_t visits = 0;
  for (std::size_t blocks = 1; visits < max_visits;) {
    std::map<std::vector<std::uint32_t>, State> block_by_signature;
    std::vector<State> refined(machine.state_count());
    Machine quotient{machine.signals, {}};
    for (State state = 0; state < machine.state_count(); ++state) {
      diagrams.step();
      Transitions leaving = machine.transitions[state];
      visits += 8 + leaving.size();
      for (Transition& transition : leaving) transition.target = block_of[transition.target];
      join_parallel(diagrams, leaving);
      std::vector<std::uint32_t> signature = {block_of[state]};
      for (const Transition& step : leaving) signature.insert(signature.end(), {step.target, step.letters.bits()});
      const auto [entry, is_new] = block_by_signature.try_emplace(std::move(signature), quotient.state_count());
      if (is_new) quotient.transitions.push_back(std::move(leaving));
      refined[state] = entry->second;
    }
    if (std::exchange(blocks, quotient.state_count()) == quotient.state_count()) return tidied(std::move(quotient));
    block_of = std::move(refined);
  }
  return machine;
}

Machine narrowed(const Machine& machine, Preference preference) {
  dd::Manager& diagrams = machine.signals.diagrams();
  const Turn turn(machine.signals);
  std::vector<double> freedom(machine.state_count());
  for (State state = 0; state < machine.state_count() && preference == Preference::most_freedom; ++state) {
    freedom[state] = dd::density(diagrams, all_letters(diagrams, machine.transitions[state]));
  }
  std::vector<State> reached = {0};
  std::vector<bool> is_reached(machine.state_count());
  is_reached[0] = true;
  for (std::size_t i = 0; i < reached.size(); ++i) {
    Transitions known, options;
    for (const Transition& step : machine.transitions[reached[i]])
      (is_reached[step.target] ? known : options).push_back(step);
    std::sort(options.begin(), options.end(), [&](const Transition& a, const Transition& b) {
      return std::tie(freedom[a.target], b.target) < std::tie(freedom[b.target], a.target);
    });
    for (const std::size_t option : needed_options(diagrams, turn, all_letters(diagrams, known), options)) {
      is_reached[options[option].target] = true;
      reached.push_back(options[option].target);
    }
  }
  Machine result = machine;
  for (Transitions& leaving : result.transitions) {
    std::erase_if(leaving, [&](const Transition& transition) { return !is_reached[transition.target]; });
  }
  return tidied(std::move(result));
}

Machine merged(const Machine& machine, std::uint64_t allowance) {
  Merger merger(machine);
  machine.signals.diagrams().within(allowance, [&] { merger.run(); });
  return merger.result();
}

}  // namespace paritas::synthesis::detail
