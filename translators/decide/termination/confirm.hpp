// The check of an answer on termination. It returns and throws as solver/confirm.hpp says.
#pragma once

#include <paritas/translators/decide/termination/termination.hpp>

#include <optional>
#include <string_view>

namespace paritas::termination {

/// For what `find_divergence` has found with `engine`. A cycle is replayed. If there is none, the other engine must
/// find none either.
std::string_view confirm_divergence(const Program& program, Engine engine, const std::optional<Cycle>& cycle,
                                    const Context& context);

}  // namespace paritas::termination
