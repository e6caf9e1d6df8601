#include <paritas/solver/confirm.hpp>
#include <paritas/translators/decide/termination/confirm.hpp>

namespace paritas::termination {

std::string_view confirm_divergence(const Program& program, Engine engine, const std::optional<Cycle>& cycle,
                                    const Context& context) {
  if (cycle) {
    fail_unless(is_divergence(program, *cycle), "the program does not make this cycle of calls");
    return "replay";
  }
  const Engine other = engine == Engine::closure ? Engine::buchi : Engine::closure;
  fail_unless(!find_divergence(program, other, context), "the other engine finds a cycle of calls");
  return other == Engine::buchi ? "buchi engine" : "closure engine";
}

}  // namespace paritas::termination
