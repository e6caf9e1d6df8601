// A line of shell with places for an instance: `{}` its path, `{.}` the same without the extension, and `{witness}`.
#pragma once

#include <paritas/batch/detail/process.hpp>

#include <string>

namespace paritas::batch {

/// The paths stay text, whatever they hold. If the line names no instance, that becomes its standard input.
Launch launch_line(const std::string& line, const std::string& instance, const std::string& witness);

/// The words of `line`, split at spaces outside quotes. Nothing is expanded. Throws `InputError` at an open quote.
std::vector<std::string> words_of(const std::string& line);

/// Throws `InputError` if a quote is left open, or if the line is a plain command whose program is missing.
void check_line(const std::string& line);

}  // namespace paritas::batch
