// What remains of a formula after a letter, up to propositional equivalence (Esparza, Křetínský and Sickert).
//
// The diagrams have the letter's variables on top. Below is a variable for each atom and each temporal subformula,
// which says that it holds from the next position on. An *obligation* is a function of those alone. Its *unfolding*
// applies the expansion laws once, and so maps each letter to the next obligation.
#pragma once

#include <paritas/graph/dd/traversal.hpp>
#include <paritas/translators/logic/rewriting/fragments.hpp>

#include <deque>
#include <unordered_map>

namespace paritas::synthesis::detail {

class Derivatives {
 public:
  /// A set of letters that matter. An unfolding is false on all others, which keeps it small.
  using Care = std::uint32_t;
  static constexpr Care all_letters = 0;

  /// `atoms` become the variables 0, 1, ... of `diagrams`, which has none yet.
  Derivatives(dd::Manager& diagrams, Fragments& fragments, std::span<const Formula> atoms);

  bool is_obligation(dd::Node f) const { return diagrams_.level(f) >= letter_levels_; }
  /// The letters of `care` that satisfy a propositional formula.
  Care narrowed(Care care, Formula invariant);
  /// The unfolding of true.
  dd::Node letters(Care care) const { return scopes_[care].letters; }

  dd::Node obligation(Formula formula);
  dd::Node unfold(dd::Node obligation, Care care);
  /// With all that is not co-safety taken to hold.
  dd::Node cosafety_part(dd::Node unfolding);

 private:
  struct Scope {
    dd::Node letters;
    dd::Memo expansions;  // by formula
    dd::Memo unfoldings;
  };

  dd::Node variable_for(Formula formula);
  dd::Node expansion(Formula formula, Care care);
  dd::Node expand(Formula formula, Care care);
  dd::Node expand_conjunction(Formula formula, Care care);

  dd::Manager& diagrams_;
  Fragments& fragments_;
  dd::Level letter_levels_;
  std::vector<Formula> meanings_;  // by variable
  std::unordered_map<Formula, dd::Node> obligations_;
  std::deque<Scope> scopes_;
  dd::Memo cosafety_parts_;
};

}  // namespace paritas::synthesis::detail
