#include <paritas/solver/confirm.hpp>
#include <paritas/translators/decide/confirm.hpp>
#include <paritas/translators/word/confirm.hpp>
#include <paritas/translators/word/structure.hpp>

#include <algorithm>
#include <vector>

namespace paritas {
namespace {

// A state for each position of the lasso, with the model's edges from the path's state there to its next one.
word::Automaton model_along(const word::Automaton& model, const std::vector<word::State>& path, const Lasso& lasso) {
  const auto is_state = [&](word::State state) { return state < model.state_count(); };
  fail_unless(path.size() == lasso.size() && std::ranges::all_of(path, is_state) &&
                  std::ranges::count(model.initial, path[0]) > 0,
              "the path is not one of the model");
  word::Automaton along = word::detail::blank_like(model, model.acceptance);
  along.initial = {0};
  for (const word::State state : path) {
    const word::State position = along.add_state();
    const auto next = static_cast<word::State>(lasso.next(position));
    for (const word::Edge& edge : model.edges[state]) {
      if (edge.target == path[next]) along.add_edge(position, edge.label, next, edge.marks);
    }
  }
  return along;
}

}  // namespace

std::string_view confirm_word_search(Formula formula, bool wanted, const LinearOptions& options,
                                     const LinearAnswer& answer, const Context& context) {
  fail_unless(answer.word.has_value() == (answer.yes == wanted), "the verdict and the word disagree");
  if (!answer.word) return confirm_winner(answer.game, true, context);
  const Lasso letters = over(*answer.word, options.alphabet);
  for (std::size_t position = 0; position < letters.size() && !options.alphabet.empty(); ++position) {
    fail_unless(std::count(letters[position].begin(), letters[position].end(), true) == 1,
                "a letter of the word is not in the alphabet");
  }
  return confirm_on_word(formula, *answer.word, wanted, context);
}

std::string_view confirm_on_word(Formula formula, const Lasso& word, bool holds, const Context& context) {
  fail_unless(evaluate(formula, word, context) == holds, "the formula has the other value on the word");
  return "evaluation";
}

std::string_view confirm_on_model(Formula formula, const word::Automaton& model, const LinearAnswer& answer,
                                  const Context& context) {
  if (answer.word) word::confirm_accepts(model_along(model, answer.path, *answer.word), *answer.word, true);
  return confirm_word_search(formula, false, {}, answer, context);
}

}  // namespace paritas
