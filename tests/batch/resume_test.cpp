// No record is lost or doubled, and no process is left, however a batch ends.

#include "workspace.hpp"

namespace paritas::test {
namespace {

using Resume = Workspace;

constexpr const char* four_ok = "1.pg=ok 2.pg=ok 3.pg=ok 4.pg=ok";

TEST_F(Resume, RunsOnlyWhatCanEndDifferently) {
  write_games(3);
  const auto batch = [&](const std::string& words) { return run("paritas batch -o r.jsonl " + words).out; };
  EXPECT_EQ(batch("games/1.pg games/2.pg --timeout 0.000001"), "2 runs: 2 timeout (2 new)\n");
  EXPECT_EQ(batch("\"$PWD\"/./games/ --timeout 0.000001"), "3 runs: 3 timeout (1 new)\n");
  EXPECT_EQ(batch("games --timeout 60"), "3 runs: 3 ok (3 new)\n");
  run("touch games/1.pg; echo '0 0 0 9;' >games/2.pg");
  EXPECT_EQ(batch("games --timeout 90"), "3 runs: 2 ok, 1 error (1 new)\n");
  EXPECT_EQ(batch("games"), "3 runs: 2 ok, 1 error (0 new)\n");
  EXPECT_NE(run("paritas batch -o r.jsonl games --threads 2").err.find("other --threads: 3"), std::string::npos);
  EXPECT_EQ(batch("games --retry"), "3 runs: 2 ok, 1 error (1 new)\n");
  EXPECT_EQ(batch("games -- --solver tangle"), "3 runs: 2 ok, 1 error (3 new)\n");
  EXPECT_EQ(run("mkdir moved; cp -r games r.jsonl moved; cd moved; paritas batch games -o r.jsonl").out,
            "3 runs: 2 ok, 1 error (0 new)\n");
}

TEST_F(Resume, MendsATornLastLine) {
  write_games(4);
  run("paritas batch games -o whole.jsonl");
  const std::string whole = read_file(folder.path("whole.jsonl"));
  const std::size_t last = whole.rfind('\n', whole.size() - 2) + 1;
  for (const std::string& torn : {whole.substr(0, last + 1), whole.substr(0, whole.size() - 2),
                                  whole.substr(0, whole.size() - 1), whole.substr(0, last) + std::string(99, '\0')}) {
    folder.write("r.jsonl", torn);
    EXPECT_EQ(run("paritas batch games -o r.jsonl").status, 0);
    EXPECT_EQ(column("status"), four_ok);
    EXPECT_EQ(read_file(folder.path("r.jsonl")).substr(0, last), whole.substr(0, last));
  }
}

TEST_F(Resume, LeavesOtherFilesAlone) {
  write_games(1);
  for (const std::string text :
       {"my notes", "{\"a\": 1}", "{\n  \"a\": 1\n}", "{\"format\": 2}\n", "{a;b}[]-> c", "{file\n"}) {
    folder.write("r.jsonl", text);
    const Outcome outcome = run("paritas batch games -o r.jsonl");
    EXPECT_EQ(outcome.status, 2) << text;
    EXPECT_TRUE(outcome.err.starts_with("r.jsonl:")) << outcome.err;
    EXPECT_EQ(read_file(folder.path("r.jsonl")), text);
  }
}

TEST_F(Resume, AddsResultsToNoInputByAnyPath) {
  write_games(2);
  run(R"(printf 'file,verdict\n1.pg,ODD' >e.csv; iconv -t UTF-16BE games/2.pg >wide.pg
         ln -s games/1.pg soft; ln e.csv hard; cat games/* e.csv wide.pg >before)");
  for (const std::string output : {"games/1.pg", "soft", "e.csv", "hard", "wide.pg"}) {
    EXPECT_EQ(run("paritas batch games wide.pg --expect e.csv -o " + output).status, 2) << output;
    EXPECT_EQ(run("cat games/* e.csv wide.pg | cmp before").status, 0) << output;
  }
  EXPECT_EQ(run("paritas batch games -o r.jsonl -- --dot soft").status, 2);
  EXPECT_EQ(run("cat games/* e.csv wide.pg | cmp before").status, 0);
}

TEST_F(Resume, KeepsWitnessesInPlaceOfNoOtherFile) {
  write_games(1);
  const std::string taken = "k/paritas/games/1.pg.sol";
  run("mkdir -p k/paritas/games; ln -s k link");
  const std::map<std::string, std::string> cases = {
      {"echo 'file,verdict' >$f", "-o r.jsonl --expect $f"},
      {"echo 'no game' >$f; ln -s $f other.pg", "-o r.jsonl other.pg"},
      {"cp games/1.pg $f", "-o r.jsonl"},
      {"paritas batch games -o $f", "-o r.jsonl"},
      {"touch $f", "-o $f"},
  };
  for (const auto& [prepare, words] : cases) {
    const Outcome outcome = run(("f=" + taken)
                                    .append("; rm -f $f; ")
                                    .append(prepare)
                                    .append("; cp $f before; paritas batch games --keep link ")
                                    .append(words));
    EXPECT_EQ(outcome.status, 2) << prepare;
    EXPECT_THAT(outcome.err, testing::HasSubstr("--keep would replace"));
    EXPECT_EQ(read_file(folder.path(taken)), read_file(folder.path("before")));
  }
  EXPECT_EQ(run("paritas batch games --keep k -o a && paritas batch games --keep k -o b").status, 0);
  EXPECT_THAT(run("paritas batch games --keep games -o c").err, testing::HasSubstr("may be taken for instances"));
  EXPECT_THAT(run("paritas batch . --keep games -o d --match '*.sol'").err, testing::HasSubstr("are not run"));
}

TEST_F(Resume, StopsAtAFullDisk) {
  write_games(4);
  const Outcome outcome = run("ulimit -f 1; paritas batch games -o r.jsonl");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_TRUE(outcome.err.starts_with("r.jsonl: cannot write")) << outcome.err;
  EXPECT_EQ(records().size(), 1U);
  run("paritas batch games -o r.jsonl");
  EXPECT_EQ(column("status"), four_ok);

  // A witness that does not fit is no fault of its instance.
  EXPECT_EQ(run("paritas generate random 2000 4 1 3 -o big; ulimit -f 4; paritas batch big -o k.jsonl --keep k").status,
            2);
  EXPECT_EQ(records("k.jsonl").size(), 0U);
}

TEST_F(Resume, ASignalEndsEveryChildAndKeepsWhatWasFinished) {
  write_games(4);
  for (const char* kill : {"kill -KILL $!", "kill -KILL -$!", "kill -TERM $!"}) {
    const Outcome outcome = run(std::string(R"sh(
      rm -f r.jsonl pids
      batch() {
        exec setsid paritas batch games -o r.jsonl -j 1 --tool 'stuck=if [ {} = games/3.pg -a ! -e pids ]; then
          setsid sleep 60 & echo $$ $! $PPID >pids; wait; fi'
      }
      has_ended() { ! grep -qs '^State:.[^Z]' /proc/$1/status; }
      batch >/dev/null &
      eventually test -s pids
      )sh") + kill + R"sh(
      for pid in $(cat pids); do eventually has_ended $pid; done
      batch)sh");
    EXPECT_EQ(outcome.out, "4 runs: 4 ok (2 new)\n") << kill << outcome.err;
    EXPECT_EQ(column("status"), four_ok);
  }
}

TEST_F(Resume, SurvivesKillsAtAnyMoment) {
  write_games(40);
  run("for ms in {01..30}; do timeout -s KILL 0.0$ms paritas batch games -o r.jsonl; done");
  EXPECT_TRUE(run("paritas batch games -o r.jsonl").out.starts_with("40 runs: 40 ok"));
  EXPECT_EQ(records().size(), 40U);
}

TEST_F(Resume, RunsOnOneFileAddEachRecordOnce) {
  write_games(20);
  run("for shard in 1/1 1/1 1/2 2/2 0/3; do paritas batch games -o r.jsonl --shard $shard & done; wait");
  EXPECT_EQ(records().size(), 20U);
  EXPECT_EQ(run("paritas batch games -o r.jsonl").out, "20 runs: 20 ok (0 new)\n");
}

TEST_F(Resume, ShardsCoverTheSuiteFromZeroOrFromOne) {
  write_games(4);
  for (const char* shards : {"0 1 2", "1 2 3"}) {
    run(std::string("rm -f ?.jsonl; for i in ") + shards +
        "; do paritas batch games -o $i.jsonl --shard $i/3; done; cat [0-3].jsonl >r.jsonl");
    EXPECT_EQ(column("status"), four_ok);
  }
}

}  // namespace
}  // namespace paritas::test
