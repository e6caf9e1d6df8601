// Checks of the answers of decide.hpp. They return and throw as solver/confirm.hpp says.
#pragma once

#include <paritas/translators/decide/modal/decide.hpp>

#include <string_view>

namespace paritas::modal {

/// For the answer of `check` under `options`. The verdict and the states must be those of a verified solution of the
/// game. Evidence must be a part of the model, on which the formula fails too.
std::string_view confirm_check(const Formula& formula, const Model& model, const CheckOptions& options,
                               const CheckAnswer& answer, const Context& context);

/// For the answer of `check_satisfiability` if `wanted` is true, and of `check_validity` if it is false: both look for
/// a model in which the formula has that value. A model is model-checked; without one, the game's solution is verified.
std::string_view confirm_model_search(const Formula& formula, bool wanted, const PdlOptions& options,
                                      const PdlAnswer& answer, const Context& context);

}  // namespace paritas::modal
