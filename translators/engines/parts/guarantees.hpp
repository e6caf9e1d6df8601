// A formula seen as guarantees under assumptions, and the smaller formulas that come from leaving some of them out.
//
// Negation normal form has no implications, so `A -> G1 & G2` arrives as `!A | G1 & G2`. In a disjunction, the operand
// with the most conjuncts is therefore taken for the guarantees, and the others for *escapes*: broken assumptions. A
// wrong guess costs only speed, since dropping a conjunct always weakens a formula, and dropping a disjunct strengthens
// it.
#pragma once

#include <paritas/base/detail/function_ref.hpp>
#include <paritas/translators/engines/parts/problem.hpp>

#include <vector>

namespace paritas::synthesis::detail {

class Guarantees {
 public:
  /// Guarantees, by index.
  using Selection = std::vector<std::size_t>;

  /// `formula` is in negation normal form.
  Guarantees(Problem& problem, Formula formula);

  std::size_t size() const { return guarantees_.size(); }
  Formula operator[](std::size_t index) const { return guarantees_[index].formula; }
  Selection select(paritas::detail::FunctionRef<bool(Formula)> wanted) const;

  /// The formula with only these guarantees. It is weaker: if it is unrealizable, so is the whole.
  Formula keeping(const Selection& kept) const;
  /// The formula with only the assumptions that are `wanted`. It is stronger: its controller serves the whole.
  Formula assuming_only(paritas::detail::FunctionRef<bool(Formula)> wanted) const;
  /// A partition of the guarantees such that no output occurs in two groups, or in the assumptions above them.
  std::vector<Selection> independent_groups() const;

 private:
  /// Holds if one of its escapes does, or else all its guarantees and inner scopes. Scope 0 is the outermost.
  struct Scope {
    std::size_t parent;
    std::vector<Formula> escapes;
  };
  struct Guarantee {
    std::size_t scope;
    Formula formula;
  };

  void add(Formula formula, std::size_t scope, unsigned depth);
  Formula assemble(const Selection& kept, paritas::detail::FunctionRef<bool(Formula)> has_escape) const;

  Problem& problem_;
  std::vector<Scope> scopes_;
  std::vector<Guarantee> guarantees_;
};

}  // namespace paritas::synthesis::detail
