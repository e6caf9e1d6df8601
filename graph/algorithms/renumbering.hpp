// New numbers for the part of a graph that a search reaches.
#pragma once

#include <paritas/graph/player.hpp>

#include <cstddef>
#include <vector>

namespace paritas::detail {

/// Numbers some of the vertices below a bound, in order of first use. A loop that runs up to `size()` and numbers the
/// successors of each vertex is a breadth-first search.
class Renumbering {
 public:
  explicit Renumbering(std::size_t bound) : numbers_(bound, no_vertex) {}

  Vertex number(Vertex original) {
    if (!contains(original)) {
      numbers_[original] = size();
      originals_.push_back(original);
    }
    return numbers_[original];
  }
  bool contains(Vertex original) const { return numbers_[original] != no_vertex; }
  Vertex operator[](Vertex number) const { return originals_[number]; }
  const std::vector<Vertex>& originals() const { return originals_; }
  Vertex size() const { return static_cast<Vertex>(originals_.size()); }

 private:
  std::vector<Vertex> numbers_;
  std::vector<Vertex> originals_;
};

}  // namespace paritas::detail
