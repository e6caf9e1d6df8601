#include <paritas/base/detail/cgroup.hpp>
#include <paritas/base/detail/resources.hpp>
#include <paritas/base/error.hpp>
#include <paritas/cli/watchdog.hpp>

#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <initializer_list>
#include <string_view>

namespace paritas::cli::watchdog {

namespace {

constexpr double tick_seconds = 0.01;
/// The first look at a cgroup comes early, because its limit may be small.
constexpr double first_cgroup_look_seconds = 0.002;
constexpr double grace_seconds = 0.2;

// Signal handlers can reach nothing but globals.
struct {
  std::atomic<const Context*> context{nullptr};
  std::atomic<double> deadline{0};
  std::atomic<double> interrupted_at{0};
  std::atomic<std::size_t> memory{0};
  /// Zero if no cgroup limits memory.
  std::atomic<double> next_cgroup_look{0};
  std::atomic<bool> json{false};
  std::atomic<bool> quiet{false};
  std::atomic<bool> output_used{false};
  std::atomic<bool> ending{false};
  std::atomic<bool> working{false};
} state;

void say(int descriptor, std::initializer_list<std::string_view> pieces) {
  for (const std::string_view piece : pieces) {
    if (write(descriptor, piece.data(), piece.size()) < 0) return;
  }
}

void end_process(std::string_view reason) {
  if (state.ending.exchange(true)) return;
  if (!state.output_used && state.json) {
    say(STDOUT_FILENO, {R"({"verdict":"UNKNOWN","reason":")", reason, "\"}\n"});
  } else if (!state.output_used) {
    say(STDOUT_FILENO, {"UNKNOWN\n"});
  }
  if (!state.quiet) say(STDERR_FILENO, {isatty(STDERR_FILENO) != 0 ? "\r\033[K" : "", "paritas: ", reason, "\n"});
  _exit(3);
}

void handle(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

/// The next tick comes after `seconds`, or at its usual time if that is sooner.
void set_timer(double seconds) {
  const auto microseconds = [](double time) { return static_cast<suseconds_t>(time * 1e6); };
  const itimerval timer{{0, microseconds(tick_seconds)}, {0, microseconds(std::min(seconds, tick_seconds))}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

/// At a cgroup's limit the kernel kills at once, so the looks grow more frequent as the room runs out.
void watch_cgroup() {
  double due = state.next_cgroup_look;
  if (due == 0 || detail::now() + tick_seconds < due) return;
  const double seconds = detail::Cgroup::own().seconds_of_room(detail::resident_memory());
  if (seconds == 0) end_process(describe(Limit::memory));
  if (state.next_cgroup_look.compare_exchange_strong(due, detail::now() + seconds)) set_timer(seconds);
}

void on_tick(int /*signal*/) {
  const int saved_errno = errno;
  const double overdue = detail::now() - grace_seconds;
  const double interrupted_at = state.interrupted_at;
  const double deadline = state.deadline;
  const std::size_t memory = state.memory;
  if (interrupted_at != 0 && interrupted_at < overdue) end_process(describe(Limit::cancelled));
  if (deadline != 0 && deadline < overdue) end_process(describe(Limit::time));
  if (memory != 0 && detail::resident_memory() > memory) end_process(describe(Limit::memory));
  watch_cgroup();
  errno = saved_errno;
}

void start_ticking() {
  handle(SIGALRM, on_tick);
  set_timer(state.next_cgroup_look != 0 ? first_cgroup_look_seconds : tick_seconds);
}

void on_interrupt(int /*signal*/) {
  double never = 0;
  if (!state.interrupted_at.compare_exchange_strong(never, detail::now())) return;
  state.context.load()->cancel();
  start_ticking();
}

void on_lost_mapping(int /*signal*/) {
  say(STDERR_FILENO, {"paritas: an input file shrank or became unreadable while it was in use\n"});
  _exit(2);
}

void on_abort(int /*signal*/) {
  say(STDERR_FILENO, {"paritas: internal fault: aborted\n"});
  _exit(4);
}

// OpenMP's runtime calls `exit(1)` when it cannot start a thread, and that status would mean `REJECTED`.
void on_exit_during_work() {
  if (state.working) end_process("the system refused a thread or its memory");
}

}  // namespace

void start(const Context& context, const Budget& budget, bool json, bool quiet) {
  state.context = &context;
  state.deadline = budget.seconds > 0 ? detail::now() + budget.seconds : 0;
  state.memory = budget.memory;
  state.next_cgroup_look = detail::Cgroup::own().memory() != 0 ? detail::now() : 0;
  state.json = json;
  state.quiet = quiet;
  for (const int signal : {SIGINT, SIGTERM, SIGXCPU}) handle(signal, on_interrupt);
  handle(SIGBUS, on_lost_mapping);
  handle(SIGABRT, on_abort);
  state.working = true;
  std::atexit(on_exit_during_work);
  handle(SIGXFSZ, SIG_IGN);  // so that the write fails, with a message
  if (budget.seconds > 0 || budget.memory != 0 || state.next_cgroup_look != 0) start_ticking();
}

void standard_output_used() {
  state.output_used = true;
  while (state.ending) pause();  // another thread is already saying UNKNOWN
}

void finish() { state.working = false; }

void lift_limits() {
  state.deadline = 0;
  state.memory = 0;
  state.next_cgroup_look = 0;
}

}  // namespace paritas::cli::watchdog
