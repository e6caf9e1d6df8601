#include <paritas/base/error.hpp>
#include <paritas/translators/engines/symbolic/monitor.hpp>
#include <paritas/translators/logic/rewrite.hpp>
#include <paritas/translators/synthesis/plant/detail/plant_game.hpp>
#include <paritas/translators/synthesis/plant/detail/plant_parts.hpp>

namespace paritas::synthesis::detail {

std::shared_ptr<PlantGame> PlantGame::solved(const ControlProblem& problem) {
  for (std::size_t level = invariant_of(problem) ? 0 : abstractions.size() - 1;; ++level) {
    const Coarseness coarseness = abstractions[level];
    auto game = std::make_shared<PlantGame>(problem.context);
    try {
      symbolic::Manager& manager = game->manager_;
      if (manager.within(coarseness.allowance, [&] { game->build(problem, coarseness.max_size); })) {
        const bool is_exact = game->game_.unknowns.is_true();
        manager.within(is_exact ? UINT64_MAX : coarseness.allowance, [&] { game->winner_ = game->solver_->winner(); });
      }
    } catch (const LimitReached& stop) {
      if (stop.limit() != Limit::size || coarseness.max_size == Netlist::exact) throw;
    }
    problem.context.count("symbolic steps", game->manager_.steps());
    if (game->winner_ == Player::even || (game->winner_ && game->game_.unknowns.is_true())) return game;
  }
}

void PlantGame::build(const ControlProblem& problem, std::size_t max_size) {
  constexpr std::size_t max_part_states = 1'000'000;
  std::vector<Wire> wires;
  for (const Circuit::Port& signal : problem.signals) wires.push_back(signal.wire);
  Netlist netlist(manager_, problem.plant.circuit, wires, max_size);
  std::vector<std::uint32_t> nodes(manager_.variable_count());
  for (std::uint32_t node = 1; node < netlist.variables.size(); ++node) {
    if (!netlist.variables[node]) continue;
    nodes[*netlist.variables[node]] = node;
    if (node > problem.controllable.size()) continue;
    const unsigned owner = index(problem.controllable[node - 1] ? Player::even : Player::odd);
    game_.choices[owner].push_back(*netlist.variables[node]);
    input_nodes_[owner].push_back(node);
  }
  for (const symbolic::Latch& latch : netlist.latches) latch_nodes_.push_back(nodes[latch.variable]);
  game_.latches = std::move(netlist.latches);
  game_.start = std::move(netlist.start);
  game_.first_mover = problem.moore ? Player::even : Player::odd;
  game_.unknowns = manager_.variable_set(netlist.unknowns);

  Formulas& formulas = *problem.formulas;
  Fragments fragments(formulas);
  Atoms atoms;
  for (std::size_t i = 0; i < wires.size(); ++i)
    atoms[formulas.atom(problem.signals[i].name)] = std::move(netlist.functions[i]);
  add_monitor(manager_, game_, fragments, simplify(formulas, problem.formula), std::exchange(atoms, {}),
              max_part_states);
  Bdd& errors = game_.wins[index(Player::odd)];
  errors = errors.exists(game_.unknowns);
  solver_.emplace(manager_, game_);
}

WiredController PlantGame::controller(Effort effort) {
  WiredController wired{{}, input_nodes_[index(opponent(winner()))], input_nodes_[index(winner())]};
  std::vector<symbolic::Variable> read = game_.choices[index(opponent(winner()))];
  for (std::size_t i = 0; i < latch_nodes_.size(); ++i) {
    read.push_back(game_.latches[i].variable);
    wired.read.push_back(latch_nodes_[i]);
  }
  wired.circuit = Controller(manager_, game_, winner(), solver_->strategy()).circuit(read, effort);
  return wired;
}

}  // namespace paritas::synthesis::detail
