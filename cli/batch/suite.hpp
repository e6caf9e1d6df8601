// The jobs of a batch, and which of them the results file already answers.
#pragma once

#include <paritas/cli/batch/expectations.hpp>
#include <paritas/cli/batch/pool.hpp>
#include <paritas/cli/batch/results.hpp>

#include <array>

namespace paritas::cli::batch {

struct Tally {
  std::size_t runs = 0;
  /// By `Status`.
  std::array<std::size_t, 5> finished{};
  std::size_t unfinished = 0;
  /// Finished runs whose answer was compared.
  std::size_t checked = 0;
  /// Finished runs that had another number of threads than a new one would.
  std::size_t other_threads = 0;
  /// Runs that are `ok`, but took more time or memory than a new one may.
  std::size_t beyond_limits = 0;
  /// Finished runs that the tables now judge otherwise than their records say.
  std::size_t judged_anew = 0;
  /// Those of the finished runs, as they stand in the results.
  std::vector<const Record*> records;
  std::vector<Record> wrong;
};

class Suite {
 public:
  /// Every tool on every instance. With `retry`, the records that are not `ok` by now no longer count.
  Suite(const Setup& setup, const std::vector<std::string>& instances, Results& results,
        const Expectations& expectations, bool retry);

  const std::vector<Job>& jobs() const { return jobs_; }
  std::size_t size() const { return jobs_.size(); }

  /// The jobs without a record that still holds.
  std::vector<Job> unfinished() const;

  /// Runs them, and returns how many records it added.
  std::size_t run(Pool& pool, bool quiet);

  Tally tally() const;

 private:
  const Record* standing_record(const Job& job) const;

  const Setup& setup_;
  Results& results_;
  const Expectations& expectations_;
  std::vector<Job> jobs_;
  /// The failures among this many first records are run again.
  std::size_t retried_;
};

}  // namespace paritas::cli::batch
