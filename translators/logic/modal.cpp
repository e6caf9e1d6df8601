// One recursive-descent parser for the modal μ-calculus and PDL, which differ in their programs and in binders.
// Quantifiers over data are expanded as they are read: see detail/mcf_data.hpp.

#include <paritas/translators/logic/detail/mcf_data.hpp>
#include <paritas/translators/logic/detail/quantifiers.hpp>
#include <paritas/translators/logic/modal.hpp>
#include <paritas/translators/logic/modal_tokens.hpp>
#include <paritas/translators/logic/names.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <tuple>
#include <unordered_set>

namespace paritas::modal {
namespace {

using Index = std::uint32_t;
using detail::is_identifier_character;

constexpr bool is_regular(Kind kind) { return kind >= Kind::Sequence && kind <= Kind::Test; }

class ModalParser : private detail::ModalTokens {
 public:
  ModalParser(Formula& formula, detail::Scanner& scanner, const Declarations& declared, const Context& context)
      : ModalTokens(scanner, Hash::comment),
        formula_(formula),
        scanner_(scanner),
        given_sorts_(declared.sorts),
        propositions_(declared.propositions.begin(), declared.propositions.end()),
        sorts_(scanner),
        data_(scanner, sorts_, context) {}

  void parse() {
    if (scanner_.offset() > 0 && at_end()) scanner_.seek(0);  // TRUE and FALSE are formulas as well as verdicts
    if (is_pdl()) find_bracketed_tests();
    const Index root = is_pdl() ? implication(Sort::state) : specification();
    if (!at_end()) scanner_.fail_expecting("an operator or the end of the formula");
    binder_places_.resize(formula_.binder_count);
    if (formula_.binder_count > 0) require_positive(root, {});
  }

 private:
  enum class Sort { state, action };
  /// A fixpoint variable and its binder.
  using Binding = std::pair<std::string, std::uint32_t>;
  /// What stands between the root and a node.
  struct Place {
    bool negated = false;
    std::uint32_t equivalences = 0;
  };

  bool is_pdl() const { return formula_.logic == Logic::pdl; }

  // Tokens.

  std::string quoted_name() {
    const std::size_t start = scanner_.offset();
    std::string name = detail::read_quoted(scanner_);
    if (name.empty() || std::ranges::any_of(name, detail::is_line_end))
      formula_.source.fail(start, "a name cannot be empty or span lines");
    return name;
  }

  // A parenthesis in a program opens a test if '?' follows its partner. One pass finds them all.
  void find_bracketed_tests() {
    const std::size_t start = scanner_.offset();
    std::vector<std::size_t> open;
    while (!at_end()) {
      const char c = scanner_.peek();
      if (c == '"') {
        detail::read_quoted(scanner_);
        continue;
      }
      if (c == '(') open.push_back(scanner_.offset());
      scanner_.advance();
      if (c != ')' || open.empty()) continue;
      if (sees({"?"})) bracketed_tests_.insert(open.back());
      open.pop_back();
    }
    scanner_.seek(start);
  }

  // A file of mCRL2: the formula, alone or as `form ...;`, with declarations before and behind it.

  Index specification() {
    sorts_.read_declarations();
    const bool has_form = accept_form();
    const std::size_t start = token_start();
    const std::optional<std::size_t> end = read_later_declarations();
    sorts_.add_given(given_sorts_);
    scanner_.seek(start);
    const Index root = implication(Sort::state);
    if (has_form && !sees({";"})) scanner_.fail_expecting("an operator or the ';' that ends 'form'");
    if (!accept({";"})) return root;
    if (end && sorts_.at_declaration()) scanner_.seek(*end);
    if (sees({"form"})) scanner_.fail("a file holds one formula, and here is a second; join them with '&&'");
    if (!at_end()) scanner_.fail_expecting("a declaration or the end of the file");
    return root;
  }

  // Before an infix operator or the end, `form` is a proposition.
  bool accept_form() {
    const std::size_t start = token_start();
    if (!accept({"form"})) return false;
    if (at_end() || sees({"&", "∧", "|", "∨", "=>", "->", "→", "⇒", "<=>", "<->", "↔", "⇔", ";"})) scanner_.seek(start);
    return scanner_.offset() != start;
  }

  // The formula needs these sorts too, so they are read ahead of it. Returns where they end.
  std::optional<std::size_t> read_later_declarations() {
    const std::string_view text = formula_.source.text();
    if (text.find(';', scanner_.offset()) == std::string_view::npos) return std::nullopt;
    while (!at_end()) {
      if (scanner_.peek() == '"') {
        detail::read_quoted(scanner_);
      } else if (!scanner_.accept(';')) {
        scanner_.advance();
      } else if (sorts_.at_declaration()) {
        sorts_.read_declarations();
        return scanner_.offset();
      }
    }
    return std::nullopt;
  }

  // Nodes.

  [[noreturn]] void fail_too_deep() const {
    scanner_.fail(fmt::format("the formula is nested more than {} levels deep", max_formula_depth));
  }

  template <class Read>
  Index nested(const Read& read) {
    if (++nesting_ > 2 * max_formula_depth + 1) fail_too_deep();  // each level may have its parentheses
    const Index result = read();
    --nesting_;
    return result;
  }

  Index append(Node node) {
    std::uint32_t depth = 0;
    for (const Index operand : node.operands) depth = std::max(depth, depths_[operand] + 1);
    if (depth > max_formula_depth) fail_too_deep();
    depths_.push_back(depth);
    formula_.nodes.push_back(std::move(node));
    return formula_.root();
  }

  Index shared(Node node) {
    const auto [entry, is_new] =
        known_.try_emplace({node.kind, node.looks_bound || node.is_instance, node.name, node.operands});
    if (is_new) entry->second = append(std::move(node));
    return entry->second;
  }

  Index make(Kind kind, std::vector<Index> operands, std::size_t offset) {
    return shared({.kind = kind, .operands = std::move(operands), .offset = offset});
  }

  // A Boolean operator on actions takes single steps.
  Index connect(Kind kind, std::vector<Index> operands, std::size_t offset) {
    if (std::ranges::any_of(operands, [&](Index operand) { return is_regular(formula_.nodes[operand].kind); }))
      formula_.source.fail(offset, "'!', '&&', '||', '=>' and quantifiers apply to actions, not to regular formulas");
    return make(kind, std::move(operands), offset);
  }

  template <class Read>
  Index chain(Kind kind, Spellings separators, const Read& read) {
    const std::size_t start = token_start();
    std::vector<Index> operands{read()};
    while (accept(separators)) operands.push_back(read());
    if (operands.size() == 1) return operands[0];
    return is_regular(kind) ? make(kind, std::move(operands), start) : connect(kind, std::move(operands), start);
  }

  // The Boolean layer, of states and of actions.

  Index implication(Sort sort) {
    const std::size_t start = token_start();
    const Index left = chain(Kind::Or, {"||", "|", "∨"}, [&] {
      return chain(Kind::And, {"&&", "&", "∧"}, [&] { return unary(sort); });
    });
    const bool implies = accept({"=>", "->", "→", "⇒"});
    if (!implies && (sort == Sort::action || !accept({"<=>", "<->", "↔", "⇔"}))) return left;
    return connect(implies ? Kind::Implies : Kind::Iff, {left, nested([&] { return implication(sort); })}, start);
  }

  Index unary(Sort sort) {
    return nested([&] {
      const std::size_t start = token_start();
      if (sort == Sort::action && detail::is_digit(scanner_.peek()))
        scanner_.fail("an action that starts with a digit needs quotes");
      if (accept({"!", "~", "¬"})) return connect(Kind::Not, {unary(sort)}, start);
      if (accept({"true", "True", "TRUE", "1", "⊤"})) return make(Kind::True, {}, start);
      if (accept({"false", "False", "FALSE", "0", "⊥"})) return make(Kind::False, {}, start);
      if (const std::optional<Index> node = is_pdl() ? std::nullopt : with_data(sort, start)) return *node;
      return sort == Sort::state ? state_primary(start) : program_primary(start);
    });
  }

  // Data. A keyword of mCRL2 is one only in its place, so `delay` or `val` can be an action or a model's proposition.

  std::optional<Index> with_data(Sort sort, std::size_t start) {
    if (sees_keyword({"forall", "exists"})) return quantified(sort, start);
    if (accept({"val"}) && sees({"("})) return constant(data_.read_condition(), start);
    scanner_.seek(start);
    if (sort == Sort::action) return std::nullopt;
    if (sees_keyword({"inf", "sup", "sum"})) scanner_.fail("quantitative formulas are not supported");
    const std::string_view word = scanner_.take_while(is_identifier_character);
    scanner_.seek(start);
    if (data_.sort_of(word) != nullptr && std::ranges::count(scope_, word, &Binding::first) == 0)
      return constant(data_.read_boolean_variable(), start);
    if (propositions_.contains(word)) return std::nullopt;
    if (sees({"delay", "yaled"}))
      scanner_.fail("formulas with time are not supported; put a name in quotes if it is one");
    if (sees({"forall", "exists", "val"}))
      scanner_.fail(
          "expected data behind this word, as in 'forall b: Bool. val(b)'; put a name in quotes if it is one");
    return std::nullopt;
  }

  Index constant(bool value, std::size_t start) { return make(value ? Kind::True : Kind::False, {}, start); }

  Index quantified(Sort sort, std::size_t start) {
    const Kind kind = identifier("a quantifier") == "forall" ? Kind::And : Kind::Or;
    std::vector<Index> instances;
    data_.expand_quantifier([&] { instances.push_back(implication(sort)); });
    return connect(kind, std::move(instances), start);
  }

  // State formulas.

  Index state_primary(std::size_t start) {
    if (accept({"("})) {
      const Index inner = implication(Sort::state);
      expect({")"}, "an operator or ')'");
      return inner;
    }
    if (accept({"["})) return modality(Kind::Box, {"]"}, "an operator or ']'", start);
    if (accept({"<", "⟨"})) return modality(Kind::Diamond, {">", "⟩"}, "an operator or '>'", start);
    if (is_proposition_here("mu") || is_proposition_here("nu")) return named(start);
    if (!is_pdl() && accept({"mu", "μ", "µ"})) return fixpoint(Kind::Mu, start);
    if (!is_pdl() && accept({"nu", "ν"})) return fixpoint(Kind::Nu, start);
    return named(start);
  }

  bool is_proposition_here(std::string_view keyword) {
    return propositions_.contains(keyword) && sees({keyword}) && !sees_keyword({keyword});
  }

  Index named(std::size_t start) {
    if (scanner_.peek() == '"') return shared({.kind = Kind::Proposition, .name = quoted_name(), .offset = start});
    const std::string name = proposition_or_variable();
    for (std::size_t i = scope_.size(); i-- > 0;) {
      if (scope_[i].first == name)
        return append({.kind = Kind::Variable, .name = name, .offset = start, .binder = scope_[i].second});
    }
    const bool looks_bound = !is_pdl() && name[0] >= 'A' && name[0] <= 'Z';
    return shared({.kind = Kind::Proposition, .name = name, .offset = start, .looks_bound = looks_bound});
  }

  // As in LTL a name may hold dots, but here only if the model declares it.
  std::string proposition_or_variable() {
    const std::size_t start = token_start();
    const std::string_view dotted = scanner_.take_while([](char c) { return is_identifier_character(c) || c == '.'; });
    if (propositions_.contains(dotted) && !dotted.empty()) return std::string(dotted);
    scanner_.seek(start);
    return identifier("a formula");
  }

  Index modality(Kind kind, Spellings closers, std::string_view what, std::size_t start) {
    const Index steps = sees(closers) ? make(Kind::True, {}, start) : program();
    expect(closers, what);
    return make(kind, {steps, unary(Sort::state)}, start);
  }

  Index fixpoint(Kind kind, std::size_t start) {
    if (sees({"true", "True", "TRUE", "false", "False", "FALSE", "mu", "nu"}))
      scanner_.fail_expecting("the name of a variable");
    const std::string name = identifier("the name of a variable");
    if (sees({"("})) scanner_.fail("fixpoints with data parameters are not supported; only quantifiers can bind data");
    expect({"."}, "'.'");
    const std::uint32_t binder = formula_.binder_count++;
    scope_.emplace_back(name, binder);
    const Index body = implication(Sort::state);
    scope_.pop_back();
    return append({.kind = kind, .operands = {body}, .name = name, .offset = start, .binder = binder});
  }

  void require_positive(Index index, Place place) {
    const Node& node = formula_.nodes[index];
    if (node.kind == Kind::Mu || node.kind == Kind::Nu) binder_places_[node.binder] = place;
    if (node.kind == Kind::Variable) {
      const bool in_equivalence = binder_places_[node.binder].equivalences != place.equivalences;
      if (in_equivalence || binder_places_[node.binder].negated != place.negated) {
        formula_.source.fail(node.offset, fmt::format("the variable '{}' is negative below its binder ({})", node.name,
                                                      in_equivalence ? "inside '<=>'" : "under '!' or left of '=>'"));
      }
    }
    for (std::size_t i = 0; i < node.operands.size(); ++i) {
      const bool flips = node.kind == Kind::Not || (node.kind == Kind::Implies && i == 0);
      require_positive(node.operands[i],
                       {place.negated != flips, place.equivalences + (node.kind == Kind::Iff ? 1 : 0)});
    }
  }

  // Programs, which mCRL2 calls regular formulas.

  Index program() {
    const auto sequence = [&] { return chain(Kind::Sequence, {".", ";"}, [&] { return iteration(); }); };
    return is_pdl() ? chain(Kind::Choice, {"+", "∪", "||", "|"}, sequence) : chain(Kind::Choice, {"+"}, sequence);
  }

  Index iteration() {
    const std::size_t start = token_start();
    Index result = is_pdl() ? step_or_test(start) : implication(Sort::action);
    for (;;) {
      const std::size_t before = token_start();
      if (accept({"*"})) {
        result = make(Kind::Star, {result}, start);
      } else if (accept({"+"}) && sees({"]", ">", "⟩", ")", ".", ";", "+", "*"})) {
        result = make(Kind::Plus, {result}, start);
      } else {
        scanner_.seek(before);
        return result;
      }
    }
  }

  Index step_or_test(std::size_t start) {
    if (accept({"?"})) return make(Kind::Test, {unary(Sort::state)}, start);
    if (!at_test()) return unary(Sort::action);
    const Index condition = unary(Sort::state);
    expect({"?"}, "'?' after a test");
    return make(Kind::Test, {condition}, start);
  }

  bool at_test() {
    const std::size_t start = scanner_.offset();
    if (scanner_.peek() == '(') return bracketed_tests_.contains(start);
    if (sees({"!", "~", "¬", "<", "⟨", "[", "⊤", "⊥"})) return true;
    if (scanner_.peek() == '"') {
      detail::read_quoted(scanner_);
    } else {
      scanner_.take_while(is_identifier_character);
    }
    const bool is_test = sees({"?"});
    scanner_.seek(start);
    return is_test;
  }

  Index program_primary(std::size_t start) {
    if (accept({"("})) {
      const Index inner = program();
      expect({")"}, "an operator or ')'");
      return inner;
    }
    if (!is_pdl() && accept({"nil"})) return make(Kind::Sequence, {}, start);
    bool is_instance = false;
    std::string label = single_action(is_instance);
    while (!is_pdl() && !sees({"||"}) && accept({"|"})) label += '|' + single_action(is_instance);
    if (!is_pdl() && sees({"@"})) scanner_.fail("actions with a time are not supported");
    label = canonical_action(label);
    if (label.empty()) formula_.source.fail(start, "an action cannot be blank");
    if (label[0] == '@') formula_.source.fail(start, "a label that starts with '@' marks a proposition, not an action");
    return shared({.kind = Kind::Action, .name = std::move(label), .offset = start, .is_instance = is_instance});
  }

  std::string single_action(bool& is_instance) {
    token_start();
    if (scanner_.peek() == '"') return quoted_name();
    std::string name = identifier("an action");
    if (!sees({"("})) return name;
    const std::size_t start = scanner_.offset();
    const std::string written = arguments_as_written();
    if (!data_.has_variables() || !data_.mentions_variable(written)) return name + written;
    is_instance = true;
    return name + arguments_with_values(name, start, scanner_.offset());
  }

  // Evaluates the arguments from `start` to `end` that mention a variable. The others stay as they are.
  std::string arguments_with_values(const std::string& action, std::size_t start, std::size_t end) {
    const std::string_view text = formula_.source.text();
    const std::vector<std::string_view> arguments =
        split_outside_brackets(text.substr(start + 1, end - start - 2), ',');
    std::string result;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      result += i == 0 ? '(' : ',';
      scanner_.seek(static_cast<std::size_t>(arguments[i].data() - text.data()));
      if (!data_.mentions_variable(arguments[i])) {
        for (const std::size_t stop = scanner_.offset() + arguments[i].size(); scanner_.offset() < stop;)
          result += take_character();
        continue;
      }
      const detail::DataValue value = data_.read_argument();
      result += value.text;
      if (value.sort == nullptr || !noted_arguments_.insert(value.offset).second) continue;
      formula_.quantified_arguments.push_back({action, i, arguments.size(), value.sort->name, value.offset});
      formula_.sorts.try_emplace(value.sort->name, value.sort->values);
    }
    scanner_.seek(end);
    return result + ')';
  }

  // Any space or line end comes out as a blank.
  std::string_view take_character() {
    const std::size_t length = detail::character_length(scanner_.rest());
    if (length == 0) scanner_.fail("this text is not UTF-8; save the file as UTF-8 or UTF-16");
    const std::string_view character =
        detail::space_length(scanner_.rest().data()) != 0 ? " " : scanner_.rest().substr(0, length);
    scanner_.advance(length);
    return character;
  }

  // Arguments are text, to be compared with that of the labels.
  std::string arguments_as_written() {
    std::string label;
    const std::size_t start = scanner_.offset();
    std::size_t depth = 0;
    do {
      if (scanner_.at_end()) formula_.source.fail(start, "this parenthesis is never closed");
      if (is_pdl() && std::string_view(";+*?|").find(scanner_.peek()) != std::string_view::npos)
        formula_.source.fail(start,
                             "expected ';' or '+' before this program; an action with such arguments needs quotes");
      if (scanner_.peek() == '(') ++depth;
      if (scanner_.peek() == ')') --depth;
      label += take_character();
    } while (depth > 0);
    return label;
  }

  Formula& formula_;
  detail::Scanner& scanner_;
  const Sorts& given_sorts_;
  std::unordered_set<std::string_view> propositions_;  // of the model
  detail::SortTable sorts_;
  detail::DataReader data_;
  std::unordered_set<std::size_t> noted_arguments_;  // by offset
  std::uint32_t nesting_ = 0;
  std::vector<std::uint32_t> depths_;  // by node
  std::map<std::tuple<Kind, bool, std::string, std::vector<Index>>, Index> known_;
  std::vector<Binding> scope_;
  std::vector<Place> binder_places_;
  std::unordered_set<std::size_t> bracketed_tests_;
};

}  // namespace

Formula parse(const Source& source, Logic logic, const Context& context) { return parse(source, logic, {}, context); }

Formula parse(const Source& source, Logic logic, const Declarations& declared, const Context& context) {
  const Phase phase(context, "parse");
  Formula formula{logic, source};
  if (formula.quantifies_paths()) {
    detail::read_branching(formula, {NameSet(declared.propositions.begin(), declared.propositions.end())}, context);
  } else {
    detail::Scanner scanner(formula.source);
    ModalParser(formula, scanner, declared, context).parse();
  }
  std::unordered_set<std::string_view> seen;
  for (const Node& node : formula.nodes) {
    if (node.kind == Kind::Proposition && seen.insert(node.name).second) formula.propositions.push_back(node.name);
  }
  return formula;
}

}  // namespace paritas::modal
