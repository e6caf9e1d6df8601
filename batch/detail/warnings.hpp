// Warnings about many runs at once: one line with their number, and not one line each.
#pragma once

#include <paritas/batch/record.hpp>

namespace paritas::batch {

/// As in "paritas: warning: WHAT: 3MORE", unless `count` is zero.
void warn_of(std::size_t count, const std::string& what, const Context& context, const std::string& more = "");

/// Runs are quiet, so this tells how many of them had warnings, and shows the first.
void relay_warnings(const std::vector<const Record*>& runs, const Context& context);

}  // namespace paritas::batch
