// What HOA's `acc-name:` promises, to be compared with the formula of `Acceptance:`.
#pragma once

#include <paritas/translators/word/acceptance.hpp>

#include <span>
#include <string>

namespace paritas::word::detail {

/// Whether some set of recurring marks is accepted by just one of `acceptance` and the condition that `words` name,
/// such as `parity max even 3`. False for a name that HOA does not define. A count that is left out is `mark_count`.
/// The empty set counts only if `has_unmarked_edge`, since writers of coloured automata differ on it.
/// Beyond eight marks only a sample of the sets is tried, so a contradiction may be missed, but is never made up.
bool contradicts_name(const Acceptance& acceptance, Mark mark_count, std::span<const std::string> words,
                      bool has_unmarked_edge);

}  // namespace paritas::word::detail
