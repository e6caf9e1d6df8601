// The lazy engine: it builds only as much of a formula's game as the verdict needs.
//
// Beside the game run *one-sided tests*: the games of easier formulas, in which one of the two verdicts carries over.
// Fewer guarantees may already be unrealizable, and fewer assumptions may already be enough. All of these can be
// paused, and take turns by counted work, so every run takes the same course.
#pragma once

#include <paritas/translators/engines/parts/problem.hpp>
#include <paritas/translators/engines/parts/split_by_outputs.hpp>
#include <paritas/translators/engines/parts/witness.hpp>

#include <memory>
#include <optional>

namespace paritas::synthesis::detail {

/// A search for the verdict on a formula, which can be paused.
class Attempt {
 public:
  virtual ~Attempt() = default;
  /// Does a share of work that grows from call to call. Once there is a result, it is not called again.
  virtual std::optional<Witness> advance() = 0;
  /// In steps of decision diagrams, or the like.
  virtual std::uint64_t work() const = 0;
};

/// For one part of a split formula. It searches under `context`. `problem` must outlive it and its result.
std::unique_ptr<Attempt> lazy_attempt(Problem& problem, Formula formula, const LtlOptions& options,
                                      const Context& context);

/// The deterministic parity automaton that the engine explores, built in full.
word::Automaton explore_all(const LtlSpecification& specification);

}  // namespace paritas::synthesis::detail
