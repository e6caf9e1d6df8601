// The check that a pipeline is unrealizable. It returns and throws as solver/confirm.hpp says.
#pragma once

#include <paritas/translators/synthesis/pipeline/pipeline.hpp>

#include <string_view>

namespace paritas::synthesis {

/// If even one machine that sees all inputs fails, `engine` finds an environment that beats it, which is model-checked.
/// Otherwise no one environment need beat every design, and the solution of the refuting game is verified.
std::string_view confirm_unrealizable(const PipelineSpecification& specification, const PipelineSolution& solution,
                                      LtlEngine engine, const Context& context);

}  // namespace paritas::synthesis
