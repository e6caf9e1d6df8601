#include <paritas/base/detail/function_ref.hpp>
#include <paritas/translators/decide/termination/program.hpp>
#include <paritas/translators/logic/names.hpp>

#include <fmt/format.h>

#include <unordered_map>

namespace paritas::termination {
namespace {

class ProgramReader {
 public:
  ProgramReader(const Source& source, const Context& context) : scanner_(source), context_(context) {}

  Program read() {
    for (skip_lines(); !scanner_.at_end(); skip_lines()) read_equation();
    if (program_.functions.empty()) scanner_.fail_expecting("an equation, as in 'f(x, y) = f(y, x - 1)'");
    for (std::size_t call = 0; call < callees_.size(); ++call) resolve(program_.calls[call], callees_[call]);
    return std::move(program_);
  }

 private:
  struct Name {
    std::string_view text;
    std::size_t offset;
  };

  void skip_lines() { paritas::detail::skip_space_and_comments(scanner_); }
  bool accept(std::string_view token) {
    scanner_.skip_blanks();
    return scanner_.accept(token);
  }
  // Word processors put the other two in place of a hyphen.
  bool accept_minus() { return accept("-") || accept("−") || accept("–"); }
  [[noreturn]] void fail(const Name& name, const std::string& message) const {
    scanner_.source().fail(name.offset, fmt::format("'{}' {}", name.text, message));
  }

  // Letters of other scripts count, but not the punctuation and symbols from U+2000 to U+2FFF.
  std::size_t name_character_length() const {
    const char c = scanner_.peek();
    if (static_cast<unsigned char>(c) < 0x80) return paritas::detail::is_name_character(c) || c == '\'' ? 1 : 0;
    const bool is_symbol = c == '\xE2' || paritas::detail::space_length(scanner_.rest().data()) != 0;
    return is_symbol ? 0 : paritas::detail::character_length(scanner_.rest());
  }

  Name read_name(const char* what) {
    scanner_.skip_blanks();
    const std::size_t start = scanner_.offset();
    if (paritas::detail::is_digit(scanner_.peek()) || name_character_length() == 0) scanner_.fail_expecting(what);
    while (const std::size_t length = name_character_length()) scanner_.advance(length);
    return {scanner_.source().text().substr(start, scanner_.offset() - start), start};
  }

  void read_list(paritas::detail::FunctionRef<void()> read_item) {
    if (!accept("(")) scanner_.fail_expecting("'('");
    if (accept(")")) return;
    do {
      skip_lines();
      read_item();
    } while (accept(","));
    if (!accept(")")) scanner_.fail_expecting("',' or ')'");
  }

  bool at_equation_end() {
    scanner_.skip_blanks();
    const std::string_view rest = scanner_.rest();
    return scanner_.at_line_end() || rest.starts_with('#') || rest.starts_with("//") || rest.starts_with("/*");
  }

  void read_equation() {
    context_.check();
    const Name name = read_name("the name of a function");
    if (!functions_.try_emplace(name.text, program_.functions.size()).second) fail(name, "has a second equation");
    Function& function = program_.functions.emplace_back(Function{std::string(name.text)});
    parameters_ = {};
    read_list([&] {
      const Name parameter = read_name("a parameter");
      if (!parameters_.try_emplace(parameter.text, parameters_.size()).second) fail(parameter, "is a parameter twice");
      if (parameters_.size() > max_parameters) fail(name, fmt::format("has more than {} parameters", max_parameters));
      function.parameters.emplace_back(parameter.text);
    });
    if (!accept("=")) scanner_.fail_expecting("'='");
    scanner_.skip_blanks();
    if (scanner_.at_end()) {
      context_.warn(describe(scanner_.source().position(scanner_.offset()),
                             "warning: the text ends at '=', so this function makes no call; is the file cut off?"));
    }
    if (!at_equation_end() && !scanner_.accept_word("0")) {
      for (read_call(); accept(","); read_call()) skip_lines();
    }
    if (!accept(";") && !at_equation_end()) scanner_.fail_expecting("',' or the end of the line");
  }

  void read_call() {
    callees_.push_back(read_name("a call"));
    Call& call = program_.calls.emplace_back(Call{static_cast<std::uint32_t>(program_.functions.size() - 1)});
    read_list([&] { call.arguments.push_back(read_argument()); });
  }

  Argument read_argument() {
    std::size_t open = 0;
    while (accept("(")) ++open;
    const Name name = read_name("a parameter, as in 'x' or 'x - 1'");
    if (accept("(")) fail(name, "is called within an argument, which may only be a parameter less a number");
    const auto parameter = parameters_.find(name.text);
    if (parameter == parameters_.end()) fail(name, "is not a parameter of " + program_.functions.back().name);
    Argument argument{parameter->second};
    for (;; --open) {
      while (accept_minus()) {
        scanner_.skip_blanks();
        argument.decrease += scanner_.number("the amount to subtract", max_decrease);
        if (argument.decrease > max_decrease) fail(name, fmt::format("decreases by more than {}", max_decrease));
      }
      if (scanner_.peek() == '+') scanner_.fail("an argument cannot grow: it is a parameter, less a number");
      if (open == 0) return argument;
      if (!accept(")")) scanner_.fail_expecting("')'");
    }
  }

  void resolve(Call& call, const Name& callee) const {
    const auto function = functions_.find(callee.text);
    if (function == functions_.end()) fail(callee, "has no equation");
    call.callee = function->second;
    const std::size_t wanted = program_.functions[call.callee].parameters.size();
    if (call.arguments.size() != wanted)
      fail(callee, fmt::format("takes {} argument{}, not {}", wanted, wanted == 1 ? "" : "s", call.arguments.size()));
  }

  paritas::detail::Scanner scanner_;
  const Context& context_;
  Program program_;
  std::vector<Name> callees_;  // by call
  std::unordered_map<std::string_view, std::uint32_t> functions_;
  std::unordered_map<std::string_view, std::uint32_t> parameters_;  // of the last function
};

}  // namespace

Program read_program(const Source& source, const Context& context) {
  const Phase phase(context, "parse");
  return ProgramReader(source, context).read();
}

std::string call_text(const Program& program, const Call& call) {
  std::vector<std::string> arguments;
  for (const Argument& argument : call.arguments) {
    const std::string& name = program.functions[call.caller].parameters[argument.parameter];
    arguments.push_back(argument.decrease == 0 ? name : fmt::format("{} - {}", name, argument.decrease));
  }
  return fmt::format("{}({})", program.functions[call.callee].name, fmt::join(arguments, ", "));
}

}  // namespace paritas::termination
