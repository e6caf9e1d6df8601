#include <paritas/translators/logic/detail/mcf_data.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <optional>
#include <system_error>

namespace paritas::detail {
namespace {

/// Each level costs seven stack frames, and expressions that people write are shallow.
constexpr std::uint32_t max_data_nesting = 200;

std::optional<std::int64_t> as_number(const std::string& text) {
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

std::string joined_by_commas(const std::vector<DataValue>& values) {
  std::string text;
  for (const DataValue& value : values) text += (text.empty() ? "" : ",") + value.text;
  return text;
}

}  // namespace

void DataReader::fail_at(std::size_t offset, const std::string& message) const {
  scanner().source().fail(offset, message);
}

// Quantifiers.

void DataReader::read_variables() {
  do {
    const std::size_t first = variables_.size();
    do {
      if (sees({"true", "false"})) scanner().fail_expecting("the name of a variable");
      variables_.push_back({identifier("the name of a variable"), nullptr, 0});
      if (variables_.size() > max_formula_depth)
        scanner().fail(fmt::format("more than {} variables are bound here", max_formula_depth));
    } while (accept({","}));
    expect({":"}, "':' and a sort, as in 'forall d: D. ...'");
    const DataSort& sort = sorts_.read_enumerated_sort();
    for (std::size_t i = first; i < variables_.size(); ++i) variables_[i].sort = &sort;
  } while (accept({","}));
  expect({"."}, "',' or '.'");
}

// Counts like an odometer over the variables from `first` on. False once all choices have been made.
bool DataReader::advance_variables(std::size_t first) {
  for (std::size_t i = variables_.size(); i-- > first;) {
    if (++variables_[i].place < variables_[i].sort->values.size()) return true;
    variables_[i].place = 0;
  }
  return false;
}

void DataReader::expand_quantifier(FunctionRef<void()> read_body) {
  const std::size_t start = token_start();
  const std::size_t first = variables_.size();
  read_variables();
  const std::size_t body = scanner().offset();
  do {
    context_.check();
    scanner().seek(body);
    read_body();
    copied_bytes_ += scanner().offset() - body;
    if (++copies_ > modal::max_quantifier_copies || copied_bytes_ > modal::max_quantifier_bytes) {
      fail_at(start, fmt::format("expanding the quantifiers takes more than {} copies of their bodies, or {} bytes",
                                 modal::max_quantifier_copies, modal::max_quantifier_bytes));
    }
  } while (advance_variables(first));
  variables_.resize(first);
}

const DataReader::Variable* DataReader::find_variable(std::string_view name) const {
  const auto found = std::find_if(variables_.rbegin(), variables_.rend(),
                                  [&](const Variable& variable) { return variable.name == name; });
  return found == variables_.rend() ? nullptr : &*found;
}

const DataSort* DataReader::sort_of(std::string_view name) const {
  const Variable* variable = find_variable(name);
  return variable != nullptr ? variable->sort : nullptr;
}

bool DataReader::mentions_variable(std::string_view text) const {
  for (std::size_t start = 0; start < text.size();) {
    std::size_t end = start;
    while (end < text.size() && is_identifier_character(text[end])) ++end;
    if (end > start && find_variable(text.substr(start, end - start)) != nullptr) return true;
    start = end + 1;
  }
  return false;
}

// Values.

DataValue DataReader::truth(bool value, std::size_t offset) const {
  return {value ? "true" : "false", &sorts_.boolean(), offset};
}

bool DataReader::is_true(const DataValue& value) const {
  if (value.sort == &sorts_.boolean()) return value.text == "true";
  if (value.sort != nullptr) fail_at(value.offset, fmt::format("expected Bool, found data of '{}'", value.sort->name));
  fail_at(value.offset, fmt::format("expected Bool, found '{}'; functions and constants of the model's specification "
                                    "are not supported",
                                    value.text));
}

// An unknown constant is never taken to differ from all others: it may be misspelt, or be defined by an equation.
const DataSort* DataReader::common_sort(const DataValue& a, const DataValue& b) const {
  if (a.sort != nullptr && b.sort != nullptr && a.sort != b.sort)
    fail_at(b.offset, fmt::format("this compares data of '{}' with data of '{}'", a.sort->name, b.sort->name));
  const DataSort* sort = a.sort != nullptr ? a.sort : b.sort;
  if (as_number(a.text) && as_number(b.text)) return sort;
  for (const DataValue* value : {&a, &b}) {
    if (sort != nullptr ? sort->places.contains(value->text) : sorts_.is_value(value->text)) continue;
    fail_at(value->offset, fmt::format("'{}' is neither a bound variable nor a value of {}", value->text,
                                       sort != nullptr ? "'" + sort->name + "'" : "an enumerated sort"));
  }
  return sort;
}

bool DataReader::are_equal(const DataValue& a, const DataValue& b) const {
  common_sort(a, b);
  return a.text == b.text || (as_number(a.text) && as_number(a.text) == as_number(b.text));
}

// Numbers are ordered as usual, and other values as their sort lists them.
std::strong_ordering DataReader::order(const DataValue& a, const DataValue& b) const {
  const DataSort* sort = common_sort(a, b);
  const std::optional<std::int64_t> first = as_number(a.text);
  const std::optional<std::int64_t> second = as_number(b.text);
  if (first && second) return *first <=> *second;
  if (sort == nullptr) fail_at(a.offset, "one side of this comparison must be a variable, which gives the sort");
  return sort->places.at(a.text) <=> sort->places.at(b.text);
}

// Expressions.

bool DataReader::read_condition() {
  expect({"("}, "'(' after 'val'");
  const DataValue value = expression();
  expect({")"}, "an operator or ')'");
  return is_true(value);
}

bool DataReader::read_boolean_variable() {
  const std::size_t start = token_start();
  const Variable& variable = *find_variable(identifier("a variable"));
  if (variable.sort != &sorts_.boolean() || sees({"==", "!="}))
    fail_at(start, fmt::format("'{0}' is data; a condition on it is written 'val({0} == ...)'", variable.name));
  return variable.sort->values[variable.place] == "true";
}

DataValue DataReader::read_argument() {
  DataValue value = expression();
  if (!sees({",", ")"})) scanner().fail_expecting("an operator, ',' or ')'");
  return value;
}

void DataReader::descend() {
  if (++nesting_ > max_data_nesting)
    scanner().fail(fmt::format("the data is nested more than {} levels deep", max_data_nesting));
}

DataValue DataReader::expression() {
  DataValue left = disjunction();
  if (!accept({"=>"})) return left;
  descend();
  const bool conclusion = is_true(expression());
  --nesting_;
  return truth(!is_true(left) || conclusion, left.offset);
}

DataValue DataReader::disjunction() {
  DataValue left = conjunction();
  while (accept({"||"})) {
    const bool right = is_true(conjunction());
    left = truth(is_true(left) || right, left.offset);
  }
  return left;
}

DataValue DataReader::conjunction() {
  DataValue left = equality();
  while (accept({"&&"})) {
    const bool right = is_true(equality());
    left = truth(is_true(left) && right, left.offset);
  }
  return left;
}

DataValue DataReader::equality() {
  DataValue left = comparison();
  while (sees({"==", "!="})) {
    const bool wants_equal = scanner().peek() == '=';
    scanner().advance(2);
    left = truth(are_equal(left, comparison()) == wants_equal, left.offset);
  }
  return left;
}

DataValue DataReader::comparison() {
  DataValue left = operand();
  if (accept({"in"})) {
    const bool is_list = sees({"["});
    expect({"[", "{"}, "a list or set of values, as in '{d1, d2}'");
    bool is_member = false;
    for (const DataValue& element : list_until(is_list ? "]" : "}")) is_member |= are_equal(left, element);
    return truth(is_member, left.offset);
  }
  if (accept({"<="})) return truth(std::is_lteq(order(left, operand())), left.offset);
  if (accept({">="})) return truth(std::is_gteq(order(left, operand())), left.offset);
  if (accept({"<"})) return truth(std::is_lt(order(left, operand())), left.offset);
  if (accept({">"})) return truth(std::is_gt(order(left, operand())), left.offset);
  return left;
}

DataValue DataReader::operand() {
  descend();
  DataValue value = primary(token_start());
  --nesting_;
  if (sees({"+", "-", "*", "/", "div", "mod"})) scanner().fail("arithmetic on data is not supported");
  if (sees({"|>", "<|", ".", "[", "whr"})) scanner().fail("operators on lists and functions are not supported");
  return value;
}

DataValue DataReader::primary(std::size_t start) {
  if (accept({"!"})) return truth(!is_true(operand()), start);
  if (accept({"("})) {
    DataValue inner = expression();
    expect({")"}, "an operator or ')'");
    return inner;
  }
  if (const bool is_universal = sees({"forall"}); accept({"forall", "exists"})) {
    bool result = is_universal;
    expand_quantifier([&] {
      if (is_true(expression()) != is_universal) result = !is_universal;
    });
    return truth(result, start);
  }
  if (accept({"["})) return {'[' + joined_by_commas(list_until("]")) + ']', nullptr, start};
  if (sees({"{", "#", "lambda"})) scanner().fail("sets, bags, sizes and functions are not supported as data");
  if (is_digit(scanner().peek(scanner().peek() == '-' ? 1 : 0))) {
    const std::string sign = scanner().accept('-') ? "-" : "";
    return {sign + std::string(scanner().take_while(is_digit)), nullptr, start};
  }
  if (sees({"-"})) scanner().fail("arithmetic on data is not supported");
  return named(start);
}

DataValue DataReader::named(std::size_t start) {
  const std::string name = identifier("data");
  if (name == "true" || name == "false") return truth(name == "true", start);
  if (accept({"("})) return application(name, start);
  const Variable* variable = find_variable(name);
  if (variable == nullptr) return {name, nullptr, start};
  return {variable->sort->values[variable->place], variable->sort, start};
}

// Any name but `if` and the recognisers is taken for a constructor, which a label spells out with its arguments.
DataValue DataReader::application(const std::string& name, std::size_t start) {
  const std::vector<DataValue> arguments = list_until(")");
  if (name == "if" && arguments.size() == 3) {
    const DataSort* sort = arguments[1].sort != nullptr ? arguments[1].sort : arguments[2].sort;
    if (sort != nullptr) common_sort(arguments[1], arguments[2]);
    const DataValue& chosen = arguments[is_true(arguments[0]) ? 1 : 2];
    return {chosen.text, sort != nullptr && sort->places.contains(chosen.text) ? sort : nullptr, start};
  }
  if (const std::optional<std::string> constructor = sorts_.recognised_by(name); constructor && arguments.size() == 1)
    return truth(are_equal(arguments[0], {*constructor, nullptr, start}), start);
  return {name + '(' + joined_by_commas(arguments) + ')', nullptr, start};
}

std::vector<DataValue> DataReader::list_until(std::string_view closer) {
  std::vector<DataValue> values;
  if (accept({closer})) return values;
  do {
    values.push_back(expression());
  } while (accept({","}));
  expect({closer}, fmt::format("an operator, ',' or '{}'", closer));
  return values;
}

}  // namespace paritas::detail
