// Signs that a file has lost its end. Neither format has an end marker, so what is left is often a legal file.
#pragma once

#include <paritas/base/context.hpp>
#include <paritas/base/source.hpp>
#include <paritas/translators/tree/automaton.hpp>

namespace paritas::tree::detail {

/// Warns if the transitions stop before the last states, or if the last line lacks its end and could have gone on.
void warn_if_cut_off(const Automaton& automaton, const Source& source, const Context& context);
/// Warns if the last line lacks its end, and its last name starts another. A lost line is an undefined node.
void warn_if_cut_off(const RegularTree& tree, const Source& source, const Context& context);

}  // namespace paritas::tree::detail
