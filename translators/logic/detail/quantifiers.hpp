// LTL with path quantifiers, as the LTL parser reads it: each quantified formula is replaced by an atom.
#pragma once

#include <paritas/translators/logic/modal.hpp>
#include <paritas/translators/logic/syntax.hpp>

namespace paritas::detail {

struct Quantifier {
  bool universal;
  Formula path;
  /// Its name is not UTF-8, and so is no proposition's.
  Formula atom;
  std::size_t offset;
};

/// Lists the quantifiers, inner ones first, and the occurrences of propositions.
Formula parse_quantified(Formulas& formulas, const Source& source, std::vector<AtomUse>& atoms,
                         std::vector<Quantifier>& quantifiers, const ParseHints& hints = {});

/// Fills the nodes of a formula of CTL or CTL* from its source.
void read_branching(modal::Formula& formula, const ParseHints& hints, const Context& context);

}  // namespace paritas::detail
