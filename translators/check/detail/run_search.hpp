// Looks for a run of a circuit that satisfies a formula, without listing states.
//
// The formula is split into cases, and each is a backward search for a fair cycle (Emerson and Lei) in the product of
// the circuit with a tableau. In turns with it, a forward search finds the states that the assumptions allow. Once
// those are known, an eventuality is refuted by showing that none of them fulfils it. Only the diagrams and `Image` are
// shared with symbolic synthesis.
#pragma once

#include <paritas/graph/dd/image.hpp>
#include <paritas/translators/check/check.hpp>
#include <paritas/translators/check/detail/tableau.hpp>

namespace paritas::synthesis::detail {

class RunSearch {
 public:
  /// `circuit` must outlive it. Runs are words over `signals`, which are its wires and include the atoms. With a
  /// `max_size` for its `Netlist`, it also finds runs that the circuit does not have.
  RunSearch(const Circuit& circuit, std::vector<Circuit::Port> signals, const Context& context,
            std::size_t max_size = Netlist::exact);

  /// Its clock and its allowances.
  symbolic::Manager& manager() { return manager_; }
  /// Turns the circuit into diagrams that suit the formula, unless that has been done.
  void build(Formulas& formulas, Formula formula);
  std::optional<Lasso> find(Formulas& formulas, Formula formula);
  /// A reachable step in which one of `blind`, which are among the signals, depends on the inputs.
  std::optional<Violation> find_early_read(std::span<const Circuit::Port> blind);

 private:
  struct Exploration;

  struct Query;

  std::optional<Lasso> find(const Query& query);
  bool is_refuted(const Query& query, Exploration& forward);

  const Circuit& circuit_;
  std::vector<Circuit::Port> signals_;
  std::size_t max_size_;
  symbolic::Manager manager_;
  symbolic::Primes primes_;
  Runs own_runs_;
  std::vector<Bdd> functions_;  // by signal
  std::optional<Tableau> tableau_;
  std::map<std::vector<Formula>, std::shared_ptr<Exploration>> explorations_;
};

}  // namespace paritas::synthesis::detail
