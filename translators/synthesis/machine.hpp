// Mealy and Moore machines.
#pragma once

#include <paritas/translators/machine/machine.hpp>
