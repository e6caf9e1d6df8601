// The paths of a tree automaton's runs are the runs of a word automaton. The word library gives that one its memory,
// and the transitions of the tree automaton are then laid over the result.

#include <paritas/base/error.hpp>
#include <paritas/translators/tree/conditions.hpp>
#include <paritas/translators/word/conditions.hpp>

#include <fmt/core.h>

#include <numeric>

namespace paritas::tree::detail {
namespace {

using Kind = Acceptance::Kind;

constexpr std::size_t max_marks = 10'000;

std::vector<std::uint32_t> max_even_priorities(const Automaton& automaton) {
  const Acceptance& acceptance = automaton.acceptance;
  if (acceptance.kind == Kind::buchi) {
    std::vector<std::uint32_t> priorities(automaton.state_count(), 1);
    for (const State state : acceptance.sets.at(0)) priorities[state] = 2;
    return priorities;
  }
  std::vector<std::uint32_t> priorities = acceptance.priorities;
  const std::uint32_t even_ceiling = priorities.empty() ? 0 : (std::ranges::max(priorities) + 1) & ~1U;
  for (std::uint32_t& priority : priorities) {
    priority = (acceptance.convention.max ? priority : even_ceiling - priority) + (acceptance.convention.even ? 0 : 1);
  }
  return priorities;
}

void check_mark_count(std::size_t count) {
  if (count <= max_marks) return;
  throw LimitReached(Limit::size,
                     fmt::format("the condition names more than {} sets, or states in Muller sets", max_marks));
}

word::Acceptance mark_pairs(const Acceptance& acceptance, std::vector<word::Marks>& marks) {
  check_mark_count(acceptance.sets.size());
  for (word::Mark mark = 0; mark < acceptance.sets.size(); ++mark) {
    for (const State state : acceptance.sets[mark]) marks[state].insert(mark);
  }
  const auto pairs = static_cast<word::Mark>(acceptance.sets.size() / 2);
  return acceptance.kind == Kind::rabin ? word::Acceptance::rabin(pairs) : word::Acceptance::streett(pairs);
}

// Each state of some set has a mark of its own, and all others share the last.
word::Acceptance mark_muller_sets(const Acceptance& acceptance, std::vector<word::Marks>& marks,
                                  const Context& context) {
  SortedSet named;
  for (const std::vector<State>& set : acceptance.sets) named.insert(named.end(), set.begin(), set.end());
  sort_unique(named);
  check_mark_count(named.size());
  const auto other = static_cast<word::Mark>(named.size());
  for (State state = 0; state < marks.size(); ++state)
    marks[state] = {has(named, state) ? index_in(named, state) : other};
  word::Acceptance condition = word::Acceptance::never();
  for (const std::vector<State>& set : acceptance.sets) {
    context.check();
    if (set.empty()) continue;
    word::Marks inside;
    for (const State state : set) inside |= marks[state];
    condition = std::move(condition) | word::detail::exactly(inside, other + 1);
  }
  return condition;
}

// Each state's edges are sorted by target.
word::Automaton path_automaton(const Automaton& automaton, const TransitionIndex& index, const Context& context) {
  word::Automaton paths(std::make_shared<word::Alphabet>(context));
  std::vector<word::Marks> marks(automaton.state_count());
  paths.set_acceptance(automaton.acceptance.kind == Kind::muller
                           ? mark_muller_sets(automaton.acceptance, marks, context)
                           : mark_pairs(automaton.acceptance, marks));
  paths.initial = automaton.initial;
  for (State state = 0; state < automaton.state_count(); ++state) {
    context.check();
    SortedSet targets;
    for (const std::uint32_t number : index.from(state)) {
      for (const State child : automaton.transition(number).children) targets.push_back(child);
    }
    sort_unique(targets);
    paths.add_state();
    for (const State target : targets) paths.add_edge(state, dd::top, target, marks[state]);
  }
  return paths;
}

}  // namespace

ParityView::ParityView(const Automaton& automaton, const Context& context, word::Memory memory) : given_(automaton) {
  if (automaton.acceptance.kind == Kind::buchi || automaton.acceptance.kind == Kind::parity) {
    priorities_ = max_even_priorities(automaton);
  } else {
    add_memory(memory, context);
  }
}

// A state of the product has the edges of its original in their order, and is numbered after some predecessor.
void ParityView::add_memory(word::Memory memory, const Context& context) {
  const Phase phase(context, "to parity");
  const TransitionIndex index(given_);
  const word::Automaton paths = path_automaton(given_, index, context);
  const word::Automaton parity = word::detail::to_parity(paths, memory);
  Automaton& product =
      product_.emplace(Automaton{.arity = given_.arity, .alphabet = given_.alphabet, .initial = parity.initial});
  std::vector<State> originals(parity.state_count());
  for (std::size_t i = 0; i < paths.initial.size(); ++i) originals[parity.initial[i]] = paths.initial[i];
  std::vector<State> images(given_.state_count());
  std::vector<State> children(given_.arity);
  for (State state = 0; state < parity.state_count(); ++state) {
    context.check();
    product.add_state();
    const std::vector<word::Edge>& edges = parity.edges[state];
    priorities_.push_back(edges.empty() ? 0 : word::detail::priority_of(edges[0]));
    for (std::size_t i = 0; i < edges.size(); ++i) {
      const State original = paths.edges[originals[state]].at(i).target;
      originals[edges[i].target] = original;
      images[original] = edges[i].target;
    }
    for (const std::uint32_t number : index.from(originals[state])) {
      const Transition transition = given_.transition(number);
      std::ranges::transform(transition.children, children.begin(), [&](State child) { return images[child]; });
      product.add_transition(state, transition.letter, children);
    }
  }
}

TransitionIndex::TransitionIndex(const Automaton& automaton)
    : automaton_(automaton), offsets_(automaton.state_count() + 2), numbers_(automaton.transition_count()) {
  if (numbers_.size() > INT32_MAX) throw LimitReached(Limit::size, "more than 2^31 transitions");
  for (std::uint32_t i = 0; i < numbers_.size(); ++i) ++offsets_[automaton.transition(i).source + 2];
  std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
  for (std::uint32_t i = 0; i < numbers_.size(); ++i) numbers_[offsets_[automaton.transition(i).source + 1]++] = i;
  const auto by_letter = [&](std::uint32_t a, std::uint32_t b) {
    return automaton.transition(a).letter < automaton.transition(b).letter;
  };
  for (State state = 0; state < automaton.state_count(); ++state) {
    const auto first = numbers_.begin() + offsets_[state];
    const auto last = numbers_.begin() + offsets_[state + 1];
    if (!std::is_sorted(first, last, by_letter)) std::stable_sort(first, last, by_letter);
  }
}

std::span<const std::uint32_t> TransitionIndex::from(State state, Letter letter) const {
  const std::span<const std::uint32_t> all = from(state);
  const auto letter_of = [&](std::uint32_t number) { return automaton_.transition(number).letter; };
  return {std::ranges::lower_bound(all, letter, {}, letter_of), std::ranges::upper_bound(all, letter, {}, letter_of)};
}

void require_same_arity(std::uint32_t a, std::uint32_t b) {
  if (a != b) throw InputError(fmt::format("the arities differ: {} and {}", a, b));
}

}  // namespace paritas::tree::detail
