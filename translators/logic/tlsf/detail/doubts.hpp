// Warnings about TLSF that is legal, but may not mean what its author thinks.
#pragma once

#include <paritas/translators/logic/tlsf/detail/syntax.hpp>
#include <paritas/translators/logic/tlsf/tlsf.hpp>

namespace paritas::tlsf::detail {

/// Warns of overlapping guards, of bounds in the wrong order, and of an enumeration that is declared twice.
/// `document` must have been evaluated without error.
void warn_of_doubts(const Document& document, const Source& source, const Parameters& parameters,
                    const Context& context);

}  // namespace paritas::tlsf::detail
