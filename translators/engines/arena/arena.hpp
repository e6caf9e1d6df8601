// The parity game of a deterministic parity automaton whose letters two players choose, grown one state at a time.
//
// Even is the controller. In each step the first mover (the environment under Mealy) sets its signals, which leaves the
// second a set of outcomes, each a target state and a priority. Only the minimal such sets matter to the first mover.
// They are found on decision diagrams in any variable order, so letters are never listed. A state's vertex leads to a
// vertex per set, shared among states; that leads to a vertex per outcome, which has the priority and leads to the
// target. Sets of one outcome and outcomes of priority 0 need no vertex of their own.
#pragma once

#include <paritas/graph/builder.hpp>
#include <paritas/graph/dd/traversal.hpp>
#include <paritas/graph/solution.hpp>
#include <paritas/translators/engines/arena/minimal_sets.hpp>
#include <paritas/translators/machine/region.hpp>
#include <paritas/translators/machine/turn.hpp>

#include <unordered_map>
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
  struct Hash {
    std::size_t operator()(const std::vector<std::uint32_t>& numbers) const;
  };
  template <class Value>
  using ListMap = std::unordered_map<std::vector<std::uint32_t>, Value, Hash>;

  Player first_mover() const { return signals_.moore ? Player::even : Player::odd; }
  Vertex state_vertex(State state);
  Vertex outcome_vertex(const Move& move);
  Vertex choice_vertex(std::vector<Vertex>& outcomes);
  dd::Node openings(dd::Node letters);
  const std::vector<IndexSet>& choices_among(const std::vector<std::uint32_t>& guards);
  std::vector<Vertex> chosen_outcomes(State state, const Game& game, const Solution& solution) const;

  Signals signals_;
  Turn turn_;
  GameBuilder builder_;
  Vertex lost_;
  std::vector<StateData> states_;
  std::vector<bool> is_choice_;
  dd::Memo outcomes_;
  dd::Memo openings_;
  ListMap<Vertex> choices_;
  ListMap<std::vector<IndexSet>> sets_by_guards_;
};

}  // namespace paritas::synthesis::detail
