#include <paritas/translators/engines/symbolic/detail/goal.hpp>

#include <algorithm>
#include <map>
#include <set>

namespace paritas::synthesis::detail {
namespace {

constexpr std::size_t max_staged_flags = 6;

/// The final values of the flags for which the goal holds, if every limit is as `hoped`.
Bdd final_values(const Goal& goal, bool hoped) {
  hoped = hoped != goal.is_negated;
  Bdd all = goal.kind == Goal::Kind::settled ? goal.function : Bdd(goal.kind == Goal::Kind::all || hoped);
  for (const Goal& operand : goal.operands) all &= final_values(operand, hoped);
  return all.negated_if(goal.is_negated);
}

/// Substitutes, folds constants, and leaves each conjunction at most one settled operand, in front.
Goal tidied_goal(Goal goal, const symbolic::Substitution& substitution) {
  goal.function = substitution(goal.function);
  if (goal.kind == Goal::Kind::all) {
    std::vector<Goal> kept{{Goal::Kind::settled, Bdd(true)}};
    for (Goal& given : goal.operands) {
      Goal operand = tidied_goal(std::move(given), substitution);
      if (operand.kind == Goal::Kind::settled) {
        kept[0].function &= operand.function;
      } else {
        kept.push_back(std::move(operand));
      }
    }
    goal.function = kept[0].function;
    goal.operands = std::move(kept);
    if (goal.operands.size() > 1 && !goal.function.is_false()) return goal;
  } else if (goal.kind == Goal::Kind::recurrence && !goal.function.is_leaf()) {
    return goal;
  }
  return {Goal::Kind::settled, goal.function.negated_if(goal.is_negated)};
}

class Colouring {
 public:
  Colouring(symbolic::Manager& manager, symbolic::Game& game) : manager_(manager), game_(game) {}

  /// The condition for "`granted`, or else `needed` and the goal". Both are functions of flags.
  Bdd condition(const Goal& goal, const Bdd& granted, const Bdd& needed) {
    if (goal.kind == Goal::Kind::settled) return ~recurs(~(granted | (needed & goal.function)));
    const Bdd sure = goal.is_negated ? ~granted & ~needed : granted, possible = goal.is_negated ? ~granted : needed;
    if (goal.kind == Goal::Kind::recurrence)
      return recurs(sure | (possible & goal.function)).negated_if(goal.is_negated);
    Bdd all(true);
    for (std::size_t i = 1; i < goal.operands.size(); ++i)
      all &= condition(goal.operands[i], sure, possible & goal.operands[0].function);
    return all.negated_if(goal.is_negated);
  }

 private:
  Bdd recurs(const Bdd& steps) {
    if (steps.is_leaf()) return steps;
    const auto [entry, is_new] = colours_.try_emplace(steps);
    if (is_new)
      entry->second =
          manager_.literal(game_.colours.emplace_back(symbolic::Colour{manager_.add_variable(), steps}).variable);
    return entry->second;
  }

  symbolic::Manager& manager_;
  symbolic::Game& game_;
  std::map<Bdd, Bdd> colours_;
};

}  // namespace

void set_goal(symbolic::Manager& manager, symbolic::Game& game, Goal goal, std::span<const symbolic::Variable> flags) {
  goal = tidied_goal(std::move(goal), {});
  const std::set<symbolic::Variable> is_flag(flags.begin(), flags.end());
  std::vector<symbolic::Variable> others;
  for (symbolic::Variable variable = 0; variable < manager.variable_count(); ++variable) {
    if (!is_flag.contains(variable)) others.push_back(variable);
  }
  const Bdd other_variables = manager.variable_set(others);
  symbolic::Substitution next, after_first_step, unset;
  for (const symbolic::Latch& latch : game.latches) {
    if (is_flag.contains(latch.variable)) next.set(latch.variable, latch.next);
    if (!is_flag.contains(latch.variable) && latch.next.is_leaf()) after_first_step.set(latch.variable, latch.next);
  }
  // By player, the values of the flags from which every play is its win.
  std::array<Bdd, 2> decided{final_values(goal, false), ~final_values(goal, true)};
  for (Bdd& values : decided) {
    for (Bdd before; before != values;) {
      before = values;
      values &= after_first_step(next(values)).forall(other_variables);
    }
  }
  std::vector<Bdd> remaining;
  for (const symbolic::Variable flag : flags) {
    const Bdd is_set = manager.literal(flag);
    if (!is_set.implies(decided[0] | decided[1])) {
      remaining.push_back(is_set);
      continue;
    }
    unset.set(flag, Bdd(false));
    game.start = game.start.exists(is_set);
    std::erase_if(game.latches, [&](const symbolic::Latch& latch) { return latch.variable == flag; });
  }
  for (const Player player : {Player::even, Player::odd})
    game.wins[index(player)] = unset(next(decided[index(player)]));
  for (symbolic::Latch& latch : game.latches) latch.next = unset(latch.next);
  game.condition = Colouring(manager, game).condition(tidied_goal(std::move(goal), unset), Bdd(false), Bdd(true));

  // The states with all flags set, with all but one, and so on.
  if (remaining.size() > max_staged_flags) return;
  game.traps.assign(remaining.size(), Bdd(true));
  for (const Bdd& is_set : remaining) {
    for (std::size_t missing = remaining.size(); missing-- > 0;)
      game.traps[missing] = is_set.ite(game.traps[missing], missing > 0 ? game.traps[missing - 1] : Bdd(false));
  }
}

}  // namespace paritas::synthesis::detail
