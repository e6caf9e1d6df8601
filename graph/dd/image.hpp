// The successors of a set of states, and the states that it can reach.
//
// The relation between a state and the next is a conjunction with one part for each latch, and is often too large to
// build. So the parts are joined only into clusters of a bounded size. An image conjoins one cluster after the other,
// and quantifies each variable as soon as no later cluster has it (Burch, Clarke and Long).
#pragma once

#include <paritas/graph/dd/bdd.hpp>

#include <map>
#include <span>
#include <vector>

namespace paritas::symbolic {

/// One bit of state.
struct Latch {
  Variable variable;
  /// Its value in the next state, as a function of the latches and of the other variables of a step.
  Bdd next;
};

/// For each latch, a variable for its next value. Images of one manager should share them.
using Primes = std::map<Variable, Variable>;

class Image {
 public:
  /// Only the steps that satisfy all `constraints` count. A latch that is not yet in `primes` gets a new variable
  /// there, tied to its own.
  Image(Manager& manager, std::span<const Latch> latches, std::vector<Bdd> constraints, Primes& primes);

  Bdd successors(const Bdd& states) const;
  /// Includes `start`.
  Bdd reachable(const Bdd& start) const;

 private:
  struct Cluster {
    Bdd relation;
    /// The variables to quantify along with it: those of the present step that no later cluster has.
    Bdd finished;
  };

  std::vector<Cluster> clusters_;
  Substitution unprimed_;  // renames each latch's next value to the latch
};

}  // namespace paritas::symbolic
