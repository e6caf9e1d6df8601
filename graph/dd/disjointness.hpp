// Whether the functions of a list exclude each other, for many lists that share their functions.
//
// Each function is summarised once by the literals that it implies. A list is split on a variable that all its
// functions fix, again and again, which settles lists of cubes without any operation on diagrams.
#pragma once

#include <paritas/base/detail/flat_map.hpp>
#include <paritas/graph/dd/traversal.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace paritas::dd {

/// Invalid after `collect` or `reorder`.
class Disjointness {
 public:
  explicit Disjointness(Manager& manager) : manager_(manager) {}

  /// Whether no assignment satisfies two of `functions`.
  bool holds(std::span<const Node> functions);

  /// The pairs of a place in `first` and a place in `second` whose functions intersect, in lexicographic order.
  std::vector<std::pair<std::size_t, std::size_t>> overlaps(std::span<const Node> first, std::span<const Node> second);

 private:
  /// Bit i is about level i. Lower levels are left out.
  struct Implied {
    std::uint64_t set, clear;

    bool contradicts(Implied other) const { return ((set & other.clear) | (clear & other.set)) != 0; }
  };
  struct Member {
    Implied implied;
    Node function;
  };

  Implied implied_by(Node f);
  bool holds_within(std::span<Member> members);
  bool holds_by_unions(std::span<const Member> members);

  Manager& manager_;
  paritas::detail::FlatMap<Node, Implied> implied_;
  std::vector<Member> members_;
};

}  // namespace paritas::dd
