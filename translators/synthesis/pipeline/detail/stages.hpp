// The machines of a pipeline's stages.
#pragma once

#include <paritas/translators/synthesis/pipeline/pipeline.hpp>

namespace paritas::synthesis::detail {

using Group = std::vector<dd::Variable>;
/// Stage i, from 1, reads group i - 1 and sets group i.
using Groups = std::vector<Group>;

Signals stage_signals(std::shared_ptr<word::Alphabet> alphabet, const Groups& groups, std::size_t stage);

/// Small machines that behave together as the deterministic `stages` do. Each is free on what never reaches it.
std::vector<Machine> minimized_stages(const std::vector<Machine>& stages, Effort effort);

}  // namespace paritas::synthesis::detail
