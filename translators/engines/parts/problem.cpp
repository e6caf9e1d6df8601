#include <paritas/translators/engines/parts/problem.hpp>

#include <algorithm>

namespace paritas::synthesis::detail {

Problem::Problem(const LtlSpecification& specification)
    : store(specification.formulas), formulas(*store), fragments(formulas), signals(specification.signals) {
  const auto atom = [&](dd::Variable signal) { return formulas.atom(signals.alphabet->name(signal)); };
  for (const dd::Variable signal : signals.all) roles_.emplace(atom(signal), Role{signal, roles_.size(), false});
  for (const dd::Variable signal : signals.outputs) roles_.at(atom(signal)).is_output = true;
}

std::vector<Formula> Problem::outputs_in(Formula formula) const {
  std::vector<Formula> atoms = atoms_in(formula);
  std::erase_if(atoms, [&](Formula atom) { return !is_output(atom); });
  return atoms;
}

Signals Problem::signals_in(Formula formula) const {
  std::vector<Formula> atoms = atoms_in(formula);
  std::ranges::sort(atoms, {}, [&](Formula atom) { return roles_.at(atom).position; });
  Signals used{signals.alphabet, {}, {}, {}, signals.moore};
  for (const Formula atom : atoms) {
    used.all.push_back(variable(atom));
    (is_output(atom) ? used.outputs : used.inputs).push_back(variable(atom));
  }
  return used;
}

}  // namespace paritas::synthesis::detail
