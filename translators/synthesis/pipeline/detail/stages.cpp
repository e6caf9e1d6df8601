#include <paritas/base/detail/sequence_table.hpp>
#include <paritas/solver/solve.hpp>
#include <paritas/translators/synthesis/pipeline/detail/stages.hpp>
#include <paritas/translators/word/operations.hpp>

#include <algorithm>

namespace paritas::synthesis::detail {
namespace {

// By state of `stage`, the inputs that it gets there in some of `runs`.
std::vector<dd::Node> arriving_inputs(const Machine& stage, const word::Automaton& runs) {
  dd::Manager& diagrams = runs.diagrams();
  Group others = runs.propositions;
  std::erase_if(others, [&](dd::Variable signal) { return std::ranges::count(stage.signals.inputs, signal) > 0; });
  const dd::Node hidden = diagrams.variable_set(others);
  std::vector<dd::Node> arriving(stage.state_count());
  paritas::detail::SequenceTable pairs;
  for (std::uint32_t pair = pairs.intern({0, runs.initial[0]}); pair < pairs.size(); ++pair) {
    const State own = pairs[pair][0];
    for (const word::Edge& edge : runs.edges[pairs[pair][1]]) {
      diagrams.step();
      arriving[own] = diagrams.disjoin(arriving[own], diagrams.exists(edge.label, hidden));
      for (const Transition& transition : stage.transitions[own]) {
        if (diagrams.intersects(transition.letters, edge.label)) pairs.intern({transition.target, edge.target});
      }
    }
  }
  return arriving;
}

// What the stage must do is a safety specification like any other.
Machine minimized_stage(Machine stage, const word::Automaton& runs, Effort effort) {
  dd::Manager& diagrams = runs.diagrams();
  const std::vector<dd::Node> arriving = arriving_inputs(stage, runs);
  const State free = stage.state_count();
  for (State state = 0; state < free; ++state) {
    // The first transition that fits is the one that counts.
    stage.transitions[state].insert(stage.transitions[state].begin(), {~arriving[state], free});
  }
  stage.transitions.push_back({{dd::top, free}});
  const SynthesisGame arena({stage.signals, to_automaton(stage)});
  return arena.winning_strategy(solve(arena.game(), diagrams.context().silent())).machine(effort);
}

}  // namespace

Signals stage_signals(std::shared_ptr<word::Alphabet> alphabet, const Groups& groups, std::size_t stage) {
  Signals signals{std::move(alphabet), groups[stage - 1], groups[stage - 1], groups[stage]};
  signals.all.insert(signals.all.end(), signals.outputs.begin(), signals.outputs.end());
  return signals;
}

std::vector<Machine> minimized_stages(const std::vector<Machine>& stages, Effort effort) {
  word::Automaton runs = to_automaton(stages[0]);
  for (const Machine& stage : std::span(stages).subspan(1)) runs = word::intersect(runs, to_automaton(stage));
  std::vector<Machine> small;
  small.reserve(stages.size());
  for (const Machine& stage : stages) small.push_back(minimized_stage(stage, runs, effort));
  return small;
}

}  // namespace paritas::synthesis::detail
