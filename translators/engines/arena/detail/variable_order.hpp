// A variable order in which the labels of each state can be joined.
//
// Small labels can have an exponential union: `i0&o0`, `i1&o1`, ... with all inputs declared first.
#pragma once

#include <paritas/translators/word/automaton.hpp>

namespace paritas::synthesis::detail {

/// Builds each state's union, and sifts whenever that gets expensive. Only the automaton's labels stay valid.
void order_for_unions(word::Automaton& automaton);

}  // namespace paritas::synthesis::detail
