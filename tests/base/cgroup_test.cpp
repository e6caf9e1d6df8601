// On mock trees of /proc and /sys.

#include <paritas/base/detail/cgroup.hpp>
#include <paritas/tests/support/files.hpp>

#include <gtest/gtest.h>

#include <filesystem>

namespace paritas::test {
namespace {

constexpr std::size_t mebibyte = std::size_t{1} << 20;

class Cgroup : public testing::Test {
 protected:
  void write(const std::string& path, const std::string& text) const {
    std::filesystem::create_directories(std::filesystem::path(root_.path(path)).parent_path());
    root_.write(path, text + '\n');
  }
  void write_bytes(const std::string& path, std::size_t mebibytes) const {
    write(path, std::to_string(mebibytes * mebibyte));
  }
  detail::Cgroup read() const { return detail::Cgroup(root_.path()); }

 private:
  TempDir root_;
};

TEST_F(Cgroup, SetsNoLimitUnlessOneIsRead) {
  EXPECT_EQ(read().cores(), UINT_MAX);
  write("proc/self/cgroup", "4:memory:/\n1:cpu:/\nnonsense\n0::/");
  write("sys/fs/cgroup/cpu.max", "max 100000");
  write("sys/fs/cgroup/memory.max", "max");
  write("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1");
  write("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712");
  EXPECT_EQ(read().cores(), UINT_MAX);
  EXPECT_EQ(read().memory(), 0U);
  EXPECT_GT(read().seconds_of_room(SIZE_MAX), 0);
}

TEST_F(Cgroup, TakesTheTightestLimitsOfVersionTwoUpToTheRoot) {
  write("proc/self/cgroup", "0::/pods/a:b/task");
  write("sys/fs/cgroup/pods/a:b/task/cpu.max", "800000 100000");
  write("sys/fs/cgroup/pods/cpu.max", "125000 50000");
  write_bytes("sys/fs/cgroup/pods/a:b/memory.max", 900);
  write_bytes("sys/fs/cgroup/memory.max", 700);
  write_bytes("sys/fs/cgroup/pods/other/memory.max", 1);
  EXPECT_EQ(read().cores(), 3U);
  EXPECT_EQ(read().memory(), 700 * mebibyte);
}

TEST_F(Cgroup, FindsAContainersPartOfVersionOneWhereverItIsMounted) {
  write("proc/self/cgroup", "5:cpuset:/x\n4:memory:/docker/1f/job\n3:cpu,cpuacct:/docker/1f");
  write("proc/self/mountinfo",
        "1 0 0:1 /docker/1 /wrong rw - cgroup cgroup rw,memory\n"
        "2 0 0:2 / /wrong rw - cgroup cgroup rw,cpuset\n"
        "3 0 0:3 /docker/1f /groups/memory rw shared:1 - cgroup cgroup rw,memory\n"
        "4 0 0:4 /docker/1f /groups/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct");
  write("groups/cpu,cpuacct/cpu.cfs_quota_us", "50000");
  write("groups/cpu,cpuacct/cpu.cfs_period_us", "100000");
  write_bytes("groups/memory/memory.limit_in_bytes", 900);
  write_bytes("groups/memory/job/memory.limit_in_bytes", 320);
  write("groups/memory/job/memory.stat", "rss 1\ntotal_cache 300000000\ntotal_rss " + std::to_string(200 * mebibyte));
  EXPECT_EQ(read().cores(), 1U);
  EXPECT_EQ(read().memory(), 320 * mebibyte);
  EXPECT_EQ(read().room(100 * mebibyte), 102 * mebibyte);
}

TEST_F(Cgroup, CountsOtherProcessesButNotCachedFiles) {
  write("proc/self/cgroup", "0::/");
  write_bytes("sys/fs/cgroup/memory.max", 320);  // of which 18 are kept in reserve
  const detail::Cgroup group = read();
  const auto hold = [&](std::size_t anonymous) {
    write("sys/fs/cgroup/memory.stat", "anon " + std::to_string(anonymous * mebibyte) + "\nfile 200000000\nshmem " +
                                           std::to_string(2 * mebibyte) + "\nanon_thp 90000000");
  };
  EXPECT_EQ(group.room(100 * mebibyte), 202 * mebibyte);
  EXPECT_EQ(group.seconds_of_room(310 * mebibyte), 0);
  hold(250);
  EXPECT_EQ(group.room(100 * mebibyte), 50 * mebibyte);
  EXPECT_LT(group.seconds_of_room(100 * mebibyte), 0.002);
  hold(305);
  EXPECT_EQ(group.seconds_of_room(100 * mebibyte), 0);
  EXPECT_EQ(group.room(mebibyte), 8 * mebibyte);
}

}  // namespace
}  // namespace paritas::test
