// Pushing negations inwards, with a memo that outlives one call.
#pragma once

#include <paritas/translators/logic/formula.hpp>

#include <array>
#include <unordered_map>

namespace paritas::detail {

/// `And` for `Or`, `Release` for `Until`, `Nu` for `Mu`, and so on. `Next` is its own dual.
Op dual(Op op);

class Negation {
 public:
  explicit Negation(Formulas& formulas) : formulas_(formulas) {}

  /// The negation normal form of `formula`, or of its negation. Variables stay as they are, since
  /// each is positive below its binder: for an open formula, `negated` gives the dual.
  Formula normal_form(Formula formula, bool negated);

 private:
  Formula push(Formula formula, bool negated);
  Formula equivalence(Formula left, Formula right, bool negated);

  Formulas& formulas_;
  std::array<std::unordered_map<Formula, Formula>, 2> memo_;
};

}  // namespace paritas::detail
