#include <paritas/base/detail/parallel.hpp>
#include <paritas/graph/assemble.hpp>
#include <paritas/translators/decide/modal/detail/product.hpp>

#include <fmt/core.h>

#include <numeric>

namespace paritas::modal {

Product::Product(const Model& model, Layers layers)
    : model_(model), layers_(std::move(layers)), width_(static_cast<std::uint32_t>(layers_.list.size())) {
  if (std::uint64_t{model.size} * width_ > max_vertices - first_pair) {
    throw LimitReached(Limit::size, fmt::format("{} states and {} parts of the formula make more than 2^31 vertices",
                                                model.size, width_));
  }
}

template <class Visit>
void Product::for_each_pair(std::size_t begin, std::size_t end, const Visit& visit) const {
  auto v = static_cast<Vertex>(std::max<std::size_t>(begin, first_pair));
  State state = state_of(v);
  for (std::uint32_t layer = (v - first_pair) % width_; v < end; ++v) {
    visit(v, state, layers_.list[layer]);
    if (++layer == width_) {
      layer = 0;
      ++state;
    }
  }
}

Game Product::build(const Context& context) const {
  constexpr std::size_t grain = std::size_t{1} << 15;  // whole words of the owners' bitmap
  const std::size_t size = vertex(model_.size, 0);
  detail::GameParts parts{.start = start};
  {
    const Phase phase(context, "build");
    std::vector<std::uint64_t> first_edges((size + grain - 1) / grain + 1);
    first_edges[0] = model_.initial.size();
    detail::bulk_ranges(context, size, grain, [&](std::size_t begin, std::size_t end) {
      context.check();
      std::uint64_t count = 0;
      for_each_pair(begin, end, [&](Vertex, State state, const Layer& layer) {
        for_each_move(state, layer, [&](Vertex, std::uint64_t) { ++count; });
      });
      first_edges[begin / grain + 1] = count;
    });
    std::partial_sum(first_edges.begin(), first_edges.end(), first_edges.begin());
    context.count("vertices", size);
    context.count("edges", first_edges.back());
    context.check_room(20 * size + 8 * first_edges.back());

    parts.offsets = detail::Buffer<std::uint64_t>(size + 1);
    parts.successors = detail::Buffer<Vertex>(first_edges.back());
    parts.odd_owned = detail::Buffer<std::uint64_t>(size / 64 + 1);
    parts.given_priorities = detail::Buffer<std::uint32_t>(size);
    std::ranges::transform(model_.initial, parts.successors.begin(), [&](State state) { return vertex(state, 0); });
    std::fill_n(parts.offsets.begin() + 1, first_pair, model_.initial.size());
    std::fill_n(parts.given_priorities.begin(), first_pair, layers_.list[0].priority);
    parts.odd_owned[0] = 0b011;
    detail::bulk_ranges(context, size, grain, [&](std::size_t begin, std::size_t end) {
      context.check();
      Vertex* const successors = parts.successors.data();
      std::uint64_t next = first_edges[begin / grain];
      for_each_pair(begin, end, [&](Vertex v, State state, const Layer& layer) {
        for_each_move(state, layer, [&](Vertex w, std::uint64_t) { successors[next++] = w; });
        parts.offsets[v + 1] = next;
        parts.given_priorities[v] = layer.priority;
        parts.odd_owned[v / 64] |= std::uint64_t{index(layer.owner)} << v % 64;
      });
    });
  }
  return detail::assemble(std::move(parts), context);
}

}  // namespace paritas::modal
