#include <paritas/translators/word/conditions.hpp>
#include <paritas/translators/word/detail/determinizer.hpp>

#include <map>

namespace paritas::word::detail {

Determinizer::Determinizer(const Automaton& automaton) : buchi_(to_buchi(automaton, MarksOn::edges)) {
  for (State state = 0; state < buchi_.state_count(); ++state) {
    for (const Edge& edge : buchi_.edges[state]) {
      if (edge.target == state && edge.label.is_true() && !edge.marks.empty()) sink_ = state;
    }
  }
  SortedSet initial = buchi_.initial;
  sort_unique(initial);
  trees_.start(initial);
}

const std::vector<Determinizer::LetterClass>& Determinizer::classes_of(std::span<const State> states) {
  const std::uint32_t number = state_sets_.intern(states);
  if (number < classes_.size()) return classes_[number];
  std::vector<LetterClass> classes;
  for (const dd::Node letters : letter_classes(buchi_, states)) {
    LetterClass& current = classes.emplace_back(LetterClass{letters});
    for (const State state : states) {
      buchi_.diagrams().step();
      for (const Edge& edge : buchi_.edges[state]) {
        if (!buchi_.diagrams().intersects(edge.label, letters)) continue;
        current.steps.push_back({state, edge.target, !edge.marks.empty()});
        current.reaches_sink |= edge.target == sink_;
      }
    }
  }
  return classes_.emplace_back(std::move(classes));
}

const std::vector<Determinizer::Transition>& Determinizer::transitions(State state) {
  if (state >= transitions_.size()) transitions_.resize(size());
  if (!transitions_[state].empty()) return transitions_[state];
  context_of(buchi_).check();
  std::map<std::pair<State, std::uint32_t>, dd::Node> labels;
  for (const LetterClass& letters : classes_of(trees_.states(state))) {
    work_ += 1 + letters.steps.size();
    const ParityStep step =
        letters.reaches_sink ? ParityStep{trees_.start({&*sink_, 1}), 2} : trees_.step(state, letters.steps);
    dd::Node& label = labels[{step.state, step.priority}];
    label = buchi_.diagrams().disjoin(label, letters.label);
  }
  for (const auto& [step, label] : labels) transitions_[state].push_back({label, step.first, step.second});
  return transitions_[state];
}

std::optional<Automaton> Determinizer::whole(std::size_t budget) {
  Automaton result = blank_like(buchi_);
  result.initial = {initial()};
  std::vector<std::uint32_t> priorities;
  for (State state = 0; state < size(); ++state) {
    if (work_ > budget) return std::nullopt;
    result.add_state();
    for (const Transition& transition : transitions(state)) {
      result.add_edge(state, transition.label, transition.target);
      priorities.push_back(transition.priority);
    }
  }
  set_priorities(result, std::move(priorities));
  return result;
}

}  // namespace paritas::word::detail
