#include <paritas/base/error.hpp>
#include <paritas/translators/engines/symbolic/detail/goal.hpp>
#include <paritas/translators/engines/symbolic/detail/small_automaton.hpp>
#include <paritas/translators/engines/symbolic/monitor.hpp>

#include <algorithm>

namespace paritas::synthesis::detail {
namespace {

/// A part with so few atoms is read letter by letter, which shows what its subformulas have in common.
constexpr std::size_t few_atoms = 6;
/// An automaton keeps its `X`s if it then has no more states than this. Otherwise the history takes them over.
constexpr std::size_t few_states = 8;

class MonitorBuilder {
 public:
  MonitorBuilder(symbolic::Manager& manager, symbolic::Game& game, Fragments& fragments, Formula formula,
                 const Atoms& atoms, std::size_t max_states)
      : manager_(manager),
        game_(game),
        fragments_(fragments),
        formulas_(fragments.formulas),
        atoms_(atoms),
        history_(manager, game.latches, atoms, formula),
        max_states_(max_states) {}

  Goal goal_of(Formula formula) {
    if (const auto known = goals_.find(formula); known != goals_.end()) return known->second;
    manager_.context().check();
    return goals_.emplace(formula, new_goal(formula)).first->second;
  }
  const std::vector<symbolic::Variable>& flags() const { return flags_; }

 private:
  bool is_bounded(Formula formula) { return history_.depth(formula).has_value(); }

  /// A conjunction or disjunction as its bounded operands, joined, and the others.
  std::pair<Formula, std::vector<Formula>> separated(Op junction, Formula formula) {
    std::vector<Formula> bounded, others;
    for (const Formula operand : split(junction, formula)) (is_bounded(operand) ? bounded : others).push_back(operand);
    return {formulas_.fold(junction, std::move(bounded)), std::move(others)};
  }

  /// Conjuncts, also from below the operators that distribute over them. Bounded formulas stay whole, and so
  /// do disjunctions unless they are below a temporal operator.
  const std::vector<Formula>& pieces(Formula formula, bool is_nested = false) {
    if (const auto known = pieces_.find({formula, is_nested}); known != pieces_.end()) return known->second;
    std::vector<Formula> found;
    const auto distribute = [&](Formula over) {
      for (const Formula piece : pieces(over, is_nested || !formula.is(Op::Next))) {
        std::vector<Formula> operands(formula.operands().begin(), formula.operands().end());
        *std::ranges::find(operands, over) = piece;
        found.push_back(formulas_.rebuild(formula, std::move(operands)));
      }
    };
    const bool has_twins = formula.operands().size() == 2 && formula[0] == formula[1];
    const bool stays_whole = formula.is(Op::Or) ? !is_nested || separated(Op::Or, formula).second.size() != 1
                                                : has_twins || formula.is(Op::Finally);
    if (is_bounded(formula) || stays_whole) {
      found = {formula};
    } else if (formula.is(Op::And)) {
      const auto parts = separated(Op::And, formula);
      if (!parts.first.is(Op::True)) found = {parts.first};
      for (const Formula operand : parts.second)
        std::ranges::copy(pieces(operand, is_nested), std::back_inserter(found));
    } else if (!formula.is(Op::Or)) {
      distribute(formula[formula.is(Op::Release) || formula.is(Op::StrongRelease) ? 1 : 0]);
    } else {
      distribute(separated(Op::Or, formula).second[0]);
    }
    return pieces_[{formula, is_nested}] = std::move(found);
  }

  static bool is_small(Formula formula) { return propositions_of(formula).size() <= few_atoms; }

  /// Whether one `Watch` should serve it.
  bool is_part(Formula formula) {
    if (is_bounded(formula)) return true;
    if (fragments_.is_cosafety(formula) || !fragments_.is_recurrence(formula)) return false;
    const bool is_disjunction = formula.is(Op::Or) || (formula.is(Op::Next) && !is_part(formula[0]));
    return !is_disjunction || (fragments_.is_safety(formula) && is_small(formula));
  }

  Goal new_goal(Formula formula) {
    if (!formula.is(Op::Or) && (pieces(formula).size() > 1 || is_part(formula))) return conjunction_of(pieces(formula));
    const Formula opposite = fragments_.negated(formula);
    if (!opposite.is(Op::Or) && (pieces(opposite).size() > 1 || is_part(opposite)))
      return ~conjunction_of(pieces(opposite));
    if (fragments_.is_recurrence(formula)) return watched({watch_of(formula)}, {});
    if (fragments_.is_recurrence(opposite)) return ~watched({watch_of(opposite)}, {});
    return goal_of(fragments_.normalising_step(formula));
  }

  // G(a | f) & G(b | f) needs one automaton, that of G(a & b | f).
  std::vector<Formula> with_joined_triggers(const std::vector<Formula>& conjuncts) {
    std::vector<Formula> joined;
    std::map<Formula, std::vector<Formula>> excuses;
    for (const Formula conjunct : conjuncts) {
      if (!conjunct.is(Op::Globally) || is_bounded(conjunct[0])) {
        joined.push_back(conjunct);
        continue;
      }
      const auto parts = separated(Op::Or, conjunct[0]);
      excuses[formulas_.fold(Op::Or, parts.second)].push_back(parts.first);
    }
    for (const auto& [duty, all] : excuses)
      joined.push_back(formulas_.fold(Op::Globally, {formulas_.fold(Op::Or, {formulas_.fold(Op::And, all), duty})}));
    return joined;
  }

  Goal conjunction_of(const std::vector<Formula>& conjuncts) {
    std::vector<Watch> watches;
    std::vector<Goal> others;
    for (const Formula conjunct : with_joined_triggers(conjuncts)) {
      if (is_part(conjunct)) {
        watches.push_back(watch_of(conjunct));
      } else {
        others.push_back(goal_of(conjunct));
      }
    }
    return watched(watches, std::move(others));
  }

  Goal watched(const std::vector<Watch>& watches, std::vector<Goal> others) {
    std::vector<Bdd> safe;
    for (const Watch& watch : watches) {
      safe.push_back(~watch.violation);
      others.push_back({Goal::Kind::recurrence, watch.progress});
    }
    others.push_back({Goal::Kind::settled, ~has_seen(~symbolic::conjoin(std::move(safe)))});
    return {Goal::Kind::all, {}, std::move(others)};
  }

  /// Whether an earlier step was one of `steps`.
  Bdd has_seen(const Bdd& steps) {
    if (steps.is_false()) return steps;
    if (const auto known = seen_.find(steps); known != seen_.end()) return known->second;
    flags_.push_back(history_.variable_among(manager_.support(steps)));
    const Bdd flag = manager_.literal(flags_.back());
    game_.latches.push_back({flags_.back(), flag | steps});
    return seen_[steps] = flag;
  }

  /// The steps in which a conjunct of a bounded formula turns out false, for those whose lag is `wanted`. Each is
  /// judged as early as it can be, but with at least the lag `least`.
  Bdd failures(Formula invariant, unsigned least, const std::function<bool(unsigned)>& wanted) {
    std::map<unsigned, std::vector<Formula>> by_lag;
    for (const Formula conjunct : split(Op::And, invariant))
      by_lag[std::max(least, *history_.depth(conjunct))].push_back(conjunct);
    Bdd failed;
    for (const auto& [lag, conjuncts] : by_lag) {
      if (wanted(lag)) failed |= ~history_.value(formulas_.fold(Op::And, conjuncts), lag) & history_.has_run(lag);
    }
    return failed;
  }

  // `hold` is judged `lag` steps late. The flag must cover the ends up to that step and no later one.
  Bdd weak_until_violation(Formula hold, Formula end) {
    const unsigned lag = std::max(*history_.depth(hold), *history_.depth(end)), least = std::max(lag, 1U) - 1;
    const Formula goes_on = fragments_.negated(end);
    const Bdd ends_late = failures(goes_on, least, [&](unsigned own) { return own == lag; });
    const Bdd ends_early = failures(goes_on, least, [&](unsigned own) { return own < lag; });
    return ~has_seen(ends_early | ends_late) & ~ends_late & history_.has_run(lag) & ~history_.value(hold, lag);
  }

  Watch watch_of(Formula part) {
    if (const auto known = watches_.find(part); known != watches_.end()) return known->second;
    return watches_[part] = new_watch(part);
  }

  Watch new_watch(Formula part) {
    if (const std::optional<unsigned> lag = history_.depth(part)) {
      const Bdd fails = ~history_.value(part, *lag);
      return {fails.is_false() ? fails : fails & history_.has_run(*lag) & ~history_.has_run(*lag + 1)};
    }
    if (part.is(Op::Globally) && is_bounded(part[0])) return {failures(part[0], 0, [](unsigned) { return true; })};
    if (part.is(Op::Globally) && part[0].is(Op::Finally) && is_bounded(part[0][0]))
      return {Bdd(false), history_.value(part[0][0], *history_.depth(part[0][0]))};
    if ((part.is(Op::WeakUntil) || part.is(Op::Release)) && is_bounded(part[0]) && is_bounded(part[1])) {
      if (part.is(Op::WeakUntil)) return {weak_until_violation(part[0], part[1])};
      if (part[0].is_propositional() && part[1].is_propositional())
        return {~has_seen(history_.value(part[0], 0)) & ~history_.value(part[1], 0)};
    }
    const unsigned lag = lookahead(part);
    if (const std::optional<Watch> watch = by_automaton(part, 0, lag == 0 ? max_states_ : few_states)) return *watch;
    if (const std::optional<Watch> watch = lag == 0 ? std::nullopt : by_automaton(part, lag, max_states_))
      return *watch;
    throw LimitReached(Limit::size, "one part of the formula has too many states for the symbolic engine");
  }

  static unsigned lookahead(Formula formula) {
    std::unordered_map<Formula, unsigned> depths;
    for (const Formula part : subformulas(formula)) {
      unsigned deepest = 0;
      for (const Formula operand : part.operands()) deepest = std::max(deepest, depths[operand]);
      depths[part] = deepest + (part.is(Op::Next) ? 1 : 0);
    }
    return depths[formula];
  }

  /// With a lag, the automaton runs that many steps late, and the history does all the looking ahead.
  std::optional<Watch> by_automaton(Formula part, unsigned lag, std::size_t max_states) {
    Letters letters;
    const bool is_plain = lag == 0 && is_small(part);
    SmallAutomaton automaton(fragments_, is_plain ? part : abstracted(part, lag, lag > 0, letters), manager_.context());
    const bool fits = automaton.build(max_states);
    manager_.spend(automaton.work());
    if (!fits) return std::nullopt;
    return automaton.encode(manager_, history_, is_plain ? atoms_ : letters.functions, history_.has_run(lag),
                            game_.latches);
  }

  struct Letters {
    Atoms functions;
    std::map<Bdd, Formula> atoms;
    std::map<std::pair<Formula, unsigned>, Formula> done;
  };

  /// With a new atom for each greatest propositional subformula, or if it `is_late` for each bounded one.
  Formula abstracted(Formula formula, unsigned lag, bool is_late, Letters& letters) {
    const auto is_letter = [&](Formula part) { return is_late ? is_bounded(part) : part.is_propositional(); };
    if (is_letter(formula)) {
      const Bdd value = history_.value(formula, lag), regular = value.negated_if(value.is_negated());
      if (value.is_leaf()) return formulas_.constant(value.is_true());
      const Formula atom =
          letters.atoms.try_emplace(regular, formulas_.atom(std::to_string(letters.atoms.size()))).first->second;
      letters.functions[atom] = regular;
      return value.is_negated() ? formulas_.fold(Op::Not, {atom}) : atom;
    }
    if (is_late && formula.is(Op::Next)) return abstracted(formula[0], lag - 1, is_late, letters);
    if (const auto known = letters.done.find({formula, lag}); known != letters.done.end()) return known->second;
    const bool is_junction = formula.is(Op::And) || formula.is(Op::Or);
    std::vector<Formula> operands, together;
    for (const Formula operand : formula.operands()) {
      if (is_junction && is_letter(operand)) {
        together.push_back(operand);
      } else {
        operands.push_back(abstracted(operand, lag, is_late, letters));
      }
    }
    if (!together.empty())
      operands.push_back(abstracted(formulas_.fold(formula.op(), together), lag, is_late, letters));
    return letters.done[{formula, lag}] = formulas_.rebuild(formula, std::move(operands));
  }

  symbolic::Manager& manager_;
  symbolic::Game& game_;
  Fragments& fragments_;
  Formulas& formulas_;
  const Atoms& atoms_;
  History history_;
  std::size_t max_states_;
  std::map<std::pair<Formula, bool>, std::vector<Formula>> pieces_;
  std::unordered_map<Formula, Goal> goals_;
  std::unordered_map<Formula, Watch> watches_;
  std::map<Bdd, Bdd> seen_;
  std::vector<symbolic::Variable> flags_;
};

}  // namespace

void add_monitor(symbolic::Manager& manager, symbolic::Game& game, Fragments& fragments, Formula formula,
                 const Atoms& atoms, std::size_t max_states) {
  const std::size_t old_latches = game.latches.size();
  std::optional<MonitorBuilder> builder(std::in_place, manager, game, fragments, formula, atoms, max_states);
  Goal goal = builder->goal_of(formula);
  const std::vector<symbolic::Variable> flags = builder->flags();
  builder.reset();
  std::vector<Bdd> resets{game.start};
  for (std::size_t i = old_latches; i < game.latches.size(); ++i)
    resets.push_back(manager.literal(game.latches[i].variable, false));
  game.start = symbolic::conjoin(std::move(resets));
  set_goal(manager, game, std::move(goal), flags);
}

}  // namespace paritas::synthesis::detail
