// Hash tables for keys of one or two 32-bit values, such as numbers of states and nodes of diagrams.
//
// Keys are compared by their bits, and entries lie in one array with open addressing, so a look-up is a multiplication
// and mostly one cache miss. Nothing is ever erased.
#pragma once

#include <algorithm>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

namespace paritas::detail {

/// `Key` is a type of 32 or 64 bits without padding, or a `std::pair` of two of 32. Not all 64 bits may be set.
template <class Key, class Value>
class FlatMap {
 public:
  std::optional<Value> find(Key key) const {
    if (entries_.empty()) return std::nullopt;
    const Entry& entry = entries_[place(bits_of(key))];
    return entry.key == unused ? std::nullopt : std::optional(entry.value);
  }
  /// Adds or replaces an entry, and returns `value`.
  Value store(Key key, Value value) {
    assert(bits_of(key) != unused);
    if (2 * size_ >= entries_.size()) grow();
    Entry& entry = entries_[place(bits_of(key))];
    size_ += entry.key == unused ? 1 : 0;
    entry = {bits_of(key), value};
    return value;
  }
  std::size_t size() const { return size_; }

 private:
  static constexpr std::uint64_t unused = UINT64_MAX;
  static constexpr std::size_t first_capacity = 32;
  struct Entry {
    std::uint64_t key = unused;
    Value value{};
  };

  template <class Word>
  static std::uint64_t bits_of(Word word) {
    return std::bit_cast<std::conditional_t<sizeof(Word) == 4, std::uint32_t, std::uint64_t>>(word);
  }
  template <class First, class Second>
  static std::uint64_t bits_of(std::pair<First, Second> pair) {
    return std::uint64_t{std::bit_cast<std::uint32_t>(pair.second)} << 32 | std::bit_cast<std::uint32_t>(pair.first);
  }
  /// Where the entry of `key` is, or would go. The table is at most half full.
  std::size_t place(std::uint64_t key) const {
    const std::size_t mask = entries_.size() - 1;
    std::size_t at = ((key ^ key >> 29) * 0x9E3779B97F4A7C15U) >> 32 & mask;
    while (entries_[at].key != key && entries_[at].key != unused) at = (at + 1) & mask;
    return at;
  }
  [[gnu::noinline]] void grow() {
    std::vector<Entry> old(std::max(first_capacity, 2 * entries_.size()));
    entries_.swap(old);
    for (const Entry& entry : old) {
      if (entry.key != unused) entries_[place(entry.key)] = entry;
    }
  }

  std::vector<Entry> entries_;
  std::size_t size_ = 0;
};

/// Numbers keys from 0, in order of first appearance. It serves as the queue of a breadth-first search, too.
template <class Key>
class KeyNumbers {
 public:
  /// A new key gets the number `size()`.
  std::uint32_t number(Key key) {
    if (const std::optional<std::uint32_t> known = numbers_.find(key)) return *known;
    keys_.push_back(key);
    return numbers_.store(key, size() - 1);
  }
  std::optional<std::uint32_t> find(Key key) const { return numbers_.find(key); }

  Key operator[](std::uint32_t number) const { return keys_[number]; }
  const std::vector<Key>& keys() const { return keys_; }
  std::uint32_t size() const { return static_cast<std::uint32_t>(keys_.size()); }

 private:
  FlatMap<Key, std::uint32_t> numbers_;
  std::vector<Key> keys_;
};

}  // namespace paritas::detail
