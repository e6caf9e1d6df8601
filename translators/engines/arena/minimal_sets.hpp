// The minimal sets of guards that hold together, found without listing assignments.
//
// In an arena, a guard says which values of the first mover's signals leave an outcome open. So these sets are the
// choices that are worth leaving to the second mover.
#pragma once

#include <paritas/graph/dd/manager.hpp>

#include <cstdint>
#include <span>
#include <vector>

namespace paritas::synthesis::detail {

using IndexSet = std::vector<std::uint32_t>;

/// Each assignment satisfies some set of the guards. Returns the minimal ones among those sets, as ascending indices.
std::vector<IndexSet> minimal_sets(dd::Manager& diagrams, std::span<const dd::Node> guards);

}  // namespace paritas::synthesis::detail
