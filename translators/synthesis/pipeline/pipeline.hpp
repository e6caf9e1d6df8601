// Distributed synthesis for pipelines (Pnueli and Rosner; Kupferman and Vardi).
//
// The signals form a chain of groups. The environment sets the first. Each further group is set by a Mealy machine that
// reads only the group directly before it, in the same step.
#pragma once

#include <paritas/translators/check/pipeline.hpp>
#include <paritas/translators/synthesis/ltl/ltl.hpp>

namespace paritas::synthesis {

inline constexpr std::size_t max_pipeline_groups = 1000;

/// The names in each group. There are at least two groups, and no name is repeated.
using Pipeline = std::vector<std::vector<std::string>>;

/// Reads `x0,x1 > m > y0,y1`. Throws `InputError`.
Pipeline parse_pipeline(const Source& source);

/// Throws `InputError` if the formula has an atom that is in no group. All later work runs under `context`.
PipelineSpecification make_specification(std::shared_ptr<Formulas> formulas, Formula formula, const Pipeline& pipeline,
                                         const Context& context = Context());

struct PipelineOptions {
  LtlEngine engine = LtlEngine::lazy;
  Effort effort = Effort::normal;
  bool wants_machines = true;
  /// Then the search by SAT is left out.
  bool wants_game = false;
};

struct PipelineSolution {
  bool is_realizable = false;
  /// Whether one machine could do it, if it saw all inputs and set all other signals.
  bool is_realizable_centrally = false;
  /// By stage, if there are any and they were wanted.
  std::vector<Machine> machines;
  /// The last game played, whose start Even wins exactly if the specification is realizable. It is there if it was
  /// wanted, and if the stages fail where one machine would not.
  Game game;
};

/// Time and memory can grow by one exponential with each stage.
PipelineSolution synthesize(const PipelineSpecification& specification, const PipelineOptions& options = {});

/// The circuits of the stages, wired one behind the other. They share no latch and no gate.
Circuit chained_circuit(std::span<const Machine> stages, Effort effort = Effort::normal);

}  // namespace paritas::synthesis
