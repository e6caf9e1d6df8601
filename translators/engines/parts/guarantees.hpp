// A formula seen as guarantees under assumptions, and the smaller formulas that come from leaving some of them out.
//
// The view is a guess, since negation normal form has no implications: in a disjunction, the operand with the most
// conjuncts is taken for the guarantees, and the others for broken assumptions. Every guess is sound.
#pragma once

#include <paritas/base/detail/function_ref.hpp>
#include <paritas/translators/engines/parts/problem.hpp>

namespace paritas::synthesis::detail {

class Outline {
 public:
  /// Guarantees, by index.
  using Selection = std::vector<std::size_t>;

  Outline(Problem& problem, Formula formula);

  std::size_t size() const { return guarantees_.size(); }
  Formula guarantee(std::size_t index) const { return guarantees_[index].formula; }
  Selection select(paritas::detail::FunctionRef<bool(Formula)> wanted) const;

  /// With only these guarantees. The whole formula implies it.
  Formula weakened(const Selection& kept) const;
  /// With only the assumptions that are `wanted`. It implies the whole formula.
  Formula strengthened(paritas::detail::FunctionRef<bool(Formula)> wanted) const;
  /// A partition of the guarantees whose weakened formulas share no output.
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
