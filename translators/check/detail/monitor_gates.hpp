// The tableau of a formula as gates and latches, for the SAT solver and for other model checkers.
//
// Each subformula has a wire that says whether it is owed in this step, and passes that on to its operands by the
// expansion laws. A latch carries what is put off. New inputs choose only where no propositional operand decides, so
// most formulas get a deterministic monitor, with latches like those that a controller needs for them.
#pragma once

#include <paritas/translators/check/detail/cases.hpp>
#include <paritas/translators/check/detail/net.hpp>

#include <span>

namespace paritas::synthesis::detail {

/// A word satisfies the formula exactly if, for some values of the new inputs, it never `fails`, is `settled` from some
/// step on, and has each of `fair` infinitely often.
struct MonitorGates {
  Wire fails = false_wire;
  /// Nothing is owed that can be fulfilled for good. Once it is true, it stays so.
  Wire settled = true_wire;
  std::vector<Wire> fair;
};

/// For the conjunction of `conjuncts`. `atoms` has a wire for each atom.
MonitorGates add_monitor_gates(Net& net, const std::unordered_map<Formula, Wire>& atoms,
                               std::span<const Formula> conjuncts);

/// Settled, and no step up to this one has failed.
Wire is_on_course(Net& net, const MonitorGates& monitor);

}  // namespace paritas::synthesis::detail
