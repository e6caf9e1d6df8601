// paritas word translate

#include <paritas/cli/formula_input.hpp>
#include <paritas/cli/word_io.hpp>
#include <paritas/translators/word/translate.hpp>

#include <algorithm>

namespace paritas::cli {
namespace {

class Translate final : public Command {
 public:
  void declare(Options& options) override {
    options.optional_argument("FILE", path_, "A file that holds the formula");
    input_.declare(options, {"ltl", "mutl", "regex"});
    options.choice("--engine", {"tableau", "alternating"}, engine_,
                   "For LTL: the tableau, or the very weak alternating automaton");
    options.choice("--acceptance", condition_names(), acceptance_,
                   "The condition of the result; Büchi has its marks on states");
    options.flag("--alternating", alternating_, "For LTL: print the very weak alternating automaton itself");
    options.output("Write the automaton here");
  }

  Exit run(Run& run) override {
    if (alternating_ && input_.logic() != "ltl") throw InputError("--alternating takes LTL");
    word::Automaton automaton = translate(run);
    if (const auto letters = input_.alphabet(); !letters.empty()) word::restrict_to_letters(automaton, letters);
    if (!alternating_) {
      const Phase phase(run.context(), "reduce");
      automaton = word::convert(automaton, condition_named(acceptance_));
    }
    run.produce([&](Output& out) { write_automaton(automaton, out, alternating_ ? "" : acceptance_); });
    return Exit::answered;
  }

 private:
  word::Automaton translate(Run& run) const {
    const auto alphabet = std::make_shared<word::Alphabet>(run.context());
    if (input_.logic() == "regex") {
      const Regex regex = parse_regex(input_.source(run, path_), WordLength::infinite, run.context());
      const std::vector<std::string> letters = input_.alphabet();
      for (const std::string& letter : regex.letters) {
        if (!letters.empty() && std::ranges::count(letters, letter) == 0)
          throw InputError("--alphabet lacks the letter '" + letter + "'");
      }
      return word::translate_regex(regex, alphabet);
    }
    Formulas formulas;
    const Formula formula = input_.read(run, path_, formulas);
    const Phase phase(run.context(), "translate");
    const auto route = input_.logic() == "mutl" ? word::translate_mutl
                       : alternating_           ? word::translate_ltl_to_alternating
                                                : word::translate_ltl;
    const auto engine = engine_ == "tableau" ? word::LtlEngine::tableau : word::LtlEngine::alternating;
    return route(formulas, formula, alphabet, {engine, input_.simplify()});
  }

  std::string path_;
  FormulaInput input_;
  std::string engine_ = "tableau";
  std::string acceptance_ = "buchi";
  bool alternating_ = false;
};

}  // namespace

std::unique_ptr<Command> make_word_translate() { return std::make_unique<Translate>(); }

}  // namespace paritas::cli
