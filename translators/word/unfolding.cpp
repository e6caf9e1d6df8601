#include <paritas/translators/word/unfolding.hpp>

namespace paritas::word::detail {

std::uint32_t Unfolding::gate_of(std::uint32_t node) {
  const Closure::Node& start = closure_.nodes[node];
  Visit visit{node, std::nullopt, start.level};
  if (start.block && closure_.blocks[*start.block].greatest_odd_priority) {
    visit.origin = node;
    visit.priority = closure_.blocks[*start.block].least_priority;
  }
  const std::uint32_t root = schedule(visit);
  while (!pending_.empty()) {
    const auto [gate, scheduled] = pending_.back();
    pending_.pop_back();
    gates_[gate] = unfold(scheduled);
  }
  return root;
}

std::uint32_t Unfolding::schedule(Visit visit) {
  if (visit.origin && visit.priority > closure_.blocks[*closure_.nodes[*visit.origin].block].greatest_odd_priority) {
    visit.origin.reset();
  }
  if (!visit.origin) visit.priority = 0;
  const std::uint32_t gate = keys_.intern({visit.node, visit.origin ? *visit.origin + 1 : 0, visit.passed_from,
                                           visit.priority, visit.behind_next ? 1U : 0U});
  if (gate == gates_.size()) {
    gates_.emplace_back();
    pending_.emplace_back(gate, visit);
  }
  return gate;
}

// A thread that enters a closed subformula has left its block for good, and its past no longer matters.
std::uint32_t Unfolding::descend(Visit visit, std::uint32_t node) {
  if (closure_.nodes[node].closed) return schedule({node, std::nullopt, 0, 0, visit.behind_next});
  visit.node = node;
  return schedule(visit);
}

Gate Unfolding::unfold(const Visit& visit) {
  const Closure::Node& node = closure_.nodes[visit.node];
  if (visit.behind_next && node.op != Op::And) return hand_over(visit);
  if (node.op == Op::Variable) return unfold_variable(visit);
  if (node.op == Op::Atom || node.op == Op::Not) return {Gate::Kind::literal, node.op == Op::Atom, node.proposition};
  Gate gate{node.op == Op::Or || node.op == Op::False ? Gate::Kind::any : Gate::Kind::all};
  Visit inner = visit;
  inner.behind_next |= node.op == Op::Next;
  for (const std::uint32_t operand : node.operands) gate.inputs.push_back(descend(inner, operand));
  return gate;
}

Gate Unfolding::unfold_variable(Visit visit) {
  const Closure::Node& binder = closure_.nodes[closure_.nodes[visit.node].operands[0]];
  if (binder.level >= visit.passed_from) return {binder.op == Op::Nu ? Gate::Kind::all : Gate::Kind::any};
  visit.passed_from = binder.level;
  visit.priority = std::max(visit.priority, binder.priority);
  return {.kind = Gate::Kind::all, .inputs = {descend(visit, binder.operands[0])}};
}

Gate Unfolding::hand_over(Visit visit) {
  if (closure_.nodes[visit.node].op == Op::Variable) {
    visit.node = closure_.nodes[visit.node].operands[0];
    visit.priority = std::max(visit.priority, closure_.nodes[visit.node].priority);
    return {.kind = Gate::Kind::all, .inputs = {schedule(visit)}};
  }
  Gate gate{.kind = Gate::Kind::all, .inputs = {leaf({.kind = Gate::Kind::next, .link = {0, visit.node, 0}})}};
  if (visit.origin)
    gate.inputs.push_back(leaf({.kind = Gate::Kind::link, .link = {*visit.origin, visit.node, visit.priority}}));
  if (const Closure::Node& node = closure_.nodes[visit.node]; node.op == Op::Atom || node.op == Op::Not) {
    gate.inputs.push_back(leaf({Gate::Kind::foresight, node.op == Op::Atom, node.proposition, {0, visit.node, 0}}));
  }
  return gate;
}

std::uint32_t Unfolding::leaf(Gate gate) {
  const std::uint32_t number =
      keys_.intern({static_cast<std::uint32_t>(gate.kind), gate.link.from, gate.link.to, gate.link.priority});
  if (number == gates_.size()) gates_.push_back(std::move(gate));
  return number;
}

ThreadWatcher Unfolding::watcher() const {
  std::uint32_t least = 1;
  std::uint32_t greatest = 1;
  for (const Closure::Block& block : closure_.blocks) {
    if (!block.greatest_odd_priority) continue;
    least = std::min(least, block.least_priority);
    greatest = std::max(greatest, *block.greatest_odd_priority);
  }
  return {least, greatest};
}

Level Unfolding::level_after(std::span<const std::uint32_t> obligations) const {
  Level level;
  for (const std::uint32_t gate : obligations) {
    if (gates_[gate].kind == Gate::Kind::next) {
      level.states.push_back(gates_[gate].link.to);
    } else {
      level.links.push_back(gates_[gate].link);
    }
  }
  level.sort();
  return level;
}

}  // namespace paritas::word::detail
