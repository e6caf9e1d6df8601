// The one place that knows the difference between Mealy and Moore: who commits first within a step.
#pragma once

#include <paritas/translators/machine/machine.hpp>

namespace paritas::synthesis::detail {

/// Quantifies the signals of a step in the order of play. Under Mealy the inputs come first, and under Moore the
/// outputs.
class Turn {
 public:
  explicit Turn(const Signals& signals)
      : diagrams_(signals.diagrams()),
        inputs_(diagrams_.variable_set(signals.inputs)),
        outputs_(diagrams_.variable_set(signals.outputs)),
        moore_(signals.moore) {}

  /// Whether the machine can keep the step's letter within `letters`, whatever the inputs are.
  bool can_force(dd::Node letters) const {
    return moore_ ? !diagrams_.forall(letters, inputs_).is_false() : diagrams_.exists(letters, outputs_).is_true();
  }
  /// The part of `letters` that the machine may use if it has to stay within them.
  dd::Node usable(dd::Node letters) const { return moore_ ? diagrams_.forall(letters, inputs_) : letters; }
  /// The first mover's choices after which the second can complete one of `letters`.
  dd::Node openings(dd::Node letters) const { return diagrams_.exists(letters, moore_ ? inputs_ : outputs_); }

 private:
  dd::Manager& diagrams_;
  dd::Node inputs_;
  dd::Node outputs_;
  bool moore_;
};

}  // namespace paritas::synthesis::detail
