// Keeping automata small. Each state that remains keeps its language.
#pragma once

#include <paritas/translators/tree/symbolic.hpp>

namespace paritas::tree::detail {

/// Removes empty and unreachable states, minimises the priorities, and merges and prunes by bisimulation and, as far
/// as their budgets go, by direct and fair simulation. The empty language gets no states.
Symbolic reduced(Symbolic automaton);

/// All of `automaton`, reduced.
Symbolic explored(Lazy& automaton);

/// `reduced`, for an automaton that has no empty states.
Symbolic shrunk(Symbolic nonempty);

}  // namespace paritas::tree::detail
