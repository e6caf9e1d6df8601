#include <paritas/translators/logic/formula.hpp>
#include <paritas/translators/logic/names.hpp>
#include <paritas/translators/logic/regex.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <unordered_map>
#include <utility>

namespace paritas {
namespace {

// How large powers may make an expression.
constexpr std::size_t max_unfolded_nodes = 200'000;

// What typeset text has for operators: the punctuation, superscripts and symbols from U+2000 to U+2FFF, such as ∪ ∗ ⁺,
// and a few others.
bool looks_like_operator(std::string_view character) {
  constexpr std::array<std::string_view, 9> others{"¬", "×", "¹", "²", "³", "ʷ", "ϵ", "Ø", "Σ"};
  return character[0] == '\xE2' || std::ranges::count(others, character) != 0;
}

class RegexParser {
 public:
  RegexParser(const Source& source, WordLength wanted, const Context& context)
      : scanner_(source), wanted_(wanted), context_(context) {}

  std::vector<std::string> parse_single_word() {
    is_single_word_ = true;
    scanner_.skip_space();
    std::vector<std::string> word;
    if (scanner_.at_end()) return word;
    const Regex regex = parse();
    for (const Regex::Node& node : regex.nodes) {
      if (node.kind == Regex::Kind::letter) word.push_back(regex.letters[node.letter]);
    }
    return word;
  }

  Regex parse() {
    const Term whole = sum();
    if (!scanner_.at_end()) scanner_.fail_expecting("an operator or the end of the expression");
    if (whole.length.value_or(wanted_) != wanted_) {
      scanner_.fail(wanted_ == WordLength::infinite ? "the expression describes finite words; end it with '^w'"
                                                    : "the expression describes infinite words");
    }
    return std::move(regex_);
  }

 private:
  struct Term {
    std::uint32_t node;
    std::optional<WordLength> length;  // the empty language has either
  };

  bool accept(std::string_view text) {
    scanner_.skip_space();
    return scanner_.accept(text);
  }

  // For the operators that make more or less than one word.
  bool accept_operator(std::string_view text) {
    if (!accept(text)) return false;
    if (is_single_word_) fail_behind(text, fmt::format("expected a single word, found '{}'", text));
    return true;
  }

  bool accept_finite_operator(std::string_view text) {
    if (!accept_operator(text)) return false;
    if (wanted_ == WordLength::infinite) fail_behind(text, fmt::format("ω-regular expressions have no '{}'", text));
    return true;
  }

  [[noreturn]] void fail_behind(std::string_view text, const std::string& message) const {
    scanner_.source().fail(scanner_.offset() - text.size(), message);
  }

  std::uint32_t finite(const Term& term) const {
    if (term.length == WordLength::infinite) scanner_.fail("the expression describes infinite words");
    return term.node;
  }

  Term add(Regex::Kind kind, std::vector<std::uint32_t> operands, std::optional<WordLength> length) {
    const bool is_trivial = operands.size() == 1 && (kind == Regex::Kind::sum || kind == Regex::Kind::product);
    if (is_trivial) return {operands[0], length};
    regex_.nodes.push_back({kind, 0, std::move(operands)});
    return {static_cast<std::uint32_t>(regex_.nodes.size() - 1), length};
  }

  Term sum() {
    std::vector<std::uint32_t> operands;
    std::optional<WordLength> length;
    do {
      scanner_.skip_space();
      const std::size_t start = scanner_.offset();
      const Term term = intersection();
      if (length && term.length && length != term.length) {
        scanner_.source().fail(start, "this sum mixes finite and infinite words");
      }
      if (term.length) length = term.length;
      operands.push_back(term.node);
    } while (accept_operator("+") || accept_operator("|"));
    return add(Regex::Kind::sum, std::move(operands), length);
  }

  Term intersection() {
    const Term first = product();
    if (!accept_finite_operator("&")) return first;
    std::vector<std::uint32_t> operands{finite(first)};
    do {
      operands.push_back(finite(product()));
    } while (accept("&"));
    return add(Regex::Kind::intersection, std::move(operands), WordLength::finite);
  }

  Term product() {
    std::vector<std::uint32_t> operands;
    std::optional<WordLength> length;
    do {
      if (length == WordLength::infinite) scanner_.fail("nothing can follow an infinite word");
      const Term term = complement();
      length = term.length;
      operands.push_back(term.node);
    } while (accept(".") || accept("·") || starts_factor());
    return add(Regex::Kind::product, std::move(operands), length);
  }

  Term complement() {
    bool is_negated = false;
    while (accept_finite_operator("~")) is_negated = !is_negated;
    const Term term = repetition();
    return is_negated ? add(Regex::Kind::complement, {finite(term)}, WordLength::finite) : term;
  }

  Term repetition() {
    const std::size_t first_node = regex_.nodes.size();
    Term term = primary();
    for (;;) {
      scanner_.skip_space();
      const std::size_t start = scanner_.offset();
      const bool is_star = accept_operator("*") || accept_operator("^*");
      if (!is_star && !accept("^")) return term;
      const bool is_omega = !is_star && (accept_operator("w") || accept_operator("ω"));
      if (term.length == WordLength::infinite) scanner_.source().fail(start, "an infinite word cannot be repeated");
      term = is_star    ? add(Regex::Kind::star, {term.node}, WordLength::finite)
             : is_omega ? add(Regex::Kind::omega, {term.node}, WordLength::infinite)
                        : power(first_node, start);
    }
  }

  // The operand is all nodes from `first` on.
  Term power(std::size_t first, std::size_t offset) {
    if (!detail::is_digit(scanner_.peek())) scanner_.fail_expecting("'w', 'ω' or a number");
    const std::uint64_t count = scanner_.number("an exponent", max_unfolded_nodes);
    const std::size_t size = regex_.nodes.size() - first;
    if (first + count * size > max_unfolded_nodes) {
      scanner_.source().fail(offset, fmt::format("this power makes the expression longer than {} letters and operators",
                                                 max_unfolded_nodes));
    }
    regex_.nodes.resize(first + count * size);
    std::vector<std::uint32_t> copies;
    for (std::size_t i = size; i < count * size; ++i) {
      Regex::Node& copy = regex_.nodes[first + i] = regex_.nodes[first + i - size];
      for (std::uint32_t& operand : copy.operands) operand += size;
    }
    for (std::size_t i = 1; i <= count; ++i) copies.push_back(first + i * size - 1);
    return add(Regex::Kind::product, std::move(copies), WordLength::finite);
  }

  // The length of the one-character letter at the cursor, or 0.
  std::size_t letter_length() const {
    if (scanner_.at_end() || scanner_.rest().starts_with("ω")) return 0;
    const bool is_ascii = static_cast<unsigned char>(scanner_.peek()) < 0x80;
    return is_ascii && !detail::is_name_character(scanner_.peek()) ? 0 : detail::character_length(scanner_.rest());
  }

  bool starts_factor() const {
    return scanner_.peek() == '(' || scanner_.peek() == '"' || scanner_.peek() == '~' || letter_length() > 0;
  }

  Term primary() {
    if (accept("ε") || accept("()")) return add(Regex::Kind::product, {}, WordLength::finite);
    if (accept_operator("∅")) return add(Regex::Kind::sum, {}, std::nullopt);
    if (accept("(")) return group();
    if (scanner_.peek() == '"') return letter(detail::read_quoted(scanner_));
    const std::size_t length = letter_length();
    if (length == 0) scanner_.fail_expecting("a letter or '('");
    const std::string name(scanner_.rest().substr(0, length));
    if (looks_like_operator(name) && !std::exchange(has_warned_, true)) {
      context_.warn(describe(scanner_.source().position(scanner_.offset()),
                             fmt::format("warning: '{}' is read as a letter; put it in quotes if it is one", name)));
    }
    scanner_.advance(length);
    return letter(name);
  }

  Term group() {
    if (++nesting_ > max_formula_depth) {
      scanner_.fail(fmt::format("the expression is nested more than {} levels deep", max_formula_depth));
    }
    const Term inner = sum();
    --nesting_;
    if (!accept(")")) scanner_.fail_expecting("an operator or ')'");
    return inner;
  }

  Term letter(const std::string& name) {
    const auto [entry, is_new] = indices_.try_emplace(name, static_cast<std::uint32_t>(regex_.letters.size()));
    if (is_new) regex_.letters.push_back(name);
    const Term term = add(Regex::Kind::letter, {}, WordLength::finite);
    regex_.nodes.back().letter = entry->second;
    return term;
  }

  detail::Scanner scanner_;
  WordLength wanted_;
  const Context& context_;
  bool has_warned_ = false;
  bool is_single_word_ = false;
  Regex regex_;
  std::unordered_map<std::string, std::uint32_t> indices_;
  std::uint32_t nesting_ = 0;
};

}  // namespace

Regex parse_regex(const Source& source, WordLength length) { return parse_regex(source, length, Context()); }

Regex parse_regex(const Source& source, WordLength length, const Context& context) {
  return RegexParser(source, length, context).parse();
}

std::vector<std::string> parse_word(const Source& source) { return parse_word(source, Context()); }

std::vector<std::string> parse_word(const Source& source, const Context& context) {
  return RegexParser(source, WordLength::finite, context).parse_single_word();
}

std::string word_text(std::span<const std::string> letters) {
  std::string text;
  for (const std::string& letter : letters)
    text += letter.size() == 1 && detail::is_name_character(letter[0]) ? letter : detail::quoted(letter);
  return text.empty() ? "ε" : text;
}

}  // namespace paritas
