// The tables and sets that most constructions on tree automata use, visible in this folder's `detail` namespace.
#pragma once

#include <paritas/base/detail/function_ref.hpp>
#include <paritas/base/detail/sequence_table.hpp>
#include <paritas/base/detail/sorted.hpp>
#include <paritas/base/error.hpp>
#include <paritas/translators/tree/automaton.hpp>

namespace paritas::tree::detail {

using namespace paritas::detail;

inline constexpr std::uint32_t none = UINT32_MAX;

/// Numbers some of the numbers below a bound, in order of first use. A search loops over them while it adds.
class Renumbering {
 public:
  explicit Renumbering(std::size_t bound) : numbers_(bound, none) {}

  std::uint32_t number(std::uint32_t original) {
    if (numbers_[original] == none) {
      numbers_[original] = size();
      originals_.push_back(original);
    }
    return numbers_[original];
  }
  std::uint32_t operator[](std::uint32_t number) const { return originals_[number]; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(originals_.size()); }

 private:
  std::vector<std::uint32_t> numbers_;
  std::vector<std::uint32_t> originals_;
};

}  // namespace paritas::tree::detail
