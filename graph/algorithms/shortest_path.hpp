// Shortest paths in any graph on the numbers below some size, by breadth-first search. Witnesses are made of these.
#pragma once

#include <paritas/graph/algorithms/renumbering.hpp>

#include <cstddef>
#include <span>
#include <stdexcept>
#include <vector>

namespace paritas::detail {

struct PathStep {
  Vertex source;
  /// A place among the edges of `source`.
  std::size_t edge;
};

/// A shortest path from one of `starts` whose last edge satisfies `is_goal(edge)`. `edges` and `target` are as for
/// `SccFinder::search`. Throws `std::logic_error` if there is none.
template <class Edges, class Target, class IsGoal>
std::vector<PathStep> shortest_path(std::size_t size, std::span<const Vertex> starts, const Edges& edges,
                                    const Target& target, const IsGoal& is_goal) {
  Renumbering reached(size);
  for (const Vertex start : starts) reached.number(start);
  std::vector<PathStep> arrivals(reached.size(), {no_vertex, 0});  // by number
  for (Vertex next = 0; next < reached.size(); ++next) {
    const Vertex v = reached[next];
    const auto& row = edges(v);
    for (std::size_t i = 0; i < row.size(); ++i) {
      const Vertex w = target(v, row[i]);
      if (w == no_vertex) continue;
      if (reached.number(w) == arrivals.size()) arrivals.push_back({v, i});
      if (!is_goal(row[i])) continue;
      std::vector<PathStep> path;
      for (PathStep step{v, i}; step.source != no_vertex; step = arrivals[reached.number(step.source)])
        path.push_back(step);
      return {path.rbegin(), path.rend()};
    }
  }
  throw std::logic_error("a path that must exist was not found");
}

}  // namespace paritas::detail
