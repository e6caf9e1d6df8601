// Simulations: cheap proofs that one state accepts every tree that another accepts.
//
// The spoiler shows a letter and a move of the first state, the duplicator answers with a move of the second, and the
// spoiler picks a direction. Direct and fair simulation have a budget of work, and past it find nothing.
#pragma once

#include <paritas/translators/tree/symbolic.hpp>

#include <optional>

namespace paritas::tree::detail {

/// For each state, the first one that is bisimilar to it.
std::vector<State> bisimilar_states(const Symbolic& automaton);

/// Direct simulation: at every step, the duplicator's priority must be as good as the spoiler's.
class DirectSimulation {
 public:
  static std::optional<DirectSimulation> of(const Symbolic& automaton);

  bool holds(State weaker, State stronger) const { return holds_[std::size_t{weaker} * size_ + stronger] != 0; }
  bool holds(const Arc& weaker, const Arc& stronger) const;

 private:
  explicit DirectSimulation(const Symbolic& automaton);
  bool answers_all(const Symbolic& automaton, State weaker, State stronger, std::uint64_t& work) const;

  State size_;
  std::vector<std::uint8_t> holds_;
  std::vector<std::uint8_t> universal_;
};

using StatePair = std::pair<State, State>;

/// Fair simulation: the duplicator's path must be accepting if the spoiler's is. That is a parity game, which is built
/// from the pairs `roots` on. Returns the pairs that were met and that the duplicator wins, sorted.
std::vector<StatePair> fairly_simulated(const Symbolic& automaton, std::span<const StatePair> roots,
                                        std::size_t budget);

}  // namespace paritas::tree::detail
