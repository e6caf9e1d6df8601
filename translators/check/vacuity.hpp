// Warns of assumptions that no environment can meet, under which any controller is right.
//
// The search has a small budget of counted work, so it never slows a verdict and always ends alike. Silence proves
// nothing. Assumptions that a controller can force to fail get no warning: specifications of games often mean that.
#pragma once

#include <paritas/translators/machine/specifications.hpp>

namespace paritas::synthesis {

/// The assumptions are those that the specification states, and the left sides of its outermost implications.
/// `name` is that of its file.
void warn_of_vacuity(const LtlSpecification& specification, const std::string& name);
/// The same for the runs of a plant.
void warn_of_vacuity(const ControlProblem& problem, const std::string& name);

}  // namespace paritas::synthesis
