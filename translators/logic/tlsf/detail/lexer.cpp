#include <paritas/translators/logic/tlsf/detail/lexer.hpp>

#include <string>
#include <utility>

namespace paritas::tlsf::detail {
namespace {

using paritas::detail::is_digit;
using paritas::detail::is_letter;
using paritas::detail::Scanner;

struct Spelling {
  std::string_view written;
  std::string_view meant = written;
};

// No symbol comes after one that starts it.
constexpr Spelling symbols[] = {
    {"&&"},       {"||"}, {"(+)"}, {"(*)"}, {"(\\)"},     {"(-)", "(\\)"}, {"("}, {")"}, {"!="}, {"!"}, {"<->"}, {"->"},
    {"<-", "IN"}, {"<="}, {">="},  {"=="},  {"/=", "!="}, {".."},          {"["}, {"]"}, {"{"},  {"}"}, {","},   {";"},
    {":"},        {"="},  {"<"},   {">"},   {"+"},        {"-"},           {"*"}, {"/"}, {"%"},  {"|"}, {"~"}};

constexpr Spelling keywords[] = {{"X"},
                                 {"F"},
                                 {"G"},
                                 {"U"},
                                 {"R"},
                                 {"W"},
                                 {"true"},
                                 {"false"},
                                 {"otherwise"},
                                 {"_"},
                                 {"enum"},
                                 {"IN"},
                                 {"MIN"},
                                 {"MAX"},
                                 {"SIZE"},
                                 {"SIZEOF"},
                                 {"NOT", "!"},
                                 {"AND", "&&"},
                                 {"FORALL", "&&"},
                                 {"OR", "||"},
                                 {"EXISTS", "||"},
                                 {"IMPLIES", "->"},
                                 {"EQUIV", "<->"},
                                 {"ELEM", "IN"},
                                 {"EQ", "=="},
                                 {"NEQ", "!="},
                                 {"LE", "<"},
                                 {"LEQ", "<="},
                                 {"GE", ">"},
                                 {"GEQ", ">="},
                                 {"PLUS", "+"},
                                 {"SUM", "+"},
                                 {"MINUS", "-"},
                                 {"MUL", "*"},
                                 {"PROD", "*"},
                                 {"DIV", "/"},
                                 {"MOD", "%"},
                                 {"CUP", "(+)"},
                                 {"CAP", "(*)"},
                                 {"SETMINUS", "(\\)"}};

// Operators of other languages. None can be read as a sequence of TLSF's symbols that makes sense.
constexpr Spelling foreign_symbols[] = {{"&", "&&"}, {"/\\", "&&"}, {"\\/", "||"}, {"=>", "->"}, {"<=>", "<->"}};

std::string respelling(const Spelling& symbol) {
  return "TLSF writes '" + std::string(symbol.meant) + "' in place of '" + std::string(symbol.written) + "'";
}

bool starts_name(char c) { return is_letter(c) || c == '@'; }
bool continues_name(char c) { return starts_name(c) || is_digit(c) || c == '\''; }

bool skip_block_comment(Scanner& scanner) {
  for (std::size_t open = 1; open > 0;) {
    if (scanner.at_end()) return false;
    if (scanner.accept("*/")) {
      --open;
    } else if (scanner.accept("/*")) {
      ++open;
    } else {
      scanner.advance();
    }
  }
  return true;
}

}  // namespace

bool skip_comments(Scanner& scanner) {
  for (;;) {
    scanner.skip_space();
    const std::size_t start = scanner.offset();
    if (scanner.accept("//")) {
      scanner.skip_line();
    } else if (!scanner.accept("/*")) {
      return true;
    } else if (!skip_block_comment(scanner)) {
      scanner.seek(start);
      return false;
    }
  }
}

Token Lexer::scan_text() {
  const std::size_t start = scanner_.offset();
  for (scanner_.advance(); !scanner_.accept('"'); scanner_.advance(scanner_.peek() == '\\' ? 2 : 1)) {
    if (scanner_.at_end()) fail(start, "this string does not end");
  }
  return {Token::Kind::text, {}, start};
}

Token Lexer::scan() {
  if (!skip_comments(scanner_)) scanner_.fail("this comment does not end");
  const std::size_t start = scanner_.offset();
  if (scanner_.at_end()) return {Token::Kind::end, {}, start};
  if (scanner_.peek() == '"') return scan_text();
  if (is_digit(scanner_.peek())) return {Token::Kind::number, scanner_.take_while(is_digit), start};
  if (starts_name(scanner_.peek())) {
    const std::string_view word = scanner_.take_while(continues_name);
    for (const Spelling& keyword : keywords) {
      if (word == keyword.written) return {Token::Kind::symbol, keyword.meant, start};
    }
    return {Token::Kind::name, word, start};
  }
  for (const Spelling& symbol : foreign_symbols) {
    if (scanner_.rest().starts_with(symbol.written) && !scanner_.rest().starts_with("&&"))
      fail(start, respelling(symbol));
  }
  for (const Spelling& symbol : symbols) {
    if (scanner_.accept(symbol.written)) return {Token::Kind::symbol, symbol.meant, start};
  }
  scanner_.fail_expecting("a name, a number or an operator of TLSF");
}

Token Lexer::take() { return std::exchange(next_, scan()); }

bool Lexer::accept(std::string_view symbol) {
  if (!next_.is(symbol)) return false;
  take();
  return true;
}

void Lexer::expect(std::string_view symbol) {
  if (!accept(symbol)) fail_expecting("'" + std::string(symbol) + "'");
}

Token Lexer::name(std::string_view what) {
  if (next_.kind != Token::Kind::name) fail_expecting(what);
  return take();
}

Token Lexer::bit_pattern() {
  const std::size_t start = next_.offset;
  scanner_.seek(start);
  const std::string_view bits = scanner_.take_while([](char c) { return c == '0' || c == '1' || c == '*'; });
  if (bits.empty() || is_digit(scanner_.peek())) scanner_.fail_expecting("a pattern of 0, 1 and *");
  take();
  return {Token::Kind::number, bits, start};
}

void Lexer::fail_on_single_bar(std::size_t offset) const {
  fail(offset, respelling({"|", "||"}) + "; single bars enclose a set, as in '|s|' for its size");
}

void Lexer::fail_expecting(std::string_view what) const {
  if (next_.is("|")) fail_on_single_bar(next_.offset);
  if (next_.is("~") && what == "an expression") fail(next_.offset, respelling({"~", "!"}));
  Scanner(scanner_.source(), next_.offset).fail_expecting(what);
}

}  // namespace paritas::tlsf::detail
