// Jobs, packed into the tasks of Slurm job arrays, and the script of each array.
#pragma once

#include <paritas/batch/detail/measure.hpp>

namespace paritas::batch {

struct ArrayOptions {
  std::string results;
  /// Lines for `#SBATCH`, which override ours.
  std::vector<std::string> sbatch;
  /// Tables of expected answers.
  std::vector<std::string> expect;
  /// Zero leaves it to us.
  std::size_t per_task = 0;
  /// How many tasks of an array may run at once. Zero is no limit.
  std::size_t at_a_time = 0;
};

struct JobArray {
  /// The name of the Slurm job, which no other has. Task 3 writes NAME-3.jsonl and NAME-3.log.
  std::string name;
  /// All of one tool.
  std::vector<std::vector<Job>> tasks;
};

/// Arrays of at most `max_tasks`, with scripts well below Slurm's limit on their size.
std::vector<JobArray> pack(const std::vector<Job>& jobs, const ArrayOptions& options, std::size_t max_tasks);

/// The `#SBATCH` lines: the user's, and what Slurm must grant a task so that our limits are reached before its own.
std::vector<std::string> directives_of(const JobArray& array, const Budget& limits, const ArrayOptions& options);

/// It needs nothing but this program and the instances, and can be submitted by hand.
std::string script_of(const JobArray& array, const Setup& setup, const ArrayOptions& options);

}  // namespace paritas::batch
