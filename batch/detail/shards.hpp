// The folder beside a results file in which Slurm tasks leave their records.
//
// Each task has a file to itself, so nothing depends on locks or on appending across machines.
#pragma once

#include <paritas/batch/detail/results.hpp>

namespace paritas::batch {

/// RESULTS.slurm
std::string shard_folder(const std::string& results);

/// The paths in that folder with this extension, sorted.
std::vector<std::string> files_beside(const std::string& results, const char* extension);

/// The whole lines of a shard, which its task may still be writing. None if it is gone.
std::vector<Record> read_shard(const std::string& shard, const Context& context);

/// Whether a shard's record is news, given the last record of the same job.
bool supersedes(const Record& record, const Record& old);

/// Adds what is news, and brings it to the disk. Merging twice changes nothing. Returns the number of records added.
std::size_t merge_shards(const std::vector<std::string>& shards, Results& results, const Context& context);

}  // namespace paritas::batch
