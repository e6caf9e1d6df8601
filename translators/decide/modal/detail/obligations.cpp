#include <paritas/base/detail/sorted.hpp>
#include <paritas/graph/algorithms/components.hpp>
#include <paritas/translators/decide/modal/detail/obligations.hpp>

namespace paritas::modal {

Obligations::Obligations(const Equations& equations, Wire root, dd::Manager& diagrams)
    : equations_(equations),
      diagrams_(diagrams),
      component_of_(equations.wire_count()),
      variables_(equations.wire_count()),
      plain_(equations.wire_count()),
      watched_(equations.wire_count()) {
  find_components(root);
  add_variables();
  for (std::size_t i = 0; i < components_.size(); ++i) {
    settle(components_[i], false);
    if (is_eventuality_[i]) {
      settle(components_[i], true);
    } else {
      for (const Wire wire : components_[i]) watched_[wire] = plain_[wire];
    }
  }
}

void Obligations::find_components(Wire root) {
  const auto found = [&](std::span<const Wire> wires) {
    bool is_eventuality = false;
    for (const Wire wire : wires) {
      component_of_[wire] = static_cast<std::uint32_t>(components_.size());
      is_eventuality |= equations_[wire].type == Gate::Type::fixpoint && equations_.priority(wire) % 2 == 1;
    }
    is_eventuality_.push_back(is_eventuality);
    Component& component = components_.emplace_back(wires.begin(), wires.end());
    std::sort(component.begin(), component.end());
  };
  detail::SccFinder(equations_.wire_count())
      .search(
          root, [&](Wire wire) { return std::span(equations_[wire].operands); },
          [](Wire wire, Wire operand) { return negated(operand, is_negated(wire)); }, found);
}

// A step stands beside the last proposition that it speaks of. Then `p -> [a]p`, for many p and a, stays small.
void Obligations::add_variables() {
  std::vector<std::uint32_t> last_proposition(components_.size());
  std::vector<std::pair<std::uint32_t, Wire>> order;
  for (std::size_t i = 0; i < components_.size(); ++i) {
    std::uint32_t& last = last_proposition[i];
    for (const Wire wire : components_[i]) {
      const Gate& gate = equations_[wire];
      if (gate.type == Gate::Type::proposition) last = gate.index + 1;
      for (const Wire operand : gate.operands)
        last = std::max(last, last_proposition[component_of_[negated(operand, is_negated(wire))]]);
    }
    for (const Wire wire : components_[i]) {
      if (equations_[wire].is_step()) order.emplace_back(last, wire);
      if (equations_[wire].type == Gate::Type::proposition) order.emplace_back(last, negated(wire, is_negated(wire)));
    }
  }
  detail::sort_unique(order);
  for (const auto& [place, wire] : order) {
    variables_[wire] = diagrams_.add_variable();
    meanings_.push_back({wire, false});
    if (!equations_[wire].is_step() || !is_eventuality_[component_of_[wire]]) continue;
    diagrams_.add_variable();
    meanings_.push_back({wire, true});
  }
}

dd::Node Obligations::value(Wire wire, bool is_watched) {
  const Gate& gate = equations_[wire];
  if (gate.type == Gate::Type::proposition)
    return diagrams_.literal(variables_[negated(wire, is_negated(wire))], !is_negated(wire));
  if (gate.is_step()) {
    const dd::Node debt = is_watched ? diagrams_.literal(variables_[wire] + 1) : dd::top;
    return diagrams_.conjoin(diagrams_.literal(variables_[wire]), debt);
  }
  std::vector<dd::Node> operands;
  for (const Wire given : gate.operands) {
    const Wire operand = negated(given, is_negated(wire));
    const bool stays_watched = is_watched && component_of_[operand] == component_of_[wire];
    operands.push_back(stays_watched ? watched_[operand] : plain_[operand]);
  }
  return is_negated(wire) ? diagrams_.conjoin(std::move(operands)) : diagrams_.disjoin(std::move(operands));
}

void Obligations::settle(const Component& component, bool is_watched) {
  std::vector<dd::Node>& values = is_watched ? watched_ : plain_;
  for (const Wire wire : component) values[wire] = is_eventuality_[component_of_[wire]] ? dd::bottom : dd::top;
  for (bool changed = true; changed;) {
    diagrams_.context().check();
    changed = false;
    for (const Wire wire : component) {
      const dd::Node next = value(wire, is_watched);
      changed |= std::exchange(values[wire], next) != next;
    }
  }
}

}  // namespace paritas::modal
