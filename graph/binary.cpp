// The checksum catches damage. The structure is checked as well, so that no file, however it was made, can lead a
// solver out of bounds.

#include <paritas/base/detail/parallel.hpp>
#include <paritas/base/detail/random.hpp>
#include <paritas/graph/binary.hpp>
#include <paritas/graph/detail/priorities.hpp>
#include <paritas/graph/edge_sweep.hpp>
#include <paritas/graph/formats.hpp>
#include <paritas/graph/vertex_set.hpp>

#include <fmt/core.h>

#include <atomic>
#include <cstring>

namespace paritas {

namespace detail {

namespace {

static_assert(std::endian::native == std::endian::little);

constexpr std::string_view magic("\x89PGB\r\n\x1A\n", 8);
constexpr std::uint32_t current_version = 1;
constexpr std::size_t grain = std::size_t{1} << 18;

enum Flags : std::uint32_t { min_parity_flag = 1, ids_flag = 2, names_flag = 4, known_flags = 7 };

struct Header {
  std::array<char, 8> magic;
  std::uint32_t version;
  std::uint32_t flags;
  std::uint64_t vertices;
  std::uint64_t edges;
  std::uint64_t start;
  std::uint64_t wide_priorities;
  std::uint64_t name_bytes;
};

constexpr std::size_t padded(std::size_t bytes) { return (bytes + 7) / 8 * 8; }

/// Calls `visit(pointer, count)` for the arrays of the file, in their order.
template <class Visit>
void for_each_section(const Header& header, GameArrays& arrays, const std::uint64_t*& wide, const Visit& visit) {
  for (Rows* rows : {&arrays.forward, &arrays.backward}) {
    visit(rows->offsets, header.vertices + 1);
    visit(rows->targets, header.edges);
  }
  visit(arrays.odd_owned, words_for(header.vertices));
  visit(arrays.given_priorities, header.vertices);
  visit(wide, header.wide_priorities);
  if ((header.flags & ids_flag) != 0) visit(arrays.ids, header.vertices);
  if ((header.flags & names_flag) == 0) return;
  visit(arrays.name_offsets, header.vertices + 1);
  visit(arrays.names, header.name_bytes);
}

/// The share of the checksum for `bytes`, padded with zeros, when they start at word `first` of the file.
std::uint64_t checksum(std::string_view bytes, std::uint64_t first) {
  const auto term = [&](std::size_t at, std::size_t size) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes.data() + at, size);
    return mix(word + (first + at / 8 + 1) * 0x9E3779B97F4A7C15U);
  };
  std::uint64_t sum = 0;
  for (std::size_t at = 0; at + 8 <= bytes.size(); at += 8) sum += term(at, 8);
  return bytes.size() % 8 == 0 ? sum : sum + term(bytes.size() / 8 * 8, bytes.size() % 8);
}

class Loader {
 public:
  Loader(const Source& source, const Context& context) : source_(source), bytes_(source.text()), context_(context) {}

  GameArrays load() {
    read_header();
    place_sections();
    std::uint64_t stored = 0;
    std::memcpy(&stored, bytes_.data() + bytes_.size() - 8, 8);
    require(stored == sum(bytes_.size() / 8 - 1,
                          [&](std::size_t begin, std::size_t end) {
                            return checksum(bytes_.substr(begin * 8, (end - begin) * 8), begin);
                          }),
            "its checksum is wrong");
    check_vertices();
    check_edges();
    return arrays_;
  }

 private:
  void require(bool holds, const char* fault) const {
    if (!holds) throw InputError({source_.name()}, fmt::format("the binary game is damaged: {}", fault));
  }

  template <class Term>
  std::uint64_t sum(std::size_t size, const Term& term) const {
    std::atomic<std::uint64_t> total{0};
    bulk_ranges(context_, size, grain, [&](std::size_t begin, std::size_t end) { total += term(begin, end); });
    return total;
  }

  /// Whether `holds(i)` for all `i` below `size`.
  template <class Predicate>
  bool all(std::size_t size, const Predicate& holds) const {
    return sum(size, [&](std::size_t begin, std::size_t end) {
             std::uint64_t faults = 0;
             for (std::size_t i = begin; i < end; ++i) faults += holds(i) ? 0 : 1;
             return faults;
           }) == 0;
  }

  void read_header() {
    require(bytes_.size() >= sizeof header_, "it is cut off");
    require(reinterpret_cast<std::uintptr_t>(bytes_.data()) % 8 == 0, "something stands before its header");
    std::memcpy(&header_, bytes_.data(), sizeof header_);
    if (header_.version != current_version) {
      throw InputError({source_.name()},
                       fmt::format("the binary game has format version {}, and this release reads version {}",
                                   header_.version, current_version));
    }
    require((header_.flags & ~known_flags) == 0, "its header has unknown flags");
    require(header_.vertices <= max_vertices && header_.start < std::max<std::uint64_t>(header_.vertices, 1),
            "its header is wrong");
    arrays_.size = static_cast<Vertex>(header_.vertices);
    arrays_.edges = header_.edges;
    arrays_.start = static_cast<Vertex>(header_.start);
    arrays_.min_parity = (header_.flags & min_parity_flag) != 0;
  }

  void place_sections() {
    std::size_t offset = sizeof header_;
    const std::uint64_t* wide = nullptr;
    for_each_section(header_, arrays_, wide, [&]<class T>(const T*& pointer, std::uint64_t count) {
      require(offset <= bytes_.size() && count <= (bytes_.size() - offset) / sizeof(T), "it is cut off");
      pointer = reinterpret_cast<const T*>(bytes_.data() + offset);
      offset += padded(count * sizeof(T));
    });
    require(offset + 8 <= bytes_.size(), "it is cut off");
    require(offset + 8 == bytes_.size(), "something follows its end");
    arrays_.wide_priorities = {wide, header_.wide_priorities};
  }

  void check_offsets(const std::uint64_t* offsets, std::uint64_t total) const {
    require(offsets[0] == 0 && offsets[arrays_.size] == total &&
                all(arrays_.size, [&](std::size_t v) { return offsets[v] <= offsets[v + 1]; }),
            "its offsets are out of order");
  }

  void check_vertices() const {
    const auto increases = [&](const std::uint64_t* values, std::size_t size) {
      return all(size, [&](std::size_t i) { return i == 0 || values[i - 1] < values[i]; });
    };
    const auto wide = arrays_.wide_priorities;
    require(
        wide.empty() || (increases(wide.data(), wide.size()) && wide.size() <= arrays_.size &&
                         all(arrays_.size, [&](std::size_t v) { return arrays_.given_priorities[v] < wide.size(); })),
        "its table of priorities is wrong");
    require(arrays_.ids == nullptr || increases(arrays_.ids, arrays_.size), "its ids are out of order");
    if (arrays_.name_offsets != nullptr) check_offsets(arrays_.name_offsets, header_.name_bytes);
  }

  /// The edges both ways are compared as multisets, by sums of hashes.
  void check_edges() const {
    const auto hash_edges = [&](const Rows& rows, bool backward) {
      check_offsets(rows.offsets, arrays_.edges);
      require(all(arrays_.edges, [&](std::size_t i) { return rows.targets[i] < arrays_.size; }),
              "an edge leads to no vertex");
      return sum(arrays_.edges, [&](std::size_t begin, std::size_t end) {
        std::uint64_t hash = 0;
        std::uint64_t previous = 0;
        std::uint64_t descents = 0;
        for_each_edge(rows, arrays_.size, begin == 0 ? 0 : begin - 1, end,
                      [&, skip = begin != 0](Vertex row, Vertex target) mutable {
                        const std::uint64_t edge = std::uint64_t{row} << 32 | target;
                        descents += edge < std::exchange(previous, edge) ? 1 : 0;
                        hash += std::exchange(skip, false) ? 0 : mix(~std::rotl(edge, backward ? 32 : 0));
                      });
        require(!backward || descents == 0, "its predecessors are out of order");
        return hash;
      });
    };
    require(hash_edges(arrays_.forward, false) == hash_edges(arrays_.backward, true),
            "its predecessors do not match its successors");
  }

  const Source& source_;
  const std::string_view bytes_;
  const Context& context_;
  Header header_{};
  GameArrays arrays_;
};

}  // namespace

bool is_binary_game(const Source& source) { return source.text().starts_with(magic.substr(0, 4)); }

Game map_binary_game(const Source& source, bool min_parity, const Context& context) {
  struct Storage {
    Source source;
    Buffer<Priority> ranked;
  };
  const Phase phase(context, "check file");
  GameArrays arrays = Loader(source, context).load();
  arrays.min_parity |= min_parity;
  const auto storage = std::make_shared<Storage>(Storage{source, rank_priorities(arrays, context)});
  return {arrays, storage};
}

}  // namespace detail

void write_binary(const Game& game, Output& out) {
  using namespace detail;
  GameArrays arrays = game.arrays();
  constexpr std::uint64_t no_edges = 0;
  if (game.size() == 0) arrays.forward.offsets = arrays.backward.offsets = &no_edges;
  const bool named = arrays.name_offsets != nullptr;
  Header header{
      {},
      current_version,
      (arrays.min_parity ? min_parity_flag : 0U) | (arrays.ids != nullptr ? ids_flag : 0U) | (named ? names_flag : 0U),
      arrays.size,
      arrays.edges,
      arrays.start,
      arrays.wide_priorities.size(),
      named ? arrays.name_offsets[arrays.size] : 0};
  magic.copy(header.magic.data(), magic.size());

  std::uint64_t words = 0;
  std::uint64_t sum = 0;
  const auto write = [&]<class T>(const T* pointer, std::uint64_t count) {
    const std::string_view bytes(reinterpret_cast<const char*>(pointer), count * sizeof(T));
    for (std::size_t at = 0; at < bytes.size(); at += grain) out << bytes.substr(at, grain);
    out << std::string(padded(bytes.size()) - bytes.size(), '\0');
    sum += checksum(bytes, words);
    words += padded(bytes.size()) / 8;
  };
  write(&header, 1);
  const std::uint64_t* wide = arrays.wide_priorities.data();
  for_each_section(header, arrays, wide, write);
  const std::uint64_t total = sum;
  write(&total, 1);
}

}  // namespace paritas
