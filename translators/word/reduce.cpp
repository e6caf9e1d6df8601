// Reduction: trim, then quotient and prune by direct simulation, forwards and backwards, until nothing changes.

#include <paritas/translators/word/detail/simulation.hpp>
#include <paritas/translators/word/emptiness.hpp>
#include <paritas/translators/word/operations.hpp>

namespace paritas::word {
namespace {

using detail::reachable_part;

constexpr int max_rounds = 8;

// Drops the states with an empty language, and the marks that the condition ignores.
Automaton trimmed(Automaton automaton) {
  const detail::Components components(automaton);
  std::vector<bool> useful = detail::components_accepting(automaton, components, automaton.acceptance);
  const Marks relevant = automaton.acceptance.marks();
  const auto is_useless = [&](State state) { return !useful[components.index_of(state)]; };
  for (std::size_t index = 0; index < useful.size(); ++index) {
    for (const State state : components.list()[index].states) {
      for (const Edge& edge : automaton.edges[state]) useful[index] = useful[index] || !is_useless(edge.target);
    }
  }
  for (auto& leaving : automaton.edges) {
    std::erase_if(leaving, [&](const Edge& edge) { return is_useless(edge.target); });
    for (Edge& edge : leaving) edge.marks &= relevant;
  }
  std::erase_if(automaton.initial, is_useless);
  if (automaton.initial.empty()) automaton.initial = {automaton.add_state()};
  return reachable_part(automaton);
}

// The marks of a state on no cycle do not matter, so it can give way to any state with the same letters and targets.
Automaton without_transient_twins(const Automaton& automaton) {
  const detail::Components components(automaton);
  std::vector<State> order = detail::all_states(automaton);
  std::stable_partition(order.begin(), order.end(), [&](State state) { return components.of(state).has_cycle; });
  std::vector<State> representatives = detail::all_states(automaton);
  detail::SequenceTable signatures;
  std::vector<State> owners;
  std::vector<std::uint32_t> signature;
  for (const State state : order) {
    signature.clear();
    for (const Edge& edge : automaton.edges[state]) {  // sorted by target
      if (signature.empty() || signature[signature.size() - 2] != edge.target)
        signature.insert(signature.end(), {edge.target, 0});
      signature.back() = automaton.diagrams().disjoin(dd::Node::from_bits(signature.back()), edge.label).bits();
    }
    const std::uint32_t number = signatures.intern(signature);
    if (number == owners.size()) owners.push_back(state);
    if (!components.of(state).has_cycle) representatives[state] = owners[number];
  }
  return reachable_part(automaton, representatives);
}

}  // namespace

Automaton reduce(const Automaton& automaton) {
  if (automaton.has_universal_branching()) return reachable_part(automaton);
  Automaton result = trimmed(automaton);
  for (int round = 0; round < max_rounds; ++round) {
    const State states = result.state_count();
    const std::size_t edges = result.edge_count();
    result = without_transient_twins(detail::merge_bisimilar(result));
    if (!is_deterministic(result)) result = detail::reduce_forwards(result);
    if (!is_deterministic(result)) result = detail::reduce_backwards(result);
    if (result.state_count() == states && result.edge_count() == edges) break;
    result = trimmed(std::move(result));
  }
  return result;
}

}  // namespace paritas::word
