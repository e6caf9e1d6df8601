// Satisfiability of PDL is emptiness of a Büchi tree automaton, which is built only as far as the answer needs.
//
// A state of the automaton is a set of obligations, and among them the eventualities that it watches. A path passes a
// breakpoint when none of those is left, and then watches all that it has (Miyano and Hayashi). The two sets are kept
// as one Boolean function, so equivalent states are one.
//
// The trees are binary. A state of the model is a node whose letter is its valuation, and whose left child starts the
// list of its transitions; each of those has its action for a letter, its target on the left, and the rest on the
// right. A state has many transitions in the automaton, so they come in batches, with a blank letter leading to the
// next.

#include <paritas/base/detail/flat_map.hpp>
#include <paritas/base/detail/sorted.hpp>
#include <paritas/graph/dd/cover.hpp>
#include <paritas/graph/dd/traversal.hpp>
#include <paritas/translators/decide/modal/decide.hpp>
#include <paritas/translators/decide/modal/detail/formats.hpp>
#include <paritas/translators/decide/modal/detail/obligations.hpp>
#include <paritas/translators/tree/search.hpp>

#include <map>
#include <set>
#include <stdexcept>

namespace paritas::modal {
namespace {

using tree::detail::Arc;
using tree::detail::Moves;

constexpr std::uint32_t breakpoint = 2;
constexpr std::uint32_t no_breakpoint = 1;
constexpr std::size_t moves_per_batch = 8;
constexpr std::size_t attempts_per_batch = 64;

/// Stands for an action that the formula does not name. It is the best one for `<true>`, as the fewest boxes bind it.
constexpr std::uint32_t other_action = 0;
/// The letters: a blank, and the numbers of valuations and actions.
constexpr dd::Node blank_letter = dd::top;
constexpr dd::Node letter_of(std::uint32_t number) { return dd::Node::leaf(number + 2); }
constexpr std::uint32_t number_of(dd::Node letter) { return letter.value() - 2; }

class PdlAutomaton final : public tree::detail::Lazy {
 public:
  PdlAutomaton(const Equations& equations, Wire root, bool deterministic, dd::Manager& manager)
      : Lazy(manager, 2),
        equations_(equations),
        obligations_(equations, root, manager),
        root_(root),
        deterministic_(deterministic) {
    states_.intern({end_of_list});
    std::vector<dd::Variable> propositions;
    dd::Cube debts;
    for (dd::Variable variable = 0; variable < manager.variable_count(); ++variable) {
      if (!is_step(variable)) propositions.push_back(variable);
      if (obligations_.meaning(variable).is_debt) debts.push_back({variable, false});
    }
    propositions_ = manager.variable_set(propositions);
    no_debts_ = dd::from_cube(manager, debts);
  }

  std::vector<tree::State> initial() override { return {demanding(obligations_.watched(root_))}; }
  tree::State size() const override { return states_.size(); }
  std::vector<std::uint32_t> language_key(tree::State state) const override { return {state}; }

  Moves expand(tree::State state) override {
    const auto key = states_[state];
    Moves moves;
    if (key[0] == end_of_list) {
      moves.add(blank_letter, std::array{done, done});
    } else if (key[0] == list) {
      moves.add(letter_of(key[1]), std::array{Arc{key[2], key[3]}, Arc{key[4], no_breakpoint}});
    } else {
      add_batch(dd::Node::from_bits(key[1]), dd::Node::from_bits(key[2]), moves);
    }
    return moves;
  }

  /// Later moves avoid this state, and every set of steps that demands as much.
  void note_empty(tree::State state) {
    is_empty_.resize(states_.size());
    is_empty_[state] = true;
  }

  /// The propositions that are true under a letter.
  std::span<const std::uint32_t> valuation(dd::Node letter) const { return valuations_[number_of(letter)]; }

 private:
  /// The first number in the key of a state.
  enum Tag : std::uint32_t {
    end_of_list,
    list,    ///< an action, the arc to the target, and the rest
    choice,  ///< the demand, and the sets of steps that are still to be tried
  };
  static constexpr Arc done{0, breakpoint};

  /// One successor: a diamond first, and then the other steps that bind it.
  struct Successor {
    std::uint32_t action;
    std::vector<Wire> steps;
  };

  bool is_step(dd::Variable variable) const { return equations_[obligations_.meaning(variable).wire].is_step(); }
  Wire operand_of(Wire step) const { return negated(equations_[step].operands[0], is_negated(step)); }
  std::uint32_t action_of(Wire step) const {
    return equations_[step].type == Gate::Type::any_step ? other_action : equations_[step].index + 1;
  }

  tree::State demanding(dd::Node demand) {
    return states_.intern({choice, demand.bits(), diagrams().exists(demand, propositions_).bits()});
  }

  // Fewer steps are never worse, so each move is a least set, and its supersets are struck out.
  void add_batch(dd::Node demand, dd::Node untried, Moves& moves) {
    dd::Manager& manager = diagrams();
    for (std::size_t i = 0; i < attempts_per_batch && moves.size() < moves_per_batch && !untried.is_false(); ++i) {
      const dd::Node free_of_debt = manager.conjoin(untried, no_debts_);
      std::vector<dd::Variable> chosen;
      for (const dd::Literal literal : dd::pick_cube(manager, free_of_debt.is_false() ? untried : free_of_debt)) {
        if (literal.positive) chosen.push_back(literal.variable);
      }
      std::sort(chosen.begin(), chosen.end());
      untried = manager.conjoin(untried, ~manager.variable_set(try_move(demand, chosen, moves)));
    }
    if (!untried.is_false())
      moves.add(blank_letter,
                std::array{Arc{states_.intern({choice, demand.bits(), untried.bits()}), no_breakpoint}, done});
  }

  /// Returns `chosen` or, if a successor is known to have no model and there is no move, the steps to blame.
  std::vector<dd::Variable> try_move(dd::Node demand, const std::vector<dd::Variable>& chosen, Moves& moves) {
    tree::State rest = done.target;
    const std::vector<Successor> all = successors(chosen);
    for (auto successor = all.rbegin(); successor != all.rend(); ++successor) {
      const auto is_owed = [&](Wire step) {
        const dd::Variable debt = obligations_.variable_of(step) + 1;
        return detail::has(chosen, debt) && obligations_.meaning(debt).is_debt;
      };
      const bool is_breakpoint = std::ranges::none_of(successor->steps, is_owed);
      std::vector<dd::Node> parts;
      for (const Wire step : successor->steps) {
        const Wire next = operand_of(step);
        parts.push_back(is_breakpoint || is_owed(step) ? obligations_.watched(next) : obligations_.plain(next));
      }
      const dd::Node next_demand = diagrams().conjoin(parts);
      const tree::State target = demanding(next_demand);
      if (next_demand.is_false() || (target < is_empty_.size() && is_empty_[target]))
        return culprits(successor->steps, parts, next_demand);
      rest = states_.intern({list, successor->action, target, is_breakpoint ? breakpoint : no_breakpoint, rest});
    }
    moves.add(letter_for(demand, chosen), std::array{Arc{rest, no_breakpoint}, done});
    return chosen;
  }

  std::vector<Successor> successors(std::span<const dd::Variable> chosen) const {
    std::vector<Successor> all;
    std::map<std::uint32_t, std::size_t> by_action;
    std::vector<Wire> boxes;
    for (const dd::Variable variable : chosen) {
      const auto [step, is_debt] = obligations_.meaning(variable);
      if (is_debt) continue;
      if (is_negated(step)) {
        boxes.push_back(step);
        continue;
      }
      const std::uint32_t action = action_of(step);
      const bool is_shared = deterministic_ && action != other_action;
      const std::size_t place = is_shared ? by_action.try_emplace(action, all.size()).first->second : all.size();
      if (place == all.size()) all.push_back({action, {}});
      all[place].steps.push_back(step);
    }
    for (Successor& successor : all) {
      diagrams().context().check();
      for (const Wire box : boxes) {
        if (action_of(box) == successor.action || action_of(box) == other_action) successor.steps.push_back(box);
      }
    }
    return all;
  }

  /// The diamond that makes the successor exist, and a minimal set of further steps that imply `impossible`.
  std::vector<dd::Variable> culprits(std::span<const Wire> steps, std::span<const dd::Node> parts,
                                     dd::Node impossible) {
    std::vector<dd::Node> from(parts.size() + 1, dd::top);
    for (std::size_t i = parts.size(); i-- > 0;) from[i] = diagrams().conjoin(parts[i], from[i + 1]);
    std::vector<dd::Variable> blamed;
    dd::Node kept = ~impossible;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (i > 0 && !diagrams().intersects(kept, from[i + 1])) continue;
      kept = diagrams().conjoin(kept, parts[i]);
      blamed.push_back(obligations_.variable_of(steps[i]));
    }
    return blamed;
  }

  dd::Node letter_for(dd::Node demand, std::span<const dd::Variable> chosen) {
    dd::Cube steps;
    for (const dd::Variable variable : dd::support(diagrams(), demand)) {
      if (is_step(variable)) steps.push_back({variable, detail::has(chosen, variable)});
    }
    const dd::Node allowed = diagrams().cofactor(demand, dd::from_cube(diagrams(), std::move(steps)));
    std::vector<std::uint32_t> truths;
    for (const dd::Literal literal : dd::pick_cube(diagrams(), allowed)) {
      if (literal.positive) truths.push_back(equations_[obligations_.meaning(literal.variable).wire].index);
    }
    return letter_of(valuations_.intern(truths));
  }

  const Equations& equations_;
  Obligations obligations_;
  Wire root_;
  bool deterministic_;
  dd::Node propositions_;
  dd::Node no_debts_;
  detail::SequenceTable states_;
  std::vector<bool> is_empty_;
  detail::SequenceTable valuations_;
};

/// Reads a model out of an accepted tree. It lists every action and proposition of the formula, used or not.
class ModelDecoder {
 public:
  ModelDecoder(const Formula& formula, const PdlAutomaton& automaton, const tree::detail::Pattern& tree,
               bool deterministic)
      : automaton_(automaton), tree_(tree), deterministic_(deterministic) {
    for (const std::string& name : formula.propositions) model_.propositions.push_back({name, {}});
    for (std::uint32_t node = 0; node < formula.nodes.size(); ++node) {
      if (formula.nodes[node].kind != Kind::Action) continue;
      labels_[node + 1] = static_cast<Label>(model_.actions.size());
      model_.actions.push_back(formula.nodes[node].name);
    }
  }

  Model run(const Context& context) {
    model_.initial = {state_at(0)};
    std::vector<Transition> transitions;
    for (State state = 0; state < nodes_.size(); ++state) {
      const std::uint32_t node = nodes_[state];
      for (const std::uint32_t i : automaton_.valuation(tree_.labels[node]))
        model_.propositions[i].states.push_back(state);
      std::set<std::pair<Label, State>> leaving;
      std::size_t others = 0;
      for (std::uint32_t item = child(node, 0); tree_.labels[item] != blank_letter; item = child(item, 1)) {
        const std::uint32_t action = number_of(tree_.labels[item]);
        const Label label = action != other_action ? labels_.at(action) : other_label(deterministic_ ? others++ : 0);
        leaving.emplace(label, state_at(child(item, 0)));
      }
      for (const auto& [label, target] : leaving) transitions.push_back({state, label, target});
    }
    model_.size = nodes_.size();
    set_transitions(model_, transitions, context);
    return std::move(model_);
  }

 private:
  std::uint32_t child(std::uint32_t node, unsigned direction) const {
    return tree_.successors[2 * std::size_t{node} + direction];
  }

  State state_at(std::uint32_t node) {
    while (tree_.labels[node] == blank_letter) node = child(node, 0);
    return nodes_.number(node);
  }

  Label other_label(std::size_t place) {
    if (place == other_labels_.size()) {
      std::string name = "other" + (place == 0 ? "" : std::to_string(place + 1));
      while (std::ranges::find(model_.actions, name) != model_.actions.end()) name += '_';
      other_labels_.push_back(static_cast<Label>(model_.actions.size()));
      model_.actions.push_back(std::move(name));
    }
    return other_labels_[place];
  }

  const PdlAutomaton& automaton_;
  const tree::detail::Pattern& tree_;
  bool deterministic_;
  Model model_;
  std::map<std::uint32_t, Label> labels_;  // by action
  std::vector<Label> other_labels_;
  detail::KeyNumbers<std::uint32_t> nodes_;  // numbered as states
};

PdlAnswer find_model(const Formula& formula, bool negate, const PdlOptions& options, const Context& context) {
  if (formula.logic != Logic::pdl) throw std::invalid_argument("satisfiability is decided for PDL only");
  const Phase phase(context, "search");
  Equations equations;
  const Wire root = negated(translate_modal(formula, equations), negate);
  dd::Manager diagrams(context);
  PdlAutomaton automaton(equations, root, options.deterministic, diagrams);
  const tree::detail::Finding finding =
      tree::detail::find_tree(automaton, [&](tree::State state) { automaton.note_empty(state); });
  PdlAnswer answer{.yes = finding.pattern.has_value() != negate, .game = finding.game};
  if (finding.pattern)
    answer.model = ModelDecoder(formula, automaton, *finding.pattern, options.deterministic).run(context);
  return answer;
}

}  // namespace

PdlAnswer check_satisfiability(const Formula& formula, const PdlOptions& options, const Context& context) {
  return find_model(formula, false, options, context);
}

PdlAnswer check_validity(const Formula& formula, const PdlOptions& options, const Context& context) {
  return find_model(formula, true, options, context);
}

}  // namespace paritas::modal
