// The arrays behind a `Game`. They may live in buffers or in a mapped file.
#pragma once

#include <paritas/graph/player.hpp>

#include <span>

namespace paritas::detail {

/// Compressed sparse rows. At least 64 readable bytes follow `targets`.
struct Rows {
  const std::uint64_t* offsets = nullptr;
  const Vertex* targets = nullptr;

  std::span<const Vertex> row(Vertex v) const { return {targets + offsets[v], targets + offsets[v + 1]}; }
};

struct GameArrays {
  Vertex size = 0;
  Vertex start = 0;
  std::uint64_t edges = 0;
  Rows forward;
  Rows backward;
  /// One bit per vertex.
  const std::uint64_t* odd_owned = nullptr;
  const Priority* priorities = nullptr;
  Priority min_priority = 0;
  Priority max_priority = 0;

  /// Whether the given priorities were ranked with the lowest as the most significant.
  bool min_parity = false;
  /// The priorities as given or, if any needs more than 32 bits, their places in `wide_priorities`.
  const std::uint32_t* given_priorities = nullptr;
  std::span<const std::uint64_t> wide_priorities;
  /// Increasing. Null if they are 0 to size - 1.
  const std::uint64_t* ids = nullptr;
  /// Null if no vertex has a name.
  const std::uint64_t* name_offsets = nullptr;
  const char* names = nullptr;
};

}  // namespace paritas::detail
