// State encodings: which latches are set in which state.
//
// The encoding decides much of a circuit's size, and no rule finds the best. Controllers mostly remember recent signals
// or what they are about to do, so latches that mean just that tend to need few gates. Other machines count, or are
// sparse, which suits binary and one-hot codes. All of these are offered, and the caller tries them.
#pragma once

#include <paritas/translators/machine/machine.hpp>

#include <cstdint>
#include <vector>

namespace paritas::synthesis::detail {

struct Encoding {
  /// By state, the value of each latch. Codes are distinct, and the initial state's is all zero.
  std::vector<std::vector<bool>> codes;
  /// State s has latch s to itself. Latch 0 is inverted.
  bool one_hot = false;

  std::size_t latches() const { return codes[0].size(); }
  friend bool operator==(const Encoding&, const Encoding&) = default;
};

/// Distinct encodings, by the signals around each state, binary, one-hot, Gray, and up to `shuffles` random binary
/// ones. The first is the cheapest to build, and the most promising follow.
std::vector<Encoding> encodings(const Machine& machine, unsigned shuffles);

}  // namespace paritas::synthesis::detail
