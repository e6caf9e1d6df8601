// Numbers in the words of a command line. Each function throws an `InputError` that starts with `what`.
#pragma once

#include <cstdint>
#include <string_view>

namespace paritas::detail {

std::uint64_t parse_number(std::string_view word, std::string_view what, std::uint64_t min = 0,
                           std::uint64_t max = UINT64_MAX);

/// Finite, and not negative.
double parse_real(std::string_view word, std::string_view what);

/// Seconds, or numbers with the units ms, s, m, h and d, as in `90s` or `1h30m`.
double parse_duration(std::string_view word, std::string_view what);

/// Bytes, or powers of 1024 after K, M, G or T, which B or iB may follow.
std::uint64_t parse_size(std::string_view word, std::string_view what);

}  // namespace paritas::detail
