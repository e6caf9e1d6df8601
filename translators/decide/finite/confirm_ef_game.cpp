// The check of Spoiler's formula starts from its text, as a user would.
//
// Trying all values of k nested variables takes n^k steps. But each quantifier of such a formula ranges between two
// outer variables, so its truth depends only on the factor between them, and `Sentences` evaluates it once for each.

#include <paritas/base/error.hpp>
#include <paritas/base/source.hpp>
#include <paritas/solver/confirm.hpp>
#include <paritas/translators/decide/finite/confirm.hpp>
#include <paritas/translators/decide/finite/detail/sentences.hpp>
#include <paritas/translators/logic/mso.hpp>

#include <algorithm>
#include <array>
#include <vector>

namespace paritas::finite {
namespace detail {
namespace {

/// The variables that a quantifier ranges between. Without one, it ranges to that end of the word.
using QuantifierBounds = std::array<std::optional<std::uint32_t>, 2>;

struct BoundedSentence {
  Sentence sentence;
  QuantifierBounds bounds;
};

// The letters are the formula's first variables, in the order of the alphabet.
mso::Formula parse_over(const std::vector<std::string>& alphabet, const std::string& sentence) {
  std::size_t variables = alphabet.size();
  for (std::size_t at = 0; (at = sentence.find("ex1 ", at)) != std::string::npos; ++at) ++variables;
  if (variables > mso::max_variables) throw LimitReached(Limit::size, "the formula is too long to be read back");
  std::string text;
  for (const std::string& letter : alphabet) text += "var2 " + mso::name_text(letter) + "; ";
  try {
    return mso::parse(Source::from_text(text + sentence), mso::Logic::s1s);
  } catch (const InputError& error) {
    fail_check(error.what());
  }
}

// Reads `ex1 x: left < x & x < right & x in LETTER & ...` or its negation, where the further conjuncts are such
// sentences about what lies between `left` and x, or between x and `right`.
BoundedSentence read_bounded(const mso::Formula& formula, std::uint32_t place, std::uint64_t rounds,
                             Sentences& sentences) {
  using Kind = mso::Expression::Kind;
  const auto expect = [](bool has_shape) { fail_unless(has_shape, "the formula is none that Spoiler could give"); };
  const mso::Expression& quantifier = formula.expressions[place];
  if (quantifier.kind == Kind::negation) {
    const BoundedSentence opposite = read_bounded(formula, quantifier.operands[0], rounds, sentences);
    return {opposite.sentence ^ 1U, opposite.bounds};
  }
  expect(quantifier.kind == Kind::exists && rounds > 0);
  const std::uint32_t own = quantifier.value;
  const auto variable = [&](std::uint32_t term) {
    expect(formula.expressions[term].kind == Kind::position || formula.expressions[term].kind == Kind::set);
    return formula.expressions[term].value;
  };
  QuantifierBounds bounds;
  std::vector<std::uint32_t> letters;
  std::vector<Condition> conditions;
  const mso::Expression& body = formula.expressions[quantifier.operands[0]];
  for (const std::uint32_t part : body.kind == Kind::conjunction ? body.operands : quantifier.operands) {
    const mso::Expression& conjunct = formula.expressions[part];
    if (conjunct.kind == Kind::proper_prefix) {
      const std::uint32_t side = variable(conjunct.operands[0]) == own ? 1 : 0;
      expect(variable(conjunct.operands[1 - side]) == own && !bounds[side] && conditions.empty());
      bounds[side] = variable(conjunct.operands[side]);
    } else if (conjunct.kind == Kind::member) {
      expect(variable(conjunct.operands[0]) == own);
      letters.push_back(variable(conjunct.operands[1]));
    } else {
      const BoundedSentence inner = read_bounded(formula, part, rounds - 1, sentences);
      const std::uint32_t side = inner.bounds[0] == own ? 1 : 0;
      expect(inner.bounds[side] == bounds[side] && inner.bounds[1 - side] == own);
      conditions.push_back({side, inner.sentence});
    }
  }
  expect(letters.size() == 1);
  return {sentences.some_position(letters[0], conditions), bounds};
}

}  // namespace
}  // namespace detail

std::string_view confirm_ef_game(std::span<const std::string> first, std::span<const std::string> second,
                                 std::uint64_t rounds, const EfResult& result, const Context& context) {
  if (!result.formula) return confirm_winner(result.game, true, context);
  confirm_winner(result.game, false, context);
  const detail::Factors factors(first, second, context);
  detail::Sentences sentences(factors, context);
  const mso::Formula formula = detail::parse_over(factors.alphabet(), *result.formula);
  const detail::BoundedSentence whole =
      detail::read_bounded(formula, formula.body, std::min<std::uint64_t>(rounds, result.rounds_needed), sentences);
  fail_unless(whole.bounds == detail::QuantifierBounds() && sentences.holds(whole.sentence, factors.words()[0]) &&
                  !sentences.holds(whole.sentence, factors.words()[1]),
              "the formula does not tell the words apart");
  return "game and evaluation";
}

}  // namespace paritas::finite
