// The binary game format: the arrays of a `Game`, as they are in memory. docs/formats.md gives the layout.
#pragma once

#include <paritas/base/source.hpp>
#include <paritas/graph/game.hpp>

namespace paritas::detail {

bool is_binary_game(const Source& source);

/// Checks the file and uses its bytes in place. Throws `InputError`.
Game map_binary_game(const Source& source, bool min_parity, const Context& context);

}  // namespace paritas::detail
