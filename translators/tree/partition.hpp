// Bisimulation by signatures: the coarsest partition of a graph in which the vertices of a block look alike.
//
// A round looks again only at the predecessors of vertices that changed their block, so long chains stay cheap.
#pragma once

#include <paritas/base/context.hpp>
#include <paritas/translators/tree/basics.hpp>

namespace paritas::tree::detail {

/// `describe(vertex, blocks, signature)` appends what `vertex` looks like when its successors are known only by
/// `blocks`.
using Signature = FunctionRef<void(std::uint32_t, std::span<const std::uint32_t>, std::vector<std::uint32_t>&)>;

/// For each vertex, the first one of its block.
std::vector<std::uint32_t> bisimilar_representatives(const std::vector<std::vector<std::uint32_t>>& predecessors,
                                                     Signature describe, const Context& context);

/// The same tree with the fewest nodes, numbered breadth first and without names.
RegularTree minimized(const RegularTree& tree, const Context& context);

}  // namespace paritas::tree::detail
