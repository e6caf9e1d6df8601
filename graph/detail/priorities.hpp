// Priority compression: the smallest max-parity priorities that give every play the same winner.
#pragma once

#include <paritas/base/context.hpp>
#include <paritas/base/detail/buffer.hpp>
#include <paritas/graph/game_arrays.hpp>

namespace paritas::detail {

/// Sets the priorities of `arrays` and their bounds from the given ones, and returns the memory that they then need.
/// That is none if the given priorities are their own ranks.
Buffer<Priority> rank_priorities(GameArrays& arrays, const Context& context);

}  // namespace paritas::detail
