// Checks of the answers of language.hpp. Those come from a search for accepting cycles; these play parity games, and
// verify their solutions. They return and throw as solver/confirm.hpp says.
#pragma once

#include <paritas/translators/logic/lasso.hpp>
#include <paritas/translators/word/automaton.hpp>

#include <optional>
#include <string_view>

namespace paritas::word {

/// For the answer of `accepts`.
std::string_view confirm_accepts(const Automaton& automaton, const Lasso& word, bool accepted);

/// Each takes the answer of the function that it is named after: a word, or that there is none.
std::string_view confirm_accepted_word(const Automaton& automaton, const std::optional<Lasso>& word);
std::string_view confirm_rejected_word(const Automaton& automaton, const std::optional<Lasso>& word);
std::string_view confirm_word_in_difference(const Automaton& a, const Automaton& b, const std::optional<Lasso>& word);

}  // namespace paritas::word
