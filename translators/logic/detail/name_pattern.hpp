// A regular expression for the names of signals. It keeps <regex>, which is slow to compile, in one file.
#pragma once

#include <paritas/translators/logic/name_list.hpp>

#include <functional>

namespace paritas::detail {

/// Tests whether a name holds a match of the entry, in ECMAScript's syntax. Throws `InputError`.
std::function<bool(const std::string&)> name_pattern(const ListedName& entry);

}  // namespace paritas::detail
