// Looks for a run of a controller that satisfies a formula, through the tableau's Büchi automata.
//
// The formula is split into cases, each a conjunction. For a negated specification that is one case per guarantee, with
// the assumptions. The controller is intersected with one conjunct after the other, until nothing is left of it.
#pragma once

#include <paritas/translators/check/check.hpp>
#include <paritas/translators/check/detail/behaviour.hpp>
#include <paritas/translators/logic/rewriting/fragments.hpp>

namespace paritas::synthesis::detail {

/// Conjuncts. Those that many cases share come first, and the case's own goal last.
using Case = std::vector<Formula>;

/// A formula in negation normal form as a disjunction.
std::vector<Case> cases_of(Fragments& fragments, Formula formula, unsigned depth = 0);

/// A run that satisfies the requirement's forbidden formula.
std::optional<Lasso> find_forbidden_run(const Behaviour& behaviour, const Requirement& requirement);

/// Whether the circuit is right, as shown on the few latches that each case depends on. False proves nothing.
bool is_right_by_cones(const Circuit& circuit, const Requirement& requirement);

}  // namespace paritas::synthesis::detail
