// Whether a controller for a whole pipeline lets a stage use more than it reads.
#pragma once

#include <paritas/translators/check/detail/behaviour.hpp>
#include <paritas/translators/check/pipeline.hpp>

namespace paritas::synthesis::detail {

/// Whether the outputs of each later stage are wired to nothing but those of the stage before, and to latches that are.
bool is_wired_as_pipeline(const Circuit& circuit, const PipelineSpecification& specification);

/// Two runs in which some stage has read and set the same so far and now reads the same, but in which the values that
/// it may set differ.
std::optional<PipelineViolation> find_leak(const Behaviour& behaviour, const PipelineSpecification& specification);

}  // namespace paritas::synthesis::detail
