// Strongly connected components of any graph on the numbers below some size: games, automata, products.
//
// Tarjan's algorithm in Pearce's form (one number per vertex), on an explicit stack.
#pragma once

#include <paritas/base/detail/buffer.hpp>
#include <paritas/graph/player.hpp>

#include <span>
#include <vector>

namespace paritas::detail {

class SccFinder {
 public:
  explicit SccFinder(std::size_t size) : ranks_(size) {}

  /// Makes room for `size` vertices. A graph that is built while it is searched may call this from `edges`.
  void reserve(std::size_t size) {
    if (size <= ranks_.size()) return;
    Buffer<std::uint32_t> larger(2 * size);
    for (std::size_t v = 0; v < ranks_.size(); ++v) larger[v] = ranks_[v];
    ranks_ = std::move(larger);
  }

  bool seen(Vertex v) const { return ranks_[v] != unseen; }
  /// Lets a later search enter `v` again.
  void forget(Vertex v) { ranks_[v] = unseen; }

  /// Calls `found(span of vertices)` for each unseen component that `root` reaches, successors first.
  ///
  /// `edges(v)` gives a span or a reference to a vector, and `target(v, edge)` gives the vertex that an element of it
  /// leads to, or `no_vertex` to leave that edge out. `found` must not start another search on this finder.
  template <class Edges, class Target, class Found>
  void search(Vertex root, const Edges& edges, const Target& target, const Found& found) {
    if (seen(root)) return;
    path_.clear();
    open_.clear();
    std::uint32_t next_rank = 1;
    const auto enter = [&](Vertex v) {
      path_.push_back({0, v, next_rank});
      ranks_[v] = next_rank++;
    };
    enter(root);
    while (!path_.empty()) {
      Frame& frame = path_.back();
      const Vertex v = frame.vertex;
      const auto& row = edges(v);
      std::uint32_t low = ranks_[v];
      Vertex child = no_vertex;
      for (std::size_t i = frame.edge; i < row.size(); ++i) {
        const Vertex w = target(v, row[i]);
        if (w == no_vertex) continue;
        if (!seen(w)) {
          frame.edge = i + 1;
          child = w;
          break;
        }
        low = low < ranks_[w] ? low : ranks_[w];
      }
      ranks_[v] = low;
      if (child != no_vertex) {
        enter(child);
        continue;
      }
      const bool is_root = low == frame.rank;
      path_.pop_back();
      open_.push_back(v);
      if (is_root) {
        close(low, found);
        next_rank = low;
      } else if (low < ranks_[path_.back().vertex]) {
        ranks_[path_.back().vertex] = low;
      }
    }
  }

 private:
  static constexpr std::uint32_t unseen = 0;
  static constexpr std::uint32_t closed = UINT32_MAX;

  struct Frame {
    std::size_t edge;
    Vertex vertex;
    std::uint32_t rank;
  };

  template <class Found>
  void close(std::uint32_t root_rank, const Found& found) {
    std::size_t first = open_.size();
    while (first > 0 && ranks_[open_[first - 1]] >= root_rank) ranks_[open_[--first]] = closed;
    found(std::span<const Vertex>(open_).subspan(first));
    open_.resize(first);
  }

  Buffer<std::uint32_t> ranks_;
  std::vector<Frame> path_;
  /// Finished vertices whose component is not complete yet.
  std::vector<Vertex> open_;
};

/// `SccFinder::search` from each vertex below `size`, in ascending order.
template <class Edges, class Target, class Found>
void for_each_component(std::size_t size, const Edges& edges, const Target& target, const Found& found) {
  SccFinder finder(size);
  for (Vertex root = 0; root < size; ++root) finder.search(root, edges, target, found);
}

}  // namespace paritas::detail
