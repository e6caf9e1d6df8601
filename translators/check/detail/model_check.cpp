#include <paritas/translators/check/detail/model_check.hpp>
#include <paritas/translators/circuit/gates.hpp>
#include <paritas/translators/logic/rewriting/fragments.hpp>
#include <paritas/translators/word/emptiness.hpp>
#include <paritas/translators/word/language.hpp>
#include <paritas/translators/word/operations.hpp>
#include <paritas/translators/word/translate.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

namespace paritas::synthesis::detail {
namespace {

using word::Acceptance;
using word::Automaton;

constexpr unsigned max_case_depth = 6;

/// A positive Boolean combination of GF p and FG p, for propositional p. It needs marks, but no states.
bool is_fairness(Formula formula) {
  if (formula.is(Op::And) || formula.is(Op::Or)) return std::ranges::all_of(formula.operands(), is_fairness);
  return is_limit(formula) && formula[0][0].is_propositional();
}

/// Without the states from which nothing is accepted.
Automaton trimmed(Automaton automaton) {
  const word::detail::Components components(automaton);
  std::vector<bool> useful = word::detail::components_accepting(automaton, components, automaton.acceptance);
  for (std::size_t i = 0; i < useful.size(); ++i) {
    for (const State state : components.list()[i].states) {
      for (const word::Edge& edge : automaton.edges[state])
        useful[i] = useful[i] || useful[components.index_of(edge.target)];
    }
  }
  const auto is_useless = [&](State state) { return !useful[components.index_of(state)]; };
  for (auto& leaving : automaton.edges)
    std::erase_if(leaving, [&](const word::Edge& edge) { return is_useless(edge.target); });
  std::erase_if(automaton.initial, is_useless);
  return automaton;
}

class RunFinder {
 public:
  RunFinder(const Behaviour& behaviour, const Signals& signals, Fragments& fragments)
      : signals_(signals), diagrams_(signals.diagrams()), fragments_(fragments), runs_(signals.alphabet) {
    runs_.propositions = signals.all;
    runs_.initial = behaviour.initial;
    for (const Behaviour::Step& step : behaviour.steps) {
      std::vector<dd::Node> equations;
      for (std::size_t i = 0; i < step.outputs.size(); ++i) {
        equations.push_back(diagrams_.equivalent(diagrams_.literal(signals.outputs[i]), step.outputs[i]));
      }
      const dd::Node written = diagrams_.conjoin(std::move(equations));
      const State state = runs_.add_state();
      for (const Transition& transition : step.transitions) {
        runs_.add_edge(state, diagrams_.conjoin(transition.letters, written), transition.target);
      }
    }
  }

  // Safety conjuncts only take runs away. Then comes the goal, which often leaves none for the other assumptions.
  std::optional<Lasso> find(const Case& conjuncts) {
    Case safety, liveness, fairness;
    for (const Formula conjunct : conjuncts) {
      (fragments_.is_safety(conjunct) ? safety : is_fairness(conjunct) ? fairness : liveness).push_back(conjunct);
    }
    const Automaton* left = &confined_to(safety);
    std::optional<Automaton> product;
    for (auto conjunct = liveness.rbegin(); conjunct != liveness.rend() && !left->initial.empty(); ++conjunct) {
      product = intersected(*left, *conjunct);
      left = &*product;
    }
    if (left->initial.empty()) return std::nullopt;
    return word::accepted_word(with_fairness(*left, fragments_.formulas.make(Op::And, fairness)));
  }

 private:
  Automaton intersected(const Automaton& runs, Formula conjunct) {
    auto known = automata_.find(conjunct);
    if (known == automata_.end()) {
      known = automata_.emplace(conjunct, word::translate_ltl(fragments_.formulas, conjunct, signals_.alphabet)).first;
    }
    Automaton product = word::intersect(runs, known->second);
    check_edge_count(product.edge_count());
    return trimmed(std::move(product));
  }

  /// Remembers the products for the longest prefix that the next case shares.
  const Automaton& confined_to(const Case& safety) {
    std::size_t shared = 0;
    while (shared < std::min(safety.size(), confined_.size()) && confined_[shared].first == safety[shared]) ++shared;
    while (confined_.size() > shared) confined_.pop_back();
    const auto last = [&]() -> const Automaton& { return confined_.empty() ? runs_ : confined_.back().second; };
    while (confined_.size() < safety.size() && !last().initial.empty()) {
      const Formula conjunct = safety[confined_.size()];
      confined_.emplace_back(conjunct, intersected(last(), conjunct));
    }
    return last();
  }

  // The marks of FG p split the edges. For GF p, a marked copy of each edge will do, as a cycle can take the copies in
  // turn.
  Automaton with_fairness(Automaton runs, Formula fairness) {
    std::vector<std::pair<dd::Node, word::Mark>> recurring, transient;
    std::unordered_map<Formula, Acceptance> atoms;
    const auto condition = [&](const auto& self, Formula part) -> Acceptance {
      if (!is_limit(part)) {
        Acceptance all = part.is(Op::Or) ? Acceptance::never() : Acceptance::always();
        for (const Formula operand : part.operands())
          all = part.is(Op::Or) ? all | self(self, operand) : all & self(self, operand);
        return all;
      }
      if (atoms.contains(part)) return atoms[part];
      const bool recurs = part.is(Op::Globally);
      const word::Mark mark = runs.mark_count++;
      (recurs ? recurring : transient)
          .emplace_back(function_of(part[0][0], *signals_.alphabet).negated_if(!recurs), mark);
      return atoms[part] = recurs ? Acceptance::inf(mark) : Acceptance::fin(mark);
    };
    runs.acceptance = runs.acceptance & condition(condition, fairness);
    std::size_t edges = 0;
    for (State state = 0; state < runs.state_count(); ++state) {
      std::vector<word::Edge>& leaving = runs.edges[state];
      for (const auto& [letters, mark] : transient) {
        add_marked_copies(leaving, leaving.size(), letters, mark, true);
        check_edge_count(edges + leaving.size());
      }
      const std::size_t originals = leaving.size();
      for (const auto& [letters, mark] : recurring) add_marked_copies(leaving, originals, letters, mark, false);
      edges += leaving.size();
    }
    return runs;
  }

  void add_marked_copies(std::vector<word::Edge>& edges, std::size_t count, dd::Node letters, word::Mark mark,
                         bool splits) {
    for (std::size_t i = 0; i < count; ++i) {
      const dd::Node marked = diagrams_.conjoin(edges[i].label, letters);
      if (marked == edges[i].label) {
        edges[i].marks.insert(mark);
      } else if (!marked.is_false()) {
        edges.push_back({marked, edges[i].target, edges[i].marks | word::Marks{mark}});
        if (splits) edges[i].label = diagrams_.conjoin(edges[i].label, ~letters);
      }
    }
  }

  const Signals& signals_;
  dd::Manager& diagrams_;
  Fragments& fragments_;
  Automaton runs_;
  std::unordered_map<Formula, Automaton> automata_;
  std::vector<std::pair<Formula, Automaton>> confined_;
};

std::optional<Lasso> find_run(const Behaviour& behaviour, const Signals& signals, Fragments& fragments,
                              const std::vector<Case>& cases) {
  RunFinder finder(behaviour, signals, fragments);
  for (const Case& one : cases) {
    if (std::optional<Lasso> word = finder.find(one)) return word;
  }
  return std::nullopt;
}

Circuit with_outputs(Circuit circuit, const std::set<std::string>& names) {
  std::erase_if(circuit.outputs, [&](const Circuit::Port& output) { return !names.contains(output.name); });
  return without_dead_logic(circuit);
}

/// Whether the ports have exactly the names of the signals, and no output of a Moore machine is wired to an input.
bool fits_evidently(const Circuit& circuit, const Signals& signals) {
  const auto are_named = [&](const std::multiset<std::string>& names, const std::vector<dd::Variable>& side) {
    const auto is_named = [&](dd::Variable signal) { return names.contains(signals.alphabet->name(signal)); };
    return names.size() == side.size() && std::ranges::all_of(side, is_named);
  };
  const std::vector<bool> reads = reads_inputs(circuit);
  std::multiset<std::string> outputs;
  for (const Circuit::Port& output : circuit.outputs) {
    if (signals.moore && reads[output.wire / 2]) return false;
    outputs.insert(output.name);
  }
  return are_named(outputs, signals.outputs) &&
         are_named({circuit.inputs.begin(), circuit.inputs.end()}, signals.inputs);
}

}  // namespace

// Of a conjunction, only the operand with the most cases is split.
std::vector<Case> cases_of(Fragments& fragments, Formula formula, unsigned depth) {
  std::vector<Case> cases;
  for (const Formula disjunct : fragments.disjuncts(formula)) {
    Case shared = fragments.conjuncts(disjunct);
    std::vector<Case> endings{{}};
    auto chosen = shared.end();
    for (auto conjunct = shared.begin(); conjunct != shared.end() && depth < max_case_depth; ++conjunct) {
      if (conjunct->is_propositional() || shared.size() == 1) continue;
      std::vector<Case> inner = cases_of(fragments, *conjunct, depth + 1);
      if (inner.size() <= endings.size()) continue;
      endings = std::move(inner);
      chosen = conjunct;
    }
    if (chosen != shared.end()) shared.erase(chosen);
    for (const Case& ending : endings) {
      Case& whole = cases.emplace_back(shared);
      whole.insert(whole.end(), ending.begin(), ending.end());
    }
  }
  return cases;
}

std::optional<Lasso> find_forbidden_run(const Behaviour& behaviour, const Requirement& requirement) {
  Fragments fragments(*requirement.formulas);
  return find_run(behaviour, requirement.signals, fragments,
                  cases_of(fragments, fragments.normal(requirement.forbidden_formula)));
}

bool is_right_by_cones(const Circuit& circuit, const Requirement& requirement) {
  constexpr std::size_t least_saving = 6;  // latches
  if (!requirement.forbidden_formula || !requirement.forbidden.empty()) return false;
  if (circuit.latches.size() < least_saving || !fits_evidently(circuit, requirement.signals)) return false;
  Fragments fragments(*requirement.formulas);
  std::map<std::set<std::string>, std::vector<Case>> by_signals;
  for (Case& one : cases_of(fragments, fragments.normal(requirement.forbidden_formula))) {
    const std::vector<std::string> names = propositions_of(fragments.formulas.make(Op::And, one));
    by_signals[{names.begin(), names.end()}].push_back(std::move(one));
  }
  for (const auto& group : by_signals) {
    requirement.signals.diagrams().context().check();
    if (with_outputs(circuit, group.first).latches.size() + least_saving > circuit.latches.size()) return false;
  }
  return std::ranges::none_of(by_signals, [&](const auto& group) {
    Signals signals = requirement.signals;
    std::erase_if(signals.outputs,
                  [&](dd::Variable output) { return !group.first.contains(signals.alphabet->name(output)); });
    return find_run(behaviour_of(with_outputs(circuit, group.first), signals), signals, fragments, group.second)
        .has_value();
  });
}

}  // namespace paritas::synthesis::detail
