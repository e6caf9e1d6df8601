// Worker processes, each of which measures one run at a time.
//
// Nothing can clean up after its own `kill -9`, so two sides watch each other. A worker has a session and a name of
// its own, out of reach of what is aimed at the batch, and ends its run when the batch is gone. The batch clears the
// session of a worker that dies, and starts another.
#pragma once

#include <paritas/batch/detail/measure.hpp>

#include <optional>
#include <vector>

namespace paritas::batch {

class Pool {
 public:
  /// Start it before the process grows: the peak memory of another tool is never below that of its worker.
  Pool(const Setup& setup, std::size_t workers);
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;
  /// Ends the runs that are under way.
  ~Pool();

  std::size_t running() const;
  bool has_room() const { return running() < workers_.size(); }

  /// There must be room.
  void start(Job job);

  /// The records of the runs that end within `seconds`; it returns at the first. Throws what `measure` throws.
  std::vector<Record> wait(double seconds);

 private:
  struct Worker {
    pid_t process = 0;
    detail::Descriptor socket;
    std::optional<Job> job;
  };

  void spawn(Worker& worker);
  Record finish(Worker& worker);

  const Setup& setup_;
  std::vector<Worker> workers_;
};

}  // namespace paritas::batch
