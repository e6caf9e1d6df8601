#include <paritas/graph/algorithms/components.hpp>
#include <paritas/translators/check/detail/streett_graph.hpp>

#include <algorithm>
#include <stdexcept>

namespace paritas::synthesis::detail {

bool has_fair_cycle(std::vector<std::vector<StreettEdge>> edges, const Context& context) {
  for (std::size_t removed = 1; removed > 0;) {
    context.check();
    std::vector<std::uint32_t> component(edges.size());
    std::uint32_t count = 0;
    paritas::detail::for_each_component(
        edges.size(), [&](Vertex state) -> const auto& { return edges[state]; },
        [](Vertex /*state*/, const StreettEdge& edge) { return edge.target; },
        [&](std::span<const Vertex> members) {
          for (const Vertex state : members) component[state] = count;
          ++count;
        });
    std::vector<word::Marks> responses(count);
    for (Vertex state = 0; state < edges.size(); ++state) {
      for (const StreettEdge& edge : edges[state]) {
        // The solvers use the same search, so it is not trusted. If no edge leads upwards, no cycle leaves a component.
        if (component[edge.target] > component[state]) throw std::logic_error("the components are out of order");
        if (component[edge.target] == component[state]) responses[component[state]] |= edge.responses;
      }
    }
    removed = 0;
    for (Vertex state = 0; state < edges.size(); ++state) {
      removed += std::erase_if(edges[state], [&](const StreettEdge& edge) {
        return component[edge.target] != component[state] || !edge.requests.is_subset_of(responses[component[state]]);
      });
    }
  }
  return !std::ranges::all_of(edges, &std::vector<StreettEdge>::empty);
}

}  // namespace paritas::synthesis::detail
