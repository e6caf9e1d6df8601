// The tables and sets that most constructions on tree automata use, visible in this folder's `detail` namespace.
#pragma once

#include <paritas/base/detail/function_ref.hpp>
#include <paritas/base/detail/sequence_table.hpp>
#include <paritas/base/detail/sorted.hpp>
#include <paritas/base/error.hpp>
#include <paritas/graph/algorithms/renumbering.hpp>
#include <paritas/translators/tree/automaton.hpp>

namespace paritas::tree::detail {

using namespace paritas::detail;

inline constexpr std::uint32_t none = UINT32_MAX;

}  // namespace paritas::tree::detail
