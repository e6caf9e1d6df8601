#include <paritas/base/detail/resources.hpp>
#include <paritas/cli/progress_bar.hpp>

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <utility>

namespace paritas::cli {

ProgressBar::ProgressBar(const Run& run) : run_(run), wanted_(!run.settings().quiet && isatty(STDERR_FILENO) != 0) {}

void ProgressBar::warning(std::string_view message) {
  wipe();
  run_.context().warn(message);
  // That cancels the run's context, which the batch does not look at.
  if (run_.settings().fatal_warnings) throw LimitReached(Limit::cancelled);
}

void ProgressBar::wipe() {
  if (std::exchange(shown_, false)) std::fputs("\r\033[K", stderr);
}

void ProgressBar::progress(std::string_view activity, std::uint64_t done, std::uint64_t total) {
  constexpr std::size_t cells = 24;
  constexpr double redraw_seconds = 0.1;
  if (total == 0) return run_.context().progress(activity, done);
  const double now = paritas::detail::now();
  if (!wanted_ || now < next_) return;
  if (std::exchange(next_, now + redraw_seconds) == 0) {
    started_ = now;
    done_before_ = done;
  }
  const std::size_t filled = cells * std::min(done, total) / total;
  std::string line =
      fmt::format("[{}{}] {}/{} {}", std::string(filled, '#'), std::string(cells - filled, '.'), done, total, activity);
  if (done > done_before_ && now > started_ + 1) {
    const double pace = (now - started_) / static_cast<double>(done - done_before_);
    const auto left = static_cast<long>(pace * static_cast<double>(total - done));
    line += fmt::format(", about {}:{:02}:{:02} left", left / 3600, left / 60 % 60, left % 60);
  }
  winsize window{};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0) line = line.substr(0, window.ws_col - 1U);
  std::fputs(("\r\033[K" + line).c_str(), stderr);
  shown_ = true;
}

}  // namespace paritas::cli
