// Mealy and Moore machines with symbolic transitions, which keep their don't-cares.
#pragma once

#include <paritas/base/output.hpp>
#include <paritas/translators/word/automaton.hpp>

#include <memory>
#include <vector>

namespace paritas::synthesis {

using word::State;

/// What a machine reads and writes.
struct Signals {
  /// Its context is the one that limits all work on the machine.
  std::shared_ptr<word::Alphabet> alphabet;
  /// All signals, in the specification's order. So are the inputs and the outputs.
  std::vector<dd::Variable> all;
  std::vector<dd::Variable> inputs;
  std::vector<dd::Variable> outputs;
  /// A Moore machine sets its outputs before it sees the inputs of the step. A Mealy machine sees them first.
  bool moore = false;

  dd::Manager& diagrams() const { return alphabet->diagrams(); }
  /// The other player's view: the sides swapped, and Moore for Mealy.
  Signals opposite() const { return {alphabet, all, outputs, inputs, !moore}; }
};

struct Transition {
  /// Over inputs and outputs.
  dd::Node letters;
  State target;
};

/// State 0 is the initial one. Every state has a transition for every input. Where several outputs or several targets
/// are possible, each of them is right. In a Moore machine, the possible outputs do not depend on the input.
struct Machine {
  Signals signals;
  /// By state.
  std::vector<std::vector<Transition>> transitions;

  State state_count() const { return static_cast<State>(transitions.size()); }
};

/// The machine as a deterministic automaton that accepts all its runs, with the outputs as `controllable`.
word::Automaton to_automaton(const Machine& machine);

/// Graphviz. An edge reads "inputs / outputs".
void write_dot(const Machine& machine, Output& out);

}  // namespace paritas::synthesis
