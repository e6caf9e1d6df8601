// The inner loops of the attractor.
//
// On a large game the time goes into cache and TLB misses, so wide frontiers are handled in batches, stage by stage.
// Within a stage no branch and no store address depends on a load that may miss, which lets the misses overlap.
#pragma once

#include <paritas/base/detail/function_ref.hpp>
#include <paritas/graph/game_arrays.hpp>
#include <paritas/graph/vertex_set.hpp>

namespace paritas::detail {

/// What one attraction works on.
struct Attraction {
  Rows forward;
  Rows backward;
  const Word* odd_owned;
  const Priority* priorities;
  Word* subgame;
  /// For each vertex with a long row, the place in it of the watched successor.
  std::uint32_t* watches;
  Vertex* moves;
  Player player;
};

/// An edge from a vertex of the subgame to one that has been attracted.
struct Candidate {
  Vertex vertex;
  Vertex successor;
};

/// The part of a trail from `head` to `size`.
struct Frontier {
  Vertex* trail;
  std::size_t head;
  std::size_t size;

  std::size_t width() const { return size - head; }
};

/// Expands one vertex at a time, until the frontier is empty, `max_width` wide, or its head is at `limit`.
/// Returns the number of edges seen.
std::uint64_t expand_narrow(const Attraction& attraction, Frontier& frontier, std::size_t max_width, std::size_t limit);

/// Gives `sink` the candidates among the edges into `vertices`, a batch at a time. Returns the number of edges seen.
std::uint64_t gather(const Attraction& attraction, std::span<const Vertex> vertices,
                     FunctionRef<void(std::span<const Candidate>)> sink);

/// Takes the candidates that are attracted from the subgame, lists them from `out` on, and returns their number.
/// Threads may do this side by side if their candidates lie in different words of the bitmap.
std::size_t admit(const Attraction& attraction, std::span<const Candidate> candidates, Vertex* out);

}  // namespace paritas::detail
