// Submitting jobs to Slurm, and knowing which of them are still in its queue.
//
// An array's plan, which says what each task runs, is written before the array is submitted, and Slurm is asked by the
// job's name. So whenever the batch is killed, the next one knows what is queued. The plan also names its cluster:
// in the queue of another, its tasks would seem to have ended, and their files would be removed under them.
#pragma once

#include <paritas/batch/detail/job_array.hpp>
#include <paritas/batch/detail/results.hpp>

#include <map>
#include <set>
#include <unordered_set>

namespace paritas::batch {

class Slurm {
 public:
  /// A `dry` one changes no file, and does without Slurm's programs if they are missing.
  Slurm(const Setup& setup, ArrayOptions options, bool dry, Context context);

  /// Asks for the queue, merges the shards into `results`, and removes what ended tasks have left. Returns the number
  /// of records added. Throws `InputError` if Slurm does not answer.
  std::size_t collect(Results& results);

  /// Those of `jobs` that were not in the queue at the last `collect` or `submit`.
  std::vector<Job> unqueued(std::vector<Job> jobs) const;

  /// Arrays that respect the cluster's `MaxArraySize`.
  std::vector<JobArray> plan(const std::vector<Job>& jobs) const;
  std::string script(const JobArray& array) const { return script_of(array, setup_, options_); }
  /// Returns Slurm's id for the job. Throws `InputError` with what `sbatch` said.
  std::string submit(const JobArray& array);

 private:
  /// Of what has left the queue: the paths of the plans, and those of the tasks' files without their extensions.
  struct Leftovers {
    std::vector<std::string> plans;
    std::set<std::string> tasks;
  };

  std::string key_of(const Job& job) const;
  /// Runs one of Slurm's programs for `clusters`, without the environment's `hidden` variables.
  std::string ask(const std::vector<std::string>& words, const std::string& clusters,
                  const std::vector<std::string>& hidden = {}, std::string_view input = "") const;
  /// A value from `scontrol show config` on the cluster, or on that of this machine for "". Empty if there is none.
  std::string setting(const std::string& cluster, std::string_view name) const;
  std::unordered_set<std::string> tasks_in_queue(const std::string& clusters) const;
  Leftovers read_plans();

  const Setup& setup_;
  ArrayOptions options_;
  bool dry_;
  Context context_;
  /// As in SLURM_CLUSTERS. Empty for the cluster of this machine.
  std::string chosen_clusters_;
  mutable std::map<std::string, std::string> configurations_;
  std::unordered_set<std::string> queued_;
};

}  // namespace paritas::batch
