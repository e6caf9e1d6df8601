// What the syntax of a formula in negation normal form tells about its language.
//
// All answers are sound and incomplete: `false` means "not evident".
#pragma once

#include <paritas/translators/logic/formula.hpp>

#include <unordered_map>

namespace paritas::detail {

class Implication {
 public:
  bool implies(Formula left, Formula right);

  /// φ ≡ Fφ.
  bool is_eventual(Formula formula) { return purity(formula).eventual; }
  /// φ ≡ Gφ.
  bool is_universal(Formula formula) { return purity(formula).universal; }
  /// No finite prefix matters.
  bool is_suspendable(Formula formula) { return is_eventual(formula) && is_universal(formula); }

 private:
  struct Purity {
    bool eventual = false;
    bool universal = false;
  };

  Purity purity(Formula formula);
  Purity derive_purity(Formula formula);
  bool by_junctions(Formula left, Formula right);
  bool by_left_operator(Formula left, Formula right);
  bool by_right_operator(Formula left, Formula right);
  bool by_monotonicity(Formula left, Formula right);

  std::unordered_map<Formula, Purity> purities_;
  std::unordered_map<std::uint64_t, bool> implications_;
  unsigned depth_ = 0;  // of the running query
  unsigned steps_ = 0;  // spent on the running query
};

}  // namespace paritas::detail
