// The deterministic parity automaton of any automaton, built one state at a time by compact Safra trees.
#pragma once

#include <paritas/translators/word/safra.hpp>
#include <paritas/translators/word/structure.hpp>

#include <deque>

namespace paritas::word::detail {

/// States are numbered from 0 in order of discovery.
class Determinizer {
 public:
  /// Priorities are max even, sparse, and at least 1.
  struct Transition {
    dd::Node label;
    State target;
    std::uint32_t priority;
  };

  explicit Determinizer(const Automaton& automaton);

  State initial() const { return 0; }
  /// The states discovered so far.
  State size() const { return trees_.size(); }
  /// The labels partition the letters. The result stays valid.
  const std::vector<Transition>& transitions(State state);
  /// All states, as a parity automaton. Nothing if that takes more than `budget` classes of letters and their steps.
  std::optional<Automaton> whole(std::size_t budget);

 private:
  struct LetterClass {
    dd::Node label;
    std::vector<BuchiStep> steps;
    bool reaches_sink = false;
  };

  const std::vector<LetterClass>& classes_of(std::span<const State> states);

  Automaton buchi_;
  std::optional<State> sink_;  // it accepts every word
  std::size_t work_ = 0;
  SafraTrees trees_;
  SequenceTable state_sets_;
  std::vector<std::vector<LetterClass>> classes_;  // by set of states
  std::deque<std::vector<Transition>> transitions_;
};

}  // namespace paritas::word::detail
