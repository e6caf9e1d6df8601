// Questions about the languages of automata, each answered with a word. All take any acceptance condition and
// universal branching, and run under the context of the automaton's alphabet.
#pragma once

#include <paritas/translators/logic/lasso.hpp>
#include <paritas/translators/word/automaton.hpp>

#include <optional>
#include <string>
#include <vector>

namespace paritas::word {

/// In the order of `AP:`.
std::vector<std::string> proposition_names(const Automaton& automaton);

/// A word of the language, over the automaton's propositions. Nothing if it is empty.
std::optional<Lasso> accepted_word(const Automaton& automaton);
/// A word outside the language. Nothing if it is universal.
std::optional<Lasso> rejected_word(const Automaton& automaton);
/// A word that `a` accepts and `b` does not. Nothing if `b` includes `a`. They share their alphabet.
std::optional<Lasso> word_in_difference(const Automaton& a, const Automaton& b);

bool accepts(const Automaton& automaton, const Lasso& word);

}  // namespace paritas::word
