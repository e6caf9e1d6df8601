// Only calls that the old kernels of clusters have: no pidfd and no cgroup.

#include <paritas/base/detail/cgroup.hpp>
#include <paritas/base/detail/resources.hpp>
#include <paritas/batch/detail/process.hpp>

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <csignal>
#include <cstdlib>
#include <filesystem>

namespace paritas::batch {

namespace {

using detail::Descriptor;
using detail::fail_with_errno;
using detail::now;

constexpr double sampling_seconds = 0.01;
constexpr std::size_t kept_errors = 1000;

/// The numbers that a file of /proc starts with.
std::vector<long> numbers_in(const std::string& path) {
  std::string text;
  Descriptor(open(path.c_str(), O_RDONLY | O_CLOEXEC)).read_into(text);
  std::vector<long> numbers;
  for (char *at = text.data(), *end = nullptr;; at = end) {
    const long number = std::strtol(at, &end, 10);
    if (end == at) return numbers;
    numbers.push_back(number);
  }
}

std::vector<std::string> names_in(const std::string& folder) {
  std::vector<std::string> names;
  std::error_code error;
  for (std::filesystem::directory_iterator at(folder, error), end; !error && at != end; at.increment(error)) {
    names.push_back(at->path().filename());
  }
  return names;
}

std::vector<pid_t> own_descendants() {
  std::vector<pid_t> family = {getpid()};
  for (std::size_t i = 0; i < family.size(); ++i) {
    const std::string tasks = "/proc/" + std::to_string(family[i]) + "/task/";
    for (const std::string& task : names_in(tasks)) {
      for (const long child : numbers_in(tasks + task + "/children")) family.push_back(static_cast<pid_t>(child));
    }
  }
  family.erase(family.begin());
  return family;
}

/// A child in a process group of its own, and everything that descends from it.
class Family {
 public:
  Family(const Launch& launch, int output, int errors) {
    const Descriptor input(open(launch.input.c_str(), O_RDONLY | O_CLOEXEC));
    if (!input) fail_with_errno(launch.input, "cannot open");
    std::vector<char*> words(launch.words.size() + 1);
    for (std::size_t i = 0; i < launch.words.size(); ++i) words[i] = const_cast<char*>(launch.words[i].c_str());
    volatile int failure = 0;
    root_ = start(words.data(), {input.get(), output, errors}, failure);
    if (root_ > 0 && failure == 0) return;
    if (root_ > 0) waitpid(root_, nullptr, 0);
    if (failure != 0) errno = failure;
    fail_with_errno(launch.words[0], "cannot run");
  }
  Family(const Family&) = delete;
  Family& operator=(const Family&) = delete;
  ~Family() { end(); }

  /// Collects those that have ended. True once the first child is among them.
  bool has_ended() {
    while (collect(WNOHANG) > 0) continue;
    return root_ended_;
  }

  /// Bytes resident now in all of them, mapped files aside.
  std::uint64_t sample_memory() {
    std::vector<pid_t> members = own_descendants();
    if (members.empty()) members = {root_};  // a kernel that lists no children
    std::uint64_t bytes = 0;
    for (const pid_t member : members) {
      const std::vector<long> pages = numbers_in("/proc/" + std::to_string(member) + "/statm");
      if (pages.size() > 2) bytes += static_cast<std::uint64_t>(std::max(pages[1] - pages[2], 0L) * getpagesize());
    }
    ending_.peak_memory = std::max(ending_.peak_memory, bytes);
    return bytes;
  }

  /// Kills and collects all that are left.
  Ending end() {
    for (pid_t ended = 0; (ended = collect(WNOHANG)) >= 0;) {
      if (ended > 0) continue;
      bool killed = kill(-root_, SIGKILL) == 0;
      for (const pid_t member : own_descendants()) killed |= kill(member, SIGKILL) == 0;
      if (!killed) break;
      usleep(200);
    }
    return ending_;
  }

 private:
  /// `posix_spawn` cannot ask for the signal that ends the child with its parent, and `fork` is slower.
  [[gnu::noinline, gnu::no_sanitize_address]] static pid_t start(char** words, std::array<int, 3> streams,
                                                                 volatile int& failure) {
    const pid_t parent = getpid();
    sigset_t none;
    sigemptyset(&none);
    const pid_t child = vfork();
    if (child != 0) return child;
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    dup2(streams[0], STDIN_FILENO);
    dup2(streams[1], STDOUT_FILENO);
    dup2(streams[2], STDERR_FILENO);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    if (getppid() == parent) execv(words[0], words);
    failure = errno;
    _exit(127);
  }

  pid_t collect(int flags) {
    int status = 0;
    rusage usage{};
    const pid_t ended = wait4(-1, &status, flags, &usage);
    if (ended <= 0) return ended;
    for (const timeval& time : {usage.ru_utime, usage.ru_stime}) {
      ending_.cpu_seconds += static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) * 1e-6;
    }
    ending_.peak_memory = std::max(ending_.peak_memory, static_cast<std::uint64_t>(usage.ru_maxrss) * 1024);
    if (ended == root_) {
      root_ended_ = true;
      ending_.status = status;
    }
    return ended;
  }

  pid_t root_ = 0;
  bool root_ended_ = false;
  Ending ending_;
};

/// Its writing end stays open here, so the only sign that a run is over is the end of its first process.
class Pipe {
 public:
  Pipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) fail_with_errno("", "cannot make a pipe");
    from = Descriptor(ends[0]);
    to = Descriptor(ends[1]);
    fcntl(from.get(), F_SETFL, O_NONBLOCK);
  }

  /// False if there was nothing to pass on.
  bool pass_on(detail::FunctionRef<void(std::string_view)> take) const {
    std::array<char, 1 << 16> block;
    const ssize_t got = read(from.get(), block.data(), block.size());
    if (got > 0) take({block.data(), static_cast<std::size_t>(got)});
    return got > 0;
  }

  Descriptor from;
  Descriptor to;
};

sigset_t watched_signals() {
  sigset_t watched;
  sigemptyset(&watched);
  for (const int number : {SIGCHLD, SIGTERM, SIGINT, SIGHUP}) sigaddset(&watched, number);
  return watched;
}

}  // namespace

Supervisor::Supervisor() {
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  const sigset_t watched = watched_signals();
  for (const int number : {SIGCHLD, SIGTERM, SIGINT, SIGHUP, SIGALRM, SIGXCPU, SIGBUS}) std::signal(number, SIG_DFL);
  signals_ = Descriptor(signalfd(-1, &watched, SFD_NONBLOCK | SFD_CLOEXEC));
  if (!signals_) fail_with_errno("", "cannot watch signals");
}

Ending Supervisor::run(const Launch& launch, const Budget& limits, detail::FunctionRef<void(std::string_view)> print) {
  const Pipe output, errors;
  std::string last_errors;
  const auto complain = [&](std::string_view text) {
    last_errors += text;
    if (last_errors.size() > kept_errors) last_errors.erase(0, last_errors.size() - kept_errors);
  };
  // Without a limit, samples only add up the peak of several processes, and can be rare.
  const double interval = limits.memory != 0 ? sampling_seconds : 10 * sampling_seconds;
  const double started = now();
  const double deadline = limits.seconds > 0 ? started + limits.seconds : HUGE_VAL;
  const detail::Cgroup& cgroup = detail::Cgroup::own();
  double next_sample = started + (cgroup.memory() != 0 ? sampling_seconds : interval);
  std::optional<Limit> limit;

  // Between runs there is nothing to clean up, and a signal may end this process at once.
  const sigset_t watched = watched_signals();
  sigprocmask(SIG_BLOCK, &watched, nullptr);
  Family family(launch, output.to.get(), errors.to.get());
  while (!limit) {
    std::array<pollfd, 3> events = {
        {{signals_.get(), POLLIN, 0}, {output.from.get(), POLLIN, 0}, {errors.from.get(), POLLIN, 0}}};
    const double pause = std::max(std::min(deadline, next_sample) - now(), 0.0);
    poll(events.data(), events.size(), static_cast<int>(std::ceil(pause * 1000)));
    if (signalfd_siginfo signal{}; events[0].revents != 0 && read(signals_.get(), &signal, sizeof signal) > 0) {
      if (signal.ssi_signo != SIGCHLD) throw LimitReached(Limit::cancelled);
      if (family.has_ended()) break;
    }
    if (events[1].revents != 0) output.pass_on(print);
    if (events[2].revents != 0) errors.pass_on(complain);
    if (now() >= deadline) {
      limit = Limit::time;
    } else if (now() >= next_sample) {
      const std::uint64_t memory = family.sample_memory();
      const double seconds_of_room = cgroup.seconds_of_room(memory);
      if ((memory > limits.memory && limits.memory != 0) || seconds_of_room == 0) limit = Limit::memory;
      next_sample = now() + std::min(interval, seconds_of_room);
    }
  }
  const double seconds = now() - started;
  Ending ending = family.end();
  sigprocmask(SIG_UNBLOCK, &watched, nullptr);
  while (output.pass_on(print) || errors.pass_on(complain)) continue;
  ending.limit = limit;
  ending.seconds = seconds;
  ending.errors = std::move(last_errors);
  return ending;
}

std::string find_program(const std::string& name) {
  const auto can_run = [](const std::string& path) {
    std::error_code ignored;
    return access(path.c_str(), X_OK) == 0 && !std::filesystem::is_directory(path, ignored);
  };
  if (name.find('/') != std::string::npos) return can_run(name) ? name : "";
  const char* variable = std::getenv("PATH");
  const std::string_view folders = variable != nullptr ? variable : "/usr/bin:/bin";
  for (std::size_t begin = 0, end = 0; begin <= folders.size(); begin = end + 1) {
    end = std::min(folders.find(':', begin), folders.size());
    std::string path = std::string(end == begin ? "." : folders.substr(begin, end - begin)) + '/' + name;
    if (can_run(path)) return path;
  }
  return "";
}

std::string own_program() {
  std::error_code error;
  const std::filesystem::path path = std::filesystem::read_symlink("/proc/self/exe", error);
  if (error) throw InputError({"/proc/self/exe"}, "cannot read: " + error.message());
  // The competition's archive starts through a script that runs its own loader, and passes on the script's name.
  const bool is_loader = path.filename().native().starts_with("ld-");
  return is_loader ? std::filesystem::absolute(program_invocation_name) : path;
}

void kill_session(pid_t session) {
  // A second pass catches what was born during the first.
  for (int pass = 0; pass < 2; ++pass) {
    for (const std::string& name : names_in("/proc")) {
      const auto process = static_cast<pid_t>(std::strtol(name.c_str(), nullptr, 10));
      if (process > 0 && getsid(process) == session) kill(process, SIGKILL);
    }
  }
}

}  // namespace paritas::batch
