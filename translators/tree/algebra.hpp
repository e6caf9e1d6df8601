// The Boolean operations and projection on symbolic automata. Operands should be reduced, and results are.
#pragma once

#include <paritas/translators/tree/search.hpp>

namespace paritas::tree::detail {

Symbolic union_of(Symbolic a, Symbolic b);
Symbolic intersection_of(const Symbolic& a, const Symbolic& b);
Symbolic complement_of(const Symbolic& automaton);
/// Quantifies `variables`, a set in the sense of the diagrams, existentially at each node.
Symbolic projection_of(Symbolic automaton, dd::Node variables);

/// A tree that `a` accepts and `b` does not. The complement of `b` is built only as far as the search goes.
Finding find_in_difference(const Symbolic& a, const Symbolic& b);

}  // namespace paritas::tree::detail
