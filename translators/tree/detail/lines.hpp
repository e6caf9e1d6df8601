// What both file formats are made of: lines of names, with comments from `#` on. A comma counts as a space.
#pragma once

#include <paritas/base/detail/buffer.hpp>
#include <paritas/base/detail/random.hpp>
#include <paritas/base/detail/scanner.hpp>
#include <paritas/translators/tree/basics.hpp>

#include <bit>
#include <cstring>
#include <optional>

namespace paritas::tree::detail {

/// Whether an ASCII character can be part of a name. A name also ends before `->`.
constexpr bool is_name_byte(char c) {
  if (c > '=') return c != '{' && c != '}' && c != 0x7F;
  return c > ' ' && c != '#' && c != '(' && c != ')' && c != ',' && c != '=';
}

/// Names are views into the source, so they also tell where they stand.
class Lines : public Scanner {
 public:
  using Scanner::Scanner;

  /// Moves to the next word, across line ends. False at the end of the input.
  bool next_word();
  /// Moves to the next word of this line, and says whether there is one.
  bool more() {
    while (peek() == ' ') advance();
    return is_name_byte(peek()) || more_after_odd_spacing();
  }

  /// Quick on long lines.
  std::string_view rest_of_line() const;

  /// Empty if none stands here.
  std::string_view optional_name();
  /// `what` is for the error, as in "a state".
  std::string_view name(std::string_view what) {
    const std::string_view text = more() ? optional_name() : "";
    if (text.empty()) fail_expecting(what);
    return text;
  }
  bool accept_sign(std::string_view sign) { return more() && accept(sign); }
  void expect(std::string_view sign);
  void expect_line_end();

  /// Whether this line starts with two names and an arrow.
  bool at_rule() const;
  /// Reads the first line, which must be `format` and the version 1.
  void read_version(std::string_view format);
  /// Reads the rest of an `arity` line.
  std::uint32_t read_arity(std::optional<std::uint32_t> wanted);
  /// Reads an arrow and the `arity` names that end a rule.
  void read_children(std::uint32_t arity, std::string_view what, std::vector<std::string_view>& children);

  [[noreturn]] void fail_at(std::string_view word, const std::string& message) const;

 private:
  bool more_after_odd_spacing();
};

/// Numbers names, which must point into a `Source`. A name of up to eight bytes is its own key, so that finding it
/// touches one cache line.
class NameIndex {
 public:
  explicit NameIndex(std::size_t capacity);

  /// Gives `name` the next number. False if it has one.
  bool add(std::string_view name);
  /// `none` if it has no number.
  std::uint32_t find(std::string_view name) const { return slots_[place(name)].successor - 1; }
  void prefetch(std::string_view name) const { __builtin_prefetch(&slots_[home(key_of(name))]); }

  std::size_t size() const { return names_.size(); }
  std::string_view name(std::size_t number) const { return names_[number]; }
  std::vector<std::string> names() const;

 private:
  struct Slot {
    std::uint64_t key;
    std::uint32_t length;
    std::uint32_t successor;  // of the number; 0 in a free slot
  };

  static std::uint64_t key_of(std::string_view name);
  std::size_t home(std::uint64_t key) const;
  std::size_t place(std::string_view name) const;

  Buffer<Slot> slots_;
  std::vector<std::string_view> names_;
};

inline std::uint64_t NameIndex::key_of(std::string_view name) {
  static_assert(std::endian::native == std::endian::little);
  std::uint64_t key = 0;
  for (std::size_t at = 0; at < name.size(); at += 8) {
    std::uint64_t bytes = 0;
    std::memcpy(&bytes, name.data() + at, 8);
    if (name.size() - at < 8) bytes &= (std::uint64_t{1} << 8 * (name.size() - at)) - 1;
    key = at == 0 ? bytes : mix(key) ^ bytes;
  }
  return key;
}

inline std::size_t NameIndex::home(std::uint64_t key) const { return mix(key) & (slots_.size() - 1); }

inline std::size_t NameIndex::place(std::string_view name) const {
  const std::uint64_t key = key_of(name);
  for (std::size_t at = home(key);; at = (at + 1) & (slots_.size() - 1)) {
    const Slot& slot = slots_[at];
    if (slot.successor == 0) return at;
    if (slot.key != key || slot.length != static_cast<std::uint32_t>(name.size())) continue;
    if (name.size() <= 8 || names_[slot.successor - 1] == name) return at;
  }
}

/// `name` in quotes, cut short if it is long.
std::string shown(std::string_view name);

}  // namespace paritas::tree::detail
