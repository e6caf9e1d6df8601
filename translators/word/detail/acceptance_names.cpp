#include <paritas/translators/word/detail/acceptance_names.hpp>

#include <algorithm>
#include <charconv>
#include <optional>
#include <system_error>
#include <utility>
#include <vector>

namespace paritas::word::detail {
namespace {

/// All 256 sets of so many marks cost microseconds.
constexpr Mark exhaustive_marks = 8;
/// Larger names are not compared: a parity condition nests once for each mark.
constexpr Mark max_named_marks = 1024;
/// A wrong convention or a shifted pair shows in the first marks.
constexpr Mark sampled_marks = 32;

struct NamedCondition {
  Acceptance acceptance;
  Mark marks;
};

// Each pair has one Fin, and the given number of Inf.
NamedCondition generalized_rabin(std::span<const Mark> sizes) {
  NamedCondition named{Acceptance::never(), 0};
  for (const Mark size : sizes) {
    named.acceptance = std::move(named.acceptance) |
                       (Acceptance::fin(named.marks) & Acceptance::generalized_buchi(size).shifted(named.marks + 1));
    named.marks += size + 1;
  }
  return named;
}

std::optional<NamedCondition> condition_of_name(std::span<const std::string> words, Mark declared) {
  std::vector<Mark> numbers;
  Mark sum = 0;
  for (const std::string& word : words) {
    Mark number = 0;
    if (std::from_chars(word.data(), word.data() + word.size(), number).ec != std::errc()) continue;
    sum += std::min(number, max_named_marks) + 1;
    if (sum > max_named_marks) return std::nullopt;
    numbers.push_back(number);
  }
  if (words.empty() || (numbers.empty() && declared > max_named_marks)) return std::nullopt;
  const auto has = [&](const char* word) { return std::ranges::count(words, word) != 0; };
  const Mark marks = numbers.empty() ? declared : numbers[0];
  const Mark pairs = numbers.empty() ? declared / 2 : numbers[0];
  const std::string& name = words[0];
  if (name == "all") return NamedCondition{Acceptance::always(), 0};
  if (name == "none") return NamedCondition{Acceptance::never(), 0};
  if (name == "buchi") return NamedCondition{Acceptance::buchi(), 1};
  if (name == "co-buchi") return NamedCondition{Acceptance::co_buchi(), 1};
  if (name == "generalized-buchi") return NamedCondition{Acceptance::generalized_buchi(marks), marks};
  if (name == "generalized-co-buchi") return NamedCondition{~Acceptance::generalized_buchi(marks), marks};
  if (name == "rabin") return NamedCondition{Acceptance::rabin(pairs), 2 * pairs};
  if (name == "streett") return NamedCondition{Acceptance::streett(pairs), 2 * pairs};
  if (name == "generalized-rabin" && !numbers.empty()) return generalized_rabin(std::span(numbers).subspan(1));
  if (name == "parity" && has("max") != has("min") && has("even") != has("odd"))
    return NamedCondition{Acceptance::parity(marks, {has("max"), has("even")}), marks};
  return std::nullopt;
}

// The subsets of the lowest marks, then single marks and neighbours, each also with all marks but those.
std::vector<Marks> sets_to_try(Mark count) {
  std::vector<Marks> sets;
  const Mark low = std::min(count, exhaustive_marks);
  for (unsigned bits = 0; bits < 1U << low; ++bits) {
    Marks& set = sets.emplace_back();
    for (Mark mark = 0; mark < low; ++mark) {
      if ((bits >> mark & 1) != 0) set.insert(mark);
    }
  }
  if (count == low) return sets;
  const auto add_range = [&](Mark first, Mark last) {
    Marks inside;
    Marks outside;
    for (Mark mark = 0; mark < count; ++mark) (first <= mark && mark <= last ? inside : outside).insert(mark);
    sets.push_back(std::move(inside));
    sets.push_back(std::move(outside));
  };
  for (Mark mark = 0; mark + 1 < std::min(count, sampled_marks); ++mark) {
    add_range(mark, mark);
    add_range(mark, mark + 1);
  }
  add_range(count - 1, count - 1);
  return sets;
}

}  // namespace

bool contradicts_name(const Acceptance& acceptance, Mark mark_count, std::span<const std::string> words,
                      bool has_unmarked_edge) {
  const std::optional<NamedCondition> named = condition_of_name(words, mark_count);
  if (!named || named->acceptance == acceptance) return false;
  const Mark count = std::max(mark_count, named->marks);
  return std::ranges::any_of(sets_to_try(count), [&](const Marks& recurring) {
    if (recurring.empty() && count > 0 && !has_unmarked_edge) return false;
    return acceptance.accepts(recurring) != named->acceptance.accepts(recurring);
  });
}

}  // namespace paritas::word::detail
