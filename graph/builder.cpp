#include <paritas/base/error.hpp>
#include <paritas/graph/assemble.hpp>
#include <paritas/graph/builder.hpp>

#include <algorithm>

namespace paritas {

using detail::Buffer;

Vertex GameBuilder::add_vertex(Player owner, std::uint64_t priority) {
  if (size() == max_vertices) throw LimitReached(Limit::size, "the game has more than 2^31 - 1 vertices");
  owners_.push_back(owner);
  priorities_.push_back(priority);
  return size() - 1;
}

void GameBuilder::set_name(Vertex v, std::string_view name) {
  if (v >= names_.size()) names_.resize(size());
  names_.at(v) = name;
}

Game GameBuilder::build(const Context& context) const {
  const Vertex n = size();
  if (start_ >= n && start_ != 0) throw std::out_of_range("the start vertex was never added");
  detail::GameParts parts;
  parts.start = start_;
  parts.set_priorities(priorities_);
  parts.odd_owned = Buffer<std::uint64_t>((std::size_t{n} + 63) / 64);
  for (Vertex v = 0; v < n; ++v) parts.odd_owned[v / 64] |= std::uint64_t{index(owners_[v])} << (v % 64);

  parts.offsets = Buffer<std::uint64_t>(std::size_t{n} + 1);
  parts.successors = Buffer<Vertex>(edges_.size());
  std::uint64_t* cursors = parts.offsets.data() + 1;
  for (const Edge edge : edges_) {
    if (edge.from >= n || edge.to >= n) throw std::out_of_range("an edge ends at a vertex that was never added");
    ++cursors[edge.from];
  }
  std::uint64_t sum = 0;
  for (Vertex v = 0; v < n; ++v) sum += std::exchange(cursors[v], sum);
  for (const Edge edge : edges_) parts.successors[cursors[edge.from]++] = edge.to;

  if (!names_.empty()) parts.set_names(n, [&](Vertex v) { return v < names_.size() ? names_[v] : std::string_view(); });
  return detail::assemble(std::move(parts), context);
}

}  // namespace paritas
