// Pictures, which Graphviz lays out.
#pragma once

#include <paritas/base/context.hpp>

#include <string>

namespace paritas::cli {

/// `dot` may hold several graphs, which become one picture. `option` is the one that asked for SVG.
std::string as_svg(std::string dot, const std::string& option, const Context& context);

}  // namespace paritas::cli
