// The transitions of an alternating automaton in disjunctive normal form, with symbolic letters.
//
// A move reads the letters of its label and leaves duties: numbers that the caller gives a meaning, such that fewer is
// better. A move loses the letters that a move with fewer duties also reads.
#pragma once

#include <paritas/translators/word/structure.hpp>
#include <paritas/translators/word/thread_watcher.hpp>

namespace paritas::word::detail {

struct Move {
  dd::Node label;
  SortedSet duties;
};
using Moves = std::vector<Move>;

Moves disjunction(dd::Manager& diagrams, std::span<const Moves* const> operands);
Moves conjunction(dd::Manager& diagrams, std::span<const Moves* const> operands);

/// An alternating automaton, as far as removing its alternation needs to know it.
class AlternatingMoves {
 public:
  /// The result stays valid.
  virtual const Moves& moves(std::uint32_t state) = 0;
  virtual Level level_after(std::span<const std::uint32_t> duties) const = 0;

  /// The moves that all `states` can make together.
  Moves joint_moves(dd::Manager& diagrams, std::span<const std::uint32_t> states);

 protected:
  ~AlternatingMoves() = default;
};

/// Fills `blank` with the automaton that guesses a run level by level while `watcher` judges its threads. It is Büchi
/// if the watcher is, and otherwise parity.
Automaton guess_levels(Automaton blank, AlternatingMoves& automaton, std::span<const SortedSet> starts,
                       ThreadWatcher watcher);

}  // namespace paritas::word::detail
