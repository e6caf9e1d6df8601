// paritas report

#include <paritas/cli/batch/expectations.hpp>
#include <paritas/cli/batch/instances.hpp>
#include <paritas/cli/batch/quoting.hpp>
#include <paritas/cli/batch/renderings.hpp>
#include <paritas/cli/batch/shards.hpp>
#include <paritas/cli/command.hpp>

#include <algorithm>
#include <filesystem>
#include <set>

namespace paritas::cli {

namespace batch {
namespace {

class Reporter final : public Command {
 public:
  void declare(Options& options) override {
    options.arguments("RESULTS", paths_, "Files that 'paritas batch' wrote; - is standard input");
    options.text("--html", "FILE", html_, "Write one page with cactus and scatter plots and a table");
    options.text("--csv", "FILE", csv_, "Write one row for each run; - prints them in place of the tables");
    options.texts("--expect", "TABLE", expect_, "Compare with the answers in this TSV or CSV");
  }

  Exit run(Run& run) override {
    if (paths_.empty()) throw InputError("name a file of results (see 'paritas report --help')");
    check_outputs(run);
    Expectations expectations;
    for (const std::string& table : expect_) expectations.read(run.read(table), run.context());
    const Comparison comparison = compare(read_files(run, expectations));
    if (comparison.instances.empty()) throw InputError({paths_[0]}, "there are no records");
    expectations.warn_of_gaps(comparison.records(), run.context());
    relay_warnings(comparison.records(), run.context());
    warn_of_silent_tools(comparison, run.context());
    warn_of_unequal_terms(comparison, run.context());
    if (!html_.empty()) run.write_file(html_, [&](Output& out) { write_page(comparison, out); });
    if (!csv_.empty()) run.write_file(csv_, [&](Output& out) { write_csv(comparison, out); });
    run.field("instances", comparison.instances.size());
    run.field("tools[]", tools_json(comparison));
    run.field("families[]", families_json(comparison));
    run.field("disagreements[]", disagreements_json(comparison));
    if (html_ != "-" && csv_ != "-") run.summarise([&](Output& out) { write_tables(comparison, out); });
    return Exit::answered;
  }

 private:
  void check_outputs(const Run& run) const {
    std::error_code ignored;
    const auto target = [&](const std::string& path) {
      return std::filesystem::weakly_canonical(full_path(path), ignored);
    };
    if (!html_.empty() && !csv_.empty() && target(html_) == target(csv_))
      throw InputError("--html and --csv name the same file");
    for (const std::string& output : {html_, csv_}) {
      if (output == "-" && run.settings().json) throw InputError("--json needs standard output for itself");
      const auto is_same = [&](const std::string& path) { return std::filesystem::equivalent(path, output, ignored); };
      if (std::any_of(paths_.begin(), paths_.end(), is_same)) throw InputError({output}, "this holds the results");
    }
  }

  std::vector<ResultsFile> read_files(Run& run, const Expectations& expectations) const {
    std::vector<ResultsFile> files;
    for (const std::string& path : paths_) {
      // The shards come first: one that is merged and removed meanwhile is then in the file.
      std::vector<Record> unmerged;
      for (const std::string& shard : files_beside(path, ".jsonl")) {
        for (Record& record : read_shard(shard, run.context())) unmerged.push_back(std::move(record));
      }
      files.push_back({path, read_records(run.read(path), run.context())});
      add_news(std::move(unmerged), files.back().records);
      for (Record& record : files.back().records) expectations.judge(record);
    }
    return files;
  }

  static void warn_of_silent_tools(const Comparison& comparison, const Context& context) {
    for (std::size_t tool = 0; tool < comparison.tools.size(); ++tool) {
      const auto is_silent = [&](const Comparison::Instance& instance) {
        const std::optional<Record>& record = instance.runs[tool];
        return record && is_solved(*record) && record->verdict.empty();
      };
      const auto count = std::count_if(comparison.instances.begin(), comparison.instances.end(), is_silent);
      if (count == 0) continue;
      context.warn("paritas: warning: runs of " + terminal_text(comparison.tools[tool]) +
                   " that count as solved, but gave no answer to compare: " + std::to_string(count));
    }
  }

  /// Scores compare tools only if they had the same bytes and the same time for them.
  static void warn_of_unequal_terms(const Comparison& comparison, const Context& context) {
    std::size_t other_bytes = 0, other_time = 0;
    for (const Comparison::Instance& instance : comparison.instances) {
      std::set<std::string> hashes;
      std::set<double> limits;
      for (const std::optional<Record>& run : instance.runs) {
        if (run && !run->sha256.empty()) hashes.insert(run->sha256);
        if (run) limits.insert(run->limits.seconds);
      }
      const auto timed_out = [](const std::optional<Record>& run) { return run && run->status == Status::timeout; };
      other_bytes += hashes.size() > 1 ? 1 : 0;
      other_time += limits.size() > 1 && std::any_of(instance.runs.begin(), instance.runs.end(), timed_out) ? 1 : 0;
    }
    const auto warn = [&](const char* what, std::size_t count) {
      if (count != 0) context.warn(std::string("paritas: warning: instances ") + what + ": " + std::to_string(count));
    };
    warn("that changed between the tools' runs, whose answers are not compared", other_bytes);
    warn("with a timeout, on which the tools had different time limits", other_time);
  }

  static void add_news(std::vector<Record> unmerged, std::vector<Record>& records) {
    if (unmerged.empty()) return;
    std::unordered_map<std::string, std::size_t> last;
    for (std::size_t i = 0; i < records.size(); ++i) last[tool_key(records[i]) + records[i].path] = i;
    for (Record& record : unmerged) {
      const auto [old, is_new] = last.emplace(tool_key(record) + record.path, records.size());
      if (is_new) {
        records.push_back(std::move(record));
      } else if (supersedes(record, records[old->second])) {
        records[old->second] = std::move(record);
      }
    }
  }

  std::vector<std::string> paths_;
  std::string html_;
  std::string csv_;
  std::vector<std::string> expect_;
};

}  // namespace
}  // namespace batch

std::unique_ptr<Command> make_report() { return std::make_unique<batch::Reporter>(); }

}  // namespace paritas::cli
