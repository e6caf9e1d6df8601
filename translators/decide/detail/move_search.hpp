// The refuter's moves in the tableau: all rules of one position, up to and including the rule for ○, as one move.
//
// A move picks a letter and leaves a set of obligations. One with fewer obligations is at least as good, so only the
// minimal sets are listed, a few at a time. Unit propagation finds the move where there is no choice; CaDiCaL finds the
// rest.
#pragma once

#include <paritas/base/context.hpp>
#include <paritas/translators/word/unfolding.hpp>

namespace paritas::detail {

using word::detail::Gate;
using word::detail::ParityStep;
using word::detail::ThreadWatcher;
using word::detail::Unfolding;

/// Twice a proposition, plus one if it is negated.
using Literal = std::uint32_t;

struct TableauMove {
  std::uint32_t obligations;  ///< in `MoveSearch::set`: gates of the unfolding
  std::uint32_t letter;       ///< in `MoveSearch::set`: the propositions that are true
};

class MoveSearch {
 public:
  struct Query {
    std::span<const std::uint32_t> level;   ///< the nodes of the closure that must hold
    std::span<const Literal> cube;          ///< what is known of the letter
    std::span<const std::uint32_t> urgent;  ///< nodes whose threads should be relieved first
  };

  MoveSearch(Unfolding& unfolding, std::size_t propositions, const Context& context);

  /// Appends up to `count` moves to those found earlier. Returns whether the list is now known to be complete.
  bool extend(const Query& query, std::size_t count, std::vector<TableauMove>& moves);

  std::span<const std::uint32_t> set(std::uint32_t number) const { return sets_[number]; }

 private:
  enum class Truth : std::uint8_t { unknown, no, yes };
  struct GateState {
    bool required = false;
    Truth truth = Truth::unknown;
    std::uint64_t round = 0;  // in which `truth` was computed
  };
  class Choices;

  void reset();
  bool assign(std::uint32_t slot, bool value);
  bool require(std::uint32_t root);
  Truth truth(std::uint32_t gate, unsigned depth);
  bool settle(std::uint32_t choice);
  bool propagate(const Query& query);
  TableauMove move_with(SortedSet obligations, SortedSet letter);

  Unfolding& unfolding_;
  const Context& context_;
  SequenceTable sets_;
  std::vector<GateState> gates_;
  std::vector<Truth> values_;  // of the propositions, now and next
  std::vector<std::uint32_t> required_;
  std::vector<std::uint32_t> assigned_;
  std::vector<std::uint32_t> open_choices_;  // required `any` gates
  std::uint64_t round_ = 0;
};

}  // namespace paritas::detail
