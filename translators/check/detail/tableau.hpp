// The nondeterministic tableau of LTL formulas, in decision diagrams.
//
// Each temporal subformula has a free variable that promises it for the next step, and a latch that remembers the
// promise. A step must keep what was promised, by the expansion laws, and no eventuality may be put off for ever. The
// promise of an atom is exact, so it serves both polarities.
#pragma once

#include <paritas/translators/check/detail/cases.hpp>
#include <paritas/translators/circuit/netlist.hpp>

#include <set>
#include <unordered_map>

namespace paritas::synthesis::detail {

/// The runs that start in `start`, satisfy all `constraints` in every step, and have each of `fair` infinitely often.
struct Runs {
  std::vector<symbolic::Latch> latches;
  Bdd start{true};
  std::vector<Bdd> constraints;
  std::vector<Bdd> fair;
};

/// A disjunction of `GF p` and `FG p` for propositional p, such as a Streett pair. It says nothing about any prefix.
bool is_fairness(Formula formula);

/// The values of all variables in one step of a run.
using Step = std::vector<bool>;

/// A run meets it if infinitely many steps are `responses`, or from some point on all are `quiet`.
struct StreettPair {
  Bdd quiet, responses;
};

class Tableau {
 public:
  Tableau(symbolic::Manager& manager, Atoms atoms) : manager_(manager), expansions_(std::move(atoms)) {}

  /// Keeps the runs that satisfy all `conjuncts`, which are in negation normal form. The last one's fairness comes
  /// first. Of those that are `under_way`, a run owes only what its first state says.
  Runs confined(Runs runs, std::span<const Formula> conjuncts, std::span<const Formula> under_way = {});
  /// A pair that each run meets which satisfies a fairness formula.
  StreettPair pair_for(Formula fairness);

 private:
  struct Obligation {
    symbolic::Variable latch;
    Bdd promise;
  };

  void add_fairness(Formula formula, Runs& runs);
  Bdd expansion(Formula formula);
  Bdd promise(Formula formula);
  const Obligation& obligation(Formula formula);
  Bdd junction(Formula formula, Bdd (Tableau::*of)(Formula));

  symbolic::Manager& manager_;
  Atoms expansions_, promises_;
  std::unordered_map<Formula, Obligation> obligations_;
};

}  // namespace paritas::synthesis::detail
