// A pass over edges that has no branch per vertex.
#pragma once

#include <paritas/graph/game_arrays.hpp>

#include <algorithm>
#include <array>

namespace paritas::detail {

/// Calls `visit(source, target)` for the edges from `begin` to `end`.
///
/// A loop per row would mispredict once per vertex. Instead, the rows that start in a block of edges leave their
/// number there, and a running maximum gives each edge its source.
template <class Visit>
void for_each_edge(const Rows& rows, Vertex size, std::uint64_t begin, std::uint64_t end, Visit visit) {
  constexpr std::size_t block = 1024;
  std::array<Vertex, block> starts;
  auto next = static_cast<Vertex>(std::upper_bound(rows.offsets, rows.offsets + size, begin) - rows.offsets);
  Vertex source = next - 1;
  for (std::uint64_t first = begin; first < end; first += block) {
    const std::uint64_t last = std::min(end, first + block);
    starts.fill(0);
    for (; rows.offsets[next] < last; ++next) starts[rows.offsets[next] - first] = next;
    const Vertex* targets = rows.targets + first;
    for (std::size_t i = 0; i < last - first; ++i) {
      source = std::max(source, starts[i]);
      visit(source, targets[i]);
    }
  }
}

}  // namespace paritas::detail
