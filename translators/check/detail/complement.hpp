// The words that an automaton accepts or rejects, as an automaton without universal branching.
//
// The engines determinise by Safra trees. So that a fault there cannot pass, the checker complements by the tuples of
// Allred and Ultes-Nitsche ("A simple and optimal complementation algorithm for Büchi automata").
#pragma once

#include <paritas/translators/word/automaton.hpp>

namespace paritas::synthesis::detail {

word::Automaton accepted_words(const word::Automaton& automaton);
word::Automaton rejected_words(const word::Automaton& automaton);

}  // namespace paritas::synthesis::detail
