// A set of vertices as a bitmap. Even for ten million vertices it fits the cache, so membership tests are cheap.
#pragma once

#include <paritas/base/detail/buffer.hpp>
#include <paritas/graph/player.hpp>

#include <algorithm>
#include <bit>

namespace paritas::detail {

using Word = std::uint64_t;

constexpr Word bit_of(Vertex v) { return Word{1} << (v % 64); }
constexpr std::size_t words_for(std::size_t vertices) { return (vertices + 63) / 64; }
inline bool test_bit(const Word* words, Vertex v) { return (words[v / 64] >> (v % 64) & 1) != 0; }

/// Calls `visit` on the vertices that `bits` stands for as word number `word`.
template <class Visit>
void for_each_bit(std::size_t word, Word bits, const Visit& visit) {
  for (; bits != 0; bits &= bits - 1)
    visit(static_cast<Vertex>(word * 64 + static_cast<unsigned>(std::countr_zero(bits))));
}

class VertexSet {
 public:
  VertexSet() = default;
  /// The empty subset of the vertices below `size`.
  explicit VertexSet(Vertex size) : words_(words_for(size)) {}
  VertexSet(const VertexSet& other) : words_(Buffer<Word>::copy_of(other.words_)) {}
  VertexSet(VertexSet&&) noexcept = default;
  VertexSet& operator=(VertexSet&&) noexcept = default;
  VertexSet& operator=(const VertexSet& other);

  static VertexSet all(Vertex size);

  bool contains(Vertex v) const { return (words_[v / 64] >> (v % 64) & 1) != 0; }
  void insert(Vertex v) { words_[v / 64] |= bit_of(v); }
  void erase(Vertex v) { words_[v / 64] &= ~bit_of(v); }

  void clear() { std::fill(words_.begin(), words_.end(), 0); }
  void insert_all(const VertexSet& other);
  void erase_all(const VertexSet& other);
  std::size_t count() const;

  /// In increasing order. `visit` may erase the vertex that it is given.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t word = 0; word < words_.size(); ++word) for_each_bit(word, words_[word], visit);
  }

  std::size_t word_count() const { return words_.size(); }
  Word* words() { return words_.data(); }
  const Word* words() const { return words_.data(); }

 private:
  Buffer<Word> words_;
};

}  // namespace paritas::detail
