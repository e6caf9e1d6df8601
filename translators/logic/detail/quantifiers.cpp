#include <paritas/translators/logic/detail/quantifiers.hpp>
#include <paritas/translators/logic/names.hpp>

#include <algorithm>
#include <unordered_set>

namespace paritas::detail {
namespace {

bool is_ctl_path(Formula path) {
  const bool is_temporal = path.op() >= Op::Next && path.op() <= Op::StrongRelease;
  return is_temporal && std::ranges::all_of(path.operands(), &Formula::is_propositional);
}

}  // namespace

void read_branching(modal::Formula& formula, const ParseHints& hints, const Context& context) {
  using modal::Kind;
  const Source& source = formula.source;
  const bool is_ctl = formula.logic == modal::Logic::ctl;
  formula.paths = std::make_shared<Formulas>();
  std::vector<AtomUse> atoms;
  std::vector<Quantifier> quantifiers;
  const Formula top = parse_quantified(*formula.paths, source, atoms, quantifiers, hints);

  std::unordered_set<Formula> seen;
  for (const AtomUse& use : atoms) {
    if (seen.insert(use.atom).second)
      formula.nodes.push_back({.kind = Kind::Proposition, .name = use.atom.name(), .offset = use.offset});
  }
  for (const Quantifier& quantifier : quantifiers) {
    if (is_ctl && !is_ctl_path(quantifier.path)) {
      source.fail(quantifier.offset,
                  "in CTL a quantifier takes exactly one temporal operator, as in 'AG p' or 'E(p U q)'; "
                  "--logic ctlstar takes any path formula");
    }
    if (!seen.insert(quantifier.atom).second) continue;
    formula.nodes.push_back({.kind = quantifier.universal ? Kind::All : Kind::Exists,
                             .name = quantifier.atom.name(),
                             .offset = quantifier.offset,
                             .path = quantifier.path});
  }

  Scanner start(source);
  skip_space_and_comments(start);
  if (!top.is_propositional()) {
    if (is_ctl) start.fail("in CTL each temporal operator needs a quantifier, as in 'AG p' or 'E(p U q)'");
    if (!quantifiers.empty()) {
      context.warn(
          describe(source.position(start.offset()),
                   "warning: a temporal operator is outside every quantifier, so the formula is read as A(...)"));
    }
  }
  formula.nodes.push_back(
      {.kind = top.is_propositional() ? Kind::Boolean : Kind::All, .offset = start.offset(), .path = top});
}

}  // namespace paritas::detail
