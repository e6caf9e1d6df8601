// The deterministic automaton of one safety or recurrence formula, listed, minimised, and put into latches.
#pragma once

#include <paritas/translators/engines/parts/derivatives.hpp>
#include <paritas/translators/engines/symbolic/detail/history.hpp>

namespace paritas::synthesis::detail {

/// A formula holds if no step is a `violation`, and infinitely many are `progress`.
struct Watch {
  Bdd violation;
  Bdd progress{true};
};

class SmallAutomaton {
 public:
  SmallAutomaton(Fragments& fragments, Formula formula, const Context& context);

  /// Whether it has at most so many states, and no more than a few times that before minimising.
  bool build(std::size_t max_states);
  std::uint64_t work() const { return diagrams_.steps(); }
  /// It reads `letters` in the steps that are `enabled`.
  Watch encode(symbolic::Manager& manager, History& history, const Atoms& letters, const Bdd& enabled,
               std::vector<symbolic::Latch>& latches);

 private:
  bool explore(std::size_t max_states);
  void minimise();

  dd::Manager diagrams_;
  Formula formula_;
  bool is_safety_;
  std::vector<Formula> atoms_;
  Derivatives derivatives_;
  /// By state, from letters to 0 for a violation, or else to twice the target plus two, plus one for progress.
  std::vector<dd::Node> moves_;
};

}  // namespace paritas::synthesis::detail
