#include <paritas/solver/confirm.hpp>
#include <paritas/solver/solve.hpp>
#include <paritas/solver/verify.hpp>

#include <stdexcept>
#include <string>

namespace paritas {

void fail_check(std::string_view fault) {
  throw std::logic_error("the answer failed its check: " + std::string(fault));
}

Solution verified_solution(const Game& game, const Context& context) {
  Solution solution = solve(game, context);
  if (const auto rejection = verify(game, solution, context)) fail_check(rejection->reason);
  return solution;
}

std::string_view confirm_winner(const Game& game, bool even_wins, const Context& context) {
  fail_unless(game.size() > 0, "no game stands behind the verdict");
  fail_unless(verified_solution(game, context).wins(Player::even, game.start()) == even_wins,
              "the other player wins the game");
  return "game";
}

}  // namespace paritas
