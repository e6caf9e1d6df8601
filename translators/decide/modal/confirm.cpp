#include <paritas/solver/confirm.hpp>
#include <paritas/translators/decide/modal/confirm.hpp>
#include <paritas/translators/decide/modal/detail/formats.hpp>
#include <paritas/translators/decide/modal/detail/product.hpp>

#include <algorithm>
#include <set>
#include <tuple>
#include <vector>

namespace paritas::modal {
namespace {

// The model cut down to the evidence. Where paths have to be infinite, a state that this would leave without a
// transition keeps its first one.
Model cut_to_evidence(const Model& model, const Evidence& evidence, bool is_total, const Context& context) {
  fail_unless(std::ranges::count(model.initial, evidence.start) > 0, "the evidence starts in no initial state");
  std::set<std::tuple<State, Label, State>> unmatched;
  for (const Transition& each : evidence.transitions) unmatched.emplace(each.source, each.label, each.target);
  std::vector<Transition> kept;
  for (State state = 0; state < model.size; ++state) {
    context.check();
    const std::size_t before = kept.size();
    for (std::uint64_t i = model.offsets[state]; i < model.offsets[state + 1]; ++i) {
      if (unmatched.erase({state, model.labels[i], model.targets[i]}) > 0) kept.push_back(model.transition(state, i));
    }
    if (is_total && kept.size() == before && !model.is_dead_end(state))
      kept.push_back(model.transition(state, model.offsets[state]));
  }
  fail_unless(unmatched.empty(), "the evidence has a transition that the model lacks");
  Model part{.size = model.size,
             .initial = {evidence.start},
             .actions = model.actions,
             .propositions = model.propositions,
             .kripke = model.kripke};
  set_transitions(part, kept, context);
  return part;
}

bool repeats_an_action(const Model& model) {
  for (State state = 0; state < model.size; ++state) {
    std::set<Label> seen;
    for (std::uint64_t i = model.offsets[state]; i < model.offsets[state + 1]; ++i) {
      if (!seen.insert(model.labels[i]).second) return true;
    }
  }
  return false;
}

}  // namespace

std::string_view confirm_check(const Formula& formula, const Model& model, const CheckOptions& options,
                               const CheckAnswer& answer, const Context& context) {
  const Solution solution = verified_solution(answer.game, context);
  fail_unless(solution.wins(Player::even, Product::start) == answer.holds, "the other player wins the game");
  if (options.states) {
    fail_unless(answer.states == satisfying_states(product_for(formula, model, options.simplify, context), solution),
                "the formula holds in other states");
  }
  if (!answer.evidence) return "game";
  const Model part = cut_to_evidence(model, *answer.evidence, formula.quantifies_paths() || model.kripke, context);
  const Game game = product_for(formula, part, options.simplify, context).build(context);
  fail_unless(verified_solution(game, context).wins(Player::odd, Product::start), "the formula holds of the evidence");
  return "game and evidence";
}

std::string_view confirm_model_search(const Formula& formula, bool wanted, const PdlOptions& options,
                                      const PdlAnswer& answer, const Context& context) {
  fail_unless(answer.model.has_value() == (answer.yes == wanted), "the verdict and the model disagree");
  if (!answer.model) return confirm_winner(answer.game, false, context);
  fail_unless(!options.deterministic || !repeats_an_action(*answer.model), "the model is not deterministic");
  fail_unless(check(formula, *answer.model, {.states = true}, context).holds == wanted,
              "the formula has the other value in the model");
  return "model checking";
}

}  // namespace paritas::modal
