// The beginning of a file, for telling what it holds without reading or unpacking all of it.
#pragma once

#include <paritas/base/source.hpp>

namespace paritas::detail {

/// At least `count` bytes if there are so many, as they are in the file. Throws `InputError`.
std::string first_bytes(const std::string& path, std::size_t count);

struct Head {
  Source source;
  bool whole;
};

/// About the first `count` bytes of text, unpacked and decoded. Throws `InputError`.
Head read_head(const std::string& path, std::size_t count);

}  // namespace paritas::detail
