// Values for the free variables of a formula, as a regular tree of arity 1 or 2.
#pragma once

#include <paritas/translators/decide/mso/detail/tracks.hpp>
#include <paritas/translators/logic/lasso.hpp>
#include <paritas/translators/tree/search.hpp>

namespace paritas::mso::detail {

class Valuation {
 public:
  /// Marks the end of the walk of each position among `constrained`. Any other position is the root.
  Valuation(const Formula& formula, const Tracks& tracks, const Pattern& pattern, const SortedSet& constrained);

  const tree::RegularTree& as_tree() const { return tree_; }
  /// For arity 1.
  Lasso as_word() const;
  /// Accepts just these values. Throws `std::logic_error` unless each position is marked exactly once.
  Symbolic as_automaton() const;

 private:
  tree::Letter letter_of(const Letter& values);
  bool holds(std::size_t place, std::uint32_t node) const { return values_[tree_.letters[node]][place]; }
  std::vector<dd::Node> walk_to(std::size_t place) const;

  const Formula& formula_;
  const Tracks& tracks_;
  tree::RegularTree tree_;
  /// By letter, and then by place in `formula_.free`.
  std::vector<Letter> values_;
  std::map<Letter, tree::Letter> letters_;
};

}  // namespace paritas::mso::detail
