// Shrinks a formula, and splits it into parts that share no output, again and again.
#pragma once

#include <paritas/translators/engines/parts/problem.hpp>
#include <paritas/translators/engines/parts/witness.hpp>

namespace paritas::synthesis::detail {

/// The controller wins a formula exactly if it wins all its parts, which share no output.
struct Split {
  struct Part {
    Formula formula;
    /// What the environment must add to its win of this part.
    std::vector<Definition> fixed_inputs;
  };

  std::vector<Part> parts;
  /// What the controller must add to its wins.
  std::vector<Definition> definitions;
  std::uint64_t work = 0;
};

/// `formula` is in negation normal form.
Split split_into_parts(Problem& problem, Formula formula, const LtlOptions& options);

}  // namespace paritas::synthesis::detail
