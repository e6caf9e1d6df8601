#include <paritas/base/detail/dispatch.hpp>
#include <paritas/graph/vertex_set.hpp>

namespace paritas::detail {

namespace {

PARITAS_DISPATCH std::size_t count_bits(std::span<const Word> words) {
  std::size_t count = 0;
  for (const Word word : words) count += static_cast<std::size_t>(std::popcount(word));
  return count;
}

}  // namespace

VertexSet& VertexSet::operator=(const VertexSet& other) {
  if (words_.size() != other.words_.size()) words_ = Buffer<Word>(other.words_.size());
  if (this != &other) std::copy(other.words_.begin(), other.words_.end(), words_.begin());
  return *this;
}

VertexSet VertexSet::all(Vertex size) {
  VertexSet set(size);
  std::fill(set.words_.begin(), set.words_.end(), ~Word{0});
  if (size % 64 != 0) set.words_[size / 64] = bit_of(size) - 1;
  return set;
}

void VertexSet::insert_all(const VertexSet& other) {
  std::transform(words_.begin(), words_.end(), other.words(), words(), [](Word a, Word b) { return a | b; });
}

void VertexSet::erase_all(const VertexSet& other) {
  std::transform(words_.begin(), words_.end(), other.words(), words(), [](Word a, Word b) { return a & ~b; });
}

std::size_t VertexSet::count() const { return count_bits(words_); }

}  // namespace paritas::detail
