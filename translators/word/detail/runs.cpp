#include <paritas/graph/dd/traversal.hpp>
#include <paritas/translators/word/detail/runs.hpp>
#include <paritas/translators/word/language.hpp>
#include <paritas/translators/word/structure.hpp>

#include <vector>

namespace paritas::word::detail {

Automaton runs_on(const Automaton& automaton, const Lasso& word) {
  const Lasso letters = over(word, proposition_names(automaton));
  std::vector<std::size_t> index_of(automaton.diagrams().variable_count());
  for (std::size_t i = 0; i < automaton.propositions.size(); ++i) index_of[automaton.propositions[i]] = i;
  Automaton runs = blank_like(automaton, automaton.acceptance);
  StateKeys keys(runs);
  const auto at = [&](Destination destination, std::size_t position) {
    return mapped(automaton, destination, runs, [&](State state) {
      return keys.state({state, static_cast<std::uint32_t>(position)});
    });
  };
  for (const Destination start : automaton.initial) runs.initial.push_back(at(start, 0));
  for (State state = 0; state < runs.state_count(); ++state) {
    const std::size_t position = keys[state][1];
    const auto value = [&](dd::Variable variable) -> bool { return letters[position][index_of[variable]]; };
    for (const Edge& edge : automaton.edges[keys[state][0]]) {
      if (dd::evaluate(automaton.diagrams(), edge.label, value).is_false()) continue;
      runs.add_edge(state, dd::top, at(edge.target, word.next(position)), edge.marks);
    }
  }
  return runs;
}

}  // namespace paritas::word::detail
