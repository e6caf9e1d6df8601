// From incompletely specified functions in decision diagrams to gates.
#pragma once

#include <paritas/graph/dd/traversal.hpp>
#include <paritas/translators/circuit/gates.hpp>

#include <optional>
#include <span>
#include <vector>

namespace paritas::synthesis::detail {

/// Where a function must be true, and where false. They are disjoint.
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

  void connect(dd::Variable variable, Wire wire) { wires_[variable] = wire; }

  /// Some function of the interval. It tries several supports, and for each a factored cover of the function and of
  /// its negation and one multiplexer per diagram node, and takes what needs the fewest new gates. The other attempts
  /// stay in the circuit as dead gates.
  Signal build(Interval interval);

  /// Solves `relation` for `unknowns`, in that order, on `care`, where it has a solution. The other variables are
  /// connected, and so is each unknown once it is solved: a later function may read it. The first `blind` unknowns do
  /// not read the set of variables `hidden`, which the relation must allow.
  std::vector<Signal> solve(dd::Node relation, dd::Node care, std::span<const dd::Variable> unknowns,
                            std::size_t blind = 0, dd::Node hidden = dd::top);

 private:
  std::optional<Signal> as_literal(Interval interval, std::span<const dd::Variable> variables);
  Interval with_few_variables(Interval interval, std::span<const dd::Variable> dropped_first);
  void add_attempts(Interval interval, std::vector<Signal>& attempts);
  Wire multiplexers(dd::Node f, dd::Memo& built);
  std::vector<std::uint32_t> new_gates(Wire wire) const;

  dd::Manager& diagrams_;
  GateBuilder& gates_;
  std::vector<Wire> wires_;
  std::vector<bool> in_use_;  // by node
};

}  // namespace paritas::synthesis::detail
