// From the explored game to an arena with letters on its moves, from which machines and circuits are made.

#include <paritas/solver/solve.hpp>
#include <paritas/translators/engines/lazy/detail/explorer.hpp>

#include <cassert>
#include <stdexcept>

namespace paritas::synthesis::detail {
namespace {

/// Up to this many states, minimising gets to choose among all winning moves, and not only those near one strategy.
constexpr std::size_t max_free_states = 200;

}  // namespace

// The states that the winner can reach without leaving its region, or by its one strategy alone. The start comes first.
std::vector<Vertex> Explorer::winning_states(bool by_strategy_alone) {
  assert(winner());
  ++visit_;
  first_visit(start_);
  std::vector<Vertex> reached{start_};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    const Vertex v = reached[next];
    for (const Vertex w : game_.successors(v)) {
      if (by_strategy_alone && game_.owner(v) == winner() && w != game_.move(v)) continue;
      if (game_.winner(w) == winner() && first_visit(w)) reached.push_back(w);
    }
  }
  std::erase_if(reached, [&](Vertex v) { return labels_[v].kind != Kind::state; });
  return reached;
}

// The arena on `states`, with all their moves. Every other target becomes one more state, which the winner must avoid.
Arena Explorer::arena_of(const std::vector<Vertex>& states) {
  paritas::detail::KeyNumbers<Vertex> numbers;
  for (const Vertex v : states) numbers.number(v);
  const auto number = [&](const LazyAutomaton::Step& step) -> std::optional<State> {
    Vertex v = vertex_of(Kind::outcome, step.target.term, step.target.memory, step.priority);
    if (!game_.is_expanded(v) && states.size() <= max_free_states) expand(v);
    if (!game_.successors(v).empty()) v = game_.successors(v).front();
    return numbers.find(v);
  };
  Arena arena(signals_);
  const auto elsewhere = static_cast<State>(states.size());
  for (State state = 0; state < elsewhere; ++state) {
    const Label label = labels_[states[state]];
    arena.expand(state, automaton_.edges({label.node, label.memory}, number, elsewhere));
  }
  return arena;
}

// The arena has moves that the search skipped, so it is solved again, and the strategy gets all the freedom there is.
Strategy Explorer::strategy() {
  const Context& context = signals_.diagrams().context();
  const Phase phase(context, "read back");
  std::vector<Vertex> states = winning_states(false);
  if (states.size() > max_free_states) states = winning_states(true);
  Arena arena = arena_of(states);
  const Game whole = arena.game(opponent(*winner()));
  const Solution solution = solve(whole, context.silent());
  if (solution.winner(whole.start()) != winner()) throw std::logic_error("the explored strategy does not win");
  return Strategy(arena.winning_region(whole, solution));
}

Game Explorer::game() {
  std::vector<Vertex> states{start_};
  for (Vertex v = 0; v < game_.size(); ++v) {
    if (v != start_ && labels_[v].kind == Kind::state && game_.is_expanded(v)) states.push_back(v);
  }
  return arena_of(states).game(opponent(*winner()));
}

}  // namespace paritas::synthesis::detail
