// A deterministic automaton for any LTL formula, as latches and a condition of a symbolic game.
//
// The formula is cut into a Boolean combination of small safety and recurrence parts. Invariants and limits that look
// only a few steps ahead need nothing but the history of the signals. Every other part gets a small automaton. All the
// violations in one conjunction set one flag. The product is never listed.
#pragma once

#include <paritas/solver/symbolic/game.hpp>
#include <paritas/translators/circuit/netlist.hpp>
#include <paritas/translators/logic/rewriting/fragments.hpp>

namespace paritas::synthesis::detail {

/// Makes Even win the plays of `game` that satisfy `formula`, which is in negation normal form. The new latches start
/// as false. Throws `LimitReached` if one part has more than `max_states`.
void add_monitor(symbolic::Manager& manager, symbolic::Game& game, Fragments& fragments, Formula formula,
                 const Atoms& atoms, std::size_t max_states);

}  // namespace paritas::synthesis::detail
