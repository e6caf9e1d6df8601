#include <paritas/base/detail/quantities.hpp>
#include <paritas/base/detail/resources.hpp>
#include <paritas/cli/batch/batch_options.hpp>
#include <paritas/cli/batch/quoting.hpp>
#include <paritas/cli/batch/sbatch_options.hpp>
#include <paritas/cli/batch/shards.hpp>
#include <paritas/cli/batch/shell_line.hpp>

#include <algorithm>
#include <functional>
#include <set>

namespace paritas::cli::batch {

namespace {

constexpr std::uint64_t max_local_jobs = 512;

struct Shard {
  std::uint64_t index = 0;
  std::uint64_t count = 1;
};

/// Schedulers count from 0 or from 1, so 0/N and N/N are the same shard.
Shard parse_shard(const std::string& word) {
  if (word.empty()) return {};
  const std::size_t slash = word.find('/');
  if (slash == std::string::npos) throw InputError("--shard: expected I/N, such as 3/8, found '" + word + "'");
  const std::uint64_t count = paritas::detail::parse_number(word.substr(slash + 1), "--shard", 1, UINT32_MAX);
  return {(paritas::detail::parse_number(word.substr(0, slash), "--shard", 0, count) + count - 1) % count, count};
}

}  // namespace

void BatchOptions::declare(Options& options) {
  options.arguments("PATH", paths, "Instances, and folders to search for them");
  options.arguments("--", run_options, "OPTIONS FOR EACH RUN");
  options.text("-o,--output", "FILE", results,
               "The results, one JSON line for each run; what is there is not run again");
  options.number("-j,--jobs", "N", jobs, "Runs at a time (default: one per core)");
  options.texts("--expect", "TABLE", expect,
                "Compare with the answers in this TSV or CSV; a wrong one gives the exit status 1");
  options.text("--keep", "DIR", keep, "Save the witnesses in this folder");
  options.texts("--tool", "NAME[=COMMAND]", tools, "Run COMMAND, with {} for the instance; a NAME alone is Paritas");
  options.text("--command", "WORDS", command,
               "Run this command of Paritas, with the instance at {} or last; see --match");
  options.texts("--match", "PATTERN", patterns, "Take the files of folders by name, as in '*.ltl', not by content");
  options.flag("--retry", retry, "Run again what did not end with the status ok");
  options.text("--shard", "I/N", shard, "Run only every Nth instance, starting at the Ith");
  options.flag("--slurm", slurm,
               "Submit what is neither finished nor queued as job arrays, and merge what is finished");
  options.flag("--dry-run", dry_run, "Print the job scripts, or without --slurm the instances, and run nothing");
  options.flag("--wait", wait, "Stay until the Slurm jobs have ended");
  options.text("--partition", "NAME", partition, "The Slurm partition");
  options.text("--account", "NAME", account, "The Slurm account");
  options.texts("--sbatch", "OPTIONS", sbatch, "More options for sbatch, as in --sbatch=--qos=long");
  options.number("--per-task", "N", per_task, "Instances for each Slurm task (default: enough for 200 tasks)");
  options.footer("--threads, --timeout and --memory apply to each run.");
}

void BatchOptions::check(const Options& options) const {
  if (paths.empty()) throw InputError("name the instances, or folders that hold them (see 'paritas batch --help')");
  if (results.empty() || results == "-") throw InputError("name a file for the results with -o");
  if (options.given("--jobs") && (jobs == 0 || (jobs > max_local_jobs && !slurm))) {
    throw InputError("--jobs: expected a whole number from 1 to " + std::to_string(max_local_jobs));
  }
  if (options.given("--per-task") && per_task == 0) throw InputError("--per-task: expected at least 1");
  for (const char* name : {"--wait", "--partition", "--account", "--sbatch", "--per-task"}) {
    if (options.given(name) && !slurm) throw InputError(std::string(name) + " needs --slurm");
  }
  if (slurm && std::find(expect.begin(), expect.end(), "-") != expect.end()) {
    throw InputError("--expect needs a file under --slurm");
  }
  for (const std::string& line : array_options().sbatch) {
    if (!line.starts_with('-') || terminal_text(line) != line) {
      throw InputError("--sbatch: expected options on one line, found '" + terminal_text(line) + "'");
    }
  }
  const SbatchOptions given(array_options().sbatch);
  for (const char* ours : {"array", "job-name"}) {
    if (given.sets(ours)) throw InputError(std::string("--sbatch: batch sets --") + ours + " itself");
  }
  if (given.sets("clusters"))
    throw InputError("--sbatch: choose the cluster with SLURM_CLUSTERS, which squeue obeys too");
  parse_shard(shard);
}

Setup BatchOptions::setup(Budget limits) const {
  const unsigned cores = paritas::detail::available_cores();
  if (limits.threads == 0) limits.threads = slurm || jobs == 0 ? 1 : std::max(cores / static_cast<unsigned>(jobs), 1U);
  Setup setup{{}, limits, keep};
  std::set<std::string> names;
  for (const std::string& tool : tools.empty() ? std::vector<std::string>{"paritas"} : tools) {
    const std::string name = tool.substr(0, tool.find('='));
    if (name.empty() || name.starts_with('.') || name.find_first_of("/{") != std::string::npos) {
      throw InputError("--tool: expected NAME='COMMAND {}', with no slash in NAME, found '" + tool + "'");
    }
    if (name == tool && !name.starts_with("paritas")) {
      throw InputError("--tool: expected NAME='COMMAND {}', or a name that starts with 'paritas', found '" + tool +
                       "'");
    }
    if (!names.insert(name).second) throw InputError("--tool: two tools are called '" + name + "'");
    if (name != tool) check_line(tool.substr(name.size() + 1));
    setup.tools.push_back(name == tool ? Tool::own(name, command, run_options)
                                       : Tool::other(name, tool.substr(name.size() + 1)));
  }
  const bool runs_paritas = std::any_of(setup.tools.begin(), setup.tools.end(), std::mem_fn(&Tool::is_own));
  if (!runs_paritas && !(command.empty() && run_options.empty())) {
    throw InputError("--command and the options after '--' are for Paritas: add --tool paritas");
  }
  return setup;
}

std::size_t BatchOptions::workers(const Setup& setup) const {
  if (slurm || dry_run) return 0;
  return jobs != 0 ? jobs : std::max(paritas::detail::available_cores() / setup.limits.threads, 1U);
}

Search BatchOptions::search() const {
  Search search{paths, patterns, {results, shard_folder(results), keep}};
  search.excluded.insert(search.excluded.end(), expect.begin(), expect.end());
  return search;
}

std::vector<std::string> BatchOptions::share_of(std::vector<std::string> instances) const {
  const Shard own = parse_shard(shard);
  std::vector<std::string> share;
  for (std::size_t i = own.index; i < instances.size(); i += own.count) share.push_back(std::move(instances[i]));
  return share;
}

ArrayOptions BatchOptions::array_options() const {
  ArrayOptions options{results, {}, expect, per_task, jobs};
  if (!partition.empty()) options.sbatch.push_back("--partition=" + partition);
  if (!account.empty()) options.sbatch.push_back("--account=" + account);
  options.sbatch.insert(options.sbatch.end(), sbatch.begin(), sbatch.end());
  return options;
}

}  // namespace paritas::cli::batch
