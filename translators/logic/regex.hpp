// Regular expressions over finite or infinite words: `(a+b)*(ab)^w`.
#pragma once

#include <paritas/base/source.hpp>

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace paritas {

struct Regex {
  enum class Kind : std::uint8_t { letter, sum, product, star, omega, intersection, complement };

  /// A sum of nothing is the empty language, and a product of nothing the empty word.
  struct Node {
    Kind kind = Kind::letter;
    std::uint32_t letter = 0;
    std::vector<std::uint32_t> operands;
  };

  /// In order of first occurrence.
  std::vector<std::string> letters;
  /// A tree: operands come before the one node that uses them, and the root comes last.
  std::vector<Node> nodes;
};

enum class WordLength { finite, infinite };

/// Throws `InputError` unless all words of the expression have that length. `e^w` repeats the nonempty words of `e`.
/// Only expressions of finite words have intersections and complements.
Regex parse_regex(const Source& source, WordLength length);
/// Also warns of a symbol, such as `∪`, that is read as a letter.
Regex parse_regex(const Source& source, WordLength length, const Context& context);

/// The letters of an expression that has only letters, products and powers, as in `(ab)^3"go"`, or that is blank.
std::vector<std::string> parse_word(const Source& source);
std::vector<std::string> parse_word(const Source& source, const Context& context);
/// Text that both parsers read back.
std::string word_text(std::span<const std::string> letters);

}  // namespace paritas
