// A deterministic automaton for any LTL formula, as latches and a condition of a symbolic game.
//
// The formula is cut into a Boolean combination of small safety and recurrence *parts*, and each part gets a `Watch`:
// the steps that violate it, and those that make progress. A *bounded* formula has no temporal operator but `X`. It is
// a function of the last few steps, so invariants and limits of bounded formulas need only the history of the signals.
// Every other part gets a small automaton. All the violations in one conjunction set one flag.
//
// The parts run side by side, each in latches of its own, so their product is never listed.
#pragma once

#include <paritas/solver/symbolic/game.hpp>
#include <paritas/translators/circuit/netlist.hpp>
#include <paritas/translators/logic/rewriting/fragments.hpp>

#include <cstddef>

namespace paritas::synthesis::detail {

/// Makes Even win the plays of `game` that satisfy `formula`, which is in negation normal form. The new latches start
/// as false. Throws `LimitReached` if one part has more than `max_states`.
void add_monitor(symbolic::Manager& manager, symbolic::Game& game, Fragments& fragments, Formula formula,
                 const Atoms& atoms, std::size_t max_states);

}  // namespace paritas::synthesis::detail
