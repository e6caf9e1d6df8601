// Finds a fair run in decision diagrams, by the greatest fixpoint of Emerson and Lei.
//
// The live states start as all states. In turn, those go that have no step to a live state, and those that cannot reach
// a step of one fairness condition. A run exists exactly if a start is still live when nothing changes any more.
#pragma once

#include <paritas/translators/check/detail/tableau.hpp>

#include <optional>

namespace paritas::synthesis::detail {

/// A small function that is the conjunction of `parts` on `care`.
Bdd conjunction_on(symbolic::Manager& manager, const std::vector<Bdd>& parts, const Bdd& care);

class FairCycleSearch {
 public:
  FairCycleSearch(symbolic::Manager& manager, Runs runs);

  /// Uses that no run leaves `states`. On those, `joined` is the conjunction of the constraints `parts`.
  void confine_to(const Bdd& states, const std::vector<Bdd>& parts, const Bdd& joined);
  /// Whether some start has two steps, given that its first step stays within `states`.
  bool has_two_steps(const Bdd& states);
  /// Whether there is a run. It may be abandoned and called again.
  bool search();
  /// After `search` has found a run: appends its steps, and returns how many of them are the prefix.
  std::size_t walk(std::vector<Step>& steps);
  /// A shortest way from the start that ends with one of `goal`, if there is one. It ignores the constraints.
  bool reach(const Bdd& goal, std::vector<Step>& steps);

 private:
  void join_constraints();
  Bdd steps_into(const Bdd& states, const Bdd& care) const;
  Bdd sources_of(const Bdd& steps) const { return live_ & allowed_->and_exists(steps, free_); }
  Bdd state_in(const Step& step, bool is_after = false) const;
  bool walk_to(const Bdd& goal, Bdd& state, std::vector<Step>& steps);

  symbolic::Manager& manager_;
  Runs runs_;
  symbolic::Substitution next_;
  /// The variables that are no latches.
  Bdd free_;
  /// The conjunction of the constraints, which is right on `care_`.
  std::optional<Bdd> allowed_;
  Bdd care_{true};
  /// Holds every reachable state that has a run.
  Bdd live_{true};
  /// Those of them that are known to reach the present fairness.
  Bdd reaching_;
  bool is_trimmed_ = false;
  /// How many fairness conditions have had their turn, and how many in a row have removed nothing.
  std::size_t turn_ = 0, idle_ = 0;
};

}  // namespace paritas::synthesis::detail
