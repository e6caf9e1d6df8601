// What the branching-time logics speak of: a graph with actions on its transitions and propositions on its states.
// It comes from a transition system in Aldebaran's `.aut`, or from a Kripke structure in HOA.
#pragma once

#include <paritas/base/detail/buffer.hpp>
#include <paritas/base/output.hpp>
#include <paritas/base/source.hpp>
#include <paritas/translators/word/acceptance.hpp>
#include <paritas/translators/word/automaton.hpp>

#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace paritas::modal {

using State = std::uint32_t;
using Label = std::uint32_t;

struct Transition {
  State source;
  Label label;
  State target;

  bool operator==(const Transition&) const = default;
};

struct Proposition {
  std::string name;
  /// Where it holds, in increasing order.
  std::vector<State> states;
};

/// What a model from HOA has besides. A state of the file that allows several letters is one state here for each.
struct KripkeDetails {
  /// By state, its number in the file. Never decreasing.
  std::vector<State> origins;
  /// The states of the file.
  State origin_count = 0;
  /// The paths that count.
  word::Acceptance fairness;
  /// By label. A label stands for these marks, and for no action.
  std::vector<word::Marks> marks;
};

struct Model {
  /// The file, for messages.
  std::string name;
  State size = 0;
  std::vector<State> initial;
  /// The transitions of a state are those from its offset up to the next state's.
  detail::Buffer<std::uint64_t> offsets;
  detail::Buffer<Label> labels;
  detail::Buffer<State> targets;
  /// By label.
  std::vector<std::string> actions;
  std::vector<Proposition> propositions;
  std::optional<KripkeDetails> kripke;

  Transition transition(State source, std::uint64_t index) const { return {source, labels[index], targets[index]}; }
  bool is_dead_end(State state) const { return offsets[state] == offsets[state + 1]; }
  bool has_fairness() const { return kripke && !kripke->fairness.is_always(); }
  State number_in_file(State state) const { return kripke ? kripke->origins[state] : state; }
};

/// Whether the text starts with `des`, a verdict line aside.
bool is_aut(const Source& source);

/// Reads either format. Of a Kripke structure only `propositions` are kept, and a dead end that can be reached is an
/// error. Throws `InputError`.
Model read_model(const Source& source, std::span<const std::string> propositions, const Context& context = Context());

/// The same in two steps, for a formula that cannot be read before the model's names are known.
class ModelReader {
 public:
  explicit ModelReader(Source source, Context context = Context());

  /// All that the file declares or marks.
  std::vector<std::string> propositions() const;
  /// Of a Kripke structure only `kept` are kept.
  Model model(std::span<const std::string> kept) &&;

 private:
  Source source_;
  Context context_;
  std::variant<Model, word::Automaton> contents_;
};

/// A model with one initial state, and actions, as `.aut`.
void write_aut(const Model& model, Output& out);

}  // namespace paritas::modal
