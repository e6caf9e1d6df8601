// The winner's strategy, as a small machine or a small circuit.
//
// An engine hands over the whole winning region with a strategy in it, and not just one way to win. The freedom that
// this leaves is spent first on fewer states, and then on fewer gates.
#pragma once

#include <paritas/translators/circuit/circuit.hpp>
#include <paritas/translators/machine/machine.hpp>

#include <memory>

namespace paritas::synthesis {

namespace detail {
struct Region;
}

/// Searches are bounded by counted steps and never by the clock, so one strategy always gives the same result.
enum class Effort {
  normal,
  high,  ///< some thirty times the work, and ABC if it is on PATH
};

/// Copies share one region. Each call searches anew.
class Strategy {
 public:
  /// Not part of the stable interface.
  explicit Strategy(detail::Region region);

  /// The machine with the fewest states that was found.
  Machine machine(Effort effort = Effort::normal) const;
  /// The smallest circuit that was found, for any of several machines.
  Circuit circuit(Effort effort = Effort::normal) const;

 private:
  std::shared_ptr<const detail::Region> region_;
};

/// A small circuit that does only what `machine` allows. It has every signal, by name and in order, and its latches
/// start as zero. The outputs of a Moore machine are wired to no input.
Circuit to_circuit(const Machine& machine, Effort effort = Effort::normal);

}  // namespace paritas::synthesis
