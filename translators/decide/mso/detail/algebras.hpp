// What the compiler needs from tree automata, for S2S, and from word automata, for S1S. All results are reduced.
#pragma once

#include <paritas/translators/decide/mso/detail/tracks.hpp>
#include <paritas/translators/tree/algebra.hpp>
#include <paritas/translators/tree/reduce.hpp>

namespace paritas::mso::detail {

struct TreeAlgebra {
  using Automaton = Symbolic;

  static Automaton from(Symbolic automaton, const Tracks& /*tracks*/) { return reduced(std::move(automaton)); }
  static const Symbolic& as_symbolic(const Automaton& automaton) { return automaton; }
  static std::size_t size(const Automaton& automaton) { return automaton.move_count(); }

  static Automaton both(const Automaton& a, const Automaton& b) { return intersection_of(a, b); }
  static Automaton either(const Automaton& a, const Automaton& b) { return union_of(a, b); }
  static Automaton opposite(const Automaton& automaton) { return complement_of(automaton); }
  static Automaton hide(const Automaton& automaton, std::span<const dd::Variable> bits) {
    return projection_of(automaton, automaton.diagrams->variable_set(bits));
  }
};

/// A word is a tree of arity 1. These automata have parity conditions.
struct WordAlgebra {
  using Automaton = word::Automaton;

  static Automaton from(Symbolic automaton, const Tracks& tracks);
  static Symbolic as_symbolic(const Automaton& automaton);
  static std::size_t size(const Automaton& automaton) { return automaton.edge_count(); }

  static Automaton both(const Automaton& a, const Automaton& b);
  static Automaton either(const Automaton& a, const Automaton& b);
  static Automaton opposite(const Automaton& automaton);
  static Automaton hide(const Automaton& automaton, std::span<const dd::Variable> bits);
};

}  // namespace paritas::mso::detail
