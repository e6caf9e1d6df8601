// The choice among the engines for LTL.
#pragma once

namespace paritas::synthesis {

enum class LtlEngine {
  lazy,      ///< shrinks the problem, determinises it by parts, and explores and solves in turns
  safra,     ///< alternating automaton, Büchi automaton, Safra trees, and the whole game
  symbolic,  ///< shrinks the problem, and solves the product of its parts in decision diagrams
  race,      ///< the lazy and the symbolic engine, until one has the answer
};

struct LtlOptions {
  LtlEngine engine = LtlEngine::race;
  /// Whether signals are fixed and substituted first. Safra's engine never does that.
  bool shrink = true;
  /// Whether the problem is split, and easier ones are tried. Without that, one game decides it, and a race is left
  /// to the lazy engine.
  bool decompose = true;
};

}  // namespace paritas::synthesis
