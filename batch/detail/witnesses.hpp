// Where `--keep` saves witnesses, and making sure that what the runs write takes the place of nothing else.
#pragma once

#include <paritas/batch/detail/measure.hpp>

namespace paritas::batch {

/// KEEP/TOOL/INSTANCE.EXTENSION. An instance outside the current folder stands under `_` with its full path.
std::string witness_path(const Setup& setup, const Job& job, const Question* question);

/// Makes the folder, if one is asked for, or throws `InputError`. Warns if it serves for instances too: a search then
/// passes over them, or takes witnesses for them.
void prepare_witness_folder(const Request& request, const Context& context);

/// Throws `InputError` if a file that the `jobs` write would replace one of the `instances` or of the request's other
/// files, by any path or link. Nor may a witness replace any other file that holds results or an instance.
void check_outputs(const Request& request, const Setup& setup, const std::vector<Job>& jobs,
                   const std::vector<std::string>& instances);

}  // namespace paritas::batch
