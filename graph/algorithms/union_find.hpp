// Disjoint sets of the numbers below a size.
#pragma once

#include <numeric>
#include <vector>

namespace paritas::detail {

class UnionFind {
 public:
  explicit UnionFind(std::size_t size) : parents_(size) { std::iota(parents_.begin(), parents_.end(), 0); }

  std::size_t find(std::size_t item) {
    while (parents_[item] != item) item = parents_[item] = parents_[parents_[item]];
    return item;
  }
  void unite(std::size_t a, std::size_t b) {
    const std::size_t root = find(a);
    parents_[find(b)] = root;
  }

 private:
  std::vector<std::size_t> parents_;
};

}  // namespace paritas::detail
