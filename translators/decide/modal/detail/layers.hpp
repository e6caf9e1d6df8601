// The rules of the model-checking game, which has a vertex for each state and layer.
//
// A layer is as much of the equations as one player settles in one move: nested disjunctions with their diamonds, or
// the dual. What the propositions decide is a guard on a move, and has no vertex.
#pragma once

#include <paritas/graph/vertex_set.hpp>
#include <paritas/translators/decide/modal/detail/equations.hpp>

namespace paritas::modal {

/// Some moves of a layer.
struct Term {
  static constexpr std::uint32_t everything = UINT32_MAX;
  static constexpr std::uint32_t stay = UINT32_MAX - 1;
  static constexpr std::uint32_t win = UINT32_MAX;

  /// The states that have these moves: in `Layers::guards`, or `everything`.
  std::uint32_t guard;
  /// The transitions that they take: in `Layers::actions`, or `everything`, or `stay` for none.
  std::uint32_t actions;
  /// A layer, or `win` for the mover.
  std::uint32_t target;
};

struct Layer {
  Player owner = Player::even;
  Priority priority = 0;
  /// Those that win come first.
  std::vector<Term> terms;
};

struct Layers {
  /// The first is the whole formula.
  std::vector<Layer> list;
  /// Sets of states.
  std::vector<detail::VertexSet> guards;
  /// Sets of labels.
  std::vector<detail::VertexSet> actions;
};

/// Without `merge`, each gate that `root` reaches is a layer.
Layers make_layers(Equations& equations, Wire root, bool merge, const Formula& formula, const Model& model,
                   const Context& context);

}  // namespace paritas::modal
