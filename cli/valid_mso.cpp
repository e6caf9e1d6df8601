#include <paritas/cli/tree_io.hpp>
#include <paritas/cli/valid_mso.hpp>
#include <paritas/translators/decide/mso/decide.hpp>

namespace paritas::cli {

Exit decide_mso(Run& run, const FormulaInput& input, const std::string& path, bool asks_validity, bool verify) {
  if (!input.alphabet().empty())
    throw InputError("--alphabet does not apply to " + input.logic() + ": declare sets with var2");
  const mso::Formula formula =
      mso::parse(input.source(run, path), input.logic() == "s1s" ? mso::Logic::s1s : mso::Logic::s2s);
  const mso::Answer answer =
      (asks_validity ? mso::check_validity : mso::check_satisfiability)(formula, {verify}, run.context());
  // These checks need the automata, and so are a part of the search.
  run.verify(verify, [&](const Context&) -> std::string_view {
    return answer.word || answer.tree ? "opposite formula" : "game";
  });
  run.emit_game(answer.game);
  const char* verdict =
      asks_validity ? (answer.yes ? "VALID" : "INVALID") : (answer.yes ? "SATISFIABLE" : "UNSATISFIABLE");
  return answer.tree ? answer_with_tree(run, verdict, answer.tree) : answer_with_word(run, verdict, answer.word);
}

}  // namespace paritas::cli
