// Algebraic factoring of a sum of products (Brayton's quick factor).
#pragma once

#include <paritas/translators/circuit/gates.hpp>

#include <vector>

namespace paritas::synthesis::detail {

/// A conjunction of wires, ascending.
using Term = std::vector<Wire>;

Wire factor(GateBuilder& gates, std::vector<Term> sum);

}  // namespace paritas::synthesis::detail
