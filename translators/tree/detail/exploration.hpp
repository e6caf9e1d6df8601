// Building the part of a lazy automaton that its language needs.
//
// The search is depth first. Once a component is complete, every later arc to a state with one of its languages goes
// there instead. A path makes finitely many such jumps, so the language stays, and the many states that only pass
// through a memory or a watcher on the way to its bottom components are never expanded.
#pragma once

#include <paritas/translators/tree/symbolic.hpp>

namespace paritas::tree::detail {

/// Leaves out the empty states, and appends their distinct language keys to `empty_keys`.
Symbolic explored_nonempty(Lazy& automaton, std::vector<SortedSet>& empty_keys);

}  // namespace paritas::tree::detail
