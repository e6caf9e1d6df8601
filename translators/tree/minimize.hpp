// Regular trees with the fewest nodes.
#pragma once

#include <paritas/base/context.hpp>
#include <paritas/translators/tree/automaton.hpp>

namespace paritas::tree::detail {

/// The same tree with the fewest nodes, numbered breadth first and without names.
RegularTree minimized(const RegularTree& tree, const Context& context);

}  // namespace paritas::tree::detail
