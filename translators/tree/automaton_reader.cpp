// Reads a tree automaton. The header lines may come in any order, so they are found first and read afterwards.
// The transitions are read in parallel pieces, and their names are looked up in batches, to hide the cache misses.

#include <paritas/base/detail/huge_pages.hpp>
#include <paritas/base/detail/parallel.hpp>
#include <paritas/translators/tree/detail/cut_off.hpp>
#include <paritas/translators/tree/detail/lines.hpp>
#include <paritas/translators/tree/formats.hpp>

#include <fmt/core.h>

#include <array>
#include <atomic>

namespace paritas::tree {
namespace {

using detail::Lines;
using detail::NameIndex;
using detail::none;
using detail::shown;

constexpr std::size_t piece_bytes = std::size_t{1} << 20;
constexpr std::size_t batch_names = 256;

enum Header : std::uint8_t { arity_line, alphabet_line, states_line, initial_line, acceptance_line };
constexpr std::array<std::string_view, 5> keywords{"arity", "alphabet", "states", "initial", "acceptance"};

NameIndex read_declarations(Lines line, const char* kind) {
  const std::string what = fmt::format("a {}", kind);
  std::vector<std::string_view> names;
  detail::reserve_large(names, std::ranges::count(line.rest_of_line(), ' '));
  do {
    names.push_back(line.name(what));
  } while (line.more());
  NameIndex index(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i + 16 < names.size()) index.prefetch(names[i + 16]);
    if (!index.add(names[i])) line.fail_at(names[i], fmt::format("the {} {} is declared twice", kind, shown(names[i])));
  }
  return index;
}

class Reader {
 public:
  Reader(const Source& source, const Context& context) : lines_(source), context_(context) {}

  Automaton read(std::optional<std::uint32_t> arity) {
    lines_.read_version("tree-automaton");
    find_header();
    result_.arity = header(arity_line).read_arity(arity);
    letters_ = read_declarations(header(alphabet_line), "letter");
    states_ = read_declarations(header(states_line), "state");
    result_.alphabet = letters_.names();
    read_initial(header(initial_line));
    read_body();
    return std::move(result_);
  }

 private:
  void find_header() {
    while (lines_.next_word() && !lines_.at_rule()) {
      const Lines start = lines_;
      const std::string_view word = lines_.name("a keyword");
      const auto which = static_cast<std::size_t>(std::ranges::find(keywords, word) - keywords.begin());
      if (which == keywords.size()) {
        if (std::ranges::find(offsets_, 0) != offsets_.end()) fail_on_keyword(word);
        lines_ = start;
        return;
      }
      if (offsets_[which] != 0) lines_.fail_at(word, fmt::format("there is a second {} line", shown(word)));
      offsets_[which] = lines_.offset();
      lines_.advance(lines_.rest_of_line().size());
    }
  }

  [[noreturn]] void fail_on_keyword(std::string_view word) const {
    lines_.fail_at(word, "expected arity, alphabet, states, initial or acceptance, found " + shown(word));
  }

  Lines header(Header which) const {
    if (offsets_[which] == 0)
      lines_.fail(fmt::format("the {} line is missing above this place", shown(keywords[which])));
    return {lines_.source(), offsets_[which]};
  }

  std::uint32_t number_of(std::string_view name, const NameIndex& index, const char* kind) const {
    const std::uint32_t number = index.find(name);
    if (number == none) lines_.fail_at(name, fmt::format("the {} {} is not declared", kind, shown(name)));
    return number;
  }
  State state(std::string_view name) const { return number_of(name, states_, "state"); }

  void read_initial(Lines line) {
    do {
      result_.initial.push_back(state(line.name("an initial state")));
    } while (line.more());
    detail::sort_unique(result_.initial);
  }

  static std::size_t choose(Lines& line, std::initializer_list<std::string_view> words, std::string_view what) {
    const std::string_view word = line.name(what);
    const auto* found = std::ranges::find(words, word);
    if (found == words.end()) line.fail_at(word, fmt::format("expected {}, found {}", what, shown(word)));
    return static_cast<std::size_t>(found - words.begin());
  }

  void read_acceptance(Lines line) {
    using Kind = Acceptance::Kind;
    Acceptance& acceptance = result_.acceptance;
    acceptance.kind = static_cast<Kind>(
        choose(line, {"buchi", "parity", "muller", "rabin", "streett"}, "buchi, parity, muller, rabin or streett"));
    if (acceptance.kind == Kind::parity) return read_priorities(line);
    if (acceptance.kind == Kind::buchi) acceptance.sets.emplace_back();
    while (line.more()) {
      if (acceptance.kind == Kind::buchi) {
        acceptance.sets[0].push_back(state(line.name("a state")));
      } else if (acceptance.kind == Kind::muller) {
        acceptance.sets.push_back(read_set(line));
      } else {
        line.expect("(");
        for (int i = 0; i < 2; ++i) acceptance.sets.push_back(read_set(line));
        line.expect(")");
      }
    }
    for (std::vector<State>& set : acceptance.sets) detail::sort_unique(set);
  }

  std::vector<State> read_set(Lines& line) const {
    std::vector<State> set;
    line.expect("{");
    while (!line.accept_sign("}")) set.push_back(state(line.name("a state or '}'")));
    return set;
  }

  void read_priorities(Lines& line) {
    result_.acceptance.convention.max = choose(line, {"max", "min"}, "max or min") == 0;
    result_.acceptance.convention.even = choose(line, {"even", "odd"}, "even or odd") == 0;
    std::vector<std::uint32_t>& priorities = result_.acceptance.priorities;
    priorities.assign(states_.size(), none);
    std::vector<std::pair<std::string_view, std::uint32_t>> batch;
    while (line.more()) {
      for (batch.clear(); batch.size() < batch_names && line.more();) {
        const std::string_view name = line.name("a state");
        states_.prefetch(name);
        line.expect("=");
        line.more();
        batch.emplace_back(name, line.number("a priority", max_priority));
        if (detail::is_name_byte(line.peek())) line.fail_expecting("a space after the priority");
      }
      for (const auto& [name, priority] : batch) {
        if (std::exchange(priorities[state(name)], priority) == none) continue;
        line.fail_at(name, fmt::format("the state {} has a priority already", shown(name)));
      }
    }
    const auto missing = std::ranges::find(priorities, none);
    if (missing == priorities.end()) return;
    line.fail(fmt::format("the state {} has no priority", shown(states_.name(missing - priorities.begin()))));
  }

  // Moves whole or broken-off rows of names into `table`.
  void resolve(std::vector<std::string_view>& names, std::vector<std::uint32_t>& table) const {
    const std::size_t width = result_.arity + 2;
    for (std::size_t i = 0, column = 0; i < names.size(); ++i, column = column + 1 == width ? 0 : column + 1) {
      table.push_back(column == 1 ? number_of(names[i], letters_, "letter") : state(names[i]));
    }
    names.clear();
  }

  void read_row(Lines& lines, std::vector<std::string_view>& names) const {
    const std::string_view source = lines.name("a state");
    if (source.size() >= 5 && std::ranges::find(keywords, source) != keywords.end() && states_.find(source) == none) {
      lines.fail_at(source, fmt::format("there is a second {} line", shown(source)));
    }
    names.push_back(source);
    names.push_back(lines.name("a letter"));
    lines.read_children(result_.arity, "a state", names);
    states_.prefetch(source);
    for (const std::string_view child : std::span(names).last(result_.arity)) states_.prefetch(child);
  }

  // The lines that start in [begin, end).
  std::vector<std::uint32_t> read_piece(std::size_t begin, std::size_t end) const {
    std::vector<std::uint32_t> table;
    table.reserve((end - begin) / 4);
    std::vector<std::string_view> names;
    for (Lines lines(lines_.source(), begin); lines.offset() < end; lines.skip_line()) {
      try {
        if (lines.more()) read_row(lines, names);
      } catch (const InputError&) {
        resolve(names, table);  // an undeclared name further up comes first
        throw;
      }
      if (names.size() >= batch_names) resolve(names, table);
    }
    resolve(names, table);
    return table;
  }

  std::vector<std::size_t> piece_bounds() const {
    const std::size_t size = lines_.source().text().size();
    std::vector<std::size_t> bounds{lines_.offset()};
    for (Lines lines = lines_; bounds.back() < size; bounds.push_back(lines.offset())) {
      lines.seek(std::min(size, bounds.back() + piece_bytes));
      lines.skip_line();
    }
    return bounds;
  }

  // The condition, and then each piece, are jobs in the order of the file, so the first error among them counts.
  void read_body() {
    const std::vector<std::size_t> bounds = piece_bounds();
    std::vector<std::vector<std::uint32_t>> pieces(bounds.size() - 1);
    std::vector<std::exception_ptr> errors(1 + pieces.size());
    std::atomic<std::size_t> failed{errors.size()};
    const bool is_small = lines_.source().text().size() < piece_bytes;
    const Context context = is_small ? context_.child(1) : context_;
    detail::bulk_for(context, errors.size(), [&](std::size_t job, unsigned /*lane*/) {
      if (failed < job) return;
      context.check();
      try {
        if (job == 0) read_acceptance(header(acceptance_line));
        if (job != 0) pieces[job - 1] = read_piece(bounds[job - 1], bounds[job]);
      } catch (const InputError&) {
        errors[job] = std::current_exception();
        failed = job;
      }
    });
    for (const std::exception_ptr& error : errors) {
      if (error) std::rethrow_exception(error);
    }
    detail::bulk_for(context, 2, [&](std::size_t job, unsigned /*lane*/) {
      if (job == 0) result_.states = states_.names();
      if (job == 1) join(pieces);
    });
  }

  void join(std::vector<std::vector<std::uint32_t>>& pieces) {
    std::size_t total = 0;
    for (const std::vector<std::uint32_t>& piece : pieces) total += piece.size();
    detail::reserve_large(result_.table, total);
    for (std::vector<std::uint32_t>& piece : pieces) {
      result_.table.insert(result_.table.end(), piece.begin(), piece.end());
      piece = std::vector<std::uint32_t>();
    }
  }

  Lines lines_;
  const Context& context_;
  std::array<std::size_t, keywords.size()> offsets_{};  // behind each keyword, or 0
  NameIndex letters_{0};
  NameIndex states_{0};
  Automaton result_;
};

}  // namespace

bool is_automaton(const Source& source) {
  Lines lines(source);
  return lines.next_word() && lines.accept_word("tree-automaton");
}

Automaton read_automaton(const Source& source, const Context& context, std::optional<std::uint32_t> arity) {
  const Phase phase(context, "parse");
  Automaton automaton = Reader(source, context).read(arity);
  detail::warn_if_cut_off(automaton, source, context);
  return automaton;
}

}  // namespace paritas::tree
