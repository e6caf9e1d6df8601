// What the translators' `confirm_...` functions rest on. Each of those checks an answer that has been found already,
// and returns a few words on how it did so. An answer that fails is a fault of the program: `std::logic_error`.
#pragma once

#include <paritas/base/context.hpp>
#include <paritas/graph/game.hpp>
#include <paritas/graph/solution.hpp>

#include <string_view>

namespace paritas {

/// Throws the `std::logic_error` that names `fault`.
[[noreturn]] void fail_check(std::string_view fault);

inline void fail_unless(bool is_right, std::string_view fault) {
  if (!is_right) fail_check(fault);
}

/// A solution that has passed `verify`, so that it does not matter whether the solvers are right.
Solution verified_solution(const Game& game, const Context& context);

/// Makes sure, by such a solution, that Even wins the game's start exactly if `even_wins`.
std::string_view confirm_winner(const Game& game, bool even_wins, const Context& context);

}  // namespace paritas
