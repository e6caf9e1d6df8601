// Listens to the library: warnings go to standard error, progress to a terminal, and the rest into the report.
#pragma once

#include <paritas/base/context.hpp>
#include <paritas/cli/report.hpp>

#include <atomic>
#include <set>

namespace paritas::cli {

// Commands use namespaces that have a `detail` of their own.
namespace detail = paritas::detail;

class Console final : public Observer {
 public:
  explicit Console(bool quiet);

  void warning(std::string_view message) override;
  void progress(std::string_view activity, std::uint64_t done, std::uint64_t total) override;
  void phase(std::string_view name, double seconds) override { report_.phases.add(name, seconds); }
  void count(std::string_view name, std::uint64_t amount) override { report_.stats.add(name, amount); }
  void note(std::string_view name, std::string_view text) override { report_.stats.add(name, std::string(text)); }

  /// Wipes the progress line, and shows no more.
  void end_progress();

  /// From now on a warning cancels `work`, which must outlive the console's use.
  void make_warnings_fatal(const Context& work) { fatal_for_ = &work; }
  bool has_fatal_warning() const { return has_fatal_warning_; }

  Report& report() { return report_; }

 private:
  void wipe();

  Report report_;
  /// A file that is read twice warns once.
  std::set<std::string> heard_;
  const Context* fatal_for_ = nullptr;
  std::atomic<bool> has_fatal_warning_{false};
  bool quiet_;
  bool wants_progress_;
  bool progress_shown_ = false;
  double started_;
  double next_progress_;
};

}  // namespace paritas::cli
