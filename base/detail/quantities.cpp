#include <paritas/base/detail/quantities.hpp>
#include <paritas/base/error.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>

namespace paritas::detail {

namespace {

[[noreturn]] void refuse(std::string_view word, std::string_view what, std::string_view expected) {
  throw InputError(fmt::format("{}: expected {}, found '{}'", what, expected, word));
}

template <class Number>
bool parse_whole(std::string_view word, Number& value) {
  const auto result = std::from_chars(word.data(), word.data() + word.size(), value);
  return result.ec == std::errc() && result.ptr == word.data() + word.size();
}

}  // namespace

std::uint64_t parse_number(std::string_view word, std::string_view what, std::uint64_t min, std::uint64_t max) {
  std::uint64_t value = 0;
  if (parse_whole(word, value) && value >= min && value <= max) return value;
  refuse(word, what,
         min == 0 && max == UINT64_MAX ? "a whole number" : fmt::format("a whole number from {} to {}", min, max));
}

double parse_real(std::string_view word, std::string_view what) {
  double value = 0;
  if (!parse_whole(word, value) || !std::isfinite(value) || value < 0)
    refuse(word, what, "a number that is not negative");
  return value;
}

double parse_duration(std::string_view word, std::string_view what) {
  using Unit = std::pair<std::string_view, double>;
  constexpr auto units = std::to_array<Unit>(
      {{"ms", 1e-3}, {"s", 1}, {"sec", 1}, {"m", 60}, {"min", 60}, {"h", 60 * 60}, {"d", 24 * 60 * 60}});
  constexpr std::string_view expected = "seconds that are not negative, or a time such as 90s, 5m or 1h";
  double seconds = 0;
  if (!parse_whole(word, seconds)) {
    seconds = 0;
    std::string rest;
    for (const unsigned char c : word) {
      if (c != ' ') rest += static_cast<char>(std::tolower(c));
    }
    do {
      const std::size_t digits = std::min(rest.find_first_not_of("0123456789."), rest.size());
      const std::size_t end = std::min(rest.find_first_of("0123456789.", digits), rest.size());
      const auto unit = std::ranges::find(units, rest.substr(digits, end - digits), &Unit::first);
      double amount = 0;
      if (unit == units.end() || !parse_whole(rest.substr(0, digits), amount)) refuse(word, what, expected);
      seconds += amount * unit->second;
      rest.erase(0, end);
    } while (!rest.empty());
  }
  if (!std::isfinite(seconds) || seconds < 0) refuse(word, what, expected);
  return seconds;
}

std::uint64_t parse_size(std::string_view word, std::string_view what) {
  const std::size_t digits = std::min(word.find_first_not_of("0123456789."), word.size());
  std::string unit(word.substr(digits));
  for (char& c : unit) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  const std::size_t prefix = unit.empty() ? std::string::npos : std::string_view("KMGT").find(unit[0]);
  const bool scaled = prefix != std::string::npos;
  if (scaled) unit.erase(0, 1);
  double value = 0;
  if (!parse_whole(word.substr(0, digits), value) || !(unit.empty() || unit == "B" || (scaled && unit == "IB"))) {
    refuse(word, what, "a size such as 512M or 4G");
  }
  return static_cast<std::uint64_t>(
      std::min(std::ldexp(value, scaled ? 10 * static_cast<int>(prefix + 1) : 0), 0x1p63));
}

}  // namespace paritas::detail
