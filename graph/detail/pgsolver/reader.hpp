// PGSolver text to the forward arrays of a game.
#pragma once

#include <paritas/graph/assemble.hpp>
#include <paritas/graph/detail/pgsolver/records.hpp>

namespace paritas::detail::pgsolver {

GameParts read_parts(const Source& source, const ParseOptions& options, const Context& context);

}  // namespace paritas::detail::pgsolver
