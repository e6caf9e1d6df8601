// Circuits and their files.
#pragma once

#include <paritas/translators/circuit/circuit.hpp>
