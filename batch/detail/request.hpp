// What a request comes to: checked, with its defaults filled in, and split up for the parts that do the work.
#pragma once

#include <paritas/batch/batch.hpp>
#include <paritas/batch/detail/instances.hpp>
#include <paritas/batch/detail/job_array.hpp>

namespace paritas::batch {

/// Throws `InputError` for options that do not fit together. The functions below count on it.
void check(const Request& request);

/// Unless they are given, runs have one thread, and as many go at a time as there are cores.
Setup setup_of(const Request& request, const Program& program);
std::size_t workers_of(const Request& request, const Setup& setup);

Search search_of(const Request& request);
ArrayOptions array_options_of(const Request& request);

/// Those of `instances` that `--shard` leaves.
std::vector<std::string> share_of(const Request& request, const std::vector<std::string>& instances);

}  // namespace paritas::batch
