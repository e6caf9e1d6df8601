// Bisimulation by partition refinement, for any graph whose vertices can describe themselves: automata, machines,
// trees.
//
// All vertices start in one block. A vertex's signature is what it looks like when its successors are known only by
// their blocks, and each round splits the blocks by signature (Blom and Orzan). A round looks again only at the
// predecessors of vertices that changed their block, so long chains stay cheap.
#pragma once

#include <paritas/base/context.hpp>
#include <paritas/base/detail/function_ref.hpp>
#include <paritas/graph/player.hpp>

#include <cstdint>
#include <vector>

namespace paritas::detail {

using Signature = std::vector<std::uint32_t>;
/// Gives the present block of a successor, as a number below the number of vertices.
using BlockOf = FunctionRef<std::uint32_t(Vertex)>;
/// `describe(vertex, block_of, signature)` appends to `signature`. It must ask about the same successors every time,
/// since that is how the edges become known, and what it appends must show the set of their blocks.
using Describe = FunctionRef<void(Vertex, BlockOf, Signature&)>;

/// For each vertex, the first one that is bisimilar to it. A vertex with very many successors may be described in very
/// many rounds, so the search gives up after `max_edge_visits`. Each vertex then stands for itself.
std::vector<Vertex> bisimilar_representatives(Vertex size, Describe describe, const Context& context,
                                              std::uint64_t max_edge_visits = UINT64_MAX);

}  // namespace paritas::detail
