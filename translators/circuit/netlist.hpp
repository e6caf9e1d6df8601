// A circuit in decision diagrams.
#pragma once

#include <paritas/graph/dd/image.hpp>
#include <paritas/translators/circuit/circuit.hpp>
#include <paritas/translators/logic/formula.hpp>

#include <array>
#include <optional>
#include <unordered_map>

namespace paritas::synthesis::detail {

using symbolic::Bdd;

/// The function of each atom.
using Atoms = std::unordered_map<Formula, Bdd>;

/// The part of a circuit on which some wires ever depend.
struct Netlist {
  /// Adds a variable for each input and latch of that part, in the order of a depth-first search. Where a
  /// conjunction would have more than `max_size` nodes, its largest operands are replaced by an unknown.
  Netlist(symbolic::Manager& manager, const Circuit& circuit, std::span<const Wire> wires,
          std::size_t max_size = exact);

  static constexpr std::size_t exact = SIZE_MAX;

  /// By node, for the inputs and latches.
  std::vector<std::optional<symbolic::Variable>> variables;
  std::vector<symbolic::Latch> latches;
  Bdd start{true};
  /// Whatever the circuit does, the netlist does for some values of these.
  std::vector<symbolic::Variable> unknowns;
  /// By wire, as given.
  std::vector<Bdd> functions;
};

/// How far an abstraction lets the functions grow, and how much work it deserves.
struct Coarseness {
  std::size_t max_size;
  std::uint64_t allowance;
};
/// To be tried in turn. The last is exact.
inline constexpr std::array<Coarseness, 3> abstractions{
    {{100, 5'000'000}, {1000, 10'000'000}, {Netlist::exact, UINT64_MAX}}};

/// The functions of `wires`, given those of the constant, the inputs and the latches.
std::vector<Bdd> wire_functions(const Circuit& circuit, std::vector<Bdd> sources, std::span<const Wire> wires);

}  // namespace paritas::synthesis::detail
