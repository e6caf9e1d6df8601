#include <paritas/base/detail/cgroup.hpp>
#include <paritas/base/detail/descriptor.hpp>

#include <fcntl.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <string_view>

namespace paritas::detail {

namespace {

/// Version 1 spells "no limit" as a number near 2^63.
constexpr std::size_t no_memory_limit = std::size_t{1} << 62;
/// One core fills fresh huge pages at about 10 GB/s, and a few of them use up the bandwidth of the memory.
constexpr double fastest_growth = 32e9;
/// A look takes some 50 microseconds. The longest pause still notices other processes of the group.
constexpr double shortest_pause = 0.0005;
constexpr double longest_pause = 0.1;

/// What is left free: for page tables, the program's own code, and the growth between two looks.
std::size_t reserve_of(std::size_t limit) { return limit / 32 + (std::size_t{8} << 20); }

/// Holds a group's file, of which memory.stat is the longest with under 3 KiB.
using FileBuffer = std::array<char, 4096>;

/// Empty if the file is missing.
std::string_view read_short_file(const std::string& path, FileBuffer& buffer) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  const ssize_t size = file ? read(file.get(), buffer.data(), buffer.size()) : 0;
  return {buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0))};
}

/// Removes the first piece from `text`, with its separator, and returns it.
std::string_view take_piece(std::string_view& text, char separator) {
  const std::string_view piece = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(piece.size() + 1, text.size()));
  return piece;
}

bool is_listed(std::string_view name, std::string_view list) {
  while (!list.empty()) {
    if (take_piece(list, ',') == name) return true;
  }
  return false;
}

/// Zero for "max", "-1" and all else that is no count.
std::size_t leading_count(std::string_view text) {
  std::size_t count = 0;
  std::from_chars(text.data(), text.data() + text.size(), count);
  return count;
}

/// A group's folder is `mount + path`, and those of the groups above it lie on the way there.
struct GroupFolder {
  std::string mount;
  std::string path;
};

/// Looks through the table of mounts, which can be long. `controller` is empty for version 2.
GroupFolder find_mounted(const std::string& root, std::string_view controller, GroupFolder usual) {
  std::string table;
  Descriptor(open((root + "/proc/self/mountinfo").c_str(), O_RDONLY | O_CLOEXEC)).read_into(table);
  for (std::string_view rest = table; !rest.empty();) {
    // As in "36 32 0:33 /docker/1f /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory".
    std::string_view line = take_piece(rest, '\n');
    if (line.find(controller.empty() ? " - cgroup2 " : " - cgroup ") == std::string_view::npos) continue;
    if (!controller.empty() && !is_listed(controller, line.substr(line.rfind(' ') + 1))) continue;
    for (int field = 0; field < 3; ++field) take_piece(line, ' ');
    std::string top(take_piece(line, ' '));
    if (top == "/") top.clear();
    if (!(usual.path + '/').starts_with(top + '/')) continue;
    return {root + std::string(take_piece(line, ' ')), usual.path.substr(top.size())};
  }
  return usual;
}

/// The folders of the group at `path` and of those above it, as far as they are mounted.
std::vector<std::string> folders_of(const std::string& root, std::string_view controller, std::string_view path) {
  GroupFolder group{root + "/sys/fs/cgroup/" + std::string(controller), std::string(path == "/" ? "" : path)};
  // A container may have only its own part of the tree.
  if (access((group.mount + group.path).c_str(), F_OK) != 0) group = find_mounted(root, controller, group);
  std::vector<std::string> folders = {group.mount + group.path};
  for (std::size_t slash = 0; (slash = group.path.rfind('/')) != std::string::npos;) {
    group.path.resize(slash);
    folders.push_back(group.mount + group.path);
  }
  return folders;
}

}  // namespace

Cgroup::Cgroup(const std::string& root) {
  FileBuffer buffer;
  for (std::string_view groups = read_short_file(root + "/proc/self/cgroup", buffer); !groups.empty();) {
    // As in "4:cpu,cpuacct:/docker/1f". The one tree of version 2 names no controllers.
    std::string_view path = take_piece(groups, '\n');
    take_piece(path, ':');
    const std::string_view controllers = take_piece(path, ':');
    if (controllers.empty()) {
      for (const std::string& folder : folders_of(root, "", path)) {
        read_quota(folder, false);
        read_memory_limit(folder, false);
      }
    }
    if (is_listed("cpu", controllers)) {
      for (const std::string& folder : folders_of(root, "cpu", path)) read_quota(folder, true);
    }
    if (is_listed("memory", controllers)) {
      for (const std::string& folder : folders_of(root, "memory", path)) read_memory_limit(folder, true);
    }
  }
}

const Cgroup& Cgroup::own() {
  // Never destroyed: a timer signal may come during the exit.
  static const Cgroup* const limits = new Cgroup();
  return *limits;
}

void Cgroup::read_quota(const std::string& folder, bool version_1) {
  FileBuffer buffer;
  std::string_view text = read_short_file(folder + (version_1 ? "/cpu.cfs_quota_us" : "/cpu.max"), buffer);
  const std::size_t quota = leading_count(take_piece(text, ' '));
  if (quota == 0) return;
  const std::size_t period = leading_count(version_1 ? read_short_file(folder + "/cpu.cfs_period_us", buffer) : text);
  if (period != 0) cores_ = static_cast<unsigned>(std::min<std::size_t>(cores_, (quota - 1) / period + 1));
}

void Cgroup::read_memory_limit(const std::string& folder, bool version_1) {
  FileBuffer buffer;
  const std::size_t bytes =
      leading_count(read_short_file(folder + (version_1 ? "/memory.limit_in_bytes" : "/memory.max"), buffer));
  if (bytes != 0 && bytes < no_memory_limit) memory_limits_.push_back({bytes, folder + "/memory.stat", version_1});
}

std::size_t Cgroup::memory() const {
  std::size_t tightest = 0;
  for (const MemoryLimit& limit : memory_limits_) {
    if (tightest == 0 || limit.bytes < tightest) tightest = limit.bytes;
  }
  return tightest;
}

std::size_t Cgroup::room(std::size_t resident) const {
  std::size_t room = SIZE_MAX;
  for (const MemoryLimit& limit : memory_limits_) {
    FileBuffer buffer;
    std::size_t held = 0;
    for (std::string_view lines = read_short_file(limit.statistics, buffer); !lines.empty();) {
      std::string_view line = take_piece(lines, '\n');
      const std::string_view name = take_piece(line, ' ');
      const bool stays = limit.version_1 ? name == "total_rss" || name == "total_shmem"  //
                                         : name == "anon" || name == "shmem";
      if (stays) held += leading_count(line);
    }
    // The statistics can lag behind. And a small run is not what fills a group, so it may use half of the reserve.
    const std::size_t others = std::max(held, resident) - resident, reserve = reserve_of(limit.bytes);
    const std::size_t share = std::max(limit.bytes - std::min(limit.bytes, others + reserve), reserve / 2);
    room = std::min(room, share - std::min(share, resident));
  }
  return room;
}

double Cgroup::seconds_of_room(std::size_t resident) const {
  const std::size_t bytes = room(resident);
  return bytes == 0 ? 0 : std::clamp(static_cast<double>(bytes) / fastest_growth, shortest_pause, longest_pause);
}

}  // namespace paritas::detail
