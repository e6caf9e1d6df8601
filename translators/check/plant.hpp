// Checking the controller of a plant.
#pragma once

#include <paritas/translators/check/check.hpp>

namespace paritas::synthesis {

/// Checks a closed loop, or a separate circuit that writes the controllable inputs and reads the other inputs and the
/// latches, by name. A `counterstrategy` has the sides swapped, and must break the formula on every run. Throws
/// `InputError` if it is neither.
std::optional<Violation> check(const Plant& solution, const ControlProblem& problem, bool counterstrategy = false);

}  // namespace paritas::synthesis
