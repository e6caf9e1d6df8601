// The jobs of a batch, and which of them the results file already answers.
#pragma once

#include <paritas/batch/detail/expectations.hpp>
#include <paritas/batch/detail/pool.hpp>
#include <paritas/batch/detail/results.hpp>

namespace paritas::batch {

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
  std::size_t run(Pool& pool, const Context& context);

  /// Counts the runs into `summary`, which already has the queued ones, and warns of records that could mislead.
  void tally(Summary& summary, bool threads_were_given, const Context& context) const;

 private:
  const Record* standing_record(const Job& job) const;

  const Setup& setup_;
  Results& results_;
  const Expectations& expectations_;
  std::vector<Job> jobs_;
  /// The failures among this many first records are run again.
  std::size_t retried_;
};

}  // namespace paritas::batch
