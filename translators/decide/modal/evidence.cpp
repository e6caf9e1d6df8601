// Evidence as text, in a form that `model-check` reads again.

#include <paritas/base/detail/sorted.hpp>
#include <paritas/graph/algorithms/renumbering.hpp>
#include <paritas/translators/decide/modal/decide.hpp>
#include <paritas/translators/decide/modal/detail/formats.hpp>
#include <paritas/translators/decide/modal/detail/valuation.hpp>
#include <paritas/translators/logic/names.hpp>

#include <fmt/core.h>

namespace paritas::modal {
namespace {

/// The states of the evidence, in order of first appearance.
detail::Renumbering states_of(const Evidence& evidence, const Model& model) {
  detail::Renumbering states(model.size);
  states.number(evidence.start);
  for (const Transition& transition : evidence.transitions) states.number(transition.target);
  return states;
}

State last_state(const Evidence& evidence) {
  return evidence.transitions.empty() ? evidence.start : evidence.transitions.back().target;
}

void write_system_part(const Evidence& evidence, const Model& model, const Formula& formula, Output& out) {
  std::vector<State> states = states_of(evidence, model).originals();
  std::sort(states.begin(), states.end());
  std::vector<Proposition> shown;
  for (const Proposition* proposition : find_propositions(formula, model)) {
    if (proposition == nullptr) continue;
    shown.push_back({proposition->name, {}});
    std::ranges::set_intersection(states, proposition->states, std::back_inserter(shown.back().states));
  }
  write_aut(model, evidence.start, evidence.transitions, shown, out);
}

/// The conjunction of the literals of a state. `name(i)` writes proposition `i`.
template <class Name>
void write_letter(const Model& model, State state, std::string_view empty, const Name& name, Output& out) {
  if (model.propositions.empty()) out << empty;
  for (std::size_t i = 0; i < model.propositions.size(); ++i) {
    out << (i > 0 ? " & " : "") << (detail::has(model.propositions[i].states, state) ? "" : "!");
    name(i);
  }
}

void write_named_letter(const Model& model, State state, Output& out) {
  write_letter(
      model, state, "1", [&](std::size_t i) { out << detail::proposition_text(model.propositions[i].name); }, out);
}

void write_word(const Evidence& evidence, const Model& model, Output& out) {
  const bool is_lasso = evidence.shape == Evidence::Shape::lasso;
  const auto write_line = [&](const auto& write_state) {
    for (std::size_t i = 0; i < evidence.transitions.size() + (is_lasso ? 0 : 1); ++i) {
      out << (i > 0 ? "; " : "") << (is_lasso && i == evidence.prefix ? "cycle{" : "");
      write_state(i == 0 ? evidence.start : evidence.transitions[i - 1].target);
    }
    out << (is_lasso ? "}\n" : "\n");
  };
  write_line([&](State state) { write_named_letter(model, state, out); });
  out << "# states: ";
  write_line([&](State state) { out << model.number_in_file(state); });
}

// Labels stand on states, and each state is named by its number in the model's file and its letter.
void write_structure_part(const Evidence& evidence, const Model& model, Output& out) {
  const KripkeDetails& details = *model.kripke;
  detail::Renumbering states = states_of(evidence, model);
  std::vector<Transition> transitions = evidence.transitions;
  std::ranges::stable_sort(transitions, {},
                           [&](const Transition& transition) { return states.number(transition.source); });

  const word::Marks relevant = details.fairness.marks();
  out << "HOA: v1\nStates: " << states.size() << "\nStart: 0\nAP: " << model.propositions.size();
  for (const Proposition& proposition : model.propositions) out << ' ' << detail::quoted(proposition.name);
  out << "\nAcceptance: " << relevant.bound() << ' ' << details.fairness.to_string() << "\n--BODY--\n";
  auto next = transitions.begin();
  for (const State state : states.originals()) {
    Output name;
    write_named_letter(model, state, name << "state " << model.number_in_file(state) << ": ");
    write_letter(
        model, state, "t", [&](std::size_t i) { out << i; }, out << "State: [");
    out << "] " << states.number(state) << ' ' << detail::quoted(name.text()) << '\n';
    for (std::string_view space; next != transitions.end() && next->source == state; ++next) {
      out << std::exchange(space, " ") << states.number(next->target);
      const std::vector<word::Mark> marks = (details.marks[next->label] & relevant).list();
      for (std::size_t i = 0; i < marks.size(); ++i) out << (i == 0 ? " {" : " ") << marks[i];
      if (!marks.empty()) out << '}';
    }
    out << '\n';
  }
  out << "--END--\n";
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace

void write_evidence(const Evidence& evidence, const Model& model, const Formula& formula, Output& out) {
  if (!model.kripke) return write_system_part(evidence, model, formula, out);
  if (evidence.shape == Evidence::Shape::part) return write_structure_part(evidence, model, out);
  write_word(evidence, model, out);
}

std::string summary(const Evidence& evidence, const Model& model) {
  const std::size_t count = evidence.transitions.size();
  const State last = model.number_in_file(last_state(evidence));
  if (evidence.shape == Evidence::Shape::part) {
    return fmt::format("refuted by a part of the model: {} and {}", counted(states_of(evidence, model).size(), "state"),
                       counted(count, "transition"));
  }
  if (evidence.shape == Evidence::Shape::lasso) {
    return fmt::format("refuted by a lasso: {} to state {}, then a cycle of {}", counted(evidence.prefix, "step"), last,
                       counted(count - evidence.prefix, "step"));
  }
  return fmt::format("refuted by a path: {} to state {}{}", counted(count, "step"), last,
                     model.is_dead_end(last_state(evidence)) ? ", which has no successor" : "");
}

}  // namespace paritas::modal
