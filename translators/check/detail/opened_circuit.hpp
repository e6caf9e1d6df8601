// A circuit in which some gates have become inputs, so that what reads them has a small function.
#pragma once

#include <paritas/translators/circuit/circuit.hpp>

#include <span>

namespace paritas::synthesis::detail {

struct OpenedCircuit {
  /// Opens the gates among `wires`.
  OpenedCircuit(const Circuit& closed, std::span<const Wire> wires);

  /// `leading`, which are inputs, in their order. Each latch stands among those that its next value reads.
  std::vector<Wire> sources_along(std::span<const Wire> leading) const;

  Circuit circuit;
  /// What the given wires have become.
  std::vector<Wire> signals;
  /// Each new input, and the gate that it must equal.
  std::vector<std::pair<Wire, Wire>> equations;
};

}  // namespace paritas::synthesis::detail
