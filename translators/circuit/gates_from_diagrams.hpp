// From incompletely specified functions in decision diagrams to gates.
//
// No one method gives the fewest gates: a factored sum of products suits most control logic, and multiplexers suit
// functions such as parity, whose sums are exponential. So several are tried for each function. Gates that an earlier
// function already uses are free, which steers the choice towards sharing.
#pragma once

#include <paritas/base/detail/flat_map.hpp>
#include <paritas/graph/dd/cover.hpp>
#include <paritas/graph/dd/traversal.hpp>
#include <paritas/translators/circuit/gates.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace paritas::synthesis::detail {

/// The functions that are true on `on` and false on `off`, which are disjoint. Elsewhere their value does not matter.
struct Interval {
  dd::Node on, off;
};

/// A function, and a wire that computes it.
struct Signal {
  dd::Node function;
  Wire wire = false_wire;
};

class LogicBuilder {
 public:
  LogicBuilder(dd::Manager& diagrams, GateBuilder& gates)
      : diagrams_(diagrams), gates_(gates), wires_(diagrams.variable_count(), false_wire) {}

  /// Says which wire carries `variable`. Every variable that a function reads must be connected.
  void connect(dd::Variable variable, Wire wire) { wires_[variable] = wire; }

  /// Builds some function of the interval. It tries several supports. For each it builds one multiplexer per diagram
  /// node, and factored covers of the function and of its negation. It takes what needs the fewest new gates, and the
  /// other attempts stay in the circuit as dead gates.
  Signal build(Interval interval);

  /// Solves `relation` for `unknowns`, in that order, on `care`, where it has a solution. The other variables are
  /// connected, and so is each unknown once it is solved: a later function may read it. The first `blind` unknowns do
  /// not read the set of variables `hidden`, which the relation must allow.
  std::vector<Signal> solve(dd::Node relation, dd::Node care, std::span<const dd::Variable> unknowns,
                            std::size_t blind = 0, dd::Node hidden = dd::top);

 private:
  using WiresByNode = paritas::detail::FlatMap<dd::Node, Wire>;

  std::optional<Signal> as_literal(Interval interval, std::span<const dd::Variable> variables);
  Interval with_few_variables(Interval interval, std::span<const dd::Variable> dropped_first);
  void add_attempts(Interval interval, std::vector<Signal>& attempts);
  Signal by_multiplexers(Interval interval, WiresByNode& built);
  Wire multiplexers(dd::Node f, WiresByNode& built);
  Wire factored(const dd::Cover& cover);
  Signal take_cheapest(const std::vector<Signal>& attempts);
  std::vector<std::uint32_t> new_gates(Wire wire) const;

  dd::Manager& diagrams_;
  GateBuilder& gates_;
  std::vector<Wire> wires_;   // by variable
  std::vector<bool> in_use_;  // by node: whether a function that was taken reads it
};

}  // namespace paritas::synthesis::detail
