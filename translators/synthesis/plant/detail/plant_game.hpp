// The symbolic game of a plant and the monitor of its formula.
#pragma once

#include <paritas/solver/symbolic/fixpoint_solver.hpp>
#include <paritas/translators/circuit/closed_loop.hpp>
#include <paritas/translators/engines/symbolic/controller.hpp>
#include <paritas/translators/synthesis/plant.hpp>

namespace paritas::synthesis::detail {

class PlantGame {
 public:
  /// An invariant is first tried on abstractions, in which the environment decides all that is too large.
  static std::shared_ptr<PlantGame> solved(const ControlProblem& problem);

  explicit PlantGame(const Context& context) : manager_(context) {}

  Player winner() const { return *winner_; }
  /// The winner's.
  WiredController controller(Effort effort);

 private:
  void build(const ControlProblem& problem, std::size_t max_size);

  symbolic::Manager manager_;
  symbolic::Game game_;
  /// By player, the plant's nodes for its choices. Then those for the first latches of the game.
  std::array<std::vector<std::uint32_t>, 2> input_nodes_;
  std::vector<std::uint32_t> latch_nodes_;
  std::optional<symbolic::FixpointSolver> solver_;
  std::optional<Player> winner_;
};

}  // namespace paritas::synthesis::detail
