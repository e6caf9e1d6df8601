// A μTL formula as a graph: negation normal form, each variable pointing to its binder, each binder with a priority.
// Names no longer matter here, so a reused name cannot confuse the games that are played on it.
//
// A closed binder and the open nodes below it form a block. The blocks are the graph's strongly connected components,
// and priorities are assigned within each: ν even, μ odd, and no binder less than one inside it.
#pragma once

#include <paritas/translators/logic/formula.hpp>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace paritas::detail {

struct Closure {
  struct Node {
    /// `True`, `False`, `Atom`, `Not` (a negated atom), `And`, `Or`, `Next`, `Mu`, `Nu` or `Variable`.
    Op op = Op::True;
    /// That of a variable is its binder.
    std::vector<std::uint32_t> operands;
    std::uint32_t proposition = 0;
    bool closed = true;
    /// The number of binders of its block above the node.
    std::uint32_t level = 0;
    /// Of a binder. For another open node, the greatest among the binders of its block below it.
    std::uint32_t priority = 0;
    std::optional<std::uint32_t> block;
  };

  struct Block {
    std::uint32_t least_priority = UINT32_MAX;
    std::optional<std::uint32_t> greatest_odd_priority;
  };

  std::vector<Node> nodes;
  std::vector<Block> blocks;
  std::uint32_t root = 0;
};

/// `formula` is closed, and may mix LTL and μTL. `propositions` must hold all its atoms.
Closure closure_of(Formulas& formulas, Formula formula, std::span<const std::string> propositions);

}  // namespace paritas::detail
