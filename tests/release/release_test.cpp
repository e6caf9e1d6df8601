// The options and the files of each release still work. docs/contributing.md says how to add a release.

#include <paritas/tests/support/files.hpp>
#include <paritas/tests/support/process.hpp>

#include <gtest/gtest.h>

#include <filesystem>
#include <sstream>

namespace paritas::test {
namespace {

std::vector<std::string> releases() {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(source_path("tests/release"))) {
    if (std::filesystem::exists(entry.path() / "options.tsv")) names.push_back(entry.path().filename());
  }
  return names;
}

class Release : public testing::TestWithParam<std::string> {
 protected:
  std::string folder() const { return source_path("tests/release/" + GetParam()); }

  /// All that the script prints in a copy of the release's folder, so that a warning fails a test too.
  std::string printed(const std::string& script) const {
    return shell("exec 2>&1; cp -r " + quote(folder()) + "/. .; " + script).out;
  }
};

INSTANTIATE_TEST_SUITE_P(Each, Release, testing::ValuesIn(releases()), [](const auto& test) { return test.param; });

TEST_P(Release, EveryCommandTakesItsOptions) {
  const auto commands = read_table(folder() + "/options.tsv");
  ASSERT_FALSE(commands.empty());
  for (const auto& row : commands) {
    // The help comes from the parser's own table, where each option starts a line.
    const std::string taken =
        ' ' + shell("paritas " + row.at("command") + R"( --help | grep -o '^  -[^ ]*' | tr ',\n' '  ')").out;
    std::istringstream options(row.at("options"));
    for (std::string option; options >> option;) {
      EXPECT_NE(taken.find(' ' + option + ' '), std::string::npos) << row.at("command") << ' ' << option;
    }
  }
}

TEST_P(Release, TheBinaryGameAndTheSolutionAreThoseOfTheGame) {
  EXPECT_EQ(printed("paritas convert game.pgb --to pg | cmp - suite/game.pg && echo same"), "same\n");
  EXPECT_EQ(printed("paritas verify suite/game.pg game.sol; paritas verify game.pgb game.sol"), "OK\nOK\n");
  EXPECT_EQ(printed("paritas solve game.pgb --hash | sed -n 's/The hash of the winners is //p'"),
            printed(R"(grep -o 'winners_sha256":"[0-9a-f]*' results.jsonl | cut -d '"' -f 3)"));
}

TEST_P(Release, TheControllersMeetTheirSpecificationAndNotAnother) {
  for (const std::string controller : {"arbiter.aag", "arbiter.aig", "arbiter.hoa"}) {
    EXPECT_EQ(printed("paritas check suite/arbiter.tlsf " + controller), "OK\n") << controller;
    EXPECT_EQ(
        printed("paritas check -f 'G (r_0 -> g_0) & G (r_1 -> g_1)' --outs g_0,g_1 -q " + controller + " | sed -n 1p"),
        "REJECTED\n")
        << controller;
  }
}

TEST_P(Release, TheTreeAutomatonAcceptsItsWitnessAndNotEveryTree) {
  EXPECT_EQ(printed("paritas tree accepts complement.ta witness.tree"), "TRUE\n");
  EXPECT_EQ(printed("sed 's/ a / b /' witness.tree | paritas tree accepts complement.ta -"), "FALSE\n");
}

TEST_P(Release, TheResultsAreReadResumedAndReproduced) {
  const std::string batch = "paritas batch suite --timeout 60 -o ", options = " -- --verify";
  const auto answers = [](const std::string& results) {
    return "paritas report --csv - " + results + " | cut -d , -f 1,3-5,13,18";
  };
  EXPECT_EQ(printed(batch + "results.jsonl" + options), "3 runs: 3 ok (0 new)\n");
  EXPECT_EQ(printed(batch + "new.jsonl" + options + "; " + answers("new.jsonl")),
            "3 runs: 3 ok (3 new)\n" + printed(answers("results.jsonl")));
  EXPECT_EQ(printed("paritas report --csv - results.jsonl | cut -d , -f 1,5"),
            "instance,verdict\nsuite/arbiter.tlsf,REALIZABLE\nsuite/echo.ehoa,REALIZABLE\nsuite/game.pg,ODD\n");
}

}  // namespace
}  // namespace paritas::test
