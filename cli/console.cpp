#include <paritas/base/detail/resources.hpp>
#include <paritas/cli/console.hpp>

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>

namespace paritas::cli {

namespace {

constexpr double first_progress_seconds = 0.5;
constexpr double progress_interval_seconds = 0.1;

void show(const std::string& text) { std::fputs(text.c_str(), stderr); }

}  // namespace

Console::Console(bool quiet)
    : quiet_(quiet),
      wants_progress_(!quiet && isatty(STDERR_FILENO) != 0),
      started_(detail::now()),
      next_progress_(started_ + first_progress_seconds) {}

void Console::warning(std::string_view message) {
  if (!heard_.emplace(message).second) return;
  report_.warnings.emplace_back(message);
  if (fatal_for_ != nullptr) {
    has_fatal_warning_ = true;
    fatal_for_->cancel();
  } else if (quiet_) {
    return;
  }
  wipe();
  show(fmt::format("{}\n", message));
}

void Console::progress(std::string_view activity, std::uint64_t done, std::uint64_t total) {
  if (!wants_progress_) return;
  const double now = detail::now();
  if (now < next_progress_) return;
  next_progress_ = now + progress_interval_seconds;
  const std::string amount = total != 0  ? fmt::format(" {} of {}", done, total)
                             : done != 0 ? fmt::format(" {}", done)
                                         : "";
  show(fmt::format("\r\033[K[{:.1f} s] {}{}", now - started_, activity, amount));
  progress_shown_ = true;
}

void Console::end_progress() {
  wipe();
  wants_progress_ = false;
}

void Console::wipe() {
  if (std::exchange(progress_shown_, false)) show("\r\033[K");
}

}  // namespace paritas::cli
