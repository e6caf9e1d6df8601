// Small winning machines by SAT, after Finkbeiner and Schewe's bounded synthesis.
//
// Each state of the machine stands for a set of compatible states of the region, and the sets must be closed under its
// transitions. Ranks that fall along odd priorities make every cycle even. Inputs that no move tells apart are one
// case.
#pragma once

#include <paritas/translators/machine/region.hpp>

#include <optional>

namespace paritas::synthesis::detail {

/// A machine with fewer than `states` states, the smallest that CaDiCaL finds within bounds that grow with `effort`.
/// Different seeds tend to give different machines.
std::optional<Machine> smaller_machine(const Region& region, State states, unsigned effort, unsigned seed = 0);

}  // namespace paritas::synthesis::detail
