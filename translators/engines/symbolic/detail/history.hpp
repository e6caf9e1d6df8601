// Formulas that look a bounded number of steps ahead, as functions of latches that remember the steps before.
//
// Such a formula is known as many steps late as it has nested `X`s. What it needs of earlier steps is remembered either
// signal by signal, which many formulas can share, or as one latch for a whole subformula.
#pragma once

#include <paritas/translators/circuit/netlist.hpp>
#include <paritas/translators/logic/formula.hpp>

#include <map>
#include <set>
#include <unordered_map>

namespace paritas::synthesis::detail {

class History {
 public:
  /// It will be asked about parts of `whole`, which is in negation normal form. New latches go to `latches`.
  History(symbolic::Manager& manager, std::vector<symbolic::Latch>& latches, const Atoms& atoms, Formula whole);

  /// The nesting of `X`, if there is no other temporal operator.
  std::optional<unsigned> depth(Formula formula);
  /// The value that `formula` had `lag` steps ago, which is at least its depth. It is arbitrary before that step.
  Bdd value(Formula formula, unsigned lag);
  /// Whether so many steps have gone before this one.
  Bdd has_run(unsigned steps);

  /// A variable for a latch that will depend on `neighbours`, which are listed from the top.
  symbolic::Variable variable_among(std::span<const symbolic::Variable> neighbours);

 private:
  void choose_shared_signals(Formula whole);
  Bdd earliest_value(Formula formula);
  Bdd delayed(Bdd function, unsigned steps);
  Bdd latch_for(const Bdd& function);

  symbolic::Manager& manager_;
  std::vector<symbolic::Latch>& latches_;
  std::unordered_map<Formula, std::optional<unsigned>> depths_;
  Atoms values_;
  std::map<Bdd, Bdd> delays_;
  std::set<symbolic::Variable> shared_;
  std::vector<Bdd> has_run_{Bdd(true)};
};

}  // namespace paritas::synthesis::detail
