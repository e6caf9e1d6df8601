// Checks on a controller whose states are all listed: a machine, or a circuit that is held against an automaton.
#pragma once

#include <paritas/translators/check/check.hpp>
#include <paritas/translators/check/detail/behaviour.hpp>
#include <paritas/translators/check/detail/listed_search.hpp>

#include <map>

namespace paritas::synthesis::detail {

class ListedCheck {
 public:
  /// Both must outlive it.
  ListedCheck(const Behaviour& behaviour, const Signals& signals);

  /// Its clock and its allowances. The signals' own diagrams do some of the work on automata.
  symbolic::Manager& manager() { return manager_; }

  /// The nearest step in which the controller has no answer, or as a Moore machine looks at the inputs.
  std::optional<Violation> find_illegal_step() const;
  /// A run of a machine that satisfies a case. All cases have their atoms in one store.
  std::optional<Lasso> find_run(Formulas& formulas, const Case& conjuncts);
  /// A run that an automaton without universal branching accepts.
  std::optional<Lasso> find_run_in(const word::Automaton& forbidden);

 private:
  std::vector<std::string> names() const;
  Letter pick_letter(const Behaviour::Step& step, dd::Node letters) const;
  std::pair<const char*, dd::Node> fault_in(const Behaviour::Step& step) const;
  Bdd imported(dd::Node function);
  void label_the_graph(Formulas& formulas);

  const Behaviour& behaviour_;
  const Signals& signals_;
  dd::Manager& diagrams_;
  dd::Node inputs_, outputs_;  // as sets of variables

  symbolic::Manager manager_;
  /// By variable of the signals' diagrams, its twin in `manager_`.
  std::map<dd::Variable, symbolic::Variable> twins_;
  std::unordered_map<dd::Node, Bdd> imports_;
  ListedGraph graph_;
  std::optional<Tableau> tableau_;
};

}  // namespace paritas::synthesis::detail
