// The lazy engine, as resumable attempts that share the work.
//
// The formula is shrunk and split into parts with disjoint outputs. Each part is a race between its game and one-sided
// tests: fewer guarantees that are unrealizable, or fewer assumptions that are enough. Work is counted and not timed,
// so every run takes the same course.
#pragma once

#include <paritas/translators/engines/parts/problem.hpp>
#include <paritas/translators/engines/parts/split_by_outputs.hpp>
#include <paritas/translators/engines/parts/witness.hpp>

namespace paritas::synthesis::detail {

/// A way to decide a formula.
class Attempt {
 public:
  virtual ~Attempt() = default;
  /// Does a share of work that grows from call to call. Once there is a result, it is not called again.
  virtual std::optional<Witness> advance() = 0;
  /// In steps of decision diagrams, or the like.
  virtual std::uint64_t work() const = 0;
};

/// For one part. It searches under `context`. `problem` must outlive it and its result.
std::unique_ptr<Attempt> lazy_attempt(Problem& problem, Formula formula, const LtlOptions& options,
                                      const Context& context);

/// The deterministic parity automaton that the engine explores, built in full.
word::Automaton explore_all(const LtlSpecification& specification);

}  // namespace paritas::synthesis::detail
