#include <paritas/translators/tree/detail/cut_off.hpp>
#include <paritas/translators/tree/detail/lines.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace paritas::tree::detail {
namespace {

bool lacks_line_end(const Source& source) { return !is_line_end(source.text().back()); }

void warn_at_end(const Source& source, const std::string& sign, const Context& context) {
  context.warn(describe(source.position(source.text().size()), "warning: " + sign + "; is the file cut off?"));
}

/// The sign that the text stops within one of `names`, whose beginning `last` is a name too.
std::optional<std::string> broken_name(const Source& source, const std::string& last,
                                       const std::vector<std::string>& names) {
  if (!source.text().ends_with(last)) return std::nullopt;
  const auto longer =
      std::ranges::find_if(names, [&](const std::string& name) { return name.starts_with(last) && name != last; });
  if (longer == names.end()) return std::nullopt;
  return fmt::format("the last line has no line end, and {} may be the start of {}", shown(last), shown(*longer));
}

// This is how the empty language is written: one state, which would reject even if it had a loop.
bool is_plainly_empty(const Automaton& automaton) {
  const Acceptance& acceptance = automaton.acceptance;
  if (automaton.state_count() != 1) return false;
  if (acceptance.kind == Acceptance::Kind::parity)
    return (acceptance.priorities[0] % 2 == 0) != acceptance.convention.even;
  return acceptance.kind == Acceptance::Kind::buchi && acceptance.sets[0].empty();
}

// Transitions are listed state by state, so a cut leaves the last states without any. Where an earlier state has none
// either, the automaton is just sparse.
std::optional<std::string> missing_states(const Automaton& automaton, bool is_line_broken) {
  const State last_source = automaton.transition(automaton.transition_count() - 1).source;
  if (last_source + 1 == automaton.state_count() && !is_line_broken) return std::nullopt;
  std::vector<bool> has_transition(automaton.state_count());
  for (std::size_t i = 0; i < automaton.transition_count(); ++i) has_transition[automaton.transition(i).source] = true;
  const auto first =
      static_cast<State>(std::find(has_transition.begin(), has_transition.end(), false) - has_transition.begin());
  if (first == automaton.state_count() || (first < last_source && !is_line_broken)) return std::nullopt;
  return fmt::format("the state {} has no transition", shown(automaton.states[first]));
}

std::optional<std::string> sign_of_cut(const Automaton& automaton, const Source& source) {
  if (automaton.transition_count() == 0)
    return is_plainly_empty(automaton) ? std::nullopt : std::optional<std::string>("there is no transition");
  if (auto sign = missing_states(automaton, lacks_line_end(source))) return sign;
  if (!lacks_line_end(source)) return std::nullopt;
  const Transition last = automaton.transition(automaton.transition_count() - 1);
  if (auto sign = broken_name(source, automaton.states[last.children.back()], automaton.states)) return sign;
  std::vector<bool> has_letter(automaton.alphabet.size());
  for (std::size_t i = 0; i < automaton.transition_count(); ++i) {
    if (automaton.transition(i).source == last.source) has_letter[automaton.transition(i).letter] = true;
  }
  if (has_letter.back()) return std::nullopt;
  return fmt::format("the last line has no line end, and the state {} has no transition for {}",
                     shown(automaton.states[last.source]), shown(automaton.alphabet.back()));
}

}  // namespace

void warn_if_cut_off(const Automaton& automaton, const Source& source, const Context& context) {
  if (const std::optional<std::string> sign = sign_of_cut(automaton, source)) warn_at_end(source, *sign, context);
}

void warn_if_cut_off(const RegularTree& tree, const Source& source, const Context& context) {
  if (const std::optional<std::string> sign = broken_name(source, tree.names[tree.successors.back()], tree.names))
    warn_at_end(source, *sign, context);
}

}  // namespace paritas::tree::detail
