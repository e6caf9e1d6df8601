// Sifting (Rudell): each block of tied variables moves through the order, and stays where the diagrams are smallest.
//
// A block moves by swaps of neighbouring levels. A swap rewrites nodes in place, so references to them stay valid.
#pragma once

#include <paritas/base/detail/function_ref.hpp>
#include <paritas/graph/dd/bdd_nodes.hpp>

#include <cstddef>
#include <cstdint>
#include <span>

namespace paritas::symbolic {

/// Reorders the variables of `store`, which has no garbage, and returns the number of nodes that are left. Every node
/// that is referred to or `held` keeps its index and its function. The nodes' `next` fields are overwritten.
/// `spend(steps)` is told of the work done. It says whether to go on, and may throw.
std::size_t sift_variables(NodeStore& store, std::span<const Edge> held,
                           paritas::detail::FunctionRef<bool(std::uint64_t)> spend);

}  // namespace paritas::symbolic
