// The program under a mock of a container's cgroup, which a mount namespace of its own puts in place of the real one.

#include <paritas/tests/support/needs.hpp>

#include "workspace.hpp"

namespace paritas::test {
namespace {

using testing::HasSubstr;

class Container : public Workspace {
 protected:
  /// Half a core and 128 MiB, in the files of both versions.
  void SetUp() override {
    run(R"(mkdir -p group/cpu group/memory; cd group
           echo 50000 100000 >cpu.max; echo 50000 >cpu/cpu.cfs_quota_us; echo 100000 >cpu/cpu.cfs_period_us
           echo $((128 << 20)) | tee memory.max >memory/memory.limit_in_bytes)");
    PARITAS_NEED(inside("true").status == 0, "mount namespaces for users");
    write_games(1);
    run("{ echo '0 0 0 0;'; head -c 400M /dev/zero | tr '\\0' ' '; } | zstd -1 >games/large.pg.zst");
  }

  Outcome inside(const std::string& script) const {
    return run("unshare --map-root-user --mount sh -ec " + quote("mount --bind group /sys/fs/cgroup; " + script));
  }
};

TEST_F(Container, ARunKeepsToItsQuotaAndItsMemory) {
  EXPECT_EQ(members_of(inside("paritas solve games/1.pg --json").out)["threads"], "1");
  for (const std::string limit : {"", " --memory 1G"}) {
    const Outcome outcome = inside("paritas solve games/large.pg.zst" + limit);
    EXPECT_EQ(outcome.out + outcome.err, "UNKNOWN\nparitas: memory limit reached\n");
    EXPECT_EQ(outcome.status, 3);
  }
}

TEST_F(Container, SoDoesABatch) {
  const Outcome outcome = inside("paritas batch games -o r.jsonl");
  EXPECT_EQ(column("status"), "1.pg=ok large.pg.zst=memout");
  EXPECT_THAT(outcome.err, HasSubstr("128 MiB of their cgroup"));
  inside("paritas batch games -o t.jsonl --tool 'alone=mkdir busy && sleep 0.05 && rmdir busy'");
  EXPECT_EQ(column("status", "t.jsonl"), "1.pg=ok large.pg.zst=ok");
  inside("paritas batch games/1.pg -o m.jsonl --tool 'greedy=yes | tail -c 1G'");
  EXPECT_EQ(column("status", "m.jsonl"), "1.pg=memout");
}

}  // namespace
}  // namespace paritas::test
