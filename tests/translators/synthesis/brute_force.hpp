// Synthesis and model checking with every letter listed, and random specifications to try them on.
#pragma once

#include <paritas/base/detail/random.hpp>
#include <paritas/translators/engines/arena/automaton_game.hpp>
#include <paritas/translators/logic/lasso.hpp>

namespace paritas::test {

using Bits = std::vector<bool>;

/// Deterministic and often incomplete, with inputs and outputs in a random order and a random condition.
synthesis::Specification random_specification(paritas::detail::Random& random, unsigned states, unsigned signals,
                                              bool moore);

/// Solves the textbook game, which has a vertex per letter, with the condition as an appearance record.
bool is_realizable_by_letters(const synthesis::Specification& specification);

/// One step of a circuit. Returns the outputs, and moves `latches` on.
Bits simulate(const synthesis::Circuit& circuit, const Bits& inputs, Bits& latches);

/// Whether a Mealy circuit, with the signals in order, keeps a deterministic specification with few marks.
bool is_right_by_letters(const synthesis::Circuit& circuit, const synthesis::Specification& specification);

/// Whether the circuit gives the word's outputs on its inputs, for a few rounds of the cycle.
bool produces(const synthesis::Circuit& circuit, const Lasso& word);

/// The circuit with one operand of one gate inverted or reconnected, or without gates one output.
synthesis::Circuit mutated(synthesis::Circuit circuit, paritas::detail::Random& random);

}  // namespace paritas::test
