// Removing signals from a specification without changing its verdict.
#pragma once

#include <paritas/translators/engines/parts/problem.hpp>
#include <paritas/translators/engines/parts/witness.hpp>

#include <array>

namespace paritas::synthesis::detail {

/// By player. Whoever wins the smaller formula wins the larger one by also setting its signals so.
using Definitions = std::array<std::vector<Definition>, 2>;

/// Simplifies, fixes signals of one polarity, and substitutes outputs that an unconditional invariant defines.
/// `formula` and the result are in negation normal form. Appends to `definitions`.
Formula shrink(Problem& problem, Formula formula, Definitions& definitions);

}  // namespace paritas::synthesis::detail
