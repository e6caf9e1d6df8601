// Steps of a coded machine, 64 to a word, on which circuits are simulated and judged.
//
// A *sample* is a state with values of the inputs, and with the values of the roots that the machine allows there. If
// there are few, all are listed, and simulation is a proof. Otherwise half of the samples are random, and the other
// half are the latest counterexamples to changes that simulation let through.
#pragma once

#include <paritas/base/detail/random.hpp>
#include <paritas/graph/dd/traversal.hpp>
#include <paritas/translators/machine/detail/coded_machine.hpp>

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

namespace paritas::synthesis::detail {

/// One bit for each of 64 samples.
using Word = std::uint64_t;

class SampledSteps {
 public:
  explicit SampledSteps(CodedMachine& coded);

  /// Whether the relation mentions the input. The samples say nothing about the others.
  bool covers_input(std::size_t input) const { return is_read_[coded_.inputs[input]]; }
  bool are_exhaustive() const { return exhaustive_; }
  std::size_t words() const { return words_; }
  /// The values of the constant, the inputs and the latches, `words()` for each.
  const std::vector<Word>& sources() const { return sources_; }
  /// The samples in which the relation leaves the root only one value.
  Word forced(std::size_t root, std::size_t word) const { return forced_[root * words_ + word]; }
  /// Those of `candidates` in which the relation forbids `values`, which has a word for each root.
  Word forbidden(std::size_t word, Word candidates, std::span<const Word> values) const;

  /// Overwrites the oldest counterexample if there is no room.
  void add_counterexample(const Stimulus& stimulus);

 private:
  void set(std::size_t sample, const Stimulus& stimulus, dd::Node allowed);
  void set(std::size_t sample, const Stimulus& stimulus);
  void enumerate(Stimulus& stimulus, std::size_t depth, dd::Node allowed);
  Stimulus random_stimulus(State state, paritas::detail::Random& random) const;
  const std::vector<bool>& forced_roots(dd::Node allowed);

  CodedMachine& coded_;
  std::vector<dd::Variable> read_inputs_;
  std::vector<bool> is_read_;         // by variable
  std::vector<std::size_t> root_of_;  // by level
  bool exhaustive_;
  std::size_t words_;
  std::size_t next_ = 0;  // the sample to fill next
  std::vector<Word> sources_;
  std::vector<Word> forced_;
  std::vector<dd::Node> allowed_;  // by sample, over the roots
  std::unordered_map<dd::Node, std::vector<bool>> forced_roots_;
};

}  // namespace paritas::synthesis::detail
