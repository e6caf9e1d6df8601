// The deterministic parity automaton of a formula, built only as far as it is asked for: the product of the formula's
// parts, and for each shape of that a Zielonka tree, which turns marks into priorities.
#pragma once

#include <paritas/base/detail/function_ref.hpp>
#include <paritas/translators/engines/lazy/detail/product.hpp>
#include <paritas/translators/machine/region.hpp>
#include <paritas/translators/word/zielonka_tree.hpp>

namespace paritas::synthesis::detail {

/// Any call may be abandoned by `Manager::within` and repeated.
class LazyAutomaton {
 public:
  /// A leaf of one of the trees.
  using Memory = std::uint32_t;
  struct Configuration {
    Term term;
    Memory memory = 0;

    bool is_sink() const { return term.regular().is_false(); }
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
  Step step(Memory memory, Term outcome);
  Configuration resolved(Configuration target);

  /// The moves of `state`, with letters over the alphabet. `number(step)` gives the target; if it gives none, the
  /// move leads to `elsewhere` with priority 0.
  std::vector<Move> edges(Configuration state, paritas::detail::FunctionRef<std::optional<State>(const Step&)> number,
                          State elsewhere);

 private:
  struct Place {
    Term shape;
    word::ZielonkaTree::Leaf leaf;
  };

  Memory memory_of(Term shape, word::ZielonkaTree::Leaf leaf);

  dd::Manager diagrams_;
  Formula formula_;
  Product product_;
  dd::Substitution to_alphabet_;
  std::unordered_map<Term, word::ZielonkaTree> trees_;  // by shape
  std::vector<Place> places_;                           // by memory
  dd::Memo memories_;
};

}  // namespace paritas::synthesis::detail
