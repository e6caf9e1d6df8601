#include <paritas/graph/dd/cover.hpp>
#include <paritas/graph/dd/traversal.hpp>
#include <paritas/translators/check/check.hpp>
#include <paritas/translators/check/detail/behaviour.hpp>
#include <paritas/translators/check/detail/circuit_check.hpp>
#include <paritas/translators/check/detail/model_check.hpp>
#include <paritas/translators/check/ltl.hpp>
#include <paritas/translators/word/hoa.hpp>
#include <paritas/translators/word/language.hpp>
#include <paritas/translators/word/operations.hpp>

#include <algorithm>

namespace paritas::synthesis {

namespace {

using detail::Behaviour;
using word::Automaton;

class Checker {
 public:
  Checker(const Behaviour& behaviour, const Signals& signals)
      : behaviour_(behaviour), signals_(signals), diagrams_(signals.diagrams()) {}

  /// The nearest step in which the controller has no answer, or as a Moore machine looks at the inputs.
  std::optional<Violation> find_illegal_step() const {
    struct Visit {
      State state;
      std::size_t parent;
      dd::Node letters;
    };
    std::vector<Visit> visits;
    std::vector<bool> seen(behaviour_.steps.size());
    const auto visit = [&](const Visit& next) {
      if (!seen[next.state]) visits.push_back(next);
      seen[next.state] = true;
    };
    for (const State start : behaviour_.initial) visit({start, SIZE_MAX, dd::top});
    for (std::size_t i = 0; i < visits.size(); ++i) {
      const Behaviour::Step& step = behaviour_.steps[visits[i].state];
      const auto [reason, letters] = fault_in(step);
      if (letters.is_false()) {
        for (const Transition& transition : step.transitions) visit({transition.target, i, transition.letters});
        continue;
      }
      Lasso word{names(), {}, {pick_letter(step, letters)}};
      for (const Visit* at = &visits[i]; at->parent != SIZE_MAX; at = &visits[at->parent]) {
        word.prefix.push_back(pick_letter(behaviour_.steps[visits[at->parent].state], at->letters));
      }
      std::reverse(word.prefix.begin(), word.prefix.end());
      return Violation{"in step " + std::to_string(word.prefix.size() + 1) + ", " + reason, std::move(word)};
    }
    return std::nullopt;
  }

  std::optional<Lasso> find_run_in(const Automaton& forbidden) const {
    Automaton product(signals_.alphabet);
    product.propositions = signals_.all;
    product.acceptance = forbidden.acceptance;
    product.mark_count = forbidden.mark_count;
    std::vector<std::pair<State, State>> pairs;
    dd::Memo numbers;
    const auto number = [&](State own, State watching) {
      const dd::Node first = dd::Node::leaf(own), second = dd::Node::leaf(watching);
      if (const auto known = numbers.find(first, second)) return known->value();
      pairs.emplace_back(own, watching);
      return numbers.store(first, second, dd::Node::leaf(product.add_state())).value();
    };
    for (const State own : behaviour_.initial) {
      for (const State watching : forbidden.initial) product.initial.push_back(number(own, watching));
    }
    std::size_t edges = 0;
    for (State source = 0; source < pairs.size(); ++source) {
      diagrams_.context().check();
      const Behaviour::Step& step = behaviour_.steps[pairs[source].first];
      dd::Substitution with_outputs(diagrams_);
      for (std::size_t i = 0; i < step.outputs.size(); ++i) with_outputs.set(signals_.outputs[i], step.outputs[i]);
      for (const word::Edge& edge : forbidden.edges[pairs[source].second]) {
        const dd::Node watched = with_outputs(edge.label);
        for (std::size_t i = 0; i < step.transitions.size() && !watched.is_false(); ++i) {
          const Transition& transition = step.transitions[i];
          if (!diagrams_.intersects(watched, transition.letters)) continue;
          detail::check_edge_count(++edges);
          const Letter letter = pick_letter(step, diagrams_.conjoin(watched, transition.letters));
          product.add_edge(source, cube_of(letter), number(transition.target, edge.target), edge.marks);
        }
      }
    }
    return word::accepted_word(product);
  }

 private:
  std::vector<std::string> names() const {
    std::vector<std::string> list;
    list.reserve(signals_.all.size());
    for (const dd::Variable signal : signals_.all) list.push_back(signals_.alphabet->name(signal));
    return list;
  }

  Letter pick_letter(const Behaviour::Step& step, dd::Node letters) const {
    std::vector<bool> values = dd::pick_assignment(diagrams_, letters);
    for (std::size_t i = 0; i < step.outputs.size(); ++i) {
      const auto value_of = [&](dd::Variable input) -> bool { return values[input]; };
      values[signals_.outputs[i]] = dd::evaluate(diagrams_, step.outputs[i], value_of).is_true();
    }
    Letter letter;
    for (const dd::Variable signal : signals_.all) letter.push_back(values[signal]);
    return letter;
  }

  dd::Node cube_of(const Letter& letter) const {
    dd::Cube cube;
    for (std::size_t i = 0; i < letter.size(); ++i) cube.push_back({signals_.all[i], letter[i]});
    return dd::from_cube(diagrams_, std::move(cube));
  }

  /// What is wrong, and with which letters: none if all is well.
  std::pair<const char*, dd::Node> fault_in(const Behaviour::Step& step) const {
    constexpr const char* too_early = "an output depends on the inputs of that step, which a Moore machine cannot see";
    diagrams_.step();
    dd::Node letters = dd::bottom;
    for (const Transition& transition : step.transitions) letters = diagrams_.disjoin(letters, transition.letters);
    const dd::Node unanswered = ~diagrams_.exists(letters, outputs_);
    if (!unanswered.is_false()) return {"the machine has no edge for the inputs", unanswered};
    if (!signals_.moore) return {"", dd::bottom};
    for (const dd::Node output : step.outputs) {
      if (!output.is_leaf()) return {too_early, output};
    }
    return {too_early, diagrams_.conjoin(letters, ~diagrams_.forall(letters, inputs_))};
  }

  const Behaviour& behaviour_;
  const Signals& signals_;
  dd::Manager& diagrams_;
  dd::Node inputs_ = diagrams_.variable_set(signals_.inputs);
  dd::Node outputs_ = diagrams_.variable_set(signals_.outputs);
};

template <class Controller>
std::optional<Violation> check_behaviour(const Controller& controller, const Requirement& requirement) {
  const Behaviour behaviour = detail::behaviour_of(controller, requirement.signals);
  const Checker checker(behaviour, requirement.signals);
  if (auto violation = checker.find_illegal_step()) return violation;
  for (const Automaton& forbidden : requirement.forbidden) {
    if (auto word = checker.find_run_in(forbidden)) return Violation{requirement.complaint, std::move(*word)};
  }
  if (auto word = requirement.forbidden_formula ? detail::find_forbidden_run(behaviour, requirement) : std::nullopt) {
    return Violation{requirement.complaint, std::move(*word)};
  }
  return std::nullopt;
}

template <class Controller>
std::optional<Violation> check_file(const Source& source, const Controller& controller,
                                    const Requirement& requirement) {
  try {
    return check(controller, requirement);
  } catch (const InputError& misfit) {
    source.fail(source.body(), misfit.what());
  }
}

}  // namespace

Requirement controller_requirement(const Specification& specification) {
  if (!word::is_deterministic(specification.automaton)) {
    return {specification.signals, {word::remove_alternation(word::complement(specification.automaton))}};
  }
  Requirement requirement{specification.signals, {}};
  Automaton& rejected = requirement.forbidden.emplace_back(specification.automaton);
  word::complete(rejected);
  rejected.acceptance = ~rejected.acceptance;
  return requirement;
}

Requirement counterstrategy_requirement(const Specification& specification) {
  return {specification.signals.opposite(),
          {word::remove_alternation(specification.automaton)},
          "the specification accepts this run of the counterstrategy"};
}

Requirement controller_requirement(const LtlSpecification& specification) {
  Requirement requirement{specification.signals, {}};
  requirement.formulas = specification.formulas;
  requirement.forbidden_formula = specification.formulas->make(Op::Not, {specification.formula});
  return requirement;
}

Requirement counterstrategy_requirement(const LtlSpecification& specification) {
  return {specification.signals.opposite(),
          {},
          "the specification accepts this run of the counterstrategy",
          specification.formulas,
          specification.formula};
}

std::optional<Violation> check(const Circuit& circuit, const Requirement& requirement) {
  const Phase phase(requirement.signals.diagrams().context(), "check");
  const Circuit ported = detail::with_ports_of(circuit, requirement.signals);
  return detail::check_both_ways(ported, requirement, [&] {
    return detail::is_right_by_cones(ported, requirement) ? std::nullopt : check_behaviour(ported, requirement);
  });
}

std::optional<Violation> check(const Automaton& machine, const Requirement& requirement) {
  const Phase phase(requirement.signals.diagrams().context(), "check");
  return check_behaviour(machine, requirement);
}

std::optional<Violation> check(const Source& controller, const Requirement& requirement) {
  const Context& context = requirement.signals.diagrams().context();
  if (is_aiger(controller)) return check_file(controller, read_aiger(controller, context), requirement);
  if (!word::is_hoa(controller)) controller.fail(controller.body(), "expected a controller in AIGER or HOA");
  return check_file(controller, word::read_hoa(controller, context, requirement.signals.alphabet), requirement);
}

}  // namespace paritas::synthesis
