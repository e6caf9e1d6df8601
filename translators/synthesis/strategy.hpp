// The winner's strategy, as a small machine or a small circuit.
#pragma once

#include <paritas/translators/machine/strategy.hpp>
