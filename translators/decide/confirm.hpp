// Checks of the answers of linear.hpp: a word by evaluating the formula on it, and that there is none by the verified
// solution of the game. They return and throw as solver/confirm.hpp says.
#pragma once

#include <paritas/translators/decide/linear.hpp>

#include <string_view>

namespace paritas {

/// For the answer of `check_satisfiability` if `wanted` is true, and of `check_validity` if it is false: both look for
/// a word on which the formula has that value.
std::string_view confirm_word_search(Formula formula, bool wanted, const LinearOptions& options,
                                     const LinearAnswer& answer, const Context& context);

/// For the answer of `check_word`.
std::string_view confirm_on_word(Formula formula, const Lasso& word, bool holds, const Context& context);

/// For the answer of `check_model`. A failing path must also be a fair path of the model that reads the word.
std::string_view confirm_on_model(Formula formula, const word::Automaton& model, const LinearAnswer& answer,
                                  const Context& context);

}  // namespace paritas
