// The sorts that a formula of mCRL2 can quantify over, and the declarations around `form ...;` that define them.
#pragma once

#include <paritas/translators/logic/modal.hpp>
#include <paritas/translators/logic/modal_tokens.hpp>

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

namespace paritas::detail {

struct DataSort {
  std::string name;
  /// Distinct, in order of declaration. Empty unless the sort is an enumeration.
  std::vector<std::string> values;
  std::unordered_map<std::string, std::size_t> places;  ///< in `values`
  /// Of `sort E = D;`, this is D.
  std::string alias;
  /// Why its values cannot be listed, as in "has a constructor with arguments".
  std::string obstacle;

  void add(const std::string& value) {
    if (places.try_emplace(value, values.size()).second) values.push_back(value);
  }
};

class SortTable : private ModalTokens {
 public:
  /// Starts with `Bool`.
  explicit SortTable(Scanner& scanner);

  /// Reads the `sort`, `cons` and `act` sections that stand here. Those that define functions are an error.
  void read_declarations();
  /// Whether one of those sections starts here.
  bool at_declaration();
  /// Adds the sorts from outside the file, after all its declarations.
  void add_given(const modal::Sorts& given);

  /// Reads the name of a sort, and fails with the cause unless its values are known.
  const DataSort& read_enumerated_sort();

  const DataSort& boolean() const { return sorts_.at("Bool"); }
  bool is_value(const std::string& text) const { return values_.contains(text); }
  /// The constructor that `name` tests for, if it is declared as in `struct d1?is_d1`.
  std::optional<std::string> recognised_by(const std::string& name) const;

 private:
  void read_sort_declaration();
  void read_constructors(DataSort& sort);
  void read_cons_declaration();
  DataSort& declare_sort();
  void skip_declaration();
  bool at_next_item();

  std::map<std::string, DataSort> sorts_;
  std::map<std::string, DataSort> constructed_;  // by `cons`, which may precede its `sort`
  std::unordered_set<std::string> values_;
  std::map<std::string, std::string> recognisers_;
};

}  // namespace paritas::detail
