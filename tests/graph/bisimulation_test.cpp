#include <paritas/base/detail/random.hpp>
#include <paritas/graph/algorithms/bisimulation.hpp>

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

namespace paritas::detail {
namespace {

struct ColouredGraph {
  std::vector<std::uint32_t> colours;
  std::vector<std::vector<Vertex>> successors;

  Vertex size() const { return static_cast<Vertex>(colours.size()); }

  std::vector<Vertex> by_refinement(std::uint64_t max_edge_visits = UINT64_MAX) const {
    const auto describe = [&](Vertex v, BlockOf block_of, Signature& signature) {
      std::set<std::uint32_t> blocks;
      for (const Vertex w : successors[v]) blocks.insert(block_of(w));
      signature.push_back(colours[v]);
      for (const std::uint32_t block : blocks) signature.push_back(block);
    };
    return bisimilar_representatives(size(), describe, Context(), max_edge_visits);
  }

  /// Strikes out pairs until the rest is a bisimulation.
  std::vector<Vertex> by_definition() const {
    std::vector<std::vector<bool>> alike(size(), std::vector<bool>(size(), true));
    const auto follows = [&](Vertex a, Vertex b) {
      return std::ranges::all_of(successors[a], [&](Vertex x) {
        return std::ranges::any_of(successors[b], [&](Vertex y) -> bool { return alike[x][y]; });
      });
    };
    for (Vertex round = 0; round < size(); ++round) {
      for (Vertex a = 0; a < size(); ++a) {
        for (Vertex b = 0; b < size(); ++b) alike[a][b] = colours[a] == colours[b] && follows(a, b) && follows(b, a);
      }
    }
    std::vector<Vertex> firsts(size());
    for (Vertex v = 0; v < size(); ++v) {
      while (!alike[v][firsts[v]]) ++firsts[v];
    }
    return firsts;
  }
};

/// All vertices differ, but only by their distance from the end.
ColouredGraph chain(Vertex size) {
  ColouredGraph graph{std::vector<std::uint32_t>(size), std::vector<std::vector<Vertex>>(size)};
  for (Vertex v = 0; v + 1 < size; ++v) graph.successors[v] = {v + 1};
  return graph;
}

TEST(Bisimulation, AgreesWithTheDefinition) {
  Random random(3);
  for (int round = 0; round < 400; ++round) {
    ColouredGraph graph;
    for (std::uint64_t size = random.below(14); graph.size() < size;) {
      graph.colours.push_back(random.chance(0.2) ? 1 : 0);
      for (Vertex& w : graph.successors.emplace_back(random.below(3))) w = static_cast<Vertex>(random.below(size));
    }
    ASSERT_EQ(graph.by_refinement(), graph.by_definition()) << "round " << round;
  }
}

TEST(Bisimulation, VisitsEachEdgeOfAChainOnlyAFewTimes) {
  ColouredGraph graph = chain(2000);
  graph.colours.push_back(0);
  graph.successors.push_back({1});
  EXPECT_EQ(graph.by_refinement(3 * graph.size()).back(), 0U);
}

TEST(Bisimulation, MergesNothingWhenItGivesUp) {
  EXPECT_EQ(chain(5).by_refinement(1), (std::vector<Vertex>{0, 1, 2, 3, 4}));
}

}  // namespace
}  // namespace paritas::detail
