// Small winning machines by SAT, after Finkbeiner and Schewe's bounded synthesis.
//
// The formula guesses a machine of a given size, and for each of its states the states of the region in which it can
// find itself. Those pairs must be closed under the machine's transitions, which keeps every play in the region. Each
// pair also has a rank for each odd priority, which falls along that priority and does not rise along lower ones. So
// no cycle has an odd highest priority. Unlike merging, this may use any move of the region, chosen or not.
#pragma once

#include <paritas/translators/machine/region.hpp>

#include <optional>

namespace paritas::synthesis::detail {

/// A machine with fewer than `states` states, the smallest that CaDiCaL finds within bounds that grow with `effort`.
std::optional<Machine> smaller_machine(const Region& region, State states, unsigned effort);

}  // namespace paritas::synthesis::detail
