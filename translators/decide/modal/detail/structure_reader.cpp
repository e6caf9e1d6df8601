// From a HOA automaton to a model whose states each have one letter.
//
// A state of the file becomes a state for each class of letters that its edges tell apart, and each value that the
// class allows the kept propositions. So the model has exactly the automaton's words, as it has for the linear-time
// logics.

#include <paritas/translators/decide/modal/detail/formats.hpp>
#include <paritas/translators/word/structure.hpp>

#include <fmt/core.h>

#include <unordered_map>

namespace paritas::modal {
namespace {

constexpr std::size_t max_copies_of_a_state = 4096;

class StateSplitter {
 public:
  StateSplitter(const word::Automaton& automaton, const Source& source, std::span<const std::string> wanted,
                const Context& context)
      : automaton_(automaton), source_(source), context_(context) {
    model_.kripke = KripkeDetails{.origin_count = automaton_.state_count(), .fairness = automaton_.acceptance};
    for (const std::string& name : wanted) {
      if (const auto variable = automaton_.alphabet->find(name)) {
        kept_.push_back(*variable);
        model_.propositions.push_back({name, {}});
      }
    }
  }

  Model run() {
    for (word::State state = 0; state < automaton_.state_count(); ++state) split(state);
    first_copy_.push_back(model_.size);
    for (const word::State state : automaton_.initial) {
      for (State copy = first_copy_[state]; copy < first_copy_[state + 1]; ++copy) model_.initial.push_back(copy);
    }
    std::vector<Transition> transitions;
    for (State copy = 0; copy < model_.size; ++copy) {
      context_.check();
      for (const word::Edge& edge : automaton_.edges[details().origins[copy]]) {
        if (!automaton_.diagrams().intersects(edge.label, letters_[copy])) continue;
        const Label label = label_of(edge.marks);
        for (State target = first_copy_[edge.target]; target < first_copy_[edge.target + 1]; ++target)
          transitions.push_back({copy, label, target});
      }
    }
    set_transitions(model_, transitions, context_);
    return std::move(model_);
  }

 private:
  /// The kept propositions that are true.
  using Valuation = std::vector<std::uint32_t>;

  KripkeDetails& details() { return *model_.kripke; }

  [[noreturn]] static void fail_too_open(word::State state) {
    throw LimitReached(Limit::size, fmt::format("state {} allows more than {} letters that matter to the formula",
                                                state, max_copies_of_a_state));
  }

  const std::vector<Valuation>& valuations(dd::Node letters, word::State state) {
    const auto [entry, is_new] = valuations_.try_emplace(letters);
    if (!is_new) return entry->second;
    dd::Manager& diagrams = automaton_.diagrams();
    std::vector<Valuation>& found = entry->second = {{}};
    std::vector<dd::Node> rests{letters};
    for (std::uint32_t i = 0; i < kept_.size(); ++i) {
      for (std::size_t j = found.size(); j-- > 0;) {
        const dd::Node with = diagrams.cofactor(rests[j], diagrams.literal(kept_[i]));
        const dd::Node without = diagrams.cofactor(rests[j], diagrams.literal(kept_[i], false));
        if (!with.is_false() && !without.is_false()) {
          found.push_back(found[j]);
          rests.push_back(without);
        }
        if (!with.is_false()) found[j].push_back(i);
        rests[j] = with.is_false() ? without : with;
      }
      if (found.size() > max_copies_of_a_state) fail_too_open(state);
    }
    return found;
  }

  std::vector<dd::Node> classes_of(word::State state) const {
    const std::vector<word::Edge>& edges = automaton_.edges[state];
    if (edges.empty()) return {};
    if (std::ranges::all_of(edges, [&](const word::Edge& edge) { return edge.label == edges[0].label; }))
      return {edges[0].label};
    std::vector<dd::Node> classes = word::detail::letter_classes(automaton_, {&state, 1});
    const dd::Node enabled = word::enabled_letters(automaton_, state);
    std::erase_if(classes, [&](dd::Node letters) { return !automaton_.diagrams().intersects(letters, enabled); });
    return classes;
  }

  void split(word::State state) {
    context_.check();
    first_copy_.push_back(model_.size);
    for (const dd::Node letters : classes_of(state)) {
      for (const Valuation& valuation : valuations(letters, state)) {
        for (const std::uint32_t i : valuation) model_.propositions[i].states.push_back(model_.size);
        details().origins.push_back(state);
        letters_.push_back(letters);
        if (++model_.size == max_vertices) throw LimitReached(Limit::size, "the model has more than 2^31 states");
      }
      if (model_.size - first_copy_.back() > max_copies_of_a_state) fail_too_open(state);
    }
    if (model_.size - first_copy_.back() > 1 && !std::exchange(has_warned_, true)) {
      context_.warn(
          describe({source_.name()},
                   fmt::format("warning: state {} allows several letters, and counts as one state for each", state)));
    }
  }

  Label label_of(const word::Marks& marks) {
    const auto [entry, is_new] = labels_.try_emplace(marks, static_cast<Label>(labels_.size()));
    if (is_new) {
      details().marks.push_back(marks);
      model_.actions.emplace_back();
    }
    return entry->second;
  }

  const word::Automaton& automaton_;
  const Source& source_;
  const Context& context_;
  Model model_;
  std::vector<dd::Variable> kept_;
  std::vector<State> first_copy_;  // by state of the file
  std::vector<dd::Node> letters_;  // by state of the model
  std::unordered_map<dd::Node, std::vector<Valuation>> valuations_;
  std::unordered_map<word::Marks, Label> labels_;
  bool has_warned_ = false;
};

}  // namespace

Model split_states(const word::Automaton& automaton, const Source& source, std::span<const std::string> propositions,
                   const Context& context) {
  return StateSplitter(automaton, source, propositions, context).run();
}

}  // namespace paritas::modal
