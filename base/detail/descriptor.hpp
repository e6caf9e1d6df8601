// An open file that closes itself.
#pragma once

#include <paritas/base/error.hpp>

#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdint>
#include <string>
#include <system_error>
#include <utility>

namespace paritas::detail {

class Descriptor {
 public:
  explicit Descriptor(int descriptor = -1) : descriptor_(descriptor) {}
  Descriptor(Descriptor&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(descriptor_, other.descriptor_);
    return *this;
  }
  ~Descriptor() {
    if (descriptor_ >= 0) close(descriptor_);
  }

  explicit operator bool() const { return descriptor_ >= 0; }
  int get() const { return descriptor_; }

  /// Reads on to the end, or until it has `enough` bytes. False at an error, which `errno` then names.
  bool read_into(std::string& bytes, std::size_t enough = SIZE_MAX) const {
    std::array<char, 16384> block;
    while (bytes.size() < enough) {
      const ssize_t got = read(descriptor_, block.data(), block.size());
      if (got == 0 || (got < 0 && errno != EINTR)) return got == 0;
      if (got > 0) bytes.append(block.data(), static_cast<std::size_t>(got));
    }
    return true;
  }

 private:
  int descriptor_;
};

/// Throws `file: action: what errno says`.
[[noreturn]] inline void fail_with_errno(const std::string& file, const char* action) {
  const std::string reason = std::generic_category().message(errno);
  throw InputError({file}, std::string(action) + ": " + reason);
}

}  // namespace paritas::detail
