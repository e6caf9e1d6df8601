// The emptiness game of a symbolic automaton, whole or as far as it has been explored.
#pragma once

#include <paritas/graph/game.hpp>
#include <paritas/translators/tree/symbolic.hpp>

#include <optional>

namespace paritas::tree::detail {

/// By state, whether it accepts some tree.
std::vector<bool> nonempty_states(const Symbolic& automaton);

/// A regular tree whose root is node 0, and whose nodes may each have any letter of their label.
struct Pattern {
  std::vector<dd::Node> labels;
  /// As many for each node as the arity says.
  std::vector<std::uint32_t> successors;
};

struct Finding {
  std::optional<Pattern> pattern;
  Game game;
};

/// Explores and solves in turns. With the unexplored states lost, a win for Automaton is final, and with those won, a
/// loss is. Otherwise the exploration goes on where Automaton's hopeful strategy ends.
Finding find_tree(Lazy& automaton);
/// Between the turns, also tells `is_empty` each state that is known to accept nothing.
Finding find_tree(Lazy& automaton, FunctionRef<void(State)> is_empty);

}  // namespace paritas::tree::detail
