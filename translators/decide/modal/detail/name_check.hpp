// Compares the names in a formula with those of a model, since a misspelt one would change the verdict in silence.
#pragma once

#include <paritas/translators/decide/modal/model.hpp>
#include <paritas/translators/logic/modal.hpp>

namespace paritas::modal {

/// A name that a Kripke structure lacks is an `InputError`. A transition system declares nothing, so there a missing
/// name may be meant, and gets a warning. So do a sort and the labels if their values differ.
void check_names(const Formula& formula, const Model& model, const Context& context);

}  // namespace paritas::modal
