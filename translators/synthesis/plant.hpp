// Controller synthesis for a given plant: a circuit, some of whose inputs the controller sets. docs/plants.md describes
// it.
#pragma once

#include <paritas/translators/synthesis/ltl/ltl.hpp>

#include <memory>

namespace paritas::synthesis {

namespace detail {
class PlantGame;
}

/// A circuit with the numbering of its file, which the SYNTCOMP safety track asks a solution to keep.
struct Plant {
  Circuit circuit;
  AigerLayout layout;
};

/// Throws `InputError`.
Plant read_plant(const Source& source, const Context& context = Context());

/// The controller sees the plant's latches and its other inputs. Every run must satisfy the formula.
struct ControlProblem {
  Plant plant;
  /// By input.
  std::vector<bool> controllable;
  std::shared_ptr<Formulas> formulas;
  Formula formula;
  /// The plant's wire for each atom of the formula.
  std::vector<Circuit::Port> signals;
  bool moore = false;
  Context context;
  /// The plant's constraints and fairness, or null. They are part of `formula`, and serve only warnings.
  Formula assumptions = {};
};

/// The SYNTCOMP safety format: the inputs named `controllable_*` must keep the only output false. With the properties
/// of AIGER 1.9, they must leave a model checker no counterexample. Throws `InputError`.
ControlProblem safety_problem(Plant plant, bool moore = false, const Context& context = Context());
/// Atoms name the plant's inputs, outputs and latches. The inputs that the specification has as outputs are
/// controllable too. The plant's own properties must hold as well. Throws `InputError`.
ControlProblem control_problem(Plant plant, const LtlSpecification& specification);

class ControlSolution {
 public:
  explicit ControlSolution(const ControlProblem& problem);

  bool is_realizable() const;
  /// The plant with the winner built in: the controllable inputs have become gates, or else the others have. The
  /// plant's own latches and gates keep their literals.
  Plant closed_loop(Effort effort = Effort::normal) const;

 private:
  ControlProblem problem_;
  std::vector<std::shared_ptr<detail::PlantGame>> games_;
};

/// Checks a closed loop, or a separate circuit that writes the controllable inputs and reads the other inputs and the
/// latches, by name. A `counterstrategy` has the sides swapped, and must break the formula on every run. Throws
/// `InputError` if it is neither.
std::optional<Violation> check(const Plant& solution, const ControlProblem& problem, bool counterstrategy = false);

}  // namespace paritas::synthesis
