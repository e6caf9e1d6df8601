// What the explored part of a game says about the whole. Every search that explores and solves in turns rests on this.
//
// The *frontier* is the vertices whose moves are not all known yet. Hand them to one player, who may use only the known
// moves there, and so loses where none is known. Whatever that player still wins, no further exploring can take away.
// What the opponent wins is only a hope, but the opponent's strategy shows where exploring matters.
#pragma once

#include <paritas/base/context.hpp>
#include <paritas/graph/builder.hpp>
#include <paritas/graph/game.hpp>
#include <paritas/graph/solution.hpp>

#include <optional>
#include <span>

namespace paritas::detail {

class ExploredGame {
 public:
  /// Solves `explored` with `frontier` handed to `cautious`, which changes the owners there. A vertex of the frontier
  /// may have moves only if it is truly that player's.
  ExploredGame(GameBuilder& explored, std::span<const Vertex> frontier, Player cautious, const Context& context);

  /// The winner of `v` in the whole game, if this shows it. The moves of `solution()` then win there too.
  std::optional<Player> certain_winner(Vertex v) const {
    return is_whole_ || solution_.wins(cautious_, v) ? std::optional(solution_.winner(v)) : std::nullopt;
  }
  const Game& game() const { return game_; }
  const Solution& solution() const { return solution_; }

 private:
  Player cautious_;
  bool is_whole_;
  Game game_;
  Solution solution_;
};

}  // namespace paritas::detail
