// Checking a circuit in decision diagrams, in turns with a check that lists its states.
#pragma once

#include <paritas/base/detail/function_ref.hpp>
#include <paritas/translators/check/check.hpp>

namespace paritas::synthesis::detail {

/// Lists no states. `circuit` has the signals as its ports, in order. Calls `pause(work)` every few thousand steps,
/// with the work since the last call.
std::optional<Violation> check_symbolically(const Circuit& circuit, const Requirement& requirement,
                                            paritas::detail::FunctionRef<void(std::uint64_t)> pause);

/// Listing suits few states and any logic, and diagrams the opposite. The diagrams pause for attempts at listing, each
/// twice as long as the last.
std::optional<Violation> check_both_ways(const Circuit& circuit, const Requirement& requirement,
                                         paritas::detail::FunctionRef<std::optional<Violation>()> by_listing);

}  // namespace paritas::synthesis::detail
