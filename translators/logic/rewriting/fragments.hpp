// Where a formula stands in the syntactic safety-progress hierarchy, and how to bring it down to the second level.
//
// Formulas are in negation normal form. F, U and M are least fixpoints (μ): they promise that something will happen.
// G, W and R are greatest ones (ν): they may go on for ever. The way in which the two kinds nest decides how simple a
// deterministic automaton can be. Every formula is equivalent to a Boolean combination of recurrence and persistence
// formulas, so the engines need automata only for those.
#pragma once

#include <paritas/translators/logic/rewriting/negation.hpp>

#include <vector>

namespace paritas::synthesis::detail {

class Fragments {
 public:
  explicit Fragments(Formulas& store) : formulas(store), negation_(store) {}

  /// The negation normal form of any formula, and that of its negation.
  Formula normal(Formula formula) { return negation_.normal_form(formula, false); }
  Formula negated(Formula formula) { return negation_.normal_form(formula, true); }

  /// It has no μ, so a violation shows after finitely many steps.
  bool is_safety(Formula formula) { return !traits(formula).mu; }
  /// It has no ν, so it is fulfilled after finitely many steps if at all.
  bool is_cosafety(Formula formula) { return !traits(formula).nu; }
  /// It has no ν below a μ, so it has a deterministic Büchi automaton.
  bool is_recurrence(Formula formula) { return !traits(formula).nu_below_mu; }
  /// It has no μ below a ν, so it has a deterministic co-Büchi automaton.
  bool is_persistence(Formula formula) { return !traits(formula).mu_below_nu; }

  /// Splits conjunctions, also below G and X.
  std::vector<Formula> conjuncts(Formula formula);
  /// Splits disjunctions, also below F and X.
  std::vector<Formula> disjuncts(Formula formula);

  /// For a formula that is neither recurrence nor persistence: an equivalent Boolean combination of formulas that are
  /// nearer to those. Repeating this ends in the Δ2 normal form (Esparza, Rubio and Sickert).
  Formula normalising_step(Formula formula);

  Formulas& formulas;

 private:
  /// Which fixpoints occur in a formula, and how they nest.
  struct Traits {
    bool known = false;
    bool mu = false;
    bool nu = false;
    bool nu_below_mu = false;
    bool mu_below_nu = false;
  };

  Traits traits(Formula formula);
  std::vector<Formula> distributed(Formula formula, Op junction, Op distributive);
  Formula replaced(Formula formula, Formula part, Formula replacement);
  Formula if_recurring(Formula formula, Formula eventuality);
  Formula if_transient(Formula formula, Formula eventuality);
  Formula without_eventuality(Formula formula);

  paritas::detail::Negation negation_;
  std::vector<Traits> traits_;  // by id
};

/// GF φ or FG φ.
bool is_limit(Formula formula);
/// G of a propositional formula.
inline bool is_invariant(Formula formula) { return formula.is(Op::Globally) && formula[0].is_propositional(); }

}  // namespace paritas::synthesis::detail
