// A check as a problem for another model checker: the closed loop and a monitor, in AIGER 1.9.
//
// The controller meets the formula or automaton exactly if the model's one property has no counterexample. That is a
// bad state if a finite run shows every violation, and otherwise a justice property. All latches have a reset value.
// Whether a Moore machine reads an input early, or a machine in HOA lacks an edge, is not part of the model.
#pragma once

#include <paritas/translators/check/check.hpp>

namespace paritas::synthesis {

/// `controller` is AIGER or HOA. Throws `InputError` if it does not fit.
Plant model_of(const Source& controller, const Requirement& requirement);
/// For a solution of a plant, in any form that `check` takes.
Plant model_of(const Plant& solution, const ControlProblem& problem, bool counterstrategy = false);

}  // namespace paritas::synthesis
