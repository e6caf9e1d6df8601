// Sifting (Rudell): each block of tied variables moves through the order, and stays where the diagrams are smallest.
#pragma once

#include <paritas/base/detail/function_ref.hpp>
#include <paritas/graph/dd/bdd_nodes.hpp>

#include <span>

namespace paritas::symbolic {

/// Every node that is referred to or `held` keeps its index and its function. The store has no garbage, and its nodes'
/// `next` fields are overwritten. `spend(work)` says whether to go on, and may throw. Returns the number of nodes.
std::size_t sift_variables(NodeStore& store, std::span<const Edge> held,
                           paritas::detail::FunctionRef<bool(std::uint64_t)> spend);

}  // namespace paritas::symbolic
