#include <paritas/base/detail/sequence_table.hpp>
#include <paritas/translators/logic/rewrite.hpp>
#include <paritas/translators/logic/rewriting/closure.hpp>

#include <algorithm>
#include <unordered_map>

namespace paritas::detail {
namespace {

class ClosureBuilder {
 public:
  explicit ClosureBuilder(std::span<const std::string> propositions) {
    for (std::uint32_t i = 0; i < propositions.size(); ++i) indices_.emplace(propositions[i], i);
  }

  Closure build(Formula formula) {
    closure_.root = node_of(formula);
    return std::move(closure_);
  }

 private:
  struct Binding {
    std::string_view name;
    std::uint32_t node;
  };

  // An open subformula means something else below each binder.
  std::uint32_t node_of(Formula formula) {
    const std::uint32_t scope = formula.is_closed() ? 0 : bindings_.back().node + 1;
    const std::uint32_t id = known_.intern({scope, formula.id()});
    if (id < closure_.nodes.size()) return id;
    place(formula);
    if (formula.is(Op::Atom) || formula.is(Op::Not)) {
      closure_.nodes[id].proposition = indices_.at((formula.is(Op::Not) ? formula[0] : formula).name());
    } else if (formula.is(Op::Variable)) {
      const auto binds = [&](const Binding& binding) { return binding.name == formula.name(); };
      closure_.nodes[id].operands.push_back(std::find_if(bindings_.rbegin(), bindings_.rend(), binds)->node);
    } else if (formula.is(Op::Mu) || formula.is(Op::Nu)) {
      bindings_.push_back({formula.name(), id});
      add_operand(id, formula[0]);
      bindings_.pop_back();
      settle_priority(closure_.nodes[id]);
    } else {
      for (const Formula operand : formula.operands()) add_operand(id, operand);
    }
    return id;
  }

  void place(Formula formula) {
    Closure::Node& node = closure_.nodes.emplace_back();
    node.op = formula.op();
    node.closed = formula.is_closed();
    if (!node.closed) {
      const Closure::Node& binder = closure_.nodes[bindings_.back().node];
      node.level = binder.level + 1;
      node.block = binder.block;
    } else if (formula.is(Op::Mu) || formula.is(Op::Nu)) {
      node.block = static_cast<std::uint32_t>(closure_.blocks.size());
      closure_.blocks.emplace_back();
    }
  }

  void add_operand(std::uint32_t id, Formula operand) {
    const std::uint32_t child = node_of(operand);
    Closure::Node& node = closure_.nodes[id];
    node.operands.push_back(child);
    if (!operand.is_closed()) node.priority = std::max(node.priority, closure_.nodes[child].priority);
  }

  void settle_priority(Closure::Node& binder) {
    if ((binder.priority % 2 == 1) != (binder.op == Op::Mu)) ++binder.priority;
    Closure::Block& block = closure_.blocks[*binder.block];
    block.least_priority = std::min(block.least_priority, binder.priority);
    if (binder.op == Op::Mu) {
      block.greatest_odd_priority = std::max(block.greatest_odd_priority.value_or(0), binder.priority);
    }
  }

  Closure closure_;
  std::unordered_map<std::string_view, std::uint32_t> indices_;
  SequenceTable known_;  // numbered like the nodes
  std::vector<Binding> bindings_;
};

}  // namespace

Closure closure_of(Formulas& formulas, Formula formula, std::span<const std::string> propositions) {
  return ClosureBuilder(propositions).build(ltl_to_mutl(formulas, negation_normal_form(formulas, formula)));
}

}  // namespace paritas::detail
