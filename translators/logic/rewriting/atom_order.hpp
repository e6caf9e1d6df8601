// An order of the atoms of a formula in which its decision diagrams stay small.
#pragma once

#include <paritas/translators/logic/formula.hpp>

namespace paritas::synthesis::detail {

/// The atoms of `formula`, in an order for decision diagrams: those of one small clause stand together.
std::vector<Formula> interleaved_atoms(Formulas& formulas, Formula formula);

}  // namespace paritas::synthesis::detail
