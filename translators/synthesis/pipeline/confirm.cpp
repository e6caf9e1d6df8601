#include <paritas/solver/confirm.hpp>
#include <paritas/translators/synthesis/pipeline/confirm.hpp>

#include <optional>

namespace paritas::synthesis {

std::string_view confirm_unrealizable(const PipelineSpecification& specification, const PipelineSolution& solution,
                                      LtlEngine engine, const Context& context) {
  if (solution.is_realizable_centrally) return confirm_winner(solution.game, false, context);
  const LtlSolution central = synthesize(specification.whole, {.engine = engine});
  fail_unless(!central.is_realizable(), "one machine can meet the specification");
  const Requirement requirement = counterstrategy_requirement(specification.whole);
  const std::optional<Violation> violation = central.is_symbolic()
                                                 ? check(central.circuit(), requirement)
                                                 : check(to_automaton(central.machine()), requirement);
  if (violation) fail_check(violation->reason);
  return "counterstrategy";
}

}  // namespace paritas::synthesis
