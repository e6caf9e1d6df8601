// The parity game of a deterministic parity automaton whose letters two players choose, grown one state at a time.
//
// Even is the controller. In each step the first mover (the environment under Mealy) sets its signals. That leaves the
// second mover a *choice*: a set of *outcomes*, each a target state and a priority. The first mover never gains by
// leaving more, so only the minimal choices become part of the game. They are found on decision diagrams in any
// variable order, and letters are never listed.
//
//   state --first mover--> choice --second mover--> outcome, with its priority --> target state
//
// Choices and outcomes are shared among states. A choice of one outcome needs no vertex, nor does an outcome of
// priority 0.
#pragma once

#include <paritas/base/detail/flat_map.hpp>
#include <paritas/base/detail/sequence_table.hpp>
#include <paritas/graph/builder.hpp>
#include <paritas/graph/dd/traversal.hpp>
#include <paritas/graph/solution.hpp>
#include <paritas/translators/engines/arena/minimal_sets.hpp>
#include <paritas/translators/machine/region.hpp>
#include <paritas/translators/machine/turn.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace paritas::synthesis::detail {

class Arena {
 public:
  /// The caller numbers its states densely from 0, which is the initial one and vertex 0.
  explicit Arena(Signals signals);

  /// Gives a state its moves, once. Their letters are disjoint, and a letter without a move loses for the controller.
  /// `dd::cases` turns a multi-terminal diagram into such a list.
  void expand(State state, std::vector<Move> moves);

  bool is_expanded(State state) const { return state < states_.size() && states_[state].expanded; }
  /// `state` is 0, expanded, or the target of a move.
  Vertex vertex_of(State state) const { return states_[state].vertex; }

  /// The game so far, in which `frontier_winner` wins the states that are not expanded.
  Game game(Player frontier_winner = Player::odd);

  /// The region of whoever wins the initial state, in a game whose frontier the other wins. The environment's region
  /// has the opposite signals.
  Region winning_region(const Game& game, const Solution& solution) const;

 private:
  struct StateData {
    Vertex vertex = no_vertex;
    bool expanded = false;
    std::vector<Move> moves;
  };
  /// The values of the first mover's signals that leave an outcome open, and the outcome's vertex.
  using GuardedOutcome = std::pair<dd::Node, Vertex>;

  Player first_mover() const { return signals_.moore ? Player::even : Player::odd; }
  Vertex state_vertex(State state);
  Vertex outcome_vertex(const Move& move);
  Vertex choice_vertex(std::vector<Vertex>& outcomes);
  dd::Node openings(dd::Node letters);
  const std::vector<IndexSet>& choices_among(const std::vector<std::uint32_t>& guards);
  void add_choices(Vertex source, std::vector<GuardedOutcome> outcomes);
  std::vector<Vertex> chosen_outcomes(State state, const Game& game, const Solution& solution) const;

  Signals signals_;
  Turn turn_;
  GameBuilder builder_;
  Vertex lost_;  // a sink that the environment wins
  std::vector<StateData> states_;
  std::vector<bool> is_choice_;  // by vertex
  paritas::detail::FlatMap<std::pair<State, Priority>, Vertex> outcomes_;
  dd::Memo openings_;  // of `Turn::openings`
  paritas::detail::SequenceTable choices_;
  std::vector<Vertex> choice_vertices_;  // by number in `choices_`
  /// Many states have the same guards, so their minimal sets are kept.
  paritas::detail::SequenceTable guard_lists_;
  std::vector<std::vector<IndexSet>> minimal_sets_;  // by number in `guard_lists_`; empty until found
};

}  // namespace paritas::synthesis::detail
