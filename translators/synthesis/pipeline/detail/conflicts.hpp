// Threads of an alternating tree automaton that must never meet at one node.
#pragma once

#include <paritas/translators/tree/alternation.hpp>

namespace paritas::synthesis::detail {

/// Pairs of states that no tree serves both, even for finitely many levels, and that a choice can bring together.
/// It need not find all of them.
std::vector<paritas::detail::SortedSet> conflicting_threads(const tree::detail::Alternating& automaton);

}  // namespace paritas::synthesis::detail
