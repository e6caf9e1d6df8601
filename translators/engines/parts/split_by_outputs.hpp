// Splits a formula into parts that share no output. Their games are solved apart, which costs the sum of their sizes
// instead of the product, and their controllers run side by side.
//
// A part can often be shrunk further than the whole, and may then split again.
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
  /// What shrinking and splitting have cost, in the unit of the engines.
  std::uint64_t work = 0;
};

/// `formula` is in negation normal form.
Split split_into_parts(Problem& problem, Formula formula, const LtlOptions& options);

}  // namespace paritas::synthesis::detail
