// The limits that a container or a scheduler sets through Linux's control groups, of version 1 or 2.
//
// A process sees all the cores and memory of its machine, whatever its group may use. Past the group's quota of
// processor time its threads are stalled, and past the limit on memory the kernel kills it without a word. The limits
// of the groups above it hold as well.
#pragma once

#include <climits>
#include <cstddef>
#include <string>
#include <vector>

namespace paritas::detail {

class Cgroup {
 public:
  /// Reads the limits of the calling process from the /proc and /sys under `root`. What cannot be read is no limit.
  explicit Cgroup(const std::string& root = "");

  /// Those of this process, read at the first call. From then on, all members are safe in a signal handler.
  static const Cgroup& own();

  /// The tightest quota in cores, rounded up. `UINT_MAX` without one.
  unsigned cores() const { return cores_; }

  /// The tightest limit in bytes. Zero without one.
  std::size_t memory() const;

  /// How many more bytes a run that holds `resident` bytes can take and still stop in good order. Memory that other
  /// processes of the groups hold counts against it, but not cached files, which the kernel takes back.
  std::size_t room(std::size_t resident) const;

  /// How long that room lasts at the least, and so when to look again. Zero if there is none: the run must stop.
  double seconds_of_room(std::size_t resident) const;

 private:
  struct MemoryLimit {
    std::size_t bytes;
    /// The path of the group's memory.stat.
    std::string statistics;
    bool version_1;
  };

  void read_quota(const std::string& folder, bool version_1);
  void read_memory_limit(const std::string& folder, bool version_1);

  unsigned cores_ = UINT_MAX;
  std::vector<MemoryLimit> memory_limits_;
};

}  // namespace paritas::detail
