// Predecessors from successors.
#pragma once

#include <paritas/base/context.hpp>
#include <paritas/base/detail/buffer.hpp>
#include <paritas/graph/game_arrays.hpp>

namespace paritas::detail {

struct OwnedRows {
  Buffer<std::uint64_t> offsets;
  Buffer<Vertex> targets;

  Rows rows() const { return {offsets.data(), targets.data()}; }
};

/// Each row of the result is in increasing order, whatever the number of threads.
OwnedRows transpose(const Rows& forward, Vertex size, const Context& context);

}  // namespace paritas::detail
