// paritas batch

#include <paritas/base/detail/cgroup.hpp>
#include <paritas/cli/batch/batch_options.hpp>
#include <paritas/cli/batch/progress_bar.hpp>
#include <paritas/cli/batch/quoting.hpp>
#include <paritas/cli/batch/shards.hpp>
#include <paritas/cli/batch/slurm.hpp>
#include <paritas/cli/batch/suite.hpp>
#include <paritas/cli/batch/witnesses.hpp>
#include <paritas/cli/watchdog.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <thread>

namespace paritas::cli {

namespace batch {
namespace {

/// One at a time looks at the queue and submits, or a plan that is about to be submitted would seem to have ended.
constexpr const char* slurm_part = "slurm";

/// Lets a context without the limits report to the run's.
class Relay final : public Observer {
 public:
  explicit Relay(const Context& to) : to_(to) {}
  void warning(std::string_view message) override { to_.warn(message); }
  void progress(std::string_view activity, std::uint64_t done, std::uint64_t total) override {
    to_.progress(activity, done, total);
  }

 private:
  const Context& to_;
};

class Batch final : public Command {
 public:
  void declare(Options& options) override {
    declared_ = &options;
    options_.declare(options);
  }

  Exit run(Run& run) override {
    // The limits are those of each run. A signal still ends this process, and the workers then end theirs.
    watchdog::lift_limits();
    std::signal(SIGCHLD, SIG_DFL);
    Relay relay(run.context());
    const Context context({.threads = 1}, &relay);
    options_.check(*declared_);
    const Setup setup = options_.setup(run.settings().budget);
    Pool pool(setup, options_.workers(setup));

    Expectations expectations;
    for (const std::string& table : options_.expect) expectations.read(Source::open(table, context), context);
    const std::vector<std::string> found = find(context), instances = options_.share_of(found);
    if (!setup.keep.empty()) warn_of_shared_folder(setup, options_.paths, context);
    make_keep_folder();
    Results results(options_.results, options_.dry_run, context);
    results.claim(part(setup));
    std::optional<Slurm> slurm;
    if (options_.slurm) slurm.emplace(setup, options_.array_options(), options_.dry_run, context);
    added_ = slurm ? slurm->collect(results) : merge_shards(files_beside(options_.results, ".jsonl"), results, context);

    Suite suite(setup, instances, results, expectations, options_.retry);
    if (!setup.keep.empty()) {
      std::vector<std::string> inputs = options_.expect;
      inputs.insert(inputs.end(), found.begin(), found.end());
      inputs.push_back(options_.results);
      check_witness_paths(setup, suite.unfinished(), inputs);
    }
    if (options_.dry_run) return rehearse(run, suite, slurm);
    if (slurm) {
      submit(suite, *slurm);
      results.release(slurm_part);
      if (options_.wait) await(suite, *slurm, results, run.settings().quiet);
      queued_ = count_queued(suite.unfinished(), *slurm);
    } else {
      added_ += suite.run(pool, run.settings().quiet);
    }
    const Tally tally = suite.tally();
    expectations.warn_of_gaps(tally.records, context);
    relay_warnings(tally.records, context);
    warn(tally, setup, context);
    return conclude(run, tally);
  }

 private:
  std::vector<std::string> find(const Context& context) const {
    Found found = find_instances(options_.search(), context);
    if (found.instances.empty()) throw InputError("no instances found; --match takes files by their names");
    if (found.others != 0) context.warn(fmt::format("paritas: files that are no instances: {}", found.others));
    return std::move(found.instances);
  }

  void make_keep_folder() const {
    if (options_.keep.empty() || options_.dry_run) return;
    std::error_code error;
    std::filesystem::create_directories(options_.keep, error);
    if (error) throw InputError({options_.keep}, "cannot write: " + error.message());
    if (access(options_.keep.c_str(), W_OK) != 0) paritas::detail::fail_with_errno(options_.keep, "cannot write");
  }

  /// Runs with the same part take turns. Those with other tools or another shard go side by side.
  std::string part(const Setup& setup) const {
    if (options_.slurm) return slurm_part;
    std::string part = options_.shard;
    for (const Tool& tool : setup.tools) {
      for (const std::string& word : tool.batch_words()) part += '\0' + word;
    }
    return part;
  }

  static std::vector<Job> unqueued(const Suite& suite, const Slurm& slurm) {
    std::vector<Job> jobs = suite.unfinished();
    std::erase_if(jobs, [&](const Job& job) { return slurm.is_queued(job); });
    return jobs;
  }

  static std::size_t count_queued(const std::vector<Job>& jobs, const Slurm& slurm) {
    const auto is_queued = [&](const Job& job) { return slurm.is_queued(job); };
    return static_cast<std::size_t>(std::count_if(jobs.begin(), jobs.end(), is_queued));
  }

  static Exit rehearse(Run& run, const Suite& suite, const std::optional<Slurm>& slurm) {
    std::string text;
    if (slurm) {
      for (const JobArray& array : slurm->plan(unqueued(suite, *slurm))) text += slurm->script(array);
    } else {
      for (const Job& job : suite.unfinished()) text += terminal_text(job.instance) + '\n';
    }
    run.produce([&](Output& out) { out << text; });
    return Exit::answered;
  }

  void submit(const Suite& suite, Slurm& slurm) {
    for (const JobArray& array : slurm.plan(unqueued(suite, slurm))) {
      job_ids_.push_back(slurm.submit(array));
      for (const std::vector<Job>& task : array.tasks) submitted_ += task.size();
    }
  }

  void await(const Suite& suite, Slurm& slurm, Results& results, bool quiet) {
    ProgressBar bar(suite.size() - suite.unfinished().size(), suite.size(), quiet);
    // Each look is a call to the cluster's one controller, so they grow rare.
    for (double pause = 0.2;; pause = std::min(pause * 1.1, 30.0)) {
      if (count_queued(suite.jobs(), slurm) == 0) return;
      bar.show(suite.size() - suite.unfinished().size(), "");
      std::this_thread::sleep_for(std::chrono::duration<double>(pause));
      results.claim(slurm_part);
      added_ += slurm.collect(results);
      results.release(slurm_part);
    }
  }

  void warn(const Tally& tally, const Setup& setup, const Context& context) const {
    if (tally.beyond_limits != 0) {
      context.warn(
          fmt::format("paritas: warning: records that are ok, but beyond the present limits: {}", tally.beyond_limits));
    }
    const std::size_t shared = paritas::detail::Cgroup::own().memory(), own = setup.limits.memory;
    const bool may_have_filled = shared != 0 && !options_.slurm && (own == 0 || own > shared / options_.workers(setup));
    if (may_have_filled && added_ != 0 && tally.finished[static_cast<std::size_t>(Status::memout)] != 0) {
      context.warn(
          fmt::format("paritas: warning: the runs share the {} MiB of their cgroup, which may have caused a memout; "
                      "see --jobs, --memory and --retry",
                      shared >> 20));
    }
    if (tally.judged_anew != 0) {
      context.warn(
          fmt::format("paritas: warning: records that keep an older judgement: {}; give report the same --expect",
                      tally.judged_anew));
    }
    if (declared_->given("--threads") && tally.other_threads != 0) {
      context.warn(fmt::format(
          "paritas: warning: records that had other --threads: {}; to compare, name this run with --tool paritas-NAME",
          tally.other_threads));
    }
    if (options_.slurm && !files_beside(options_.results, ".log").empty() && queued_ == 0) {
      context.warn("paritas: some tasks have left messages in " + shard_folder(options_.results));
    }
  }

  Exit conclude(Run& run, const Tally& tally) const {
    const std::size_t left = tally.unfinished - queued_;
    std::string counts;
    const auto count = [&](const char* name, std::size_t number) {
      run.field(name, number);
      if (number != 0) counts += fmt::format("{}{} {}", counts.empty() ? ": " : ", ", number, name);
    };
    run.field("output", options_.results);
    run.field("runs", tally.runs);
    for (std::size_t i = 0; i < tally.finished.size(); ++i) count(name_of(static_cast<Status>(i)), tally.finished[i]);
    count("queued", queued_);
    count("unfinished", left);
    run.field("added", added_);
    run.field("submitted", submitted_);
    run.field("checked", tally.checked);
    run.field("wrong", tally.wrong.size());
    run.summarise([&](Output& out) {
      out << tally.runs << (tally.runs == 1 ? " run" : " runs") << counts << " (" << added_ << " new)\n";
      for (const std::string& id : job_ids_) out << "Submitted job array " << id << '\n';
      if (!options_.expect.empty()) out << tally.wrong.size() << " wrong of " << tally.checked << " checked\n";
      for (const Record& record : tally.wrong) out << terminal_text(describe_wrong(record)) << '\n';
    });
    return !tally.wrong.empty() ? Exit::rejected : left != 0 ? Exit::limit : Exit::answered;
  }

  const Options* declared_ = nullptr;
  BatchOptions options_;
  std::size_t added_ = 0;
  std::size_t submitted_ = 0;
  std::size_t queued_ = 0;
  std::vector<std::string> job_ids_;
};

}  // namespace
}  // namespace batch

std::unique_ptr<Command> make_batch() { return std::make_unique<batch::Batch>(); }

}  // namespace paritas::cli
