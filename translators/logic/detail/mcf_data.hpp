// Quantifiers over finite sorts in a formula of mCRL2, and the expressions on their variables.
//
// A quantifier is expanded while it is read: its body is read once for each value of its variables. So a variable
// always has a value, an expression is evaluated as it is parsed, and no data is left in the formula.
#pragma once

#include <paritas/base/context.hpp>
#include <paritas/base/detail/function_ref.hpp>
#include <paritas/translators/logic/detail/mcf_sorts.hpp>

#include <compare>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace paritas::detail {

struct DataValue {
  /// As a label spells it.
  std::string text;
  /// Null for a constant as it is written, which may belong to several sorts, or to one that only the model knows.
  const DataSort* sort = nullptr;
  std::size_t offset = 0;
};

class DataReader : private ModalTokens {
 public:
  DataReader(Scanner& scanner, SortTable& sorts, const Context& context)
      : ModalTokens(scanner, Hash::symbol), sorts_(sorts), context_(context) {}

  /// Reads `x, y: D, b: Bool .`, and calls `read_body` behind it once for each choice of values.
  void expand_quantifier(FunctionRef<void()> read_body);

  bool has_variables() const { return !variables_.empty(); }
  /// Whether a name in `text` is that of a bound variable.
  bool mentions_variable(std::string_view text) const;
  /// Null unless `name` is bound.
  const DataSort* sort_of(std::string_view name) const;

  /// Reads a Boolean expression in parentheses, as it follows `val`.
  bool read_condition();
  /// Reads the name of a bound variable, which must be Boolean.
  bool read_boolean_variable();
  /// Reads an argument of an action, up to the `,` or `)` behind it.
  DataValue read_argument();

 private:
  struct Variable {
    std::string name;
    const DataSort* sort;
    std::size_t place;  // of its present value
  };

  void read_variables();
  bool advance_variables(std::size_t first);
  const Variable* find_variable(std::string_view name) const;

  // From loose to tight.
  DataValue expression();
  DataValue disjunction();
  DataValue conjunction();
  DataValue equality();
  DataValue comparison();
  DataValue operand();
  DataValue primary(std::size_t start);
  DataValue named(std::size_t start);
  DataValue application(const std::string& name, std::size_t start);
  std::vector<DataValue> list_until(std::string_view closer);

  DataValue truth(bool value, std::size_t offset) const;
  bool is_true(const DataValue& value) const;
  const DataSort* common_sort(const DataValue& a, const DataValue& b) const;
  bool are_equal(const DataValue& a, const DataValue& b) const;
  std::strong_ordering order(const DataValue& a, const DataValue& b) const;
  void descend();
  [[noreturn]] void fail_at(std::size_t offset, const std::string& message) const;

  SortTable& sorts_;
  const Context& context_;
  std::vector<Variable> variables_;  // the innermost last
  std::uint64_t copies_ = 0;
  std::uint64_t copied_bytes_ = 0;
  std::uint32_t nesting_ = 0;
};

}  // namespace paritas::detail
