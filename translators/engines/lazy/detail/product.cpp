#include <paritas/base/error.hpp>
#include <paritas/translators/engines/lazy/detail/product.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>

namespace paritas::synthesis::detail {
namespace {

// These guide the search, and have no bearing on a verdict.
/// The ease of true. It is beyond that of any other term, which is the logarithm of a `float`.
constexpr float certain = 1000;
/// Keeps every resistance positive and finite, so that it can be inverted.
constexpr double least_surprise = 1e-3, most_surprise = 1e3;
/// A recurrence part that has just got its mark looks easier than any that still owes something, which starts at 1.
constexpr float marked_resistance = 0.5F;
/// A debt may be paid at any later time, so it weighs less than a safety obligation of the same surprise.
constexpr float debt_weight = 0.125F;

/// A conjunction is built as a chain, so that its first operand, which has the invariants, rules out letters for all
/// that follow. Walks recurse along a chain, so longer ones become chains of chains.
constexpr std::size_t max_chain = 64;

/// The bits of information in the claim that `f` holds: the fewer assignments satisfy it, the more.
float surprise(const dd::Manager& diagrams, dd::Node f) {
  return static_cast<float>(std::clamp(-std::log2(dd::density(diagrams, f)), least_surprise, most_surprise));
}

}  // namespace

Product::Product(dd::Manager& diagrams, Fragments& fragments, std::span<const Formula> atoms)
    : diagrams_(diagrams), fragments_(fragments), derivatives_(diagrams, fragments, atoms), terms_(1) {}

Term Product::add(Data term) {
  if (terms_.size() == std::size_t{1} << 30) throw LimitReached(Limit::size, "the automaton has more than 2^30 states");
  terms_.push_back(std::move(term));
  return Term::leaf(2 * static_cast<std::uint32_t>(terms_.size() - 1));
}

// The term for one state of one part. Equal arguments give the same term.
Term Product::part_state(Kind kind, std::uint32_t part, dd::Node first, dd::Node second, bool marked) {
  assert(!marked || kind == Kind::recurrence);
  const std::uint32_t key =
      part_state_keys_.intern({static_cast<std::uint32_t>(kind), part, first.bits(), second.bits(), marked ? 1U : 0U});
  if (key < part_states_.size()) return part_states_[key];
  Data term{kind, first, second, part, 1, {}};
  if (kind == Kind::obliged) term.resistance = surprise(diagrams_, first);
  if (kind == Kind::recurrence)
    term.resistance = marked ? marked_resistance : 1 + debt_weight * surprise(diagrams_, second);
  if (marked) term.marks.insert(parts_[part].mark);
  return part_states_.emplace_back(add(std::move(term)));
}

float Product::resistance(Term term) const {
  return term.is_negated() ? 1 / data(term).resistance : data(term).resistance;
}

float Product::ease(Term term) const {
  if (data(term).kind == Kind::constant) return term.is_true() ? certain : -certain;
  return -std::log2(resistance(term));
}

// Conjoins two terms, or two diagrams of terms letter by letter. The memo is never cleared, so each pair of terms gets
// one conjunction, and equal states are found to be equal.
dd::Node Product::conjoin(dd::Node left, dd::Node right) {
  return dd::apply(diagrams_, left, right, conjunctions_, [&](dd::Node a, dd::Node b) -> std::optional<dd::Node> {
    if (a.is_false() || b.is_false() || a == ~b) return dd::bottom;
    if (a.is_true() || a == b) return b;
    if (b.is_true()) return a;
    if (!a.is_leaf() || !b.is_leaf()) return std::nullopt;
    return add({Kind::conjunction, a, b, 0, resistance(a) + resistance(b), marks(a) | marks(b)});
  });
}

Term Product::conjoin_all(std::span<const Term> terms) {
  const std::size_t stride = (terms.size() + max_chain - 1) / max_chain;
  Term result = dd::top;
  for (std::size_t i = 0; i < terms.size(); i += stride) {
    result =
        conjoin(result, stride == 1 ? terms[i] : conjoin_all(terms.subspan(i, std::min(stride, terms.size() - i))));
  }
  return result;
}

Term Product::build(Formula formula, Care care) {
  if (formula.is(Op::True) || formula.is(Op::False)) return formula.is(Op::True) ? dd::top : dd::bottom;
  if (const auto known = built_.find({formula.id(), care})) return *known;
  diagrams_.step();
  return built_.store({formula.id(), care}, decompose(formula, care));
}

// Cuts a formula into parts, and rewrites it towards the normal form only where it is no Boolean combination of them.
// A co-safety or persistence formula is the negation of a part, so a formula and its negation share their automaton.
Term Product::decompose(Formula formula, Care care) {
  const Formula opposite = fragments_.negated(formula);
  const auto part_or_negation = [&](bool is_part, bool is_negation) {
    return is_part && (!is_negation || formula < opposite) ? new_part(formula, care) : ~build(opposite, care);
  };
  if (fragments_.is_safety(formula) || fragments_.is_cosafety(formula)) {
    return part_or_negation(fragments_.is_safety(formula), fragments_.is_cosafety(formula));
  }
  if (const auto all = fragments_.conjuncts(formula); all.size() > 1) return build_conjunction(all, care);
  if (const auto none = fragments_.conjuncts(opposite); none.size() > 1) return ~build_conjunction(none, care);
  if (fragments_.is_recurrence(formula) || fragments_.is_persistence(formula)) {
    return part_or_negation(fragments_.is_recurrence(formula), fragments_.is_persistence(formula));
  }
  return build(fragments_.normalising_step(formula), care);
}

// All safety conjuncts are one part, and so are all co-safety ones. A letter that breaks an invariant makes the
// conjunction false, so the other parts need not care for it.
Term Product::build_conjunction(const std::vector<Formula>& conjuncts, Care care) {
  Formulas& formulas = fragments_.formulas;
  std::vector<Formula> invariants, always, safety, cosafety, others;
  for (const Formula conjunct : conjuncts) {
    if (is_invariant(conjunct)) invariants.push_back(conjunct[0]);
    if (!fragments_.is_safety(conjunct)) {
      (fragments_.is_cosafety(conjunct) ? cosafety : others).push_back(conjunct);
    } else if (conjunct.is(Op::Globally)) {
      always.push_back(conjunct[0]);
    } else {
      safety.push_back(conjunct);
    }
  }
  safety.push_back(formulas.fold(Op::Globally, {formulas.fold(Op::And, std::move(always))}));
  std::vector<Term> terms{build(formulas.fold(Op::And, std::move(safety)), care)};
  const Care confined = derivatives_.narrowed(care, formulas.fold(Op::And, std::move(invariants)));
  terms.push_back(build(formulas.fold(Op::And, std::move(cosafety)), confined));
  for (const Formula conjunct : others) terms.push_back(build(conjunct, confined));
  return conjoin_all(terms);
}

Term Product::new_part(Formula formula, Care care) {
  const dd::Node obligation = derivatives_.obligation(formula);
  const bool is_safety = fragments_.is_safety(formula);
  const auto part = static_cast<std::uint32_t>(parts_.size());
  parts_.push_back({care, is_safety ? 0 : mark_count_++, {}});
  if (!is_safety) return unmarked(after_step(part, obligation, dd::top));
  return obligation.is_leaf() ? obligation : part_state(Kind::obliged, part, obligation);
}

// The outcome for a recurrence part that is left with `obligation`, of which `owed` dates from its last breakpoint. If
// nothing is owed, this is a breakpoint: the part gets its mark, and now owes all that is co-safety in its state.
Term Product::after_step(std::uint32_t part, dd::Node obligation, dd::Node owed) {
  const Care care = parts_[part].care;
  const dd::Node unfolding = derivatives_.unfold(obligation, care);
  if (unfolding.is_false()) return dd::bottom;
  if (unfolding == derivatives_.letters(care)) return dd::top;
  const dd::Node debt = owed.is_true() ? derivatives_.cosafety_part(unfolding) : derivatives_.unfold(owed, care);
  return part_state(Kind::recurrence, part, unfolding, debt, owed.is_true());
}

/// Replaces each state of a part by the diagram `change(term, its data)`.
template <class Change>
dd::Node Product::map_parts(Term term, dd::Memo& memo, const Change& change) {
  const Term regular = term.regular();
  if (is_constant(term)) return term;
  if (const auto known = memo.find(regular)) return known->negated_if(term.is_negated());
  const Data& own = data(regular);
  dd::Node result = own.kind == Kind::conjunction ? map_parts(own.first, memo, change) : change(regular, own);
  if (own.kind == Kind::conjunction && !result.is_false())
    result = conjoin(result, map_parts(own.second, memo, change));
  return memo.store(regular, result).negated_if(term.is_negated());
}

dd::Node Product::moves(Term state) {
  return map_parts(state, moves_, [&](Term, const Data& own) {
    assert(own.kind != Kind::obliged);  // `state` is resolved
    const auto outcome = [&](dd::Node next, dd::Node owed) -> std::optional<Term> {
      if (next.is_leaf()) return next;
      if (!derivatives_.is_obligation(next) || !derivatives_.is_obligation(owed)) return std::nullopt;
      return own.kind == Kind::safety ? part_state(Kind::obliged, own.part, next) : after_step(own.part, next, owed);
    };
    return dd::apply(diagrams_, own.first, own.second, parts_[own.part].moves, outcome);
  });
}

Term Product::unmarked(Term outcome) {
  if (marks(outcome).empty()) return outcome;
  return map_parts(outcome, unmarked_, [&](Term term, const Data& own) {
    return own.marks.empty() ? term : part_state(own.kind, own.part, own.first, own.second);
  });
}

Term Product::resolved(Term outcome) {
  return map_parts(outcome, resolved_, [&](Term term, const Data& own) {
    if (own.kind != Kind::obliged) return term;
    const Care care = parts_[own.part].care;
    const dd::Node unfolding = derivatives_.unfold(own.first, care);
    if (unfolding.is_false()) return dd::bottom;
    return unfolding == derivatives_.letters(care) ? dd::top : part_state(Kind::safety, own.part, unfolding);
  });
}

Term Product::shape(Term state) {
  return map_parts(state, shapes_, [&](Term, const Data& own) {
    return own.kind == Kind::recurrence ? part_state(own.kind, own.part, dd::top, dd::top) : dd::top;
  });
}

word::Acceptance Product::acceptance(Term shape) const {
  diagrams_.context().check();
  const Data& own = data(shape);
  word::Acceptance condition = word::Acceptance::never();
  if (own.kind == Kind::conjunction) condition = acceptance(own.first) & acceptance(own.second);
  if (own.kind == Kind::recurrence) condition = word::Acceptance::inf(parts_[own.part].mark);
  return shape.is_negated() ? ~condition : condition;
}

}  // namespace paritas::synthesis::detail
