// Rewriting of LTL and μTL formulas. Every function keeps the language. The sources are in rewriting/.
#pragma once

#include <paritas/translators/logic/substitution.hpp>

#include <unordered_map>

namespace paritas {

/// Negation normal form: no `Implies`, `Iff` or `Xor`, `Not` on atoms only, constants folded.
Formula negation_normal_form(Formulas& formulas, Formula formula);

/// A negation normal form that tends to give a smaller automaton. The rules use syntactic
/// implication (Somenzi and Bloem) and pure eventualities and universalities (Etessami, Holzmann).
Formula simplify(Formulas& formulas, Formula formula);

/// Writes each of `F G U R W M` as a fixpoint.
Formula ltl_to_mutl(Formulas& formulas, Formula formula);

}  // namespace paritas
