// Whether a plain graph has a cycle that meets some Streett pairs.
//
// Within a component where a pair gets no response, a fair cycle must stay on edges that can be quiet for it. Removing
// the others splits the component, and so on. That is polynomial, where a tableau doubles with each pair.
#pragma once

#include <paritas/base/context.hpp>
#include <paritas/translators/word/marks.hpp>

#include <cstdint>
#include <vector>

namespace paritas::synthesis::detail {

/// A cycle meets a pair if some edge responds to it, or if none requests it.
struct StreettEdge {
  std::uint32_t target;
  word::Marks requests, responses;
};

/// `edges` is by state.
bool has_fair_cycle(std::vector<std::vector<StreettEdge>> edges, const Context& context);

}  // namespace paritas::synthesis::detail
