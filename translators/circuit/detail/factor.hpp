// Algebraic factoring of a sum of products (Brayton's quick factor): ac + ad + bc + bd becomes (a + b)(c + d).
//
// The sum is treated as a polynomial, in which a wire and its inverse are unrelated. That misses some factors, but
// makes division a matter of comparing sets.
#pragma once

#include <paritas/translators/circuit/gates.hpp>

#include <vector>

namespace paritas::synthesis::detail {

/// A conjunction of wires, ascending.
using Term = std::vector<Wire>;

/// Builds the disjunction of `sum`, whose terms are distinct.
Wire factor(GateBuilder& gates, std::vector<Term> sum);

}  // namespace paritas::synthesis::detail
