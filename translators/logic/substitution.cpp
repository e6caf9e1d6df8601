#include <paritas/translators/logic/substitution.hpp>

namespace paritas {

Formula substitute(Formulas& formulas, Formula formula, const std::unordered_map<Formula, Formula>& replacements) {
  return map_upwards(formula, [&](Formula part, std::vector<Formula> operands) {
    const auto replacement = replacements.find(part);
    return replacement != replacements.end() ? replacement->second : formulas.rebuild(part, std::move(operands));
  });
}

Formula delayed(Formulas& formulas, Formula formula, std::span<const std::string> atoms) {
  std::unordered_map<Formula, Formula> later;
  for (const std::string& name : atoms) {
    const Formula atom = formulas.atom(name);
    later.emplace(atom, formulas.make(Op::Next, {atom}));
  }
  return substitute(formulas, formula, later);
}

}  // namespace paritas
