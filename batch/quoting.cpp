#include <paritas/base/detail/encoding.hpp>
#include <paritas/base/detail/scanner.hpp>
#include <paritas/batch/quoting.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace paritas::batch {

namespace {

std::string spell_bytes(std::string_view bytes, bool controls_too) {
  std::string text;
  while (!bytes.empty()) {
    const auto first = static_cast<unsigned char>(bytes[0]);
    std::size_t length = detail::character_length(bytes);
    const bool control =
        first < ' ' || first == 0x7F || (length == 2 && first == 0xC2 && static_cast<unsigned char>(bytes[1]) < 0xA0);
    if (length == 0 || (control && controls_too)) {
      text += fmt::format("\\x{:02X}", first);
      length = 1;
    } else {
      text += bytes.substr(0, length);
    }
    bytes.remove_prefix(length);
  }
  return text;
}

}  // namespace

std::string valid_text(std::string_view bytes) { return spell_bytes(bytes, false); }
std::string terminal_text(std::string_view bytes) { return spell_bytes(bytes, true); }

std::string in_case(std::string text, int (*change)(int)) {
  for (char& c : text) c = static_cast<char>(change(static_cast<unsigned char>(c)));
  return text;
}

std::string as_operand(const std::string& path) {
  return path.starts_with('-') || path.starts_with('+') ? "./" + path : path;
}

std::string shell_word(std::string_view bytes) {
  const auto is_plain = [](char c) {
    return detail::is_letter(c) || detail::is_digit(c) || c == '-' || c == '.' || c == '/' || c == '=';
  };
  if (!bytes.empty() && std::all_of(bytes.begin(), bytes.end(), is_plain)) return std::string(bytes);
  std::string word = "'";
  for (const char c : bytes) {
    if (c == '\'') {
      word += "'\\''";
    } else if (c == '\n') {
      word += "'\"$nl\"'";
    } else {
      word += c;
    }
  }
  return word + '\'';
}

std::string csv_cell(std::string_view text) {
  const std::size_t first = text.find_first_not_of(' ');
  const bool formula = first != text.npos && std::string_view("=+-@\t\r\n").find(text[first]) != text.npos;
  // Some spreadsheets also split at semicolons and tabs.
  if (!formula && text.find_first_of(",;\t\"\r\n") == text.npos) return std::string(text);
  std::string cell = formula ? "\"'" : "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

}  // namespace paritas::batch
