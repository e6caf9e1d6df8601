// The text is read once. Since a name cannot span lines, a `;` at the end of a line always ends a statement, and the
// file is cut there. Threads parse chunks into their own scratch, take their places in the final arrays in the order of
// the chunks, and copy. Those arrays are reserved by the size of the file, never by what it claims, and only the pages
// that are written become memory.

#include <paritas/base/detail/dispatch.hpp>
#include <paritas/base/detail/parallel.hpp>
#include <paritas/graph/detail/pgsolver/records.hpp>
#include <paritas/graph/vertex_set.hpp>

#include <atomic>
#include <cstring>
#include <numeric>
#include <thread>

namespace paritas::detail::pgsolver {

namespace {

/// A smaller file is parsed before a second thread would be of use.
constexpr std::size_t parallel_chunks = 12;
/// The pages of a mapped file are given up in stretches of this size, some way behind the threads.
constexpr std::size_t release_bytes = std::size_t{8} << 20;

template <class Number>
[[gnu::always_inline]] inline bool copy_numbers(const Chunk<Number>& chunk, std::size_t first_vertex,
                                                std::size_t first_edge, Records<Number>& records,
                                                Number& highest_successor) {
  std::memcpy(records.priorities.data() + first_vertex, chunk.priorities, chunk.vertex_count * sizeof(Number));
  std::uint64_t* row_ends = records.offsets.data() + first_vertex + 1;
  Number disorder = 0;
  for (std::size_t i = 0, count = chunk.vertex_count; i < count; ++i) {
    row_ends[i] = first_edge + chunk.row_ends[i];
    disorder |= chunk.ids[i] ^ static_cast<Number>(first_vertex + i);
  }
  Number* successors = records.successors.data() + first_edge;
  Number highest = 0;
  for (std::size_t i = 0, count = chunk.edge_count; i < count; ++i) {
    successors[i] = chunk.successors[i];
    highest = std::max(highest, chunk.successors[i]);
  }
  highest_successor = highest;
  return disorder == 0;
}

/// Returns whether the ids are the records' numbers.
PARITAS_DISPATCH bool copy_chunk(const Chunk<std::uint32_t>& chunk, std::size_t first_vertex, std::size_t first_edge,
                                 Records<std::uint32_t>& records, std::uint32_t& highest_successor) {
  return copy_numbers(chunk, first_vertex, first_edge, records, highest_successor);
}

bool copy_chunk(const Chunk<std::uint64_t>& chunk, std::size_t first_vertex, std::size_t first_edge,
                Records<std::uint64_t>& records, std::uint64_t& highest_successor) {
  return copy_numbers(chunk, first_vertex, first_edge, records, highest_successor);
}

/// Sets bits from `first` on. The words at both ends are shared with the neighbouring chunks.
void copy_owners(const std::uint8_t* owners, std::size_t count, std::size_t first, Word* bitmap) {
  for (std::size_t done = 0; done < count;) {
    const std::size_t shift = (first + done) % 64;
    const std::size_t taken = std::min(count - done, 64 - shift);
    Word bits = 0;
    for (std::size_t i = 0; i < taken; i += 8) {
      Word bytes = 0;
      std::memcpy(&bytes, owners + done + i, sizeof bytes);
      bits |= ((bytes & 0x0101010101010101U) * 0x0102040810204080U >> 56) << i;
    }
    if (taken < 64) bits &= (Word{1} << taken) - 1;
    std::atomic_ref<Word>(bitmap[(first + done) / 64]).fetch_or(bits << shift, std::memory_order_relaxed);
    done += taken;
  }
}

template <class Number>
class Reader {
 public:
  Reader(const Source& source, const ParseOptions& options, const Context& context)
      : source_(source), text_(source.text()), options_(options), context_(context) {}

  Records<Number> run() {
    body_ = read_preamble();
    const std::size_t most_vertices = (text_.size() - body_) / 6 + 1;
    records_.ids = Buffer<Number>(most_vertices);
    records_.priorities = Buffer<Number>(most_vertices);
    records_.odd_owned = Buffer<Word>(words_for(most_vertices));
    records_.offsets = Buffer<std::uint64_t>(most_vertices + 1);
    records_.successors = Buffer<Number>((text_.size() - body_) / 2 + 1);

    const std::size_t chunks = (text_.size() - body_) / options_.chunk_bytes + 1;
    summaries_.resize(chunks);
    records_.landmarks.resize(chunks);
    const Context team = context_.child(chunks < parallel_chunks ? 1 : context_.threads());
    std::vector<Lane> lanes;
    for (unsigned lane = 0; lane < team.threads(); ++lane) lanes.push_back({{options_.tokenizer, options_.names}});
    bulk_for(team, chunks, [&](std::size_t number, unsigned lane) { read_chunk(number, lanes[lane].chunk); });
    finish();
    return std::move(records_);
  }

 private:
  struct alignas(128) Lane {
    Chunk<Number> chunk;
  };
  struct Summary {
    std::size_t vertices = 0;
    Number highest_successor = 0;
    bool in_order = true;
  };

  std::size_t read_preamble() {
    Scanner scanner(source_);
    Statement statement;
    for (scanner.skip_space(); is_letter(scanner.peek()); scanner.skip_space()) {
      read_statement(scanner, text_.size(), statement);
      if (statement.kind == Statement::Kind::header) {
        records_.remarks.header = statement;
      } else {
        records_.remarks.set_start(statement);
      }
    }
    return scanner.offset();
  }

  /// The first place to cut at within the nominal stretch of a chunk. Without one, the chunk before goes on through it.
  std::optional<std::size_t> cut_in(std::size_t number) const {
    if (number == 0) return body_;
    const std::size_t begin = body_ + number * options_.chunk_bytes;
    const std::string_view stretch = text_.substr(0, begin + options_.chunk_bytes);
    for (std::size_t at = stretch.find(';', begin); at != std::string_view::npos; at = stretch.find(';', at + 1)) {
      Scanner behind(source_, at + 1);
      behind.skip_blanks();
      if (is_line_end(behind.peek())) return at + 1;
    }
    return std::nullopt;
  }

  std::size_t end_of(std::size_t number) const {
    while (++number < summaries_.size()) {
      if (const auto cut = cut_in(number)) return *cut;
    }
    return text_.size();
  }

  void read_chunk(std::size_t number, Chunk<Number>& chunk) {
    const std::optional<std::size_t> begin = cut_in(number);
    std::exception_ptr failure;
    try {
      chunk.parse(source_, begin.value_or(0), begin ? end_of(number) : 0, context_);
    } catch (...) {
      failure = std::current_exception();
    }

    await_turn(number);
    const std::size_t first_vertex = vertices_;
    const std::size_t first_edge = edges_;
    try {
      if (failure) std::rethrow_exception(failure);
      if (!failure_) take_place(number, begin.value_or(0), chunk);
    } catch (...) {
      if (!failure_) failure_ = std::current_exception();
    }
    failure = failure_;
    turn_.store(static_cast<std::uint32_t>(number + 1), std::memory_order_release);
    turn_.notify_all();
    if (failure) std::rethrow_exception(failure);

    Summary& summary = summaries_[number];
    summary.vertices = chunk.vertex_count;
    summary.in_order = copy_chunk(chunk, first_vertex, first_edge, records_, summary.highest_successor);
    if (!summary.in_order) std::copy_n(chunk.ids, chunk.vertex_count, records_.ids.data() + first_vertex);
    copy_owners(chunk.owners, chunk.vertex_count, first_vertex, records_.odd_owned.data());
    release_text(number);
  }

  void await_turn(std::size_t number) {
    constexpr unsigned patience = 1000;
    for (unsigned tries = 0;; ++tries) {
      const std::uint32_t turn = turn_.load(std::memory_order_acquire);
      if (turn == static_cast<std::uint32_t>(number)) return;
      if (tries < patience) {
        std::this_thread::yield();
      } else {
        turn_.wait(turn, std::memory_order_acquire);
      }
    }
  }

  /// The part of the work that is done in the order of the chunks.
  void take_place(std::size_t number, std::size_t begin, const Chunk<Number>& chunk) {
    records_.landmarks[number] = {begin, vertices_};
    if (!chunk.names.empty()) {
      records_.names.resize(vertices_);
      records_.names.insert(records_.names.end(), chunk.names.begin(), chunk.names.end());
    }
    vertices_ += chunk.vertex_count;
    edges_ += chunk.edge_count;
    if (vertices_ > max_vertices) source_.fail(begin, "the game has more than 2^31 - 1 vertices");
    Remarks& remarks = records_.remarks;
    if (chunk.remarks.start) remarks.set_start(*chunk.remarks.start);
    remarks.starts_differ |= chunk.remarks.starts_differ;
    if (chunk.remarks.unterminated) remarks.unterminated = chunk.remarks.unterminated;
    remarks.has_dead_ends |= chunk.remarks.has_dead_ends;
  }

  void release_text(std::size_t number) const {
    const std::size_t period = release_bytes / options_.chunk_bytes + 1;
    if (number % period != 0 || number == 0) return;
    // All chunks before this one have been parsed.
    const std::size_t end = body_ + number * options_.chunk_bytes;
    source_.done_with(end - period * options_.chunk_bytes, end);
    context_.progress("megabytes read:", end >> 20, text_.size() >> 20);
  }

  void finish() {
    const bool in_order =
        std::all_of(summaries_.begin(), summaries_.end(), [](const Summary& s) { return s.in_order; });
    for (std::size_t number = 0; number < summaries_.size(); ++number) {
      const Summary& summary = summaries_[number];
      records_.highest_successor = std::max(records_.highest_successor, summary.highest_successor);
      if (in_order || !summary.in_order) continue;
      const std::size_t first = records_.landmarks[number].record;
      std::iota(records_.ids.data() + first, records_.ids.data() + first + summary.vertices,
                static_cast<Number>(first));
    }
    records_.ids.truncate(in_order ? 0 : vertices_);
    records_.priorities.truncate(vertices_);
    records_.odd_owned.truncate(words_for(vertices_));
    records_.offsets.truncate(vertices_ + 1);
    records_.successors.truncate(edges_);
    if (!records_.names.empty()) records_.names.resize(vertices_);
  }

  const Source& source_;
  const std::string_view text_;
  const ParseOptions options_;
  const Context& context_;
  std::size_t body_ = 0;
  Records<Number> records_;
  std::vector<Summary> summaries_;

  /// The chunk whose turn it is. Its thread alone may touch the members below.
  alignas(64) std::atomic<std::uint32_t> turn_{0};
  std::size_t vertices_ = 0;
  std::size_t edges_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

template <class Number>
std::size_t Records<Number>::locate(const Source& source, std::size_t record) const {
  const auto behind =
      std::partition_point(landmarks.begin(), landmarks.end(), [&](Landmark l) { return l.record <= record; });
  Scanner scanner(source, behind[-1].offset);
  Statement statement;
  for (std::size_t next = behind[-1].record;
       next <= record && read_statement(scanner, source.text().size(), statement);) {
    if (statement.kind == Statement::Kind::vertex) ++next;
  }
  return statement.offset;
}

template <class Number>
Records<Number> read_records(const Source& source, const ParseOptions& options, const Context& context) {
  return Reader<Number>(source, options, context).run();
}

template struct Records<std::uint32_t>;
template struct Records<std::uint64_t>;
template Records<std::uint32_t> read_records(const Source&, const ParseOptions&, const Context&);
template Records<std::uint64_t> read_records(const Source&, const ParseOptions&, const Context&);

}  // namespace paritas::detail::pgsolver
