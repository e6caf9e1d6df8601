// Programs written against release 85492e4 still run. Each release's uses.cpp shows that all else compiles and links,
// but for the templates, which are used here.

#include <paritas/graph/boost_graph.hpp>
#include <paritas/graph/dd/traversal.hpp>
#include <paritas/graph/formats.hpp>
#include <paritas/solver/solve.hpp>
#include <paritas/solver/verify.hpp>
#include <paritas/tests/support/files.hpp>
#include <paritas/translators/logic/syntax.hpp>
#include <paritas/translators/synthesis/check.hpp>
#include <paritas/translators/synthesis/ltl/ltl.hpp>
#include <paritas/translators/word/acceptance.hpp>

#include <boost/graph/graph_concepts.hpp>
#include <gtest/gtest.h>

#include <unordered_set>

namespace paritas::test {
namespace {

TEST(ReleasedLibrary, SolvesAStoredGameAndShowsItToBoost) {
  const Context context({.threads = 2, .seconds = 600});
  const Game game = read_game(Source::open(source_path("tests/release/85492e4/game.pgb")), context);
  const Solution solution = solve(game, context);
  EXPECT_FALSE(verify(game, solution, context));
  Output out;
  out << name_of(solution.winner(game.start())) << ' ' << solution.region_size(Player::even);
  EXPECT_EQ(out.text(), "Odd 1");

  boost::function_requires<boost::BidirectionalGraphConcept<Game>>();
  boost::function_requires<boost::VertexAndEdgeListGraphConcept<Game>>();
  boost::function_requires<boost::AdjacencyGraphConcept<Game>>();
  EXPECT_EQ(std::distance(edges(game).first, edges(game).second), 70);
}

TEST(ReleasedLibrary, SynthesisesAndChecksAController) {
  const auto formulas = std::make_shared<Formulas>();
  const Formula formula = parse_ltl(*formulas, Source::from_text("G (request <-> X grant)"));
  EXPECT_TRUE(std::unordered_set{formula}.contains(formula));
  const std::vector<std::string> inputs = {"request"}, outputs = {"grant"};
  const auto specification = synthesis::make_specification(formulas, formula, inputs, outputs, false, Context());
  const auto answer = synthesis::synthesize(specification);
  ASSERT_TRUE(answer.is_realizable());
  EXPECT_FALSE(synthesis::check(answer.circuit(), synthesis::controller_requirement(specification)));
}

TEST(ReleasedLibrary, WalksDecisionDiagrams) {
  dd::Manager manager;
  const dd::Node x = manager.literal(manager.add_variable());
  dd::Memo doubled, added;
  const dd::Node twice = dd::map_leaves(manager, x, doubled, [](std::uint32_t value) { return 2 * value; });
  const dd::Node sum = dd::apply(manager, x, twice, added, [](dd::Node f, dd::Node g) {
    return f.is_leaf() && g.is_leaf() ? std::optional(dd::Node::leaf(f.value() + g.value())) : std::nullopt;
  });
  EXPECT_EQ(dd::evaluate(manager, sum, [](dd::Variable) { return true; }).value(), 3U);
  EXPECT_TRUE(manager.within(1000, [&] { manager.conjoin(x, ~x); }));
  EXPECT_TRUE(std::unordered_set{sum}.contains(sum));
}

TEST(ReleasedLibrary, WalksMarksAndConditions) {
  const word::Marks marks = {1, 70};
  word::Mark sum = 0;
  marks.for_each([&](word::Mark mark) { sum += mark; });
  EXPECT_EQ(sum, 71U);
  EXPECT_TRUE(std::unordered_set<word::Marks>{marks}.contains(marks));
  const auto never = [](const word::Acceptance&) { return word::Acceptance::never(); };
  EXPECT_TRUE(word::Acceptance::inf(0).substituted(never) == word::Acceptance::never());
}

}  // namespace
}  // namespace paritas::test
