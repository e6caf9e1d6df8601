#include <paritas/translators/engines/symbolic/detail/small_automaton.hpp>

#include <bit>

namespace paritas::synthesis::detail {
namespace {

constexpr std::size_t minimising_gain = 4;
constexpr std::uint64_t steps_per_state = 2000;

std::vector<Formula> atoms_below(Formula formula) {
  std::vector<Formula> atoms = subformulas(formula);
  std::erase_if(atoms, [](Formula part) { return !part.is(Op::Atom); });
  return atoms;
}

/// Codes past the last state stand for earlier ones.
Bdd selected(std::span<const Bdd> bits, std::vector<Bdd> by_state) {
  for (const Bdd& bit : bits) {
    std::vector<Bdd> halved;
    for (std::size_t i = 0; i < by_state.size(); i += 2)
      halved.push_back(i + 1 < by_state.size() ? bit.ite(by_state[i + 1], by_state[i]) : by_state[i]);
    by_state = std::move(halved);
  }
  return by_state[0];
}

}  // namespace

SmallAutomaton::SmallAutomaton(Fragments& fragments, Formula formula, const Context& context)
    : diagrams_(context),
      formula_(formula),
      is_safety_(fragments.is_safety(formula)),
      atoms_(atoms_below(formula)),
      derivatives_(diagrams_, fragments, atoms_) {}

bool SmallAutomaton::build(std::size_t max_states) {
  bool is_complete = false;
  diagrams_.within(steps_per_state * max_states, [&] { is_complete = explore(minimising_gain * max_states); });
  if (is_complete) minimise();
  return is_complete && moves_.size() <= max_states;
}

// A state is an unfolding, and what it has owed since the last progress.
bool SmallAutomaton::explore(std::size_t max_states) {
  std::vector<std::pair<dd::Node, dd::Node>> states;
  dd::Memo numbers, memo;
  const auto outcome = [&](dd::Node next, dd::Node owed) -> std::optional<dd::Node> {
    if (next.is_false()) return dd::bottom;
    if (!derivatives_.is_obligation(next) || !derivatives_.is_obligation(owed)) return std::nullopt;
    const dd::Node unfolding = derivatives_.unfold(next, Derivatives::all_letters);
    if (unfolding.is_false()) return dd::bottom;
    const bool is_paid = owed.is_true() || unfolding.is_true();
    const dd::Node debt = is_safety_ ? dd::top
                          : is_paid  ? derivatives_.cosafety_part(unfolding)
                                     : derivatives_.unfold(owed, Derivatives::all_letters);
    if (!numbers.find(unfolding, debt)) {
      numbers.store(unfolding, debt, dd::Node::leaf(static_cast<std::uint32_t>(states.size())));
      states.emplace_back(unfolding, debt);
    }
    return dd::Node::leaf(2 * numbers.find(unfolding, debt)->value() + (is_paid ? 3 : 2));
  };
  if (outcome(derivatives_.obligation(formula_), dd::top)->is_false()) moves_.push_back(dd::bottom);
  while (moves_.size() < states.size() && states.size() <= max_states)
    moves_.push_back(dd::apply(diagrams_, states[moves_.size()].first, states[moves_.size()].second, memo, outcome));
  return moves_.size() >= states.size();
}

void SmallAutomaton::minimise() {
  std::vector<std::uint32_t> classes(moves_.size());
  for (std::size_t count = 1;;) {
    std::vector<dd::Node> distinct;
    std::vector<std::uint32_t> finer;
    dd::Memo renamed, numbers;
    for (const dd::Node moves : moves_) {
      const dd::Node signature = dd::map_leaves(diagrams_, moves, renamed, [&](std::uint32_t leaf) {
        return leaf == 0 ? 0 : 2 * classes[leaf / 2 - 1] + 2 + leaf % 2;
      });
      if (!numbers.find(signature)) {
        numbers.store(signature, dd::Node::leaf(static_cast<std::uint32_t>(distinct.size())));
        distinct.push_back(signature);
      }
      finer.push_back(numbers.find(signature)->value());
    }
    if (distinct.size() == count) {
      moves_ = std::move(distinct);
      return;
    }
    count = distinct.size();
    classes = std::move(finer);
  }
}

Watch SmallAutomaton::encode(symbolic::Manager& manager, History& history, const Atoms& letters, const Bdd& enabled,
                             std::vector<symbolic::Latch>& latches) {
  std::vector<symbolic::Variable> read;
  for (const Formula atom : atoms_) {
    for (const symbolic::Variable signal : manager.support(letters.at(atom))) read.push_back(signal);
  }
  read = manager.support(manager.variable_set(read));
  std::vector<Bdd> bits(std::bit_width(moves_.size() - 1));
  for (Bdd& bit : bits) bit = manager.literal(history.variable_among(read));

  std::unordered_map<dd::Node, Bdd> copies;
  const auto copy = [&](const auto& self, dd::Node f) -> Bdd {
    if (f.is_leaf()) return Bdd(f.is_true());
    if (const auto known = copies.find(f); known != copies.end()) return known->second;
    const Bdd high = self(self, diagrams_.high(f)), low = self(self, diagrams_.low(f));
    return copies[f] = letters.at(atoms_[diagrams_.variable(f)]).ite(high, low);
  };
  // What follows a violation does not matter.
  const auto steps_where = [&](bool is_violation, const auto& holds) {
    dd::Memo tested, alive;
    std::vector<Bdd> by_state;
    for (const dd::Node moves : moves_) {
      const dd::Node care =
          dd::map_leaves(diagrams_, moves, alive, [](std::uint32_t leaf) { return leaf != 0 ? 1U : 0U; });
      const dd::Node f =
          dd::map_leaves(diagrams_, moves, tested, [&](std::uint32_t leaf) { return holds(leaf) ? 1U : 0U; });
      by_state.push_back(copy(copy, is_violation || care.is_false() ? f : diagrams_.restrict_to(f, care)));
    }
    return selected(bits, std::move(by_state));
  };
  for (std::size_t i = 0; i < bits.size(); ++i) {
    const auto sets_bit = [&](std::uint32_t leaf) { return leaf != 0 && ((leaf / 2 - 1) >> i & 1) != 0; };
    latches.push_back({bits[i].variable(), enabled & steps_where(false, sets_bit)});
  }
  return {enabled & steps_where(true, [](std::uint32_t leaf) { return leaf == 0; }),
          is_safety_ ? Bdd(true) : steps_where(false, [](std::uint32_t leaf) { return leaf % 2 == 1; })};
}

}  // namespace paritas::synthesis::detail
