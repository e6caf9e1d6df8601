// Slurm's rules, against mocks of its programs. tests/system/slurm.sh has a real cluster.

#include "workspace.hpp"

namespace paritas::test {
namespace {

using testing::HasSubstr;

class Slurm : public Workspace {
 protected:
  /// A job stays in the queue of its cluster for ever. $HERE is the cluster that the programs are on.
  void SetUp() override {
    write_games(1);
    run("mkdir bin");
    folder.write("bin/sbatch", R"(cat >script; env | grep ^SBATCH_ | sort | xargs >variables
      sed -n 's/^#SBATCH --job-name=\(.*\)/\1-0 RUNNING/p' script >>"queue-${SLURM_CLUSTERS:-${SBATCH_CLUSTERS:-$HERE}}"
      echo 7)");
    folder.write("bin/squeue",
                 R"sh([ -n "$SQUEUE_NAMES" ] || cat "queue-${SLURM_CLUSTERS:-$HERE}" 2>/dev/null; true)sh");
    folder.write("bin/scontrol", R"(echo "ClusterName             = ${SLURM_CLUSTERS:-$HERE}")");
    run("chmod +x bin/*");
  }

  Outcome batch(const std::string& variables, const std::string& words = "") const {
    return run("PATH=$PWD/bin:$PATH HERE=home " + variables + " paritas batch games -o r.jsonl --slurm " + words);
  }
};

TEST_F(Slurm, VariablesDoNotOverrideTheScript) {
  batch(
      "SBATCH_TIMELIMIT=1 SBATCH_MEM_PER_CPU=1 SBATCH_MEM_PER_NODE=1 SBATCH_OUTPUT=o SBATCH_PARTITION=p SBATCH_QOS=q "
      "SBATCH_RESERVATION=r SBATCH_CPUS_PER_GPU=9 SBATCH_ARRAY_INX=9 SBATCH_JOB_NAME=j SBATCH_WAIT=1 SBATCH_REQUEUE=1 "
      "SBATCH_ACCOUNT=a SBATCH_MEM_BIND=local",
      "--timeout 9 --memory 1G --partition long --sbatch='-Hq low --reserv=mine --no-requeue'");
  EXPECT_EQ(read_file(folder.path("variables")), "SBATCH_ACCOUNT=a SBATCH_MEM_BIND=local\n");
  run("rm queue-home");
  batch("SBATCH_TIMELIMIT=1 SBATCH_MEM_PER_CPU=1", "--sbatch=--time-min=1");
  EXPECT_EQ(read_file(folder.path("variables")), "SBATCH_MEM_PER_CPU=1 SBATCH_TIMELIMIT=1\n");
}

TEST_F(Slurm, RefusesEverySpellingOfAnotherClusterOrArray) {
  for (const char* line : {"--clusters=b", "--cluster b", "--clus=b", "-p x -M b", "-HMb", "--qos=low \"--clusters=b\"",
                           "--hold --arr=1-9", "-Oa 1", "--hold -J name", "--job=name"}) {
    EXPECT_EQ(batch("", "--sbatch=" + quote(line)).status, 2) << line;
  }
  EXPECT_EQ(batch("", "--partition 'p --clusters=b'").status, 2);
  for (const char* line : {"--cluster-constraint=a", "-pMain", "--comment='no -M here'", "--hold # -M b", "--acc=a"}) {
    EXPECT_EQ(batch("", "--dry-run --sbatch=" + quote(line)).status, 0) << line;
  }
}

TEST_F(Slurm, OnlyAnotherRequestForMemoryDropsOurs) {
  const auto script = [&](const char* line) { return batch("", "--dry-run --memory 1G --sbatch=" + quote(line)).out; };
  for (const char* line : {"--mem-bind=local", "--mem-b local", "--comment=--mem", "--comment='a --mem=1'"}) {
    EXPECT_THAT(script(line), HasSubstr("#SBATCH --mem=1382M\n"));
  }
  for (const char* line : {"--mem 9G", "--mem-per-cpu=1G", "--hold --mem-per-g=1G"}) {
    EXPECT_THAT(script(line), AllOf(HasSubstr(line), Not(HasSubstr("1382M"))));
  }
}

TEST_F(Slurm, AsksTheClusterThatGotTheJob) {
  for (const char* first : {"", "SLURM_CLUSTERS=far", "SBATCH_CLUSTERS=far", "HERE=far"}) {
    run("rm -rf queue-* r.jsonl*");
    EXPECT_EQ(batch(first).out, "1 run: 1 queued (0 new)\nSubmitted job array 7\n");
    for (const char* later : {"", "SLURM_CLUSTERS=third", "SBATCH_CLUSTERS=far", "HERE=third", "SQUEUE_NAMES=x"}) {
      EXPECT_EQ(batch(later).out, "1 run: 1 queued (0 new)\n") << first << ", " << later;
    }
  }
}

TEST_F(Slurm, ReadsPlansOfFormatOne) {
  batch("");
  run("sed -i '1s/2/1/; 2d' r.jsonl.slurm/*.plan");
  EXPECT_EQ(batch("").out, "1 run: 1 queued (0 new)\n");
}

}  // namespace
}  // namespace paritas::test
