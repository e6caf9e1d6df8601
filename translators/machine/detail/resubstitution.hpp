// Shrinking a circuit by computing one gate at a time from other wires.
//
// A gate matters only in the patterns where flipping it would take the circuit out of the machine's relation. That uses
// unreachable codes, unobserved values and the machine's own don't-cares at once. Changes that gain nothing, and a few
// that lose, make a random walk out of local minima. With sampled patterns, each change is proved on the diagrams.
#pragma once

#include <paritas/translators/machine/detail/sampled_steps.hpp>

#include <cstdint>
#include <optional>
#include <vector>

namespace paritas::synthesis::detail {

class Resubstitution {
 public:
  /// `circuit` satisfies the relation of `coded`, which must outlive this object.
  Resubstitution(CodedMachine& coded, Circuit circuit);

  /// Goes on until `work` is spent, in units of about a nanosecond, or `patience` passes over the gates gain nothing.
  void run(std::uint64_t work, unsigned patience);
  /// Continues from another circuit that satisfies the relation.
  void restart_from(Circuit circuit);

  /// The smallest circuit so far, dead latches included, and its size without them.
  const Circuit& best() const { return best_; }
  std::size_t best_size() const { return best_size_; }
  std::uint64_t work_done() const { return work_; }

 private:
  using Words = std::vector<Word>;
  /// Starts from `last`. Each link conjoins its wire with the value so far, and may invert the result.
  struct Chain {
    struct Link {
      Wire wire;
      bool invert;
    };
    Wire last;
    std::vector<Link> links;
  };

  void simulate();
  const Word* values(Wire wire) const { return &values_[wire / 2 * words_]; }
  static Word polarity(Wire wire) { return 0 - Word{wire & 1}; }

  void try_gate(std::uint32_t node, bool may_lose);
  void find_care(std::uint32_t node);
  std::size_t find_owned(std::uint32_t node);
  void find_divisors(std::uint32_t node);
  std::vector<Wire> wires_true_on(const Words& patterns, std::size_t divisors);
  std::optional<Chain> search(const Words& on, const Words& off, std::size_t gates, std::size_t divisors);
  std::optional<Chain> search_pair(const std::vector<Wire>& covering, const Words& off, bool invert);
  std::optional<Chain> search_deeper(std::vector<Wire> covering, const Words& on, const Words& off, std::size_t gates,
                                     std::size_t divisors);
  Circuit replaced(std::uint32_t node, const Chain& chain) const;
  bool holds(const Circuit& circuit);
  void adopt(Circuit circuit);

  CodedMachine& coded_;
  Patterns patterns_;
  std::size_t words_;
  paritas::detail::Random random_{0};
  std::uint64_t work_ = 0;
  Circuit circuit_;
  Circuit best_;
  std::size_t best_size_ = SIZE_MAX;

  std::vector<Wire> roots_;
  std::vector<std::uint32_t> references_;
  Words values_;
  // About the gate that is being tried.
  Circuit::Gate operands_{};
  Words flipped_, on_, off_;
  std::vector<bool> downstream_;
  std::vector<std::uint32_t> owned_;     // the gates that would go with it
  std::vector<std::uint32_t> divisors_;  // the owned ones last
};

}  // namespace paritas::synthesis::detail
