// Determinisation, and the choice between the ways to complement.

#include <paritas/translators/word/conditions.hpp>
#include <paritas/translators/word/detail/complements.hpp>
#include <paritas/translators/word/detail/determinizer.hpp>
#include <paritas/translators/word/operations.hpp>

namespace paritas::word {

Automaton determinize(const Automaton& automaton) {
  const Automaton reduced = reduce(remove_alternation(automaton));
  if (is_deterministic(reduced)) return convert(reduced, Condition::parity);
  Automaton result = detail::Determinizer(reduced).whole(SIZE_MAX).value();
  detail::context_of(automaton).count("Safra trees", result.state_count());
  return detail::tidy_parity(std::move(result));
}

Automaton complement(const Automaton& automaton, Complementation method) {
  if (method == Complementation::safra) {
    Automaton result = is_deterministic(automaton) ? automaton : determinize(automaton);
    complete(result);
    result.acceptance = ~result.acceptance;
    result.name.clear();
    return result;
  }
  const Automaton buchi = detail::to_buchi(automaton, detail::MarksOn::edges);
  return reduce(method == Complementation::rank ? detail::complement_by_ranks(buchi)
                                                : detail::complement_by_ramsey(buchi));
}

}  // namespace paritas::word
