// All that a player may do without leaving the winning region, and a winning strategy within that.
//
// A solver picks one move in each state, though many others would win as well. Staying in the region is not enough to
// win, so they cannot all be allowed. `widen` allows those that a progress measure shows to be harmless, and they are
// the don't-cares from which machines and circuits are made small.
#pragma once

#include <paritas/graph/player.hpp>
#include <paritas/translators/machine/machine.hpp>

#include <vector>

namespace paritas::synthesis::detail {

struct Move {
  dd::Node letters;
  State target;
  Priority priority;
  /// Part of the strategy.
  bool chosen = false;
};

/// By state, the moves that leave it.
using MoveGraph = std::vector<std::vector<Move>>;

/// A deterministic parity automaton from the winner's side: the winner sets the outputs and wants the highest recurring
/// priority even. State 0 is initial. From every state the winner can force a chosen move, and on every cycle of chosen
/// moves the highest priority is even.
struct Region {
  Signals signals;
  MoveGraph moves;
};

/// The odd priorities of `graph`, from the highest down.
std::vector<Priority> odd_priorities(const MoveGraph& graph);

/// Chooses further moves, keeping the highest priority on every cycle of chosen moves even.
void widen(MoveGraph& graph, const Context& context);

/// A copy on an alphabet of its own, in a variable order that suits its letters. The signals keep their places.
Region in_sifted_order(const Region& region);

/// The machine that allows the widened strategy's moves.
Machine strategy_machine(Region region);

/// `machine`, which wins in `region`, with the same states, and with every further choice that can be shown to win.
Machine with_dont_cares(const Machine& machine, const Region& region);

}  // namespace paritas::synthesis::detail
