#include <paritas/base/detail/dispatch.hpp>
#include <paritas/graph/detail/pgsolver/chunk.hpp>

#include <bit>
#include <cstring>
#include <limits>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace paritas::detail::pgsolver {

namespace {

using Mask = std::uint64_t;

/// Which of 64 bytes are `c`.
[[gnu::always_inline]] inline Mask matches(const char* bytes, char c) {
  Mask mask = 0;
#ifdef __SSE2__
  for (unsigned at = 0; at < 64; at += 16) {
    const __m128i lanes =
        _mm_cmpeq_epi8(_mm_loadu_si128(reinterpret_cast<const __m128i*>(bytes + at)), _mm_set1_epi8(c));
    mask |= Mask{static_cast<std::uint16_t>(_mm_movemask_epi8(lanes))} << at;
  }
#else
  for (unsigned at = 0; at < 64; ++at) mask |= Mask{bytes[at] == c} << at;
#endif
  return mask;
}

/// Groups `count` tokens into statements. False unless each is three plain numbers, the third 0 or 1, and then a list.
PARITAS_DISPATCH bool group(const std::uint32_t* values, const char* followers, std::size_t count,
                            Chunk<std::uint32_t>& chunk) {
  constexpr std::size_t stride = 8;
  std::uint32_t* ids = chunk.ids;
  std::uint32_t* priorities = chunk.priorities;
  std::uint8_t* owners = chunk.owners;
  std::uint64_t* row_ends = chunk.row_ends;
  std::uint32_t* successors = chunk.successors;
  std::size_t vertices = 0;
  std::size_t edges = 0;
  std::size_t first = 0;
  std::uint32_t all_owners = 0;
  Mask earlier_ends = Mask{1} << 63;
  for (std::size_t at = 0; at < count; at += 64) {
    const Mask present = count - at >= 64 ? ~Mask{0} : (Mask{1} << (count - at)) - 1;
    const Mask ends = matches(followers + at, ';') & present;
    const Mask listed = ends | matches(followers + at, ',');
    const Mask leading =
        ends << 1 | ends << 2 | ends << 3 | earlier_ends >> 63 | earlier_ends >> 62 | earlier_ends >> 61;
    if (((leading ^ ~listed) & present) != 0) return false;
    earlier_ends = ends;
    for (Mask bits = ends; bits != 0; bits &= bits - 1) {
      const std::size_t next = at + static_cast<unsigned>(std::countr_zero(bits)) + 1;
      const std::size_t degree = next - first - 3;
      ids[vertices] = values[first];
      priorities[vertices] = values[first + 1];
      owners[vertices] = static_cast<std::uint8_t>(values[first + 2]);
      all_owners |= values[first + 2];
      std::size_t copied = 0;
      do {
        std::memcpy(successors + edges + copied, values + first + 3 + copied, stride * sizeof *values);
        copied += stride;
      } while (copied < degree);
      edges += degree;
      row_ends[vertices++] = edges;
      first = next;
    }
  }
  chunk.vertex_count = vertices;
  chunk.edge_count = edges;
  return first == count && all_owners <= 1;
}

template <class Number>
Number narrow(std::uint64_t value) {
  if (value > std::numeric_limits<Number>::max()) throw NeedsWideNumbers();
  return static_cast<Number>(value);
}

}  // namespace

template <class Number>
void Chunk<Number>::reserve(std::size_t bytes) {
  if (bytes < capacity_) return;
  capacity_ = bytes + bytes / 8 + 1;
  // A vertex takes six bytes of text at least, and a number two. One allocation makes for the fewest page faults.
  const std::size_t vertices = (capacity_ / 6 + 128) / 8 * 8;
  const std::size_t numbers = (capacity_ / 2 + 136) / 8 * 8;
  memory_ = Buffer<std::uint64_t>((vertices * (2 * sizeof(Number) + 9) + numbers * (sizeof(Number) + 5)) / 8);
  row_ends = memory_.data();
  ids = reinterpret_cast<Number*>(row_ends + vertices);
  priorities = ids + vertices;
  successors = priorities + vertices;
  values_ = reinterpret_cast<std::uint32_t*>(successors + numbers);
  owners = reinterpret_cast<std::uint8_t*>(values_ + numbers);
  followers_ = reinterpret_cast<char*>(owners + vertices);
}

template <class Number>
void Chunk<Number>::parse(const Source& source, std::size_t begin, std::size_t end, const Context& context) {
  reserve(end - begin);
  names.clear();
  remarks = {};
  if (!parse_regular(source.text().substr(begin, end - begin))) parse_any(Scanner(source, begin), end, context);
}

template <class Number>
bool Chunk<Number>::parse_regular(std::string_view text) {
  if constexpr (std::is_same_v<Number, std::uint32_t>) {
    if (tokenizer_ == nullptr || (keep_names_ && text.find('"') != std::string_view::npos)) return false;
    const std::optional<std::size_t> count = tokenizer_(text, values_, followers_);
    return count && group(values_, followers_, *count, *this);
  }
  return false;
}

template <class Number>
void Chunk<Number>::parse_any(Scanner scanner, std::size_t end, const Context& context) {
  vertex_count = 0;
  edge_count = 0;
  for (Statement statement; read_statement(scanner, end, statement);) {
    if (statement.unterminated) remarks.unterminated = statement.offset;
    if (statement.kind == Statement::Kind::header) {
      scanner.source().fail(statement.offset, "a second game starts here, or the header is not at the top");
    }
    if (statement.kind == Statement::Kind::start) {
      remarks.set_start(statement);
      continue;
    }
    ids[vertex_count] = narrow<Number>(statement.id);
    priorities[vertex_count] = narrow<Number>(statement.priority);
    owners[vertex_count] = static_cast<std::uint8_t>(statement.owner);
    for (const std::uint64_t successor : statement.successors) successors[edge_count++] = narrow<Number>(successor);
    row_ends[vertex_count] = edge_count;
    remarks.has_dead_ends |= statement.successors.empty();
    if (keep_names_) names.push_back(statement.name);
    if (++vertex_count % 65536 == 0) context.check();
  }
}

template class Chunk<std::uint32_t>;
template class Chunk<std::uint64_t>;

}  // namespace paritas::detail::pgsolver
