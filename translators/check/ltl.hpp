// What a formula requires of either player's machine.
#pragma once

#include <paritas/translators/check/check.hpp>

namespace paritas::synthesis {

Requirement controller_requirement(const LtlSpecification& specification);
Requirement counterstrategy_requirement(const LtlSpecification& specification);

}  // namespace paritas::synthesis
