// Checks of the answers of language.hpp: a tree by the membership game, and that there is none by the verified solution
// of the search's own game. They return and throw as solver/confirm.hpp says.
#pragma once

#include <paritas/translators/tree/language.hpp>

#include <string_view>

namespace paritas::tree {

/// For a search for a tree that `accepting` accepts and `rejecting` does not. Either may be null.
std::string_view confirm_search(const Search& search, const Automaton* accepting, const Automaton* rejecting,
                                const Context& context);

}  // namespace paritas::tree
