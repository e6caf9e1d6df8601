// Shrinking a circuit by computing one gate at a time from other wires (resubstitution).
//
// A gate matters only in the samples where flipping it would take the circuit out of the machine's relation. That uses
// unreachable codes, unobserved values and the machine's own don't-cares at once. Any short chain of gates that agrees
// with it on those samples can take its place, and the gates that only it read go with it.
//
// Changes that gain nothing, and a few that lose, make a random walk out of local minima. Unless the samples are
// exhaustive, each change is proved on the diagrams, and one that fails gives a new sample.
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
  void continue_from(Circuit circuit);

  /// The smallest circuit so far, dead latches included, and its size without them.
  const Circuit& best() const { return best_; }
  std::size_t best_size() const { return best_size_; }

 private:
  using Words = std::vector<Word>;
  /// A replacement for a gate. Its value starts as that of `start`. Each link conjoins its wire with the value so far,
  /// and may invert the result.
  struct Chain {
    struct Link {
      Wire wire;
      bool invert;
    };
    Wire start;
    std::vector<Link> links;
  };

  void simulate();
  /// The values of a wire's node. An exclusive or with `polarity(wire)` gives those of the wire.
  const Word* values(Wire wire) const { return &values_[wire / 2 * words_]; }
  static Word polarity(Wire wire) { return 0 - Word{wire & 1}; }

  void try_gate(std::uint32_t node, bool may_lose);
  std::optional<Chain> find_replacement(bool may_lose);
  void find_care(std::uint32_t node);
  void find_owned(std::uint32_t node);
  void find_divisors(std::uint32_t node);
  std::vector<Wire> wires_true_on(const Words& samples, std::size_t divisors);
  std::optional<Chain> search(const Words& on, const Words& off, std::size_t gates, std::size_t divisors);
  std::optional<Chain> search_pair(const std::vector<Wire>& covering, const Words& off, bool invert);
  std::optional<Chain> search_deeper(std::vector<Wire> covering, const Words& on, const Words& off, std::size_t gates,
                                     std::size_t divisors);
  Circuit replaced(std::uint32_t node, const Chain& chain) const;
  bool prove(const Circuit& circuit);

  CodedMachine& coded_;
  SampledSteps samples_;
  std::size_t words_;
  paritas::detail::Random random_{0};
  std::uint64_t work_ = 0;
  Circuit circuit_;
  Circuit best_;
  std::size_t best_size_ = SIZE_MAX;

  // About `circuit_`.
  std::vector<Wire> roots_;
  std::vector<std::uint32_t> references_;  // by node: how many gates and roots read it
  Words values_;                           // by node, `words_` each

  // About the gate that is being tried.
  Circuit::Gate operands_{};
  std::vector<bool> downstream_;         // by node: whether it is that gate, or reads it
  Words flipped_;                        // the values of the nodes downstream, if the gate is flipped
  Words on_, off_;                       // the samples in which it must be true, and false
  std::vector<std::uint32_t> owned_;     // itself, and then the gates that would go with it
  std::vector<std::uint32_t> divisors_;  // the nodes that a replacement may read, with the owned ones last
};

}  // namespace paritas::synthesis::detail
