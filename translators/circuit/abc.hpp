// Optional use of ABC (Brayton and Mishchenko), as a separate process.
//
// ABC gets only the gates between the latches, so the encoding of the states stays, and the caller can check the result
// one step at a time.
#pragma once

#include <paritas/translators/circuit/circuit.hpp>

#include <optional>

namespace paritas::synthesis::detail {

/// The circuit with its gates rewritten by ABC and its latches as they were. Nothing if ABC is not on PATH under any of
/// its names; nothing and a warning if it fails. The result is not checked.
std::optional<Circuit> rewritten_by_abc(const Circuit& circuit, const Context& context);

}  // namespace paritas::synthesis::detail
