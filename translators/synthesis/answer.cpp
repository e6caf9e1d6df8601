#include <paritas/translators/check/vacuity.hpp>
#include <paritas/translators/synthesis/answer.hpp>
#include <paritas/translators/synthesis/checked_witness.hpp>

namespace paritas::synthesis {

Answer synthesize_tlsf(const Source& file, const AnswerOptions& options, const Context& context) {
  const LtlSpecification specification = read_tlsf(file, options.tlsf, context);
  const LtlSolution solution = synthesize(specification, options.engine);
  Answer answer{solution.is_realizable(), std::nullopt, options.wants_circuit && options.verify};
  std::optional<Requirement> requirement;
  if (answer.is_verified) requirement = winners_requirement(specification, answer.is_realizable);
  if (options.wants_circuit) answer.circuit = checked_circuit(solution, requirement, options.effort);
  if (answer.is_realizable) warn_of_vacuity(specification, file.name());
  return answer;
}

}  // namespace paritas::synthesis
