// An immutable parity game in compressed sparse rows, forwards and backwards.
//
// Vertices are 0 to size() - 1, in the order of their ids. A vertex without successors loses for its owner.
// Edges may be repeated. Make a game with `GameBuilder`, or read one with `read_game`.
#pragma once

#include <paritas/graph/game_arrays.hpp>
#include <paritas/graph/player.hpp>

#include <memory>
#include <optional>
#include <span>
#include <string_view>

namespace paritas {

/// Copies are cheap, and share the arrays.
class Game {
 public:
  /// The game with no vertices.
  Game() = default;
  Game(const detail::GameArrays& arrays, std::shared_ptr<const void> storage)
      : arrays_(arrays), storage_(std::move(storage)) {}

  Vertex size() const { return arrays_.size; }
  std::uint64_t edge_count() const { return arrays_.edges; }
  /// The vertex that the game's question is about: the first, unless another was named.
  Vertex start() const { return arrays_.start; }

  Player owner(Vertex v) const { return static_cast<Player>(arrays_.odd_owned[v / 64] >> (v % 64) & 1); }
  /// Compressed: parities and order are kept, neighbours of one parity are merged, and the lowest is 0 or 1.
  Priority priority(Vertex v) const { return arrays_.priorities[v]; }
  Priority min_priority() const { return arrays_.min_priority; }
  Priority max_priority() const { return arrays_.max_priority; }

  std::span<const Vertex> successors(Vertex v) const { return arrays_.forward.row(v); }
  /// In increasing order.
  std::span<const Vertex> predecessors(Vertex v) const { return arrays_.backward.row(v); }

  /// The number of `v` in the file that it came from.
  std::uint64_t id(Vertex v) const { return arrays_.ids != nullptr ? arrays_.ids[v] : v; }
  std::optional<Vertex> find(std::uint64_t id) const;
  /// As it was given, which under min parity is not how it is ranked.
  std::uint64_t original_priority(Vertex v) const;
  /// Empty if `v` has none.
  std::string_view name(Vertex v) const;

  /// Not part of the stable interface.
  const detail::GameArrays& arrays() const { return arrays_; }

 private:
  detail::GameArrays arrays_;
  std::shared_ptr<const void> storage_;
};

}  // namespace paritas
