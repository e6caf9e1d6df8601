// Optional use of ABC (Brayton and Mishchenko), as a separate process.
#pragma once

#include <paritas/translators/circuit/circuit.hpp>

#include <optional>

namespace paritas::synthesis::detail {

/// The circuit with its gates rewritten by ABC and its latches as they were. Nothing if `berkeley-abc` is not on PATH;
/// nothing and a warning if it fails. The result is not checked.
std::optional<Circuit> rewritten_by_abc(const Circuit& circuit, const Context& context);

}  // namespace paritas::synthesis::detail
