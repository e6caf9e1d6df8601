// The statements of one stretch of a PGSolver file, in arrays that stay in the cache and are used again.
#pragma once

#include <paritas/base/detail/buffer.hpp>
#include <paritas/graph/detail/pgsolver/grammar.hpp>
#include <paritas/graph/detail/pgsolver/tokens.hpp>

namespace paritas::detail::pgsolver {

/// Thrown when an id or a priority does not fit the chunk's numbers.
struct NeedsWideNumbers {};

/// The statements that are no vertices, and the things to warn of.
struct Remarks {
  std::optional<Statement> header;
  std::optional<Statement> start;
  /// Where a last statement without `;` begins.
  std::optional<std::size_t> unterminated;
  bool has_dead_ends = false;
  /// Whether an earlier `start` names another vertex than the last.
  bool starts_differ = false;

  void set_start(const Statement& statement) {
    starts_differ |= start && start->id != statement.id;
    start = statement;
  }
};

template <class Number>
class Chunk {
 public:
  /// `tokenizer` may be null. With `keep_names`, fills `names`.
  Chunk(Tokenizer tokenizer, bool keep_names) : tokenizer_(tokenizer), keep_names_(keep_names) {}

  /// Reads the statements that start from `begin` up to `end`.
  void parse(const Source& source, std::size_t begin, std::size_t end, const Context& context);

  std::size_t vertex_count = 0;
  std::size_t edge_count = 0;
  Number* ids = nullptr;
  Number* priorities = nullptr;
  std::uint8_t* owners = nullptr;
  /// Where each vertex's successors end.
  std::uint64_t* row_ends = nullptr;
  Number* successors = nullptr;
  /// One for each vertex, or none.
  std::vector<std::string_view> names;
  Remarks remarks;

 private:
  void reserve(std::size_t bytes);
  bool parse_regular(std::string_view text);
  void parse_any(Scanner scanner, std::size_t end, const Context& context);

  Tokenizer tokenizer_;
  bool keep_names_;
  std::size_t capacity_ = 0;
  Buffer<std::uint64_t> memory_;
  std::uint32_t* values_ = nullptr;
  char* followers_ = nullptr;
};

}  // namespace paritas::detail::pgsolver
