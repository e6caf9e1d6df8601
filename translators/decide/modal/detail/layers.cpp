#include <paritas/base/detail/flat_map.hpp>
#include <paritas/translators/decide/modal/detail/layers.hpp>
#include <paritas/translators/decide/modal/detail/valuation.hpp>
#include <paritas/translators/tree/paths.hpp>

#include <algorithm>
#include <map>

namespace paritas::modal {
namespace {

using detail::VertexSet;

// A layer of Odd is built from the negation of its body, so that every layer is a disjunction to its owner.
class LayerBuilder {
 public:
  LayerBuilder(Equations& equations, bool merge, const Formula& formula, const Model& model)
      : equations_(equations),
        merge_(merge),
        formula_(formula),
        model_(model),
        matcher_(formula, model),
        uses_(equations.wire_count() / 2) {
    for (Wire wire = 0; wire < equations.wire_count(); wire += 2) {
      for (const Wire operand : equations[wire].operands) ++uses_[operand / 2];
    }
  }

  Layers run(Wire root, const Context& context) {
    targets_.number(root);
    while (layers_.list.size() < targets_.size()) {
      context.check();
      layers_.list.push_back(layer(targets_.keys()[layers_.list.size()]));
    }
    layers_.guards = states_where(guards_.keys(), equations_, formula_, model_, context);
    return std::move(layers_);
  }

 private:
  /// The owner may go on with `wire` where `guard` is true.
  struct Option {
    Wire guard;
    Wire wire;
  };

  Layer layer(Wire body) {
    Layer result;
    if (equations_[body].type == Gate::Type::fixpoint) {
      result.priority = equations_.priority(body) + 2;  // 0 and 1 are below every fixpoint
      body = negated(equations_[body].operands[0], is_negated(body));
      if (!merge_) return {Player::even, result.priority, {{Term::everything, Term::stay, targets_.number(body)}}};
    }
    is_odd_ = is_negated(body);
    result.owner = is_odd_ ? Player::odd : Player::even;
    wins_.clear();
    stays_.clear();
    steps_.clear();
    open({true_wire, negated(body, is_odd_)}, true);
    while (!pending_.empty()) {
      const Option option = pending_.back();
      pending_.pop_back();
      if (option.guard != false_wire) open(option, false);
    }
    result.terms = terms();
    return result;
  }

  void open(Option option, bool is_body) {
    const Gate gate = equations_[option.wire];
    const bool may_open = is_body || merge_;
    const bool is_private = is_body || (merge_ && uses_[option.wire / 2] == 1);
    if (gate.is_local && (merge_ || (is_body && gate.type == Gate::Type::proposition))) {
      wins_.push_back(equations_.conjoin({option.guard, option.wire}));
    } else if (gate.is_step() && !is_negated(option.wire) && may_open) {
      add_step(option.guard, gate);
    } else if (gate.type == Gate::Type::disjunction && !is_negated(option.wire) && is_private) {
      for (const Wire operand : gate.operands) pending_.push_back({option.guard, operand});
    } else if (!(gate.type == Gate::Type::disjunction && merge_ && open_guarded(option, gate, is_private))) {
      stays_.push_back({guard(option.guard), Term::stay, target(option.wire)});
    }
  }

  // A conjunction in which the propositions decide all but one operand leaves the opponent no choice.
  bool open_guarded(Option option, const Gate& gate, bool is_private) {
    if (!is_negated(option.wire)) return false;
    std::vector<Wire> conditions{option.guard};
    std::vector<Wire> others;
    for (const Wire operand : gate.operands)
      (equations_[operand].is_local ? conditions : others).push_back(negated(operand));
    if (others.size() != 1 || (!is_private && equations_[others[0]].type == Gate::Type::disjunction)) return false;
    pending_.push_back({equations_.conjoin(std::move(conditions)), others[0]});
    return true;
  }

  void add_step(Wire condition, const Gate& gate) {
    const auto count = static_cast<Label>(model_.actions.size());
    const std::uint32_t next = gate.operands[0] == true_wire ? Term::win : target(gate.operands[0]);
    VertexSet& labels = steps_.try_emplace({next, guard(condition)}, count).first->second;
    if (gate.type == Gate::Type::labelled_step) {
      labels.insert(gate.index);
    } else {
      labels.insert_all(gate.type == Gate::Type::any_step ? VertexSet::all(count) : matcher_.matching(gate.index));
    }
  }

  std::vector<Term> terms() {
    std::vector<Term> all;
    if (const Wire wins = equations_.disjoin(wins_); wins != false_wire)
      all.push_back({guard(wins), Term::stay, Term::win});
    all.insert(all.end(), stays_.begin(), stays_.end());
    for (auto& [key, labels] : steps_) {
      const bool is_everything = labels.count() == model_.actions.size();
      all.push_back({key.second, is_everything ? Term::everything : static_cast<std::uint32_t>(layers_.actions.size()),
                     key.first});
      if (!is_everything) layers_.actions.push_back(std::move(labels));
    }
    std::stable_partition(all.begin(), all.end(), [](const Term& term) { return term.target == Term::win; });
    return all;
  }

  std::uint32_t guard(Wire wire) { return wire == true_wire ? Term::everything : guards_.number(wire); }
  std::uint32_t target(Wire wire) { return targets_.number(negated(wire, is_odd_)); }

  Equations& equations_;
  bool merge_;
  const Formula& formula_;
  const Model& model_;
  ActionMatcher matcher_;
  std::vector<std::uint32_t> uses_;  // by gate
  detail::KeyNumbers<Wire> targets_;
  detail::KeyNumbers<Wire> guards_;
  Layers layers_;

  // Of the layer under way.
  bool is_odd_ = false;
  std::vector<Option> pending_;
  std::vector<Wire> wins_;
  std::vector<Term> stays_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, VertexSet> steps_;  // by target and guard
};

// The fewest priorities that keep the winner of every cycle, so that only true alternation reaches the solver. An arc
// carries the priority of its target. Where the arcs into a layer get different ones, the higher decide no cycle.
void minimize_priorities(std::vector<Layer>& layers, const Context& context) {
  std::vector<std::vector<tree::detail::Arc>> arcs;
  for (const Layer& layer : layers) {
    arcs.emplace_back();
    for (const Term& term : layer.terms) {
      if (term.target != Term::win) arcs.back().push_back({term.target, layers[term.target].priority});
    }
  }
  constexpr Priority on_no_cycle = UINT32_MAX;
  std::vector<Priority> reduced(layers.size(), on_no_cycle);
  tree::detail::PathGraph(std::move(arcs), 0, context)
      .for_each_inner_arc([&](tree::detail::Arc arc, Priority priority) {
        reduced[arc.target] = std::min(reduced[arc.target], priority);
      });
  const Priority least = std::ranges::min(reduced) == on_no_cycle ? 0 : std::ranges::min(reduced);
  for (std::size_t i = 0; i < layers.size(); ++i) layers[i].priority = reduced[i] == on_no_cycle ? least : reduced[i];
}

}  // namespace

Layers make_layers(Equations& equations, Wire root, bool merge, const Formula& formula, const Model& model,
                   const Context& context) {
  Layers layers = LayerBuilder(equations, merge, formula, model).run(root, context);
  minimize_priorities(layers.list, context);
  return layers;
}

}  // namespace paritas::modal
