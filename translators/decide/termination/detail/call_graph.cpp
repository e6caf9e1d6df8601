#include <paritas/base/detail/sorted.hpp>
#include <paritas/graph/algorithms/components.hpp>
#include <paritas/translators/decide/termination/detail/call_graph.hpp>

#include <numeric>

namespace paritas::termination::detail {
namespace {

Calls all_calls(const Program& program) {
  Calls calls(program.calls.size());
  std::iota(calls.begin(), calls.end(), 0);
  return calls;
}

}  // namespace

CallGraph::CallGraph(const Program& program) : CallGraph(program, all_calls(program)) {}

CallGraph::CallGraph(const Program& program, const Calls& calls) : program_(program) {
  for (const std::uint32_t call : calls) functions_.push_back(program.calls[call].caller);
  paritas::detail::sort_unique(functions_);
  calls_.resize(size());
  for (const std::uint32_t call : calls) calls_[vertex_of(program.calls[call].caller)].push_back(call);
}

std::uint32_t CallGraph::vertex_of(std::uint32_t function) const {
  const std::uint32_t place = paritas::detail::index_in(functions_, function);
  return place < size() && functions_[place] == function ? place : no_vertex;
}

std::vector<Calls> CallGraph::recursive_parts() const {
  std::vector<Calls> parts;
  std::vector<Vertex> leaders(size(), no_vertex);
  const auto leaving = [&](Vertex vertex) -> const Calls& { return calls_[vertex]; };
  const auto target = [&](Vertex, std::uint32_t call) { return vertex_of(program_.calls[call].callee); };
  const auto collect = [&](std::span<const Vertex> component) {
    for (const Vertex vertex : component) leaders[vertex] = component[0];
    Calls inner;
    for (const Vertex vertex : component) {
      std::ranges::copy_if(calls_[vertex], std::back_inserter(inner), [&](std::uint32_t call) {
        return target(vertex, call) != no_vertex && leaders[target(vertex, call)] == component[0];
      });
    }
    std::ranges::sort(inner);
    if (!inner.empty()) parts.push_back(std::move(inner));
  };
  paritas::detail::for_each_component(size(), leaving, target, collect);
  return parts;
}

}  // namespace paritas::termination::detail
