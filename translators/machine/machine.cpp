#include <paritas/base/detail/escape.hpp>
#include <paritas/graph/dd/cover.hpp>
#include <paritas/graph/dd/traversal.hpp>
#include <paritas/translators/machine/machine.hpp>

namespace paritas::synthesis {

namespace {

constexpr std::size_t max_drawn_cubes = 64;

std::string side_text(const Signals& signals, const std::vector<dd::Variable>& side, const dd::Cube& cube) {
  std::string text;
  for (const dd::Variable variable : side) {
    for (const dd::Literal literal : cube) {
      if (literal.variable != variable) continue;
      text.append(text.empty() ? "" : " & ").append(literal.positive ? "" : "!") += signals.alphabet->name(variable);
    }
  }
  return text.empty() ? "*" : text;
}

std::string label_text(const Signals& signals, dd::Node letters) {
  const auto cover = dd::irredundant_cover(signals.diagrams(), letters, letters, max_drawn_cubes);
  if (!cover) return "(more than " + std::to_string(max_drawn_cubes) + " cases)";
  std::string text;
  for (const dd::Cube& cube : *cover) {
    text.append(text.empty() ? "" : "\n").append(side_text(signals, signals.inputs, cube)).append(" / ");
    text += side_text(signals, signals.outputs, cube);
  }
  return text;
}

}  // namespace

word::Automaton to_automaton(const Machine& machine) {
  dd::Manager& diagrams = machine.signals.diagrams();
  word::Automaton automaton(machine.signals.alphabet);
  automaton.propositions = machine.signals.all;
  automaton.controllable = machine.signals.outputs;
  automaton.initial = {0};
  for (const auto& leaving : machine.transitions) {
    const State state = automaton.add_state();
    dd::Node taken = dd::bottom;
    for (const Transition& transition : leaving) {
      automaton.add_edge(state, diagrams.conjoin(transition.letters, ~taken), transition.target);
      taken = diagrams.disjoin(taken, transition.letters);
    }
  }
  return automaton;
}

void write_dot(const Machine& machine, Output& out) {
  const word::Automaton automaton = to_automaton(machine);
  out << "digraph machine {\n  rankdir=LR;\n  node [shape=circle];\n  start [shape=point];\n  start -> 0;\n";
  for (State state = 0; state < automaton.state_count(); ++state) {
    for (const word::Edge& edge : automaton.edges[state]) {
      out << "  " << state << " -> " << edge.target
          << " [label=" << paritas::detail::dot_string(label_text(machine.signals, edge.label)) << "];\n";
    }
  }
  out << "}\n";
}

}  // namespace paritas::synthesis
