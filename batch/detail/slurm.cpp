#include <paritas/base/detail/filter.hpp>
#include <paritas/base/detail/scanner.hpp>
#include <paritas/base/detail/sorted.hpp>
#include <paritas/base/output.hpp>
#include <paritas/batch/detail/instances.hpp>
#include <paritas/batch/detail/sbatch_options.hpp>
#include <paritas/batch/detail/shards.hpp>
#include <paritas/batch/detail/slurm.hpp>
#include <paritas/batch/quoting.hpp>
#include <paritas/batch/sha256.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <filesystem>
#include <sstream>

namespace paritas::batch {

namespace {

/// A plan starts with its format. Format 2 goes on with a line for the cluster. Then each line is a task and a job's
/// key.
constexpr std::string_view plan_format_1 = "paritas-plan 1", plan_format_2 = "paritas-plan 2";
constexpr std::size_t default_array_size = 1001;

/// `sbatch` obeys both variables, and `squeue` only the first.
std::string clusters_in_environment() {
  for (const char* variable : {"SLURM_CLUSTERS", "SBATCH_CLUSTERS"}) {
    const char* value = std::getenv(variable);
    if (value == nullptr || *value == '\0') continue;
    if (terminal_text(value) != value) throw InputError(std::string(variable) + ": expected names on one line");
    return value;
  }
  return "";
}

/// The names in the environment that are `wanted`.
template <class Wanted>
std::vector<std::string> variables_that(const Wanted& wanted) {
  const auto is_in_name = [](char c) { return detail::is_letter(c) || detail::is_digit(c); };
  std::vector<std::string> names;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string name(*entry, std::strcspn(*entry, "="));
    if (std::all_of(name.begin(), name.end(), is_in_name) && wanted(name)) names.push_back(name);
  }
  return names;
}

/// Any other state, such as one that a later Slurm adds, counts as queued.
bool has_left_queue(std::string_view state) {
  constexpr std::array<std::string_view, 10> ends = {"BOOT_FAIL", "CANCELLED",     "COMPLETED", "DEADLINE", "FAILED",
                                                     "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "REVOKED",  "TIMEOUT"};
  return std::find(ends.begin(), ends.end(), state) != ends.end();
}

}  // namespace

Slurm::Slurm(const Setup& setup, ArrayOptions options, bool dry, Context context)
    : setup_(setup),
      options_(std::move(options)),
      dry_(dry),
      context_(std::move(context)),
      chosen_clusters_(clusters_in_environment()) {
  if (!dry && find_program("sbatch").empty()) throw InputError("--slurm: there is no 'sbatch' on PATH");
}

std::string Slurm::key_of(const Job& job) const {
  const Record blank = blank_record(setup_, job);
  return sha256(tool_key(blank) + blank.path).substr(0, 32);
}

std::vector<Job> Slurm::unqueued(std::vector<Job> jobs) const {
  std::erase_if(jobs, [&](const Job& job) { return queued_.contains(key_of(job)); });
  return jobs;
}

std::string Slurm::ask(const std::vector<std::string>& words, const std::string& clusters,
                       const std::vector<std::string>& hidden, std::string_view input) const {
  std::string script = "unset SLURM_CLUSTERS SBATCH_CLUSTERS";
  for (const std::string& variable : hidden) script += ' ' + variable;
  if (!clusters.empty()) script += "; export SLURM_CLUSTERS=" + shell_word(clusters);
  std::vector<std::string> call = {"/bin/sh", "-c", script + "; exec \"$@\" 2>&1", "sh"};
  call.insert(call.end(), words.begin(), words.end());
  detail::Filtered answer = detail::run_filter(call, input, STDOUT_FILENO, 0, context_);
  while (answer.output.ends_with('\n')) answer.output.pop_back();
  if (!answer.succeeded) throw InputError(words[0] + " failed: " + answer.output);
  return std::move(answer.output);
}

std::string Slurm::setting(const std::string& cluster, std::string_view name) const {
  const auto [known, is_new] = configurations_.emplace(cluster, "");
  try {
    if (is_new && !find_program("scontrol").empty()) known->second = ask({"scontrol", "show", "config"}, cluster);
  } catch (const InputError&) {
    if (!dry_) throw;
  }
  const std::string& text = known->second;
  const std::size_t at = text.find(name);
  const std::size_t begin = at == std::string::npos ? at : text.find_first_not_of(" =", at + name.size());
  return begin == std::string::npos ? "" : text.substr(begin, text.find_first_of(" ,\n", begin) - begin);
}

/// Each as NAME-TASK.
std::unordered_set<std::string> Slurm::tasks_in_queue(const std::string& clusters) const {
  // Naming a cluster takes Slurm's database, which a site with only one may lack.
  const bool is_here = clusters.empty() || (clusters != chosen_clusters_ && clusters == setting("", "ClusterName"));
  const auto filters_jobs = [](const std::string& name) { return name.starts_with("SQUEUE_"); };
  std::istringstream lines(ask({"squeue", "--noheader", "--all", "--array", "--states=all",
                                fmt::format("--user={}", getuid()), "--format=%j-%K %T"},
                               is_here ? "" : clusters, variables_that(filters_jobs)));
  std::unordered_set<std::string> tasks;
  for (std::string line; std::getline(lines, line);) {
    const std::size_t space = line.rfind(' ');
    if (space != std::string::npos && !has_left_queue(line.substr(space + 1))) tasks.insert(line.substr(0, space));
  }
  return tasks;
}

Slurm::Leftovers Slurm::read_plans() {
  std::map<std::string, std::unordered_set<std::string>> queues;
  queued_.clear();
  Leftovers ended;
  for (const std::string& path : files_beside(options_.results, ".plan")) {
    const Source plan = Source::open(path, context_);
    std::istringstream lines{std::string(plan.text())};
    std::string format, clusters = chosen_clusters_;
    std::getline(lines, format);
    if (format != plan_format_1 && format != plan_format_2) plan.fail(0, "this is no plan of format 1 or 2");
    if (format == plan_format_2) std::getline(lines, clusters);
    if (!queues.contains(clusters)) queues[clusters] = tasks_in_queue(clusters);
    const std::unordered_set<std::string>& waiting = queues[clusters];
    bool all_ended = true;
    for (std::string task, key; lines >> task >> key;) {
      task.insert(0, std::filesystem::path(path).stem().native() + '-');
      if (waiting.contains(task)) {
        queued_.insert(key);
        all_ended = false;
      } else {
        ended.tasks.insert(shard_folder(options_.results) + '/' + task);
      }
    }
    if (all_ended) ended.plans.push_back(path);
  }
  return ended;
}

std::size_t Slurm::collect(Results& results) {
  // In this order: a task that is not in the queue now has written all that it ever will.
  const Leftovers ended = read_plans();
  // NFS may list a folder as it was a minute ago, so these shards are also asked for by name.
  std::vector<std::string> shards = files_beside(options_.results, ".jsonl");
  for (const std::string& task : ended.tasks) shards.push_back(task + ".jsonl");
  detail::sort_unique(shards);
  const std::size_t added = merge_shards(shards, results, context_);
  if (dry_) return added;

  results.sync();
  for (const std::string& task : ended.tasks) {
    unlink((task + ".jsonl").c_str());
    std::error_code ignored;
    if (std::filesystem::is_empty(task + ".log", ignored)) unlink((task + ".log").c_str());
  }
  for (const std::string& plan : ended.plans) unlink(plan.c_str());
  rmdir(shard_folder(options_.results).c_str());  // only if it is empty
  return added;
}

std::vector<JobArray> Slurm::plan(const std::vector<Job>& jobs) const {
  if (jobs.empty()) return {};
  // `scontrol` speaks to one cluster at a time.
  const std::string cluster = chosen_clusters_ == "all" ? "" : chosen_clusters_.substr(0, chosen_clusters_.find(','));
  const auto number = [&](std::string_view name, std::size_t otherwise) {
    const std::string value = setting(cluster, name);
    return !value.empty() && detail::is_digit(value[0]) ? std::strtoul(value.c_str(), nullptr, 10) : otherwise;
  };
  const std::size_t max_tasks =
      std::min(number("MaxArraySize", default_array_size), number("max_array_tasks", SIZE_MAX));
  if (max_tasks == 0) throw InputError("this cluster takes no job arrays: submit jobs that use --shard");
  return pack(jobs, options_, max_tasks);
}

std::string Slurm::submit(const JobArray& array) {
  const std::string folder = full_path(shard_folder(options_.results));
  std::error_code error;
  std::filesystem::create_directory(folder, error);
  Output plan(folder + '/' + array.name + ".plan");
  plan << plan_format_2 << '\n' << (chosen_clusters_.empty() ? setting("", "ClusterName") : chosen_clusters_) << '\n';
  for (std::size_t task = 0; task < array.tasks.size(); ++task) {
    for (const Job& job : array.tasks[task]) plan << task << ' ' << *queued_.insert(key_of(job)).first << '\n';
  }
  plan.commit();
  // For `sbatch`, the environment overrides a script. And under SBATCH_WAIT, it would not return.
  const SbatchOptions directives(directives_of(array, setup_.limits, options_));
  const auto interferes = [&](const std::string& name) { return directives.yields_to(name) || name == "SBATCH_WAIT"; };
  // If this fails, the plan stays: Slurm may have taken the job and lost its answer.
  std::istringstream answer(
      ask({"sbatch", "--parsable", "--chdir=" + folder}, chosen_clusters_, variables_that(interferes), script(array)));
  std::string id;
  for (std::string line; std::getline(answer, line);) {
    const std::string first = line.substr(0, line.find(';'));
    if (!first.empty() && std::all_of(first.begin(), first.end(), detail::is_digit)) {
      id = first;
    } else if (!line.empty()) {
      context_.warn(line);
    }
  }
  if (id.empty()) context_.warn("paritas: warning: sbatch named no job, so there may be none");
  return id;
}

}  // namespace paritas::batch
