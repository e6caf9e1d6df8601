#include <paritas/solver/explored_game.hpp>
#include <paritas/solver/solve.hpp>

namespace paritas::detail {

ExploredGame::ExploredGame(GameBuilder& explored, std::span<const Vertex> frontier, Player cautious,
                           const Context& context)
    : cautious_(cautious), is_whole_(frontier.empty()) {
  for (const Vertex v : frontier) explored.set_owner(v, cautious);
  game_ = explored.build(context);
  solution_ = solve(game_, context);
}

}  // namespace paritas::detail
