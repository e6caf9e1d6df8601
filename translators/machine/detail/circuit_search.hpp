// A tournament among machines and state encodings: each gets a first circuit and a short polish, and the leaders get
// the rest of the work.
#pragma once

#include <paritas/translators/circuit/circuit.hpp>
#include <paritas/translators/machine/machine.hpp>

#include <vector>

namespace paritas::synthesis::detail {

/// A circuit for one of `machines`, which share their signals. The work is proportional to `effort`.
Circuit smallest_circuit(const std::vector<Machine>& machines, unsigned effort, bool use_abc);

}  // namespace paritas::synthesis::detail
