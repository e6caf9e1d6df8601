#include <paritas/tests/support/files.hpp>
#include <paritas/tests/support/needs.hpp>
#include <paritas/tests/support/process.hpp>

#include <gtest/gtest.h>

namespace paritas::test {
namespace {

// In a scratch folder that holds the examples.
Outcome with_examples(const std::string& script) {
  return shell("set -e; cp " + quote(source_path("datasets")) + "/{trees,mso}/* .\n" + script);
}

void expect_verdicts(std::initializer_list<std::pair<std::string, std::string>> cases) {
  for (const auto& [script, verdict] : cases) {
    const Outcome outcome = with_examples(script);
    EXPECT_EQ(outcome.first_line(), verdict) << script << '\n' << outcome.err;
    EXPECT_EQ(outcome.status, 0) << script;
  }
}

TEST(TreeCommands, TheExamplesHaveTheirLanguages) {
  expect_verdicts({
      {"paritas tree empty no-tree.ta", "EMPTY"},
      {"paritas tree universal every-tree.ta", "TRUE"},
      {"paritas tree universal --verify every-path-settles.ta", "FALSE"},
      {"paritas tree accepts every-path-infinitely-both.ta stripes.tree", "TRUE"},
      {"paritas tree accepts every-path-infinitely-a.ta leftmost-path-a.tree", "FALSE"},
      {"paritas tree includes some-path-infinitely-a.ta every-path-infinitely-a.ta", "TRUE"},
      {"paritas tree includes --verify every-path-infinitely-a.ta some-path-infinitely-a.ta", "FALSE"},
      {"paritas tree complement some-path-infinitely-a.ta | paritas tree equivalent - every-path-finitely-a.ta",
       "TRUE"},
      {"paritas tree complement every-path-finitely-b.ta | paritas tree equivalent - some-path-infinitely-b.ta",
       "TRUE"},
      {"paritas tree union some-path-infinitely-a.ta every-path-finitely-a.ta | paritas tree universal", "TRUE"},
      {"paritas tree intersect some-path-infinitely-a.ta every-path-finitely-a.ta | paritas tree empty", "EMPTY"},
      {"paritas tree project every-path-finitely-a.ta --map a=b,b=a | paritas tree equivalent - "
       "every-path-finitely-b.ta",
       "TRUE"},
      {"paritas tree project every-path-finitely-a.ta --map a=x,b=x | paritas tree universal", "TRUE"},
      {"paritas tree to-parity --engine lar every-path-settles.ta | paritas tree equivalent - every-path-settles.ta",
       "TRUE"},
      {"paritas tree empty every-path-infinitely-both.ta | paritas tree accepts every-path-infinitely-both.ta -",
       "TRUE"},
  });
}

TEST(TreeCommands, TheExampleFormulasHaveTheirVerdicts) {
  expect_verdicts({
      {"paritas valid --logic s2s koenig.s2s", "VALID"},
      {"paritas valid --logic s2s minimal-element.s2s", "VALID"},
      {"paritas valid --logic s2s prefix-order.s2s", "VALID"},
      {"paritas valid --logic s2s --verify total-order.s2s", "INVALID"},
      {"paritas sat --logic s2s --verify infinitely-often.s2s", "SATISFIABLE"},
      {"paritas valid --logic s1s induction.s1s", "VALID"},
      {"paritas sat --logic s1s even.s1s | paritas model-check --word - -f '\"E\" & X X X X x'", "HOLDS"},
      {"paritas sat --logic s2s infinitely-often.s2s | sed 's/!X/b/; s/X/a/' | paritas tree accepts "
       "some-path-infinitely-a.ta -",
       "TRUE"},
      {"sed 's/subtree(T) & //' koenig.s2s | paritas valid --logic s2s -", "INVALID"},
      {"sed 's/ & ~finite(T)//' koenig.s2s | paritas valid --logic s2s -", "INVALID"},
  });
}

TEST(TreeCommands, TheEmittedGameGivesTheAnswer) {
  for (const auto& [command, winner] : {std::pair("tree empty no-tree.ta", "Odd"),
                                        {"tree empty every-tree.ta", "Even"},
                                        {"tree universal every-path-settles.ta", "Even"},
                                        {"valid --logic s2s koenig.s2s", "Odd"}}) {
    const Outcome outcome =
        with_examples(std::string("paritas ") + command + " --emit-game g.pg >/dev/null; paritas solve g.pg");
    EXPECT_TRUE(outcome.out.starts_with(winner)) << command << outcome.out << outcome.err;
  }
}

TEST(TreeCommands, GeneratedAutomataHaveTheirSizes) {
  expect_verdicts({
      {"paritas generate tree-automaton 6 2 3 2 --seed 4 | sort -u | grep -c -e '->'", "24"},
      {"paritas generate tree-automaton 2 30 3 8 3 | sort -u | grep -c -e '->'", "480"},
      {"paritas generate tree-arbiter 5 | grep ^states | wc -w", "161"},
      {"paritas generate tree-arbiter 5 | paritas tree empty --verify", "NONEMPTY"},
      {"paritas generate tree-automaton 40 2 3 1.5 > a.ta; paritas tree to-parity a.ta | paritas tree equivalent a.ta "
       "-",
       "TRUE"},
  });
}

// The whole membership game would have billions of vertices.
TEST(TreeCommands, ALargeWitnessIsCheckedAlongItsRun) {
  expect_verdicts(
      {{"paritas generate tree-automaton 60000 2 1 2 | paritas tree empty --verify --memory 2G -o t; "
        "test $(wc -l <t) -gt 20003",
        "NONEMPTY"}});
}

TEST(TreeCommands, BadInputIsRefused) {
  const std::pair<std::string, std::string> cases[] = {
      {"printf 'regular-tree 1\\narity 1\\nroot n\\nn a -> n' > t; paritas tree accepts no-tree.ta t",
       "t:2:7: the arity is 1"},
      {"paritas generate tree-automaton 2 2 2 1 3 > t; paritas tree union no-tree.ta t", "t:2:7: the arity is 3"},
      {"paritas tree project no-tree.ta --map c=x", "no letter 'c'"},
      {"paritas tree project no-tree.ta --map a=x,a=y", "names 'a' twice"},
      {"paritas tree project no-tree.ta --map 'a=x y'", "--map takes two letters"},
      {"paritas generate tree-automaton 2 2 2 5", "DENSITY"},
      {"paritas convert no-tree.ta --to pg", "dot or svg"},
      {"paritas sat --logic s1s -f 'root = root'", "<formula>:1:1:"},
  };
  for (const auto& [script, message] : cases) {
    const Outcome outcome = with_examples(script);
    EXPECT_EQ(outcome.status, 2) << script;
    EXPECT_NE(outcome.err.find(message), std::string::npos) << outcome.err;
  }
}

TEST(TreeCommands, ABlowUpEndsInUnknown) {
  const Outcome outcome =
      shell("paritas generate tree-automaton 60 2 6 2 --seed 1 | paritas tree complement --timeout 0.3");
  EXPECT_EQ(outcome.out, "UNKNOWN\n");
  EXPECT_EQ(outcome.status, 3);
}

TEST(TreeCommands, DrawingsKeepNamesAsText) {
  PARITAS_NEED_PROGRAM("dot");
  for (const std::string file : {"every-path-settles.ta", "stripes.tree"}) {
    const Outcome outcome =
        with_examples(R"(sed -E 's/\b(A|odd)\b/<b>"\\N/g' )" + file + " | paritas convert - --to svg");
    EXPECT_NE(outcome.out.find("<svg"), std::string::npos) << outcome.err;
    EXPECT_NE(outcome.out.find("&lt;b&gt;&quot;\\N"), std::string::npos) << outcome.out;
  }
}

TEST(TreeCommands, TheCorpusGetsItsAnswers) {
  if (corpus_path().empty()) GTEST_SKIP() << "PARITAS_CORPUS is not set";
  const auto rows = read_table(corpus_path("trees/expected.tsv"));
  ASSERT_FALSE(rows.empty());
  for (const auto& row : rows) {
    const std::string& command = row.at("command");
    const char* check = command.starts_with("accepts") ? "" : " --verify";
    EXPECT_EQ(shell(("paritas tree " + command).append(check), "", corpus_path("trees")).first_line(),
              row.at("verdict"))
        << command;
  }
}

}  // namespace
}  // namespace paritas::test
