// Lists of names as people type them: `a,b`, `a, b,`, `a b`, `"a b",c` and, for signals, patterns such as `/^g/`.
#pragma once

#include <paritas/base/detail/function_ref.hpp>
#include <paritas/base/source.hpp>

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace paritas {

struct ListedName {
  std::string name;
  /// It stood between slashes, which `name` lacks.
  bool is_pattern = false;
  Source source;
  std::size_t offset = 0;

  Position position() const { return source.position(offset); }
};

/// A stretch of a text that holds a list.
struct NameList {
  Source source;
  std::size_t begin = 0;
  std::size_t end = SIZE_MAX;
  /// Names it in messages, as in "--ins".
  std::string label;
};

/// The values of an option, such as `--ins`, as lists.
std::vector<NameList> option_lists(std::string_view option, const std::vector<std::string>& values);

/// Whether the formula or automaton that a list is about has exactly this name.
using IsKnownName = detail::FunctionRef<bool(std::string_view)>;

/// Whether one of the texts has `name` in quotes, as it must if the name has a space.
bool has_quoted(std::span<const Source> texts, std::string_view name);

/// Commas separate names. So do spaces and semicolons, except within quotes or within a name that `is_known`.
/// A name that several lists have counts once. One that a list has twice is a slip, and throws `InputError`.
std::vector<ListedName> read_names(const std::vector<NameList>& lists, IsKnownName is_known, bool has_patterns = false);

/// The lists of a specification's signals. A side that is left out takes all signals that the other does not.
struct SideLists {
  std::optional<std::vector<NameList>> inputs, outputs;

  bool any() const { return inputs || outputs; }
};

/// Adds the lines `.inputs a b` and `.outputs c d` of a partition file. Throws `InputError`.
void read_partition(const Source& source, SideLists& sides);

}  // namespace paritas
