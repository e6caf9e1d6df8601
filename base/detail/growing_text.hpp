// Text of unknown length on its way into a `Source`. It grows by realloc, which moves large blocks without copying.
#pragma once

#include <paritas/base/source.hpp>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <new>
#include <span>
#include <string_view>

namespace paritas::detail {

class GrowingText {
 public:
  GrowingText() = default;
  GrowingText(const GrowingText&) = delete;
  GrowingText& operator=(const GrowingText&) = delete;
  ~GrowingText() { std::free(data_); }

  /// Space to write to, and then to `grow` into.
  std::span<char> room(std::size_t at_least = std::size_t{32} << 10) {
    if (capacity_ - size_ < at_least) {
      const std::size_t capacity = std::max(capacity_ + capacity_ / 2, size_ + 2 * at_least);
      void* grown = std::realloc(data_, capacity);
      if (grown == nullptr) throw std::bad_alloc();
      data_ = static_cast<char*>(grown);
      capacity_ = capacity;
    }
    return {data_ + size_, capacity_ - size_};
  }
  void grow(std::size_t bytes) { size_ += bytes; }

  void append(std::string_view bytes) {
    std::copy(bytes.begin(), bytes.end(), room(bytes.size()).begin());
    grow(bytes.size());
  }

  std::string_view so_far() const { return {data_, size_}; }

  /// The text so far, followed by zeros.
  std::string_view finish() {
    std::memset(room(Source::padding).data(), 0, Source::padding);
    return {data_, size_};
  }

 private:
  char* data_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace paritas::detail
