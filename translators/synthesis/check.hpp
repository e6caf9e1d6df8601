// Model checking of controllers.
#pragma once

#include <paritas/translators/check/check.hpp>
#include <paritas/translators/synthesis/specification.hpp>
