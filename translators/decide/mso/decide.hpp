// Validity and satisfiability of S1S and S2S, by the theorems of Büchi and Rabin: a formula becomes an automaton on
// words or on trees, whose emptiness is a parity game.
//
// Time and memory can grow by one exponential with each alternation of quantifiers. Both functions throw
// `LimitReached` as the context says.
#pragma once

#include <paritas/graph/game.hpp>
#include <paritas/translators/logic/lasso.hpp>
#include <paritas/translators/logic/mso.hpp>
#include <paritas/translators/tree/automaton.hpp>

#include <optional>

namespace paritas::mso {

struct Options {
  /// Whether to verify the solution of each game that decides a disjunct or a closed part, and to check the witness
  /// against the automata of the opposite formula. Throws `std::logic_error` if that fails.
  bool verify = false;
};

/// A witness gives the free variables values that satisfy the formula, or that refute its validity. A first-order
/// variable holds at exactly one position. A formula without free variables has no witness.
struct Answer {
  /// Valid, or satisfiable.
  bool yes = false;
  /// For S1S. The propositions are the free variables.
  std::optional<Lasso> word;
  /// For S2S. A letter names every free variable, as in `X&!y`.
  std::optional<tree::RegularTree> tree;
  /// The last game played. Even wins its start if the formula is satisfiable, and if it is not valid.
  Game game;
};

Answer check_validity(const Formula& formula, const Options& options = {}, const Context& context = Context());
Answer check_satisfiability(const Formula& formula, const Options& options = {}, const Context& context = Context());

}  // namespace paritas::mso
