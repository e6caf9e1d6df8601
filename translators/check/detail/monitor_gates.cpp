#include <paritas/translators/check/detail/monitor_gates.hpp>

#include <algorithm>
#include <map>

namespace paritas::synthesis::detail {
namespace {

class MonitorGateBuilder {
 public:
  MonitorGateBuilder(Net& net, const std::unordered_map<Formula, Wire>& atoms) : net_(net), values_(atoms) {}

  MonitorGates build(std::span<const Formula> conjuncts) {
    const Wire has_started = net_.add_latch();
    net_.set_next(has_started, true_wire);
    for (const Formula conjunct : conjuncts) {
      if (is_fair_step(conjunct)) {
        monitor_.fair.push_back(value_of(conjunct[0][0]));
      } else if (conjunct.is(Op::Globally)) {
        demand(conjunct[0], true_wire, true);
      } else {
        demand(conjunct, inverted(has_started), false);
      }
    }
    // Operands have lower ids, so all demands on a formula are known when its turn comes.
    while (!demands_.empty()) {
      const auto entry = demands_.extract(std::prev(demands_.end()));
      expand(entry.key(), entry.mapped().is_owed, entry.mapped().may_recur);
    }
    return std::move(monitor_);
  }

 private:
  struct Demand {
    Wire is_owed = false_wire;
    /// It lies below a G, W or R, and so can be owed again and again.
    bool may_recur = false;
  };

  Wire value_of(Formula formula) {
    if (const auto known = values_.find(formula); known != values_.end()) return known->second;
    const bool is_dual = formula.is(Op::Or) || formula.is(Op::False);
    Wire all = true_wire;
    for (const Formula operand : formula.operands()) all = net_.conjoin(all, inverted(value_of(operand), is_dual));
    return values_[formula] = inverted(all, is_dual || formula.is(Op::Not));
  }

  void demand(Formula formula, Wire is_owed, bool may_recur) {
    Demand& all = demands_[formula];
    all = {net_.disjoin(all.is_owed, is_owed), all.may_recur || may_recur};
  }

  /// Lets `formula` meet a demand if it can. Returns the demand that is left.
  Wire offer(Formula formula, Wire is_owed, bool may_recur) {
    if (formula.is_propositional()) return net_.conjoin(is_owed, inverted(value_of(formula)));
    const Wire is_chosen = net_.add_input();
    demand(formula, net_.conjoin(is_owed, is_chosen), may_recur);
    return net_.conjoin(is_owed, inverted(is_chosen));
  }

  void expand(Formula formula, Wire is_owed, bool may_recur) {
    if (formula.is_propositional()) {
      monitor_.fails = net_.disjoin(monitor_.fails, offer(formula, is_owed, may_recur));
    } else if (formula.is(Op::And)) {
      for (const Formula operand : formula.operands()) demand(operand, is_owed, may_recur);
    } else if (formula.is(Op::Or)) {
      std::vector<Formula> operands(formula.operands().begin(), formula.operands().end());
      std::stable_partition(operands.begin(), operands.end(), [](Formula one) { return one.is_propositional(); });
      for (std::size_t i = 0; i + 1 < operands.size(); ++i) is_owed = offer(operands[i], is_owed, may_recur);
      demand(operands.back(), is_owed, may_recur);
    } else {
      expand_temporal(formula, is_owed, may_recur || is_lasting(formula));
    }
  }

  void expand_temporal(Formula formula, Wire is_owed, bool may_recur) {
    const Wire latch = net_.add_latch();
    Wire is_put_off = formula.is(Op::Next) ? is_owed : net_.disjoin(is_owed, latch);
    if (formula.is(Op::Next)) {
      demand(formula[0], latch, may_recur);
    } else if (formula.is(Op::Finally) || formula.is(Op::Until) || formula.is(Op::WeakUntil)) {
      is_put_off = offer(formula.operands().back(), is_put_off, may_recur);
      if (!formula.is(Op::Finally)) demand(formula[0], is_put_off, may_recur);
    } else {
      demand(formula.operands().back(), is_put_off, may_recur);
      if (!formula.is(Op::Globally)) is_put_off = offer(formula[0], is_put_off, may_recur);
    }
    net_.set_next(latch, is_put_off);
    if (!may_recur) monitor_.settled = net_.conjoin(monitor_.settled, inverted(is_put_off));
    if (may_recur && is_eventuality(formula)) monitor_.fair.push_back(inverted(is_put_off));
  }

  Net& net_;
  std::unordered_map<Formula, Wire> values_;
  std::map<Formula, Demand> demands_;
  MonitorGates monitor_;
};

}  // namespace

MonitorGates add_monitor_gates(Net& net, const std::unordered_map<Formula, Wire>& atoms,
                               std::span<const Formula> conjuncts) {
  return MonitorGateBuilder(net, atoms).build(conjuncts);
}

Wire is_on_course(Net& net, const MonitorGates& monitor) {
  const Wire had_failed = net.add_latch(), has_failed = net.disjoin(had_failed, monitor.fails);
  net.set_next(had_failed, has_failed);
  return net.conjoin(monitor.settled, inverted(has_failed));
}

}  // namespace paritas::synthesis::detail
