// File names and other users' text, made safe for each place that they go to.
#pragma once

#include <string>
#include <string_view>

namespace paritas::batch {

/// Well-formed UTF-8: each stray byte is spelt `\xNN`, so names that differ stay apart.
std::string valid_text(std::string_view bytes);

/// The same for control characters too, so the text keeps to its line and cannot steer a terminal.
std::string terminal_text(std::string_view bytes);

/// `text` with `tolower` or `toupper` applied to each byte.
std::string in_case(std::string text, int (*change)(int));

/// A path that no program takes for an option.
std::string as_operand(const std::string& path);

/// One argument in a POSIX shell, on one line. A line feed becomes `$nl`, which the script must define.
std::string shell_word(std::string_view bytes);

/// One cell of RFC 4180. An apostrophe goes before what a spreadsheet would take for a formula.
std::string csv_cell(std::string_view text);

}  // namespace paritas::batch
