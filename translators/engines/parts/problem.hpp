// What stays the same while a specification is shrunk, split and weakened into many formulas: the store that holds
// them, what is known of their fragments, and which player sets which signal.
#pragma once

#include <paritas/translators/engines/parts/options.hpp>
#include <paritas/translators/logic/rewriting/fragments.hpp>
#include <paritas/translators/machine/specifications.hpp>

#include <unordered_map>

namespace paritas::synthesis::detail {

class Problem {
 public:
  explicit Problem(const LtlSpecification& specification);

  const Context& context() const { return signals.diagrams().context(); }
  dd::Variable variable(Formula atom) const { return roles_.at(atom).variable; }
  bool is_output(Formula atom) const { return roles_.at(atom).is_output; }
  std::vector<Formula> outputs_in(Formula formula) const;
  /// The signals that occur in `formula`.
  Signals signals_in(Formula formula) const;

  /// Keeps `formulas` alive.
  std::shared_ptr<Formulas> store;
  Formulas& formulas;
  Fragments fragments;
  Signals signals;

 private:
  struct Role {
    dd::Variable variable;
    std::size_t position;  // in `signals.all`
    bool is_output;
  };

  std::unordered_map<Formula, Role> roles_;
};

}  // namespace paritas::synthesis::detail
