#include <paritas/graph/dd/traversal.hpp>
#include <paritas/translators/decide/mso/detail/algebras.hpp>
#include <paritas/translators/word/conditions.hpp>

namespace paritas::mso::detail {
namespace {

word::Automaton tidy(const word::Automaton& automaton) {
  return word::detail::tidy_parity(word::detail::to_parity(automaton, word::Memory::zielonka_tree));
}

}  // namespace

word::Automaton WordAlgebra::from(Symbolic automaton, const Tracks& tracks) {
  Automaton result(tracks.alphabet());
  result.initial = std::move(automaton.initial);
  std::vector<std::uint32_t> priorities;
  std::vector<dd::Node> labels;
  for (const Moves& moves : automaton.moves) {
    const word::State state = result.add_state();
    for (const Move move : moves) {
      result.add_edge(state, move.label, move.arcs[0].target);
      priorities.push_back(move.arcs[0].priority);
      labels.push_back(move.label);
    }
  }
  result.propositions = dd::support(tracks.diagrams(), labels);
  word::detail::set_priorities(result, std::move(priorities));
  return word::detail::tidy_parity(std::move(result));
}

Symbolic WordAlgebra::as_symbolic(const Automaton& automaton) {
  Symbolic result{&automaton.diagrams(), 1, automaton.initial};
  for (const std::vector<word::Edge>& edges : automaton.edges) {
    Moves& moves = result.moves.emplace_back();
    for (const word::Edge& edge : edges) moves.add(edge.label, {{Arc{edge.target, word::detail::priority_of(edge)}}});
  }
  return reduced(std::move(result));
}

word::Automaton WordAlgebra::both(const Automaton& a, const Automaton& b) { return tidy(word::intersect(a, b)); }

word::Automaton WordAlgebra::either(const Automaton& a, const Automaton& b) { return tidy(word::unite(a, b)); }

word::Automaton WordAlgebra::opposite(const Automaton& automaton) { return tidy(word::complement(automaton)); }

word::Automaton WordAlgebra::hide(const Automaton& automaton, std::span<const dd::Variable> bits) {
  std::vector<std::string> names;
  for (const dd::Variable bit : bits) {
    if (std::ranges::count(automaton.propositions, bit) != 0) names.push_back(automaton.alphabet->name(bit));
  }
  return tidy(word::project(automaton, names));
}

}  // namespace paritas::mso::detail
