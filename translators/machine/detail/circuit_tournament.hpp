// The smallest circuit for any of several machines, by a tournament among machines and state encodings.
//
// Which encoding is best shows only after polishing, and polishing takes most of the time. So each entry gets a first
// circuit and a short polish, and round by round fewer leaders share the rest of the work.
#pragma once

#include <paritas/translators/circuit/circuit.hpp>
#include <paritas/translators/machine/machine.hpp>

#include <vector>

namespace paritas::synthesis::detail {

/// A circuit for one of `machines`, which share their signals and come with the fewest states first. The work is
/// proportional to `effort`.
Circuit smallest_circuit(const std::vector<Machine>& machines, unsigned effort, bool use_abc);

}  // namespace paritas::synthesis::detail
