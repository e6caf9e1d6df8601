// The deterministic parity automaton of a formula, built only as far as it is asked for.
//
// `Product` is deterministic, but has an Emerson-Lei condition. A Zielonka tree reads its marks and gives priorities,
// so a state here is a term of the product and a leaf of the tree. The condition gets simpler as parts of the formula
// are decided, so each shape of the product has a tree of its own. A run changes its shape only finitely often, and may
// therefore start each tree afresh.
#pragma once

#include <paritas/base/detail/flat_map.hpp>
#include <paritas/base/detail/function_ref.hpp>
#include <paritas/translators/engines/lazy/detail/product.hpp>
#include <paritas/translators/machine/region.hpp>
#include <paritas/translators/word/zielonka_tree.hpp>

#include <unordered_map>

namespace paritas::synthesis::detail {

/// Any call may be abandoned by `Manager::within` and repeated.
class LazyAutomaton {
 public:
  /// The number of a shape together with a leaf of its tree.
  using Memory = std::uint32_t;
  struct Configuration {
    Term term;
    Memory memory = 0;
  };
  struct Step {
    Configuration target;  ///< not yet resolved
    Priority priority;
    /// From -1 to 1: how much the priority helps acceptance.
    float progress;
  };

  /// `order` has the formula's atoms as variables of the alphabet, from top to bottom.
  LazyAutomaton(Fragments& fragments, Formula formula, word::Alphabet& alphabet, const std::vector<dd::Variable>& order,
                const Context& context);
  LazyAutomaton(const LazyAutomaton&) = delete;
  LazyAutomaton& operator=(const LazyAutomaton&) = delete;

  /// Its own, in which variable i is `order[i]`.
  dd::Manager& diagrams() { return diagrams_; }
  const dd::Manager& diagrams() const { return diagrams_; }
  float ease(Term term) const { return product_.ease(term); }

  Configuration initial() { return resolved({product_.state_of(formula_), 0}); }
  /// A diagram from letters to outcomes.
  dd::Node moves(Configuration state) { return product_.moves(state.term); }
  /// Feeds the marks of `outcome` to the tree.
  Step step(Memory memory, Term outcome);
  /// The state that the target of a step stands for. This is the dear half of a step.
  Configuration resolved(Configuration target);

  /// The moves of `state`, with letters over the alphabet. `number(step)` gives the target; if it gives none, the
  /// move leads to `elsewhere` with priority 0.
  std::vector<Move> edges(Configuration state, paritas::detail::FunctionRef<std::optional<State>(const Step&)> number,
                          State elsewhere);

 private:
  Memory memory_of(Term shape, word::ZielonkaTree::Leaf leaf);

  dd::Manager diagrams_;
  Formula formula_;
  Product product_;
  dd::Substitution to_alphabet_;
  std::unordered_map<Term, word::ZielonkaTree> trees_;  // by shape
  paritas::detail::KeyNumbers<std::pair<Term, word::ZielonkaTree::Leaf>> memories_;
};

}  // namespace paritas::synthesis::detail
