// The Hanoi Omega-Automata format, version 1, with eHOA's `controllable-AP`.
//
// Reading moves labels and marks from states to edges, and drops edges whose label is false. `Inf(!m)` and `Fin(!m)`
// become conditions on a new mark, which the edges without m carry. `properties` and `acc-name` are hints, and are
// not believed. An automaton that ends in `--ABORT--` is skipped. What looks like a slip gets a warning.
#pragma once

#include <paritas/base/context.hpp>
#include <paritas/base/output.hpp>
#include <paritas/base/source.hpp>
#include <paritas/translators/word/automaton.hpp>

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace paritas::word {

/// The deepest nesting of parentheses in a label or an acceptance condition.
constexpr std::size_t max_hoa_nesting = 5'000;
constexpr Mark max_hoa_marks = 1U << 16;

/// Whether the text starts with `HOA:`, verdict line and comments aside.
bool is_hoa(const Source& source);

/// Reads a stream of automata, one at a time. Bad input throws `InputError`.
class HoaReader {
 public:
  /// Propositions are looked up by name in `alphabet`, and added to it. Without one, each automaton gets its own.
  explicit HoaReader(Source source, Context context = Context(), std::shared_ptr<Alphabet> alphabet = nullptr);

  std::optional<Automaton> next();
  /// The stream's one automaton. It is an error if there are none or several.
  Automaton only();

  /// For errors about the automaton read last: the offsets of its `HOA:`, and of a state's `State:` if it has one.
  std::size_t automaton_offset() const { return automaton_offset_; }
  std::size_t state_offset(State state) const;

 private:
  void warn(std::size_t offset, const std::string& message);

  Source source_;
  Context context_;
  std::shared_ptr<Alphabet> alphabet_;
  std::size_t offset_;
  std::size_t automaton_offset_ = 0;
  std::vector<std::size_t> state_offsets_;
  std::size_t warnings_ = 0;
};

inline Automaton read_hoa(const Source& source, const Context& context = Context(),
                          std::shared_ptr<Alphabet> alphabet = nullptr) {
  return HoaReader(source, context, std::move(alphabet)).only();
}

struct HoaStyle {
  /// Puts marks on states, if the edges that leave a state always agree on them.
  bool marks_on_states = false;
  /// Replaces the name that is found from the condition's shape, which can fit several.
  std::string acceptance_name;
};

/// Labels are sums of products. Those that would be too long are written through aliases.
void write_hoa(const Automaton& automaton, Output& out, const HoaStyle& style = {});
std::string to_hoa(const Automaton& automaton, const HoaStyle& style = {});

}  // namespace paritas::word
