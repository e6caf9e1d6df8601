// An order of the atoms of a formula in which its decision diagrams stay small.
//
// A conjunction of small clauses, such as (r1 -> g1) & (r2 -> g2) & ..., has a linear diagram if the atoms of each
// clause are neighbours, and an exponential one if all requests come before all grants.
#pragma once

#include <paritas/translators/logic/formula.hpp>

#include <vector>

namespace paritas::synthesis::detail {

/// The atoms of `formula`, in an order for decision diagrams: those of one small clause stand together.
std::vector<Formula> interleaved_atoms(Formulas& formulas, Formula formula);

}  // namespace paritas::synthesis::detail
