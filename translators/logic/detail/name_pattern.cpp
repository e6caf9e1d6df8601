#include <paritas/translators/logic/detail/name_pattern.hpp>

#include <fmt/core.h>

#include <regex>

namespace paritas::detail {

/// std::regex recurses once for each character.
constexpr std::size_t max_pattern_length = 2000;

std::function<bool(const std::string&)> name_pattern(const ListedName& entry) {
  if (entry.name.size() > max_pattern_length)
    throw InputError(entry.position(), fmt::format("a pattern has at most {} characters", max_pattern_length));
  try {
    return [entry, pattern = std::regex(entry.name)](const std::string& name) {
      if (name.size() > max_pattern_length)
        throw InputError(entry.position(),
                         fmt::format("a pattern takes names of at most {} characters", max_pattern_length));
      return std::regex_search(name, pattern);
    };
  } catch (const std::regex_error& error) {
    throw InputError(entry.position(), fmt::format("/{}/ is no regular expression: {}", entry.name, error.what()));
  }
}

}  // namespace paritas::detail
