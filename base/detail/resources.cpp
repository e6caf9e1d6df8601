#include <paritas/base/detail/cgroup.hpp>
#include <paritas/base/detail/resources.hpp>

#include <fcntl.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <ctime>
#include <string_view>

namespace paritas::detail {

namespace {

double read_clock(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
}

/// A line of /proc/self/status, in bytes. Unlike getrusage, it does not count the process that started this one.
std::size_t memory_status(std::string_view key) {
  const int file = open("/proc/self/status", O_RDONLY | O_CLOEXEC);
  if (file < 0) return 0;
  std::array<char, 8192> buffer;
  const ssize_t size = read(file, buffer.data(), buffer.size());
  close(file);
  const std::string_view text(buffer.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0)));
  const std::size_t digits = text.find_first_of("0123456789", text.find(key));
  std::size_t kibibytes = 0;
  if (digits != std::string_view::npos) std::from_chars(text.data() + digits, text.data() + text.size(), kibibytes);
  return kibibytes * 1024;
}

}  // namespace

double now() { return read_clock(CLOCK_MONOTONIC); }
double coarse_now() { return read_clock(CLOCK_MONOTONIC_COARSE); }

unsigned available_cores() {
  cpu_set_t cores;
  const long count =
      sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : sysconf(_SC_NPROCESSORS_ONLN);
  return std::min(static_cast<unsigned>(std::max(count, 1L)), Cgroup::own().cores());
}

std::size_t physical_memory() { return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE)); }
std::size_t resident_memory() { return memory_status("RssAnon:"); }
std::size_t peak_memory() { return memory_status("VmHWM:"); }

}  // namespace paritas::detail
