// Specifications given as automata (eHOA), and the parity game that decides them.
//
// The automaton is determinised if need be. Its product with the Zielonka tree of its condition is a parity automaton,
// and an `Arena` splits each step of that into the moves of the two players.
#pragma once

#include <paritas/base/source.hpp>
#include <paritas/graph/game.hpp>
#include <paritas/graph/solution.hpp>
#include <paritas/translators/machine/specifications.hpp>
#include <paritas/translators/machine/strategy.hpp>

#include <memory>

namespace paritas::synthesis {

namespace detail {
class Arena;
}

/// The outputs are the automaton's `controllable` propositions, and the others are inputs.
Specification make_specification(word::Automaton automaton, bool moore = false);
/// Reads one automaton that has `controllable-AP`. Throws `InputError`. All later work on it runs under `context`.
Specification read_specification(const Source& source, bool moore = false, const Context& context = Context());

/// The controller is Even, and wins the start vertex exactly when the specification is realizable.
class SynthesisGame {
 public:
  /// Determinises the automaton if it has to.
  explicit SynthesisGame(const Specification& specification);

  const Game& game() const { return game_; }
  bool is_realizable(const Solution& solution) const { return solution.wins(Player::even, game_.start()); }
  /// The controller's strategy if there is one. Otherwise the environment's, with the opposite signals.
  Strategy winning_strategy(const Solution& solution) const;

 private:
  std::shared_ptr<detail::Arena> arena_;
  Game game_;
};

}  // namespace paritas::synthesis
