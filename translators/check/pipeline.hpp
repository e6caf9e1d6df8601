// Checking the stages of a pipeline.
#pragma once

#include <paritas/translators/check/check.hpp>

namespace paritas::synthesis {

struct PipelineViolation {
  std::string reason;
  /// One, as for `Violation`. Or two that a stage cannot tell apart and yet answers differently, in the letter of their
  /// cycles. Or none, if the machine of a stage speaks of a signal that is not its own.
  std::vector<Lasso> runs;
};

/// The controller is one circuit or machine for all stages, or a stream of HOA with a machine for each. Throws
/// `InputError` if it does not fit.
std::optional<PipelineViolation> check(const Source& controller, const PipelineSpecification& specification);

}  // namespace paritas::synthesis
