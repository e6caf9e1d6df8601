// Tables of expected answers, and the warnings that keep a count from misleading.

#include "workspace.hpp"

namespace paritas::test {
namespace {

using testing::HasSubstr;

class Expect : public Workspace {
 protected:
  /// Odd wins 1.pg, and Even the other two.
  void SetUp() override {
    write_games(2);
    run(R"(cp games/2.pg 'games/a, "b"; c.pg'; paritas batch games -o r.jsonl)");
  }

  Outcome batch(const std::string& table) const {
    folder.write("e", table);
    return run("paritas batch games -o r.jsonl --expect e");
  }
};

TEST_F(Expect, ReadsTabsCommasAndSemicolons) {
  for (const char* table : {
           "file\tverdict\n1.pg\tODD\n2.pg\tODD\n\"a, \"\"b\"\"; c.pg\"\tEVEN\n",
           "file\tnote\tverdict\n1.pg\t\"open\tODD\n2.pg\tclosed\"\tODD\na, \"b\"; c.pg\t\tEVEN",
           "file,verdict\n1.pg,ODD\n2.pg , odd\n\"a, \"\"b\"\"; c.pg\",EVEN\n",
           ("\xEF\xBB\xBFsep=;\r\nOne file, one "
            "answer;;\r\n\"Note\";\"File\";\"Verdict\"\r\n1,5;games\\1.pg;ODD\r\n;;\r\n"
            "\"two\r\nlines; here\";./games/2.pg;\"ODD\"\r\n;\"a, \"\"b\"\"; c.pg\";EVEN;;\r\n"),
           "verdict,file\rODD,1.pg\rverdict,file\rODD,2.pg\rEVEN,\"a, \"\"b\"\"; c.pg\"",
       }) {
    const Outcome outcome = batch(table);
    EXPECT_THAT(outcome.out, HasSubstr("1 wrong of 3 checked\nwrong: paritas on games/2.pg")) << table << outcome.err;
    EXPECT_EQ(run("paritas report r.jsonl --expect e").err, "") << table;
  }
}

TEST_F(Expect, WarnsOfRowsWhoseAnswerIsLost) {
  const std::map<std::string, std::string> messages = {
      {"file,verdict\n1.pg;ODD\n", "e:2:1: warning: this row has another separator"},
      {"file,verdict\n,ODD\n", "e:2:1: warning: this row has an answer, but no file"},
      {"file,verdict\n1.pg,,ODD\n", "e:2:1: warning: this row has more cells"},
      {"file,verdict\n\"1.pg\n", "e:2:1: warning: a quote is not closed"},
      {"file;verdict;verdict\n1.pg;ODD;EVEN\n", "e:1:14: warning: only the first column"},
      {"file,verdict\n1.pg,\n", "--expect has no answer for any"},
      {"file,verdict\n1.pg,ODD\n", "--expect does not list: 2"},
  };
  for (const auto& [table, message] : messages) EXPECT_THAT(batch(table).err, HasSubstr(message));
  EXPECT_EQ(batch("file,answer\n1.pg,ODD\n").err, "e:1:1: expected a column 'verdict' or 'winners_sha256'\n");
}

TEST_F(Expect, WarnsOfATableThatMatchedNoRun) {
  folder.write("good", "file,verdict\n1.pg,ODD\n");
  folder.write("other", "file,verdict\n1.tlsf,REALIZABLE\n");
  for (const std::string command : {"batch games -o r.jsonl", "report r.jsonl"}) {
    const Outcome outcome = run("paritas " + command + " --expect good --expect other --json");
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(members_of(outcome.out)["warnings"], HasSubstr("other: warning: --expect matched no row"));
    EXPECT_THAT(outcome.err, Not(HasSubstr("good")));
  }
}

using Warnings = Workspace;

TEST_F(Warnings, OfTheRunsReachTheBatchAndTheReport) {
  folder.write("twice.pg", "0 0 0 0;\n0 1 0 0;\n");
  EXPECT_THAT(run("paritas batch twice.pg -o r.jsonl").err, HasSubstr("records: 1; as on twice.pg: twice.pg:2:1: "));
  EXPECT_THAT(run("paritas report r.jsonl").err, HasSubstr("records: 1; as on twice.pg"));
  EXPECT_THAT(run("paritas batch twice.pg -o t.jsonl --tool 'chatty=echo OK; echo ODD'").err,
              HasSubstr("the tool said both OK and ODD"));
}

TEST_F(Warnings, AreFatalForTheBatchOrForEachRun) {
  write_games(1);
  folder.write("games/twice.pg", "0 0 0 0;\n0 1 0 0;\n");
  EXPECT_EQ(run("paritas batch games/1.pg -o r.jsonl --fatal-warnings").status, 0);
  EXPECT_EQ(run("paritas batch games -o r.jsonl --fatal-warnings").status, 2);
  EXPECT_EQ(column("status"), "1.pg=ok twice.pg=ok");
  EXPECT_EQ(run("paritas report r.jsonl --fatal-warnings").status, 2);
  EXPECT_EQ(run("paritas batch games -o each.jsonl -- --fatal-warnings").status, 0);
  EXPECT_EQ(column("status", "each.jsonl"), "1.pg=ok twice.pg=error");
  // A warning that comes first saves the work.
  folder.write("e.csv", "file,verdict\n,ODD\n");
  EXPECT_EQ(run("paritas batch games -o none.jsonl --expect e.csv --fatal-warnings").status, 2);
  EXPECT_NE(run("test -e none.jsonl").status, 0);
}

TEST_F(Warnings, TellOfRunsOnUnequalTerms) {
  write_games(1);
  EXPECT_THAT(run("paritas batch games -o r.jsonl; paritas batch games -o r.jsonl --timeout 0.000001").err,
              HasSubstr("ok, but beyond the present limits: 1"));
  const Outcome outcome = run(R"(echo '0 0 0 0;' >games/1.pg
    paritas batch games -o r.jsonl --tool paritas-later --timeout 0.000001; paritas report r.jsonl)");
  EXPECT_THAT(outcome.err, HasSubstr("whose answers are not compared: 1"));
  EXPECT_THAT(outcome.err, HasSubstr("different time limits: 1"));
}

TEST_F(Warnings, NameAGitLfsPointer) {
  const Outcome outcome = run(R"(echo 'version https://git-lfs.github.com/spec/v1' | tee a.pg >b.aag
                                 paritas batch . -o r.jsonl)");
  EXPECT_THAT(column("message"), HasSubstr("a.pg:1:1: this is a Git LFS pointer"));
  EXPECT_THAT(outcome.err, HasSubstr("b.aag:1:1: this is a Git LFS pointer"));
}

}  // namespace
}  // namespace paritas::test
