// SHA-256, in lower-case hexadecimal.
#pragma once

#include <string>
#include <string_view>

namespace paritas {
class Solution;
}

namespace paritas::batch {

std::string sha256(std::string_view bytes);

/// Of the file's bytes as they are, compressed or not. Throws `InputError`.
std::string file_sha256(const std::string& path);

/// The first 16 digits for the winners, as one string of `0` and `1` in order of id. Every vertex must be decided.
std::string winners_sha256(const Solution& solution);

}  // namespace paritas::batch
