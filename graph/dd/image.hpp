// Successors of sets of states, by a partitioned relation whose variables are quantified as early as they can be.
#pragma once

#include <paritas/graph/dd/bdd.hpp>

#include <map>

namespace paritas::symbolic {

struct Latch {
  Variable variable;
  /// The steps after which it is true.
  Bdd next;
};

/// For each latch, a variable for its next value. Images of one manager should share them.
using Primes = std::map<Variable, Variable>;

class Image {
 public:
  /// Only the steps that satisfy all `constraints` count. It ties a new variable to each latch without one.
  Image(Manager& manager, std::span<const Latch> latches, std::vector<Bdd> constraints, Primes& primes);

  Bdd successors(const Bdd& states) const;
  Bdd reachable(const Bdd& start) const;

 private:
  struct Cluster {
    Bdd relation;
    /// The variables that no later cluster has.
    Bdd finished;
  };

  std::vector<Cluster> clusters_;
  Substitution unprimed_;
};

}  // namespace paritas::symbolic
