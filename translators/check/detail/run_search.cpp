#include <paritas/graph/dd/image.hpp>
#include <paritas/translators/check/detail/model_check.hpp>
#include <paritas/translators/check/detail/opened_circuit.hpp>
#include <paritas/translators/check/detail/run_search.hpp>
#include <paritas/translators/circuit/gates.hpp>
#include <paritas/translators/logic/rewriting/atom_order.hpp>

#include <algorithm>
#include <stdexcept>

namespace paritas::synthesis::detail {
namespace {

constexpr std::uint64_t first_turn = 200'000;
constexpr std::uint64_t forward_share = 3;
/// An until with no more atoms than these is not worth a forward search of its own.
constexpr std::size_t few_atoms_to_hold = 3;

using Step = std::vector<bool>;  // by variable

/// A small function that is the conjunction of `parts` on `care`.
Bdd conjunction_on(symbolic::Manager& manager, const std::vector<Bdd>& parts, const Bdd& care) {
  Bdd all(true);
  for (const Bdd& part : parts) {
    all &= part;
    if (const Bdd other = all.restrict_to(care); manager.size(other) < manager.size(all)) all = other;
  }
  return all;
}

/// Backward searches in one product.
class CycleFinder {
 public:
  CycleFinder(symbolic::Manager& manager, Runs runs) : manager_(manager), runs_(std::move(runs)) {
    std::vector<bool> is_latch(manager.variable_count());
    for (const symbolic::Latch& latch : runs_.latches) {
      is_latch[latch.variable] = true;
      next_.set(latch.variable, latch.next);
    }
    std::vector<symbolic::Variable> free;
    for (symbolic::Variable variable = 0; variable < is_latch.size(); ++variable) {
      if (!is_latch[variable]) free.push_back(variable);
    }
    free_ = manager.variable_set(free);
    if (runs_.fair.empty()) runs_.fair.emplace_back(true);
  }

  /// No run leaves `states`. On those, `joined` is the conjunction of the constraints `parts`.
  void confine_to(const Bdd& states, const std::vector<Bdd>& parts, const Bdd& joined) {
    std::erase_if(runs_.constraints, [&](const Bdd& one) { return std::ranges::find(parts, one) != parts.end(); });
    runs_.constraints.insert(runs_.constraints.begin(), joined);
    care_ = states;
    live_ &= states;
    reaching_ &= states;
    allowed_.reset();
  }

  /// Whether some start has two steps, given that its first step stays within `states`.
  bool has_two_steps(const Bdd& states) {
    confine_to(states, {}, Bdd(true));
    join_constraints();
    return runs_.start.intersects(sources_of(steps_into(sources_of(Bdd(true)), care_)));
  }

  /// Whether there is a run. It may be abandoned and called again.
  bool search() {
    join_constraints();
    while (runs_.start.intersects(live_) && idle_ < runs_.fair.size()) {
      if (!is_trimmed_) {
        const Bdd kept = sources_of(steps_into(live_, care_));
        is_trimmed_ = std::exchange(live_, kept) == kept;
        continue;
      }
      const Bdd& fair = runs_.fair[turn_ % runs_.fair.size()];
      reaching_ |= sources_of(fair & steps_into(live_, care_));
      for (Bdd older; reaching_ != older && reaching_ != live_;) {
        const Bdd wider = reaching_ | sources_of(steps_into(reaching_, care_ & ~older));
        older = std::exchange(reaching_, wider);
      }
      is_trimmed_ = reaching_ == live_;
      idle_ = is_trimmed_ ? idle_ + 1 : 0;
      live_ = std::exchange(reaching_, Bdd());
      ++turn_;
    }
    return runs_.start.intersects(live_);
  }

  /// After `search` has found a run. Each round meets all fairness, and closes the cycle if it can.
  std::size_t walk(std::vector<Step>& steps) {
    Bdd state = state_in(manager_.pick_assignment(runs_.start & live_));
    for (;;) {
      const Bdd entry = state;
      const std::size_t prefix = steps.size();
      for (const Bdd& fair : runs_.fair) {
        if (!walk_to(fair & next_(live_), state, steps)) throw std::logic_error("a fair state has no fair step");
      }
      if (state == entry || walk_to(next_(entry), state, steps)) return prefix;
    }
  }

  /// A shortest way from the start that ends with one of `goal`, if there is one.
  bool reach(const Bdd& goal, std::vector<Step>& steps) {
    allowed_ = Bdd(true);
    Bdd state = runs_.start;
    return walk_to(goal, state, steps);
  }

 private:
  void join_constraints() {
    if (!allowed_) allowed_ = conjunction_on(manager_, runs_.constraints, care_);
  }

  /// The steps that lead into `states`, among those that lead into `care`.
  Bdd steps_into(const Bdd& states, const Bdd& care) const {
    const Bdd other = states.restrict_to(care);
    return next_(manager_.size(other) < manager_.size(states) ? other : states);
  }
  Bdd sources_of(const Bdd& steps) const { return live_ & allowed_->and_exists(steps, free_); }

  Bdd state_in(const Step& step, bool is_after = false) const {
    std::vector<Bdd> literals;
    for (const symbolic::Latch& latch : runs_.latches)
      literals.push_back(
          manager_.literal(latch.variable, is_after ? manager_.evaluate(latch.next, step) : step[latch.variable]));
    return symbolic::conjoin(std::move(literals));
  }

  bool walk_to(const Bdd& goal, Bdd& state, std::vector<Step>& steps) {
    std::vector<Bdd> rings{sources_of(goal)};
    while (!state.intersects(rings.back())) {
      const Bdd wider = rings.back() | sources_of(next_(rings.back()));
      if (wider == rings.back()) return false;
      rings.push_back(wider);
    }
    for (rings.pop_back();; rings.pop_back()) {
      steps.push_back(manager_.pick_assignment(state & *allowed_ & (rings.empty() ? goal : next_(rings.back()))));
      state = state_in(steps.back(), true);
      if (rings.empty()) return true;
    }
  }

  symbolic::Manager& manager_;
  Runs runs_;
  symbolic::Substitution next_;
  Bdd free_;
  std::optional<Bdd> allowed_;
  Bdd care_{true};
  /// Holds every reachable state that has a run.
  Bdd live_{true};
  /// Those of them that are known to reach the present fairness.
  Bdd reaching_;
  bool is_trimmed_ = false;
  std::size_t turn_ = 0, idle_ = 0;
};

Lasso word_of(const symbolic::Manager& manager, std::span<const Circuit::Port> signals, std::span<const Bdd> functions,
              std::span<const Step> steps, std::size_t prefix) {
  Lasso word;
  for (const Circuit::Port& signal : signals) word.propositions.push_back(signal.name);
  for (std::size_t i = 0; i < steps.size(); ++i) {
    Letter& letter = (i < prefix ? word.prefix : word.cycle).emplace_back();
    for (const Bdd& function : functions) letter.push_back(manager.evaluate(function, steps[i]));
  }
  return word;
}

std::vector<Formula> atoms_ahead(Formula formula) {
  std::set<Formula> atoms;
  for (const Formula part : subformulas(formula)) {
    if (!part.is(Op::Next)) continue;
    for (const Formula below : subformulas(part)) {
      if (below.is(Op::Atom)) atoms.insert(below);
    }
  }
  return {atoms.begin(), atoms.end()};
}

/// Joins the cases that differ only in a last conjunct `F f`, where `f` has no eventuality.
std::vector<Case> with_joined_endings(Fragments& fragments, std::vector<Case> cases) {
  std::vector<Case> joined;
  std::map<Case, std::vector<Formula>> endings;
  for (Case& one : cases) {
    if (!one.back().is(Op::Finally) || !fragments.is_cosafety(one.back()[0]) || !fragments.is_safety(one.back()[0])) {
      joined.push_back(std::move(one));
    } else {
      endings[{one.begin(), one.end() - 1}].push_back(one.back()[0]);
    }
  }
  for (const auto& [shared, all] : endings) {
    Case& one = *joined.insert(joined.begin(), shared);
    one.push_back(fragments.formulas.make(Op::Finally, {fragments.formulas.fold(Op::Or, all)}));
  }
  return joined;
}

}  // namespace

/// One case: `assumed`, `unexplored` and `goal` all hold.
struct RunSearch::Query {
  Query(Fragments& fragments, Case conjuncts) {
    Formulas& formulas = fragments.formulas;
    const auto is_eventuality = [&](Formula one) {
      return one.is(Op::Finally) || ((one.is(Op::Until) || one.is(Op::StrongRelease)) && fragments.is_cosafety(one) &&
                                     propositions_of(one).size() > few_atoms_to_hold);
    };
    if (const auto last = std::find_if(conjuncts.rbegin(), conjuncts.rend(), is_eventuality);
        last != conjuncts.rend()) {
      goal = *last;
      conjuncts.erase(std::next(last).base());
    }
    Case initial, always;
    for (const Formula one : conjuncts) {
      if (one.is_propositional()) {
        initial.push_back(one);
      } else if (one.is(Op::Globally) && fragments.is_safety(one)) {
        always.push_back(one[0]);
      } else if (fragments.is_cosafety(one)) {
        unexplored.push_back(one);
      } else {
        (is_limit(one) && one.is(Op::Globally) && one[0][0].is_propositional() ? unexplored : assumed).push_back(one);
      }
    }
    if (!initial.empty()) assumed.push_back(formulas.fold(Op::And, initial));
    const auto with_invariants = [&](Case others) {
      if (!always.empty()) others.push_back(formulas.make(Op::Globally, {formulas.fold(Op::And, always)}));
      return others;
    };
    explored = assumed;
    assumed = with_invariants(assumed);
    if (goal && !goal.is(Op::Finally)) always.push_back(goal[goal.is(Op::Until) ? 0 : 1]);
    explored = with_invariants(explored);
    if (!goal) return;
    // Endings that look ahead at the same further atoms are tried together.
    const std::vector<Formula> guessed = atoms_ahead(formulas.make(Op::And, explored));
    const Formula end = goal[goal.is(Op::Until) ? 1 : 0];
    std::map<std::vector<Formula>, std::vector<Formula>> groups;
    for (const Formula one : split(Op::Or, end)) {
      std::vector<Formula> further;
      std::ranges::set_difference(atoms_ahead(one), guessed, std::back_inserter(further));
      groups[further].push_back(one);
    }
    for (const auto& group : groups) {
      const Formula any = formulas.fold(Op::Or, group.second);
      Case& ending = endings.emplace_back(fragments.is_cosafety(any) ? Case{any} : fragments.conjuncts(any));
      if (goal.is(Op::StrongRelease)) ending.push_back(goal[1]);
    }
  }

  Case assumed;
  /// Fairness and further eventualities, which the forward search ignores.
  Case unexplored;
  /// An eventuality, or null.
  Formula goal;
  /// What holds until the goal is fulfilled, and the ways in which it can be.
  Case explored;
  std::vector<Case> endings;
};

/// A forward search that may be abandoned and continued.
struct RunSearch::Exploration {
  void finish(symbolic::Manager& manager, symbolic::Primes& primes) {
    if (!image) image.emplace(manager, runs.latches, runs.constraints, primes);
    while (!frontier.is_false()) {
      const Bdd next = image->successors(frontier), all = reached | next;
      frontier = all == reached ? Bdd(false) : next.restrict_to(~reached);
      reached = all;
    }
  }

  /// After `finish`. The finder gets all constraints of these runs.
  void confine(symbolic::Manager& manager, CycleFinder& finder) {
    if (!joined) joined = conjunction_on(manager, runs.constraints, reached);
    finder.confine_to(reached, runs.constraints, *joined);
  }

  Runs runs;
  std::optional<Bdd> joined = std::nullopt;
  Bdd reached = runs.start, frontier = runs.start;
  std::optional<symbolic::Image> image = std::nullopt;
};

RunSearch::RunSearch(const Circuit& circuit, std::vector<Circuit::Port> signals, const Context& context,
                     std::size_t max_size)
    : circuit_(circuit), signals_(std::move(signals)), max_size_(max_size), manager_(context) {}

void RunSearch::build(Formulas& formulas, Formula formula) {
  if (tableau_) return;
  std::vector<Wire> wires;
  for (const Circuit::Port& signal : signals_) wires.push_back(signal.wire);
  const OpenedCircuit opened(circuit_, max_size_ == Netlist::exact ? wires : std::vector<Wire>());
  if (max_size_ == Netlist::exact) wires = opened.signals;

  // A formula that speaks of most signals says most about a good order. Otherwise the logic of its atoms does.
  std::vector<Wire> roots;
  for (const Formula atom : interleaved_atoms(formulas, formula))
    roots.push_back(wires[std::ranges::find(signals_, atom.name(), &Circuit::Port::name) - signals_.begin()]);
  if (max_size_ == Netlist::exact && roots.size() > 1 && 2 * roots.size() > signals_.size())
    roots = opened.sources_along(roots);
  const std::size_t first_definition = roots.size();
  for (auto equation = opened.equations.rbegin(); equation != opened.equations.rend(); ++equation)
    roots.insert(roots.end(), {equation->second, equation->first});
  const std::size_t first_signal = roots.size();
  roots.insert(roots.end(), wires.begin(), wires.end());

  const Netlist netlist(manager_, opened.circuit, roots, max_size_);
  Runs runs{netlist.latches, netlist.start, {}, {}};
  for (std::size_t i = first_definition; i < first_signal; i += 2)
    runs.constraints.push_back(netlist.functions[i] ^ ~netlist.functions[i + 1]);
  own_runs_ = std::move(runs);
  functions_.assign(netlist.functions.begin() + first_signal, netlist.functions.end());
  Atoms atoms;
  for (std::size_t i = 0; i < signals_.size(); ++i) atoms[formulas.atom(signals_[i].name)] = functions_[i];
  tableau_.emplace(manager_, std::move(atoms));
}

std::optional<Violation> RunSearch::find_early_read(std::span<const Circuit::Port> blind) {
  const std::vector<bool> reads = reads_inputs(circuit_);
  if (std::ranges::none_of(blind, [&](const Circuit::Port& port) { return reads[port.wire / 2]; })) return std::nullopt;
  std::vector<Wire> wires;
  for (const Circuit::Port& signal : signals_) wires.push_back(signal.wire);
  const Netlist netlist(manager_, circuit_, wires);
  std::vector<symbolic::Variable> inputs;
  for (std::uint32_t node = 1; node < circuit_.first_latch(); ++node) {
    if (netlist.variables[node]) inputs.push_back(*netlist.variables[node]);
  }
  for (const Circuit::Port& port : blind) {
    const Bdd& function = netlist.functions[std::ranges::find(wires, port.wire) - wires.begin()];
    const Bdd varies = function & ~function.forall(manager_.variable_set(inputs));
    std::vector<Step> steps;
    if (!CycleFinder(manager_, {netlist.latches, netlist.start, {}, {}}).reach(varies, steps)) continue;
    Lasso word = word_of(manager_, signals_, netlist.functions, steps, steps.size() - 1);
    return Violation{"in step " + std::to_string(steps.size()) + ", " + port.name +
                         " depends on the inputs of that step, which a Moore machine cannot see",
                     std::move(word)};
  }
  return std::nullopt;
}

bool RunSearch::is_refuted(const Query& query, Exploration& forward) {
  Case under_way = query.unexplored;
  under_way.insert(under_way.end(), query.assumed.begin(), query.assumed.end());
  for (const Case& ending : query.endings) {
    const Runs runs =
        tableau_->confined({own_runs_.latches, forward.reached, own_runs_.constraints, {}}, ending, under_way);
    CycleFinder confined(manager_, runs);
    if (query.explored == query.assumed) {
      forward.confine(manager_, confined);
      if (confined.search()) return false;
    } else if (!query.goal.is(Op::StrongRelease) || confined.has_two_steps(forward.reached)) {
      // The step that fulfils `a M b` has `b`, so it still leads to an explored state. Later ones need not.
      if (CycleFinder(manager_, runs).search()) return false;
    }
  }
  return true;
}

std::optional<Lasso> RunSearch::find(const Query& query) {
  std::shared_ptr<Exploration>& forward = explorations_[query.explored];
  if (!forward) forward = std::make_shared<Exploration>(Exploration{tableau_->confined(own_runs_, query.explored)});
  const auto is_explored = [&] { return forward->frontier.is_false(); };
  std::optional<CycleFinder> backward;
  const auto finder_of_whole = [&]() -> CycleFinder& {
    Case whole = query.unexplored;
    whole.insert(whole.end(), query.assumed.begin(), query.assumed.end());
    if (query.goal) whole.push_back(query.goal);
    return backward ? *backward : backward.emplace(manager_, tableau_->confined(own_runs_, whole));
  };
  std::optional<bool> has_run;
  for (std::uint64_t turn = first_turn; !has_run && !is_explored(); turn += turn / 2) {
    if (!manager_.within(forward_share * turn, [&] { forward->finish(manager_, primes_); }))
      manager_.within(turn, [&] { has_run = finder_of_whole().search(); });
  }
  if (!has_run) {
    if (query.goal && is_refuted(query, *forward)) return std::nullopt;
    if (query.explored == query.assumed) forward->confine(manager_, finder_of_whole());
    has_run = finder_of_whole().search();
  }
  if (!*has_run) return std::nullopt;
  std::vector<Step> steps;
  const std::size_t prefix = backward->walk(steps);
  return shortened(word_of(manager_, signals_, functions_, steps, prefix));
}

std::optional<Lasso> RunSearch::find(Formulas& formulas, Formula formula) {
  build(formulas, formula);
  Fragments fragments(formulas);
  const std::vector<Case> cases = with_joined_endings(fragments, cases_of(fragments, fragments.normal(formula)));
  for (const Case& one : cases) {
    if (std::optional<Lasso> word = find(Query(fragments, one))) return word;
  }
  return std::nullopt;
}

}  // namespace paritas::synthesis::detail
