#include <paritas/base/detail/random.hpp>
#include <paritas/graph/algorithms/shortest_path.hpp>

#include <gtest/gtest.h>

#include <array>
#include <set>
#include <utility>

namespace paritas::detail {
namespace {

TEST(ShortestPath, IsAsLongAsTheFirstLayerThatHasTheGoal) {
  Random random(5);
  for (int round = 0; round < 300; ++round) {
    std::vector<std::vector<Vertex>> graph(random.between(2, 20));
    for (std::vector<Vertex>& row : graph) {
      while (random.chance(0.6)) row.push_back(static_cast<Vertex>(random.below(graph.size())));
    }
    const auto goal = static_cast<Vertex>(random.below(graph.size()));
    const std::array<Vertex, 2> starts{0, 1};
    const auto search = [&] {
      return shortest_path(
          graph.size(), starts, [&](Vertex v) { return std::span(graph[v]); }, [](Vertex, Vertex w) { return w; },
          [&](Vertex w) { return w == goal; });
    };
    std::size_t length = 0;
    for (std::set<Vertex> layer{0, 1}; length == 0 || (length <= graph.size() && !layer.contains(goal)); ++length) {
      for (const Vertex v : std::exchange(layer, {})) layer.insert(graph[v].begin(), graph[v].end());
    }
    if (length > graph.size()) {
      EXPECT_THROW(search(), std::logic_error) << "round " << round;
      continue;
    }
    const std::vector<PathStep> path = search();
    ASSERT_EQ(path.size(), length) << "round " << round;
    EXPECT_LE(path[0].source, 1U);
    for (std::size_t i = 0; i < length; ++i)
      EXPECT_EQ(graph[path[i].source].at(path[i].edge), i + 1 < length ? path[i + 1].source : goal);
  }
}

}  // namespace
}  // namespace paritas::detail
