// Where `--keep` saves witnesses, and making sure that they take the place of nothing else.
#pragma once

#include <paritas/cli/batch/measure.hpp>

namespace paritas::cli::batch {

/// KEEP/TOOL/INSTANCE.EXTENSION. An instance outside the current folder stands under `_` with its full path.
std::string witness_path(const Setup& setup, const Job& job, const Question* question);

/// Throws `InputError` if a witness of the `jobs` would replace one of the `inputs`, by any path or link, or a file
/// that holds results or an instance.
void check_witness_paths(const Setup& setup, const std::vector<Job>& jobs, const std::vector<std::string>& inputs);

/// Warns if the folder serves for instances too: a search then passes over them, or takes witnesses for them.
void warn_of_shared_folder(const Setup& setup, const std::vector<std::string>& searched, const Context& context);

}  // namespace paritas::cli::batch
