#include <paritas/base/detail/random.hpp>
#include <paritas/graph/algorithms/components.hpp>
#include <paritas/graph/boost_graph.hpp>
#include <paritas/graph/builder.hpp>
#include <paritas/tests/support/games.hpp>

#include <boost/graph/graph_concepts.hpp>
#include <boost/graph/strong_components.hpp>
#include <gtest/gtest.h>

namespace paritas::test {
namespace {

BOOST_CONCEPT_ASSERT((boost::BidirectionalGraphConcept<Game>));
BOOST_CONCEPT_ASSERT((boost::AdjacencyGraphConcept<Game>));
BOOST_CONCEPT_ASSERT((boost::VertexAndEdgeListGraphConcept<Game>));
BOOST_CONCEPT_ASSERT((boost::ReadablePropertyGraphConcept<Game, Vertex, boost::vertex_index_t>));

TEST(Builder, KeepsWhatItWasGiven) {
  GameBuilder builder;
  builder.add_edge(1, 0);
  builder.add_vertex(Player::odd, UINT64_MAX);
  builder.add_vertex(Player::even, 4);
  builder.add_edge(1, 1);
  builder.set_name(1, "second");
  builder.set_start(1);
  const Game game = builder.build();
  EXPECT_EQ(to_text(game), "parity 1;\nstart 1;\n0 0 1 0;\n1 4 0 0,1 \"second\";\n");
  EXPECT_EQ(game.original_priority(0), UINT64_MAX);
  builder.add_edge(0, 2);
  EXPECT_THROW(builder.build(), std::out_of_range);
}

TEST(Game, CompressedPrioritiesKeepParityAndOrderAndLeaveNoGap) {
  for (const std::uint64_t bound : {5ULL, 300ULL, 4'000'000'000ULL, 1ULL << 63}) {
    detail::Random random(bound);
    GameBuilder builder;
    for (int v = 0; v < 100; ++v) builder.add_vertex(Player::even, random.below(bound));
    const Game game = builder.build();
    std::map<std::uint64_t, Priority> ranks;
    for (Vertex v = 0; v < game.size(); ++v) ranks[game.original_priority(v)] = game.priority(v);
    Priority expected = 0;
    for (const auto& [original, rank] : ranks) EXPECT_EQ(rank, expected += (expected ^ original) & 1);
    EXPECT_EQ(game.min_priority(), ranks.begin()->second);
    EXPECT_EQ(game.max_priority(), expected);
  }
}

TEST(Game, PredecessorsAreTheSuccessorsReversedAndSorted) {
  // The larger two are sorted in buckets: one is sparse with a hub, and one is dense.
  for (const auto& [size, edges] : {std::pair<Vertex, int>{50, 200}, {700'000, 530'000}, {300, 2'100'000}}) {
    detail::Random random(size);
    GameBuilder builder;
    for (Vertex v = 0; v < size; ++v) builder.add_vertex(Player::even, 0);
    for (int edge = 0; edge < edges; ++edge) {
      builder.add_edge(static_cast<Vertex>(random.below(size)),
                       edge % 3 == 0 ? 7 : static_cast<Vertex>(random.below(size)));
    }
    const Game game = builder.build(Context({.threads = 4}));
    std::vector<std::size_t> seen(size);
    std::size_t faults = 0;
    for (Vertex v = 0; v < size; ++v) {
      for (const Vertex w : game.successors(v)) faults += game.predecessors(w)[seen[w]++] != v ? 1 : 0;
    }
    for (Vertex v = 0; v < size; ++v) faults += seen[v] != game.predecessors(v).size() ? 1 : 0;
    EXPECT_EQ(faults, 0U);
  }
}

TEST(BoostGraph, ListsEachEdgeFromBothEnds) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const Game game = random_game(seed, 30);
    auto [listed, end] = edges(game);
    for (Vertex v = 0; v < game.size(); ++v) {
      for (auto [edge, last] = out_edges(v, game); edge != last; ++edge) {
        ASSERT_TRUE(listed != end && *edge == *listed && source(*edge, game) == v);
        ++listed;
        const auto [first_in, last_in] = in_edges(target(*edge, game), game);
        EXPECT_TRUE(std::find(first_in, last_in, *edge) != last_in);
      }
    }
    EXPECT_TRUE(listed == end);
  }
}

TEST(Scc, AgreesWithBoostAndReportsSuccessorsFirst) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Game game = random_game(seed, 60);
    std::vector<int> expected(game.size());
    const int count = boost::strong_components(
        game, boost::make_iterator_property_map(expected.begin(), get(boost::vertex_index, game)));
    detail::SccFinder finder(game.size());
    std::vector<bool> reported(game.size());
    int found = 0;
    const auto check = [&](std::span<const Vertex> component) {
      ++found;
      for (const Vertex v : component) reported[v] = true;
      for (const Vertex v : component) {
        EXPECT_EQ(expected[v], expected[component[0]]);
        for (const Vertex w : game.successors(v)) EXPECT_TRUE(reported[w]);
      }
    };
    for (Vertex root = 0; root < game.size(); ++root) {
      finder.search(
          root, [&](Vertex v) { return game.successors(v); }, [](Vertex /*v*/, Vertex w) { return w; }, check);
    }
    EXPECT_EQ(found, count);
  }
}

}  // namespace
}  // namespace paritas::test
