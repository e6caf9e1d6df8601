#include <paritas/translators/logic/detail/mcf_sorts.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string_view>

namespace paritas::detail {
namespace {

constexpr std::array<std::string_view, 4> number_sorts{"Pos", "Nat", "Int", "Real"};
constexpr std::array<std::string_view, 5> container_sorts{"List", "Set", "Bag", "FSet", "FBag"};

}  // namespace

SortTable::SortTable(Scanner& scanner) : ModalTokens(scanner, Hash::symbol) {
  DataSort& truth = sorts_["Bool"] = {.name = "Bool"};
  truth.add("false");
  truth.add("true");
}

bool SortTable::at_declaration() {
  return ModalTokens(scanner(), Hash::comment).sees_keyword({"sort", "cons", "act", "map", "var", "eqn", "glob"});
}

// A section has one item or more, each with its `;`. An item starts with a name and one of `, : = ;`.
bool SortTable::at_next_item() {
  const std::size_t start = ModalTokens(scanner(), Hash::comment).token_start();
  const bool is_item =
      is_letter(scanner().peek()) && identifier("a name") != "form" && sees({",", ":", "=", ";"}) && !sees({"=>"});
  scanner().seek(start);
  return is_item;
}

void SortTable::read_declarations() {
  while (at_declaration()) {
    const std::size_t start = token_start();
    const std::string keyword = identifier("a section");
    if (keyword != "sort" && keyword != "cons" && keyword != "act") {
      scanner().source().fail(start, fmt::format("'{}' declares functions or variables on data, which are not "
                                                 "supported: data is limited to Bool and enumerated sorts",
                                                 keyword));
    }
    do {
      if (keyword == "sort") read_sort_declaration();
      if (keyword == "cons") read_cons_declaration();
      if (keyword == "act") skip_declaration();
      expect({";"}, "';'");
    } while (at_next_item());
  }
}

// Stops at the `;`. A missing one must not swallow the section that follows.
void SortTable::skip_declaration() {
  while (!at_end() && !sees({";", "form", "sort", "cons", "map", "eqn"})) {
    if (scanner().take_while(is_identifier_character).empty()) scanner().advance();
  }
}

DataSort& SortTable::declare_sort() {
  const std::size_t start = token_start();
  const std::string name = identifier("the name of a sort");
  const auto [entry, is_new] = sorts_.try_emplace(name, DataSort{.name = name});
  if (!is_new) scanner().source().fail(start, fmt::format("the sort '{}' is declared twice", name));
  return entry->second;
}

void SortTable::read_sort_declaration() {
  DataSort& sort = declare_sort();
  if (!accept({"="})) {
    while (accept({","})) declare_sort();
    return;
  }
  if (accept({"struct"})) return read_constructors(sort);
  if (is_letter(scanner().peek())) sort.alias = identifier("a sort");
  if (sees({";"}) && !sort.alias.empty()) return;
  if (!sees({"(", "#", "->"}))
    scanner().fail_expecting(sort.alias.empty() ? "a sort" : "';', or 'struct' before a list");
  sort.alias.clear();
  sort.obstacle = "is a sort of lists, sets, bags or functions";
  skip_declaration();
}

void SortTable::read_constructors(DataSort& sort) {
  do {
    const std::size_t start = token_start();
    const std::string value = identifier("a constructor");
    if (sees({"("})) {
      sort = {.name = sort.name, .obstacle = fmt::format("has the constructor '{}' with arguments", value)};
      return skip_declaration();
    }
    if (sort.places.contains(value))
      scanner().source().fail(start, fmt::format("'{}' is a value of '{}' twice", value, sort.name));
    sort.add(value);
    if (accept({"?"})) recognisers_[identifier("a recogniser")] = value;
  } while (accept({"|"}));
  if (!sees({";"})) scanner().fail_expecting("'|' or ';'");
}

// `cons a, b: D;` gives D two values. `cons next: D -> D;` makes it no enumeration.
void SortTable::read_cons_declaration() {
  std::vector<std::string> names;
  do {
    names.push_back(identifier("a constructor"));
  } while (accept({","}));
  expect({":"}, "',' or ':'");
  const std::size_t start = token_start();
  skip_declaration();
  const std::size_t end = scanner().offset();
  const std::size_t arrow = scanner().source().text().substr(start, end - start).rfind("->");
  scanner().seek(arrow == std::string_view::npos ? start : start + arrow + 2);
  DataSort& sort = constructed_[identifier("a sort")];
  if (arrow != std::string_view::npos) sort.obstacle = fmt::format("has the constructor '{}' with arguments", names[0]);
  for (const std::string& name : names) sort.add(name);
}

void SortTable::add_given(const modal::Sorts& given) {
  for (const auto& [name, constructed] : constructed_) {
    DataSort& sort = sorts_.try_emplace(name, DataSort{.name = name}).first->second;
    for (const std::string& value : constructed.values) sort.add(value);
    if (!constructed.obstacle.empty()) sort = {.name = name, .obstacle = constructed.obstacle};
  }
  for (const auto& [name, values] : given) {
    DataSort listed{.name = name};
    for (const std::string& value : values) listed.add(modal::canonical_action(value));
    if (listed.values.empty()) throw InputError(fmt::format("the sort '{}' is given without values", name));
    DataSort& sort = sorts_[name];
    if (sort.values.empty()) sort = listed;
    const auto is_declared = [&](const std::string& value) { return sort.places.contains(value); };
    if (sort.values.size() != listed.values.size() || !std::ranges::all_of(listed.values, is_declared))
      throw InputError({scanner().source().name()}, fmt::format("'{}' has other values here than in --sort", name));
  }
  for (const auto& entry : sorts_) values_.insert(entry.second.values.begin(), entry.second.values.end());
}

const DataSort& SortTable::read_enumerated_sort() {
  const std::size_t start = token_start();
  const std::string written = identifier("a sort");
  const auto refuse = [&](const std::string& cause) {
    scanner().source().fail(start, cause + "; a quantifier ranges over Bool or an enumerated sort");
  };
  if (written == "struct") refuse("this sort needs a name, as in 'sort D = struct d1 | d2;'");
  if (std::ranges::count(container_sorts, written) != 0 && sees({"("}))
    refuse(fmt::format("data of the sort '{}(...)' is not supported", written));
  if (sees({"->", "#"})) refuse("functions are not supported as data");

  std::string name = written;
  for (std::size_t steps = 0; sorts_.contains(name) && !sorts_.at(name).alias.empty(); ++steps) {
    if (steps == sorts_.size()) refuse(fmt::format("the sort '{}' is defined by itself", written));
    name = sorts_.at(name).alias;
  }
  const auto found = sorts_.find(name);
  if (found != sorts_.end() && !found->second.values.empty()) return found->second;
  if (std::ranges::count(number_sorts, name) != 0) refuse(fmt::format("the sort '{}' is infinite", name));
  if (found != sorts_.end() && !found->second.obstacle.empty())
    refuse(fmt::format("the sort '{}' {}", name, found->second.obstacle));
  scanner().source().fail(start, fmt::format("the values of the sort '{0}' are not known; list them with "
                                             "--sort {0}=d1,d2, or with 'sort {0} = struct d1 | d2;' before 'form'",
                                             name));
}

std::optional<std::string> SortTable::recognised_by(const std::string& name) const {
  const auto found = recognisers_.find(name);
  return found == recognisers_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace paritas::detail
