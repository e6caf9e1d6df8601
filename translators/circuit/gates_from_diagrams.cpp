#include <paritas/graph/dd/cover.hpp>
#include <paritas/translators/circuit/detail/factor.hpp>
#include <paritas/translators/circuit/gates_from_diagrams.hpp>

#include <algorithm>

namespace paritas::synthesis::detail {

namespace {

constexpr std::size_t max_cubes = 1500;
/// Covers and smaller supports are given up after this many steps, and as many again per 100 diagram nodes.
constexpr std::uint64_t base_allowance = 20'000;

}  // namespace

Interval LogicBuilder::with_few_variables(Interval interval, std::span<const dd::Variable> dropped_first) {
  for (const dd::Variable variable : dropped_first) {
    const dd::Node set = diagrams_.literal(variable);
    const dd::Node on = diagrams_.exists(interval.on, set);
    if (!diagrams_.intersects(on, interval.off)) interval = {on, diagrams_.exists(interval.off, set)};
  }
  return interval;
}

Wire LogicBuilder::multiplexers(dd::Node f, dd::Memo& built) {
  if (f.is_leaf()) return f.value();
  if (f.is_negated()) return inverted(multiplexers(~f, built));
  if (const auto known = built.find(f)) return known->value();
  const dd::Node low = diagrams_.low(f), high = diagrams_.high(f);
  const Wire condition = wires_[diagrams_.variable(f)];
  const Wire without = multiplexers(low, built), with = multiplexers(high, built);
  // Where one branch implies the other, two gates do.
  const Wire wire = diagrams_.implies(low, high)   ? gates_.disjoin(without, gates_.conjoin(condition, with))
                    : diagrams_.implies(high, low) ? gates_.disjoin(with, gates_.conjoin(inverted(condition), without))
                                                   : gates_.choose(condition, with, without);
  return built.store(f, dd::Node::leaf(wire)).value();
}

void LogicBuilder::add_attempts(Interval interval, std::vector<Signal>& attempts) {
  const dd::Node f = diagrams_.restrict_to(interval.on, diagrams_.disjoin(interval.on, interval.off));
  dd::Memo built;
  attempts.push_back({f, multiplexers(f, built)});
  const std::size_t worthwhile = std::min(max_cubes, 8 + 2 * built.size());
  for (const bool negate : {false, true}) {
    const dd::Node lower = negate ? interval.off : interval.on, upper = ~(negate ? interval.on : interval.off);
    const std::optional<dd::Cover> cover = dd::irredundant_cover(diagrams_, lower, upper, worthwhile);
    if (!cover) continue;
    std::vector<Term> sum;
    for (const dd::Cube& cube : *cover) {
      Term& term = sum.emplace_back();
      for (const dd::Literal literal : cube) term.push_back(inverted(wires_[literal.variable], !literal.positive));
      std::sort(term.begin(), term.end());
      term.erase(std::unique(term.begin(), term.end()), term.end());
    }
    // Two variables can be one wire, and then so can two terms.
    std::sort(sum.begin(), sum.end());
    sum.erase(std::unique(sum.begin(), sum.end()), sum.end());
    const dd::Node function = dd::from_cover(diagrams_, *cover).negated_if(negate);
    attempts.push_back({function, inverted(factor(gates_, std::move(sum)), negate)});
  }
}

std::vector<std::uint32_t> LogicBuilder::new_gates(Wire wire) const {
  const Circuit& circuit = gates_.circuit();
  std::vector<std::uint32_t> found;
  dd::Memo seen;
  const auto visit = [&](Wire operand) {
    const std::uint32_t node = operand / 2;
    if (node < circuit.first_gate() || in_use_[node] || seen.find(dd::Node::leaf(node))) return;
    seen.store(dd::Node::leaf(node), dd::top);
    found.push_back(node);
  };
  visit(wire);
  for (std::size_t i = 0; i < found.size(); ++i) {
    const Circuit::Gate gate = circuit.gates[found[i] - circuit.first_gate()];
    visit(gate.left);
    visit(gate.right);
  }
  return found;
}

std::optional<Signal> LogicBuilder::as_literal(Interval interval, std::span<const dd::Variable> variables) {
  for (const dd::Variable variable : variables) {
    for (const bool positive : {true, false}) {
      const dd::Node literal = diagrams_.literal(variable, positive);
      if (diagrams_.implies(interval.on, literal) && diagrams_.implies(interval.off, ~literal))
        return Signal{literal, inverted(wires_[variable], !positive)};
    }
  }
  return std::nullopt;
}

Signal LogicBuilder::build(Interval interval) {
  if (interval.on.is_false()) return {dd::bottom, false_wire};
  if (interval.off.is_false()) return {dd::top, true_wire};
  const std::vector<dd::Node> bounds = {interval.on, interval.off};
  const std::uint64_t allowance = base_allowance + base_allowance * dd::inner_nodes(diagrams_, bounds).size() / 100;
  std::vector<dd::Variable> variables = dd::support(diagrams_, bounds);
  // Inputs first, so that solved unknowns do the work; and then the other way round.
  std::stable_sort(variables.begin(), variables.end(), [&](auto a, auto b) { return wires_[a] < wires_[b]; });
  if (const std::optional<Signal> plain = as_literal(interval, variables)) return *plain;
  std::vector<Signal> attempts;
  Interval tried = {dd::bottom, dd::bottom};
  for (int round = 0; round < 2; ++round) {
    diagrams_.within(allowance, [&] {
      const Interval narrow = with_few_variables(interval, variables);
      if (narrow.on != tried.on || narrow.off != tried.off) add_attempts(narrow, attempts);
      tried = narrow;
    });
    std::reverse(variables.begin(), variables.end());
  }
  if (attempts.empty()) {
    dd::Memo built;
    const dd::Node f = diagrams_.restrict_to(interval.on, diagrams_.disjoin(interval.on, interval.off));
    attempts.push_back({f, multiplexers(f, built)});
  }
  in_use_.resize(gates_.circuit().node_count());
  const Signal best = *std::min_element(attempts.begin(), attempts.end(), [&](const Signal& a, const Signal& b) {
    return new_gates(a.wire).size() < new_gates(b.wire).size();
  });
  for (const std::uint32_t node : new_gates(best.wire)) in_use_[node] = true;
  return best;
}

std::vector<Signal> LogicBuilder::solve(dd::Node relation, dd::Node care, std::span<const dd::Variable> unknowns,
                                        std::size_t blind, dd::Node hidden) {
  std::vector<dd::Node> projections(unknowns.size());
  for (std::size_t i = unknowns.size(); i-- > 0;) {
    projections[i] = relation;
    relation = diagrams_.exists(relation, diagrams_.literal(unknowns[i]));
  }
  std::vector<Signal> solutions;
  for (std::size_t i = 0; i < unknowns.size(); ++i) {
    const dd::Node unknown = diagrams_.literal(unknowns[i]);
    const auto forbidden = [&](dd::Node value) {
      return diagrams_.and_exists(care, ~diagrams_.cofactor(projections[i], value), i < blind ? hidden : dd::top);
    };
    const dd::Node on = forbidden(~unknown);
    solutions.push_back(build({on, forbidden(unknown)}));
    connect(unknowns[i], solutions.back().wire);
    care = diagrams_.conjoin(care, diagrams_.equivalent(unknown, solutions.back().function));
  }
  return solutions;
}

}  // namespace paritas::synthesis::detail
