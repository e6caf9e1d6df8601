// The tables and sets that most constructions on automata use, visible in this folder's `detail` namespace.
#pragma once

#include <paritas/base/detail/function_ref.hpp>
#include <paritas/base/detail/sequence_table.hpp>
#include <paritas/base/detail/sorted.hpp>

namespace paritas::word::detail {
using namespace paritas::detail;
}
