// Walks over decision diagrams: queries, substitution, and operations on the numbers at the leaves.
#pragma once

#include <paritas/base/detail/flat_map.hpp>
#include <paritas/graph/dd/manager.hpp>

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace paritas::dd {

/// The results of one recursive operation, by operands. It is invalid after `collect` or `reorder`.
class Memo {
 public:
  std::optional<Node> find(Node f, Node g = bottom) const { return results_.find({f, g}); }
  /// Returns `result`.
  Node store(Node f, Node g, Node result) { return results_.store({f, g}, result); }
  Node store(Node f, Node result) { return store(f, bottom, result); }
  std::size_t size() const { return results_.size(); }
  void clear() { *this = Memo(); }

 private:
  paritas::detail::FlatMap<std::pair<Node, Node>, Node> results_;
};

/// Combines two diagrams pointwise. `combine(f, g)` sees every pair of nodes on the way down. It returns the result
/// where it knows it, which it must for two leaves, and `std::nullopt` otherwise. One `memo` serves one `combine`.
template <class Combine>
Node apply(Manager& manager, Node f, Node g, Memo& memo, const Combine& combine) {
  if (const auto known = memo.find(f, g)) return *known;
  if (const std::optional<Node> result = combine(f, g)) {
    return f.is_leaf() && g.is_leaf() ? memo.store(f, g, *result) : *result;
  }
  manager.step();
  const Level at = std::min(manager.level(f), manager.level(g));
  const auto [f0, f1] = manager.split(f, at);
  const auto [g0, g1] = manager.split(g, at);
  const Node low = dd::apply(manager, f0, g0, memo, combine);
  return memo.store(f, g, manager.branch(at, low, dd::apply(manager, f1, g1, memo, combine)));
}

/// Replaces each leaf by the leaf `change(value)`, which is asked once per value and `memo`.
template <class Change>
Node map_leaves(Manager& manager, Node f, Memo& memo, const Change& change) {
  return dd::apply(manager, f, bottom, memo, [&](Node node, Node) -> std::optional<Node> {
    if (!node.is_leaf()) return std::nullopt;
    return Node::leaf(change(node.value()));
  });
}

/// The leaf that `f` reaches when each variable has the value `value_of(variable)`.
template <class Assignment>
Node evaluate(const Manager& manager, Node f, const Assignment& value_of) {
  while (!f.is_leaf()) f = value_of(manager.variable(f)) ? manager.high(f) : manager.low(f);
  return f;
}

/// Replaces variables by Boolean functions, all at once, and remembers its results from call to call.
class Substitution {
 public:
  /// Variables that are not set stay as they are.
  explicit Substitution(Manager& manager) : from_(manager), to_(manager) {}
  /// Copies into another manager. Every variable that occurs must be set, to a node of `to`.
  Substitution(const Manager& from, Manager& to) : from_(from), to_(to) {}

  void set(Variable variable, Node replacement);
  /// `f` may have any leaves.
  Node operator()(Node f);

 private:
  const Manager& from_;
  Manager& to_;
  std::vector<std::optional<Node>> replacements_;  // by level
  Memo memo_;
};

/// The distinct nodes that `f` becomes when all variables above `level` are fixed, low branches first.
std::vector<Node> cut(const Manager& manager, Node f, Level level);
/// The distinct leaves of `f`, low branches first.
inline std::vector<Node> leaves(const Manager& manager, Node f) { return cut(manager, f, leaf_level); }

/// A node of a cut, and the Boolean function of the variables above that leads to it.
struct Case {
  Node guard;
  Node node;
};
/// The cut with its guards, which are disjoint and cover everything. By default, one case per leaf.
std::vector<Case> cases(Manager& manager, Node f, Level level = leaf_level);

/// The inner nodes below `roots`, all regular, children before parents.
std::vector<Node> inner_nodes(const Manager& manager, std::span<const Node> roots);
/// The number of inner nodes.
inline std::size_t size(const Manager& manager, Node f) { return inner_nodes(manager, {&f, 1}).size(); }
/// The variables on which some root depends, from top to bottom.
std::vector<Variable> support(const Manager& manager, std::span<const Node> roots);
inline std::vector<Variable> support(const Manager& manager, Node f) { return support(manager, {&f, 1}); }
/// The share of all assignments that satisfy `f`, rounded.
double density(const Manager& manager, Node f);

}  // namespace paritas::dd
