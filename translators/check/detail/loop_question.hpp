// Finds the plant within a solution, so that the signals of the formula become wires of the closed loop.
#pragma once

#include <paritas/translators/machine/specifications.hpp>

namespace paritas::synthesis::detail {

struct LoopQuestion {
  Circuit loop;
  /// The plant's inputs and the formula's atoms.
  std::vector<Circuit::Port> signals;
  /// Those of them that are set before the other player moves.
  std::vector<Circuit::Port> blind;
  Formula forbidden;
};

/// Throws `InputError` if `solution` is neither the plant with a controller built in, nor a separate controller.
LoopQuestion loop_question(const Plant& solution, const ControlProblem& problem, bool counterstrategy);

}  // namespace paritas::synthesis::detail
