// The behaviours of a pipeline's stages as binary trees, and the automata that accept the good ones.
//
// A step of the pipeline takes one level of the tree for each signal, group after group, so that no group's values are
// ever listed. In the tree for a stage, a signal that it reads is the direction, and one that it or a later stage sets
// is the node's label, of one bit. At all other nodes the label means nothing, and so does child 1 where nothing is
// read.
#pragma once

#include <paritas/translators/synthesis/pipeline/detail/stages.hpp>
#include <paritas/translators/tree/alternation.hpp>
#include <paritas/translators/tree/search.hpp>

namespace paritas::synthesis::detail {

class StageTrees {
 public:
  using Alternating = tree::detail::Alternating;
  using Pattern = tree::detail::Pattern;
  using Symbolic = tree::detail::Symbolic;

  StageTrees(std::shared_ptr<word::Alphabet> alphabet, Groups groups);

  /// The trees for stage 1 in which the deterministic max-even `parity` accepts every path.
  Symbolic accepted_by(const word::Automaton& parity);
  /// The trees for `stage` + 1 that some behaviour of `stage` makes one of `good`, whose states are all nonempty.
  Alternating without_stage(const Symbolic& good, std::size_t stage);
  /// The trees for `stage` in which the later stages behave as in `later`, a tree for `stage` + 1.
  Symbolic feeding(const Pattern& later, std::size_t stage);
  /// What `stage` does in one of its trees.
  Machine machine_of(const Pattern& tree, std::size_t stage) const;

 private:
  enum class Role { unseen, read, set, set_later };

  struct Level {
    dd::Variable signal;
    std::size_t group;
  };

  Role role(std::uint32_t level, std::size_t stage) const;
  std::uint32_t after(std::uint32_t level) const { return (level + 1) % levels_.size(); }
  dd::Node label(bool value) const { return bit_.negated_if(!value); }
  /// Where a pattern leaves it open, it is false.
  bool value_at(const Pattern& tree, std::uint32_t node) const { return tree.labels[node] == bit_; }

  std::shared_ptr<word::Alphabet> alphabet_;
  Groups groups_;
  std::vector<Level> levels_;
  dd::Manager labels_;
  dd::Node bit_ = labels_.literal(labels_.add_variable());
};

}  // namespace paritas::synthesis::detail
