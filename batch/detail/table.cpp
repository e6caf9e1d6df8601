#include <paritas/batch/detail/table.hpp>

#include <optional>

namespace paritas::batch {

namespace {

using detail::Scanner;

bool at_cell_end(const Scanner& scanner, char separator) {
  return scanner.peek() == separator || scanner.at_line_end();
}

void skip_padding(Scanner& scanner, char separator) {
  while (!at_cell_end(scanner, separator)) {
    const std::size_t length = detail::space_length(scanner.rest().data());
    if (length == 0) return;
    scanner.advance(length);
  }
}

/// Nothing, with the scanner left as it was, unless the cell is in quotes from end to end.
std::optional<std::string> read_quoted(Scanner& scanner, char separator) {
  Scanner ahead = scanner;
  if (!ahead.accept('"')) return std::nullopt;
  std::string text;
  for (; !ahead.accept('"') || ahead.peek() == '"'; ahead.advance()) {
    if (ahead.at_end() || (separator == '\t' && at_cell_end(ahead, separator))) return std::nullopt;
    text += ahead.peek();
  }
  skip_padding(ahead, separator);
  if (!at_cell_end(ahead, separator)) return std::nullopt;
  scanner = ahead;
  return text;
}

Cell read_cell(Scanner& scanner, char separator) {
  skip_padding(scanner, separator);
  const std::size_t begin = scanner.offset();
  if (std::optional<std::string> text = read_quoted(scanner, separator)) return {std::move(*text), begin};
  std::size_t end = begin;
  for (; !at_cell_end(scanner, separator); skip_padding(scanner, separator)) {
    scanner.advance();
    end = scanner.offset();
  }
  const std::string_view text = scanner.source().text().substr(begin, end - begin);
  return {std::string(text), begin, text.starts_with('"')};
}

}  // namespace

std::vector<Cell> read_row(Scanner& scanner, char separator) {
  std::vector<Cell> cells = {read_cell(scanner, separator)};
  while (scanner.accept(separator)) cells.push_back(read_cell(scanner, separator));
  scanner.skip_line();
  return cells;
}

}  // namespace paritas::batch
