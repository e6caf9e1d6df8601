// How far a batch is, on one line of the terminal.
#pragma once

#include <paritas/cli/run.hpp>

namespace paritas::cli {

/// Draws the progress that has a total, if standard error is a terminal. Other progress and warnings go on to `run`.
class ProgressBar final : public Observer {
 public:
  explicit ProgressBar(const Run& run);
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar() override { wipe(); }

  void warning(std::string_view message) override;
  void progress(std::string_view activity, std::uint64_t done, std::uint64_t total) override;
  void wipe();

 private:
  const Run& run_;
  bool wanted_;
  bool shown_ = false;
  /// When the first progress came, and what was done by then: the pace counts from there.
  double started_ = 0;
  std::uint64_t done_before_ = 0;
  double next_ = 0;
};

}  // namespace paritas::cli
