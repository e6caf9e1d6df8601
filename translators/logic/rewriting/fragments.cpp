#include <paritas/translators/logic/rewrite.hpp>
#include <paritas/translators/logic/rewriting/fragments.hpp>

#include <algorithm>
#include <unordered_set>

namespace paritas::synthesis::detail {
namespace {

bool is_mu(Formula formula) {
  return formula.is(Op::Finally) || formula.is(Op::Until) || formula.is(Op::StrongRelease);
}
bool is_nu(Formula formula) { return formula.is(Op::Globally) || formula.is(Op::WeakUntil) || formula.is(Op::Release); }

/// The μ-subformulas that lie below a ν, outermost first.
std::vector<Formula> guarded_eventualities(Formula formula) {
  const std::vector<Formula> parts = subformulas(formula);
  std::unordered_set<Formula> guarded;
  std::vector<Formula> found;
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    const bool is_guarded = guarded.contains(*part);
    if (is_guarded && is_mu(*part)) found.push_back(*part);
    if (is_guarded || is_nu(*part)) guarded.insert(part->operands().begin(), part->operands().end());
  }
  return found;
}

}  // namespace

bool is_limit(Formula formula) {
  return (formula.is(Op::Globally) && formula[0].is(Op::Finally)) ||
         (formula.is(Op::Finally) && formula[0].is(Op::Globally));
}

Fragments::Traits Fragments::traits(Formula formula) {
  if (formula.is_propositional()) return {};
  if (formula.id() >= traits_.size()) traits_.resize(formulas.size());
  if (traits_[formula.id()].known) return traits_[formula.id()];
  Traits own{true, is_mu(formula), is_nu(formula)};
  for (const Formula operand : formula.operands()) {
    const Traits inner = traits(operand);
    own.mu |= inner.mu;
    own.nu |= inner.nu;
    own.nu_below_mu |= inner.nu_below_mu || (inner.nu && is_mu(formula));
    own.mu_below_nu |= inner.mu_below_nu || (inner.mu && is_nu(formula));
  }
  return traits_[formula.id()] = own;
}

std::vector<Formula> Fragments::pieces(Formula formula, Op junction, Op distributive) {
  std::vector<Formula> result;
  if (formula.is(junction)) {
    for (const Formula operand : formula.operands()) {
      for (const Formula piece : pieces(operand, junction, distributive)) result.push_back(piece);
    }
  } else if (formula.is(distributive) || formula.is(Op::Next)) {
    result = pieces(formula[0], junction, distributive);
    for (Formula& piece : result) piece = formulas.fold(formula.op(), {piece});
  } else {
    result.push_back(formula);
  }
  return result;
}

std::vector<Formula> Fragments::conjuncts(Formula formula) { return pieces(formula, Op::And, Op::Globally); }
std::vector<Formula> Fragments::disjuncts(Formula formula) { return pieces(formula, Op::Or, Op::Finally); }

Formula Fragments::replaced(Formula formula, Formula part, Formula replacement) {
  return substitute(formulas, formula, {{part, replacement}});
}

// If the goal of an eventuality recurs, its weak form is as good.
Formula Fragments::if_recurring(Formula formula, Formula eventuality) {
  const Formula goal = eventuality[eventuality.is(Op::Until) ? 1 : 0];
  const Op weak_op = eventuality.is(Op::Until) ? Op::WeakUntil : Op::Release;
  const Formula weak =
      eventuality.is(Op::Finally) ? formulas.constant(true) : formulas.fold(weak_op, {eventuality[0], eventuality[1]});
  const Formula recurs = formulas.fold(Op::Globally, {formulas.fold(Op::Finally, {goal})});
  return formulas.fold(Op::And, {recurs, replaced(formula, eventuality, weak)});
}

// Otherwise it is false from some point on. So a ν around it holds until its invariant holds for ever without it.
Formula Fragments::if_transient(Formula formula, Formula eventuality) {
  std::unordered_map<Formula, Formula> changed{{eventuality, eventuality}};
  for (const Formula part : subformulas(formula)) {
    if (std::ranges::none_of(part.operands(), [&](Formula operand) { return changed.contains(operand); })) continue;
    std::vector<Formula> operands;
    for (const Formula operand : part.operands())
      operands.push_back(changed.contains(operand) ? changed[operand] : operand);
    if (!is_nu(part)) {
      changed[part] = formulas.rebuild(part, std::move(operands));
      continue;
    }
    const bool is_release = part.is(Op::Release);
    Formula end =
        formulas.fold(Op::Globally, {replaced(part[is_release ? 1 : 0], eventuality, formulas.constant(false))});
    if (operands.size() == 2) end = formulas.fold(Op::Or, {end, operands[is_release ? 0 : 1]});
    changed[part] = is_release ? formulas.fold(Op::StrongRelease, {end, operands[1]})
                               : formulas.fold(Op::Until, {operands[0], end});
  }
  return changed.at(formula);
}

// Both cases have one μ fewer below a ν.
Formula Fragments::without_eventuality(Formula formula) {
  if (is_limit(formula) && formula[0][0].is(Op::And)) {
    std::vector<Formula> each = conjuncts(formula[0]);
    for (Formula& invariant : each) invariant = formulas.fold(Op::Finally, {invariant});
    return formulas.fold(Op::And, std::move(each));
  }
  const Formula eventuality = guarded_eventualities(formula).front();
  const Formula transient =
      is_limit(formula) ? replaced(formula, eventuality, formulas.constant(false)) : if_transient(formula, eventuality);
  return formulas.fold(Op::Or, {if_recurring(formula, eventuality), transient});
}

Formula Fragments::normalising_step(Formula formula) {
  // A limit formula has one value at all positions.
  for (const Formula part : subformulas(formula)) {
    if (part == formula || !is_limit(part)) continue;
    const Formula with = formulas.fold(Op::And, {part, replaced(formula, part, formulas.constant(true))});
    return formulas.fold(Op::Or, {with, replaced(formula, part, formulas.constant(false))});
  }
  // Of a formula and its negation, both choose the same one to rewrite, so that they share their parts.
  const Formula opposite = negated(formula);
  const auto cost = [](Formula f) { return std::pair(guarded_eventualities(f).size(), f.id()); };
  const bool is_direct = is_limit(formula) ? formula.is(Op::Finally) : cost(formula) < cost(opposite);
  return is_direct ? without_eventuality(formula) : negated(without_eventuality(opposite));
}

}  // namespace paritas::synthesis::detail
