// Steps of a coded machine, 64 to a word, on which circuits are simulated and judged.
//
// They are all the steps there are, if those are few. Otherwise they are a sample, with room for counterexamples.
#pragma once

#include <paritas/base/detail/random.hpp>
#include <paritas/graph/dd/traversal.hpp>
#include <paritas/translators/machine/detail/coded_machine.hpp>

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

namespace paritas::synthesis::detail {

using Word = std::uint64_t;

class Patterns {
 public:
  explicit Patterns(CodedMachine& coded);

  /// Whether the relation mentions the input. The patterns say nothing about the others.
  bool covers_input(std::size_t input) const { return is_read_[coded_.inputs[input]]; }
  bool are_exhaustive() const { return exhaustive_; }
  std::size_t words() const { return words_; }
  /// The values of the constant, the inputs and the latches, `words()` for each.
  const std::vector<Word>& sources() const { return sources_; }
  /// The patterns in which the relation leaves the root only one value.
  Word forced(std::size_t root, std::size_t word) const { return forced_[root * words_ + word]; }
  /// Those of `candidates` in which the relation forbids `values`, which has a word for each root.
  Word forbidden(std::size_t word, Word candidates, std::span<const Word> values) const;

  void add_counterexample(const Stimulus& stimulus);

 private:
  void set(std::size_t pattern, const Stimulus& stimulus, dd::Node allowed);
  void set(std::size_t pattern, const Stimulus& stimulus);
  void enumerate(Stimulus& stimulus, std::size_t depth, dd::Node allowed);
  Stimulus sample(State state, paritas::detail::Random& random) const;
  const std::vector<bool>& forced_roots(dd::Node allowed);

  CodedMachine& coded_;
  std::vector<dd::Variable> read_inputs_;
  std::vector<bool> is_read_;         // by variable
  std::vector<std::size_t> root_of_;  // by level
  bool exhaustive_;
  std::size_t words_;
  std::size_t next_ = 0;
  std::vector<Word> sources_;
  std::vector<Word> forced_;
  std::vector<dd::Node> allowed_;  // by pattern, over the roots
  std::unordered_map<dd::Node, std::vector<bool>> forced_roots_;
};

}  // namespace paritas::synthesis::detail
