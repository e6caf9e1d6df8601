// Specifications given as automata (eHOA), and the parity game that decides them.
#pragma once

#include <paritas/translators/engines/arena/automaton_game.hpp>
