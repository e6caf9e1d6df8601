// The product of an automaton with one word, which turns membership into a question without letters.
#pragma once

#include <paritas/translators/logic/lasso.hpp>
#include <paritas/translators/word/automaton.hpp>

namespace paritas::word::detail {

/// A state for each reachable pair of a state and a position, and no labels. The condition stays.
Automaton runs_on(const Automaton& automaton, const Lasso& word);

}  // namespace paritas::word::detail
