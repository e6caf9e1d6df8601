#include <paritas/solver/confirm.hpp>
#include <paritas/translators/tree/confirm.hpp>

namespace paritas::tree {

std::string_view confirm_search(const Search& search, const Automaton* accepting, const Automaton* rejecting,
                                const Context& context) {
  if (!search.tree) return confirm_winner(search.game, false, context);
  fail_unless(accepting == nullptr || accepts_along(*accepting, *search.tree, search.run, context),
              "the automaton rejects the tree");
  fail_unless(rejecting == nullptr || !accepts(*rejecting, *search.tree, context), "the automaton accepts the tree");
  return "membership game";
}

}  // namespace paritas::tree
