// A line that is only words and quotes is started directly. A shell would add half a millisecond to each run, which
// would count against the other tool.

#include <paritas/batch/detail/shell_line.hpp>

#include <algorithm>
#include <array>
#include <filesystem>

namespace paritas::batch {

namespace {

constexpr std::array<std::string_view, 3> places = {"{}", "{.}", "{witness}"};

struct ParsedLine {
  /// For `sh -c`, with the places as $1, $2 and $3.
  std::string script;
  /// What the shell would make of it, if it is `plain`.
  std::vector<std::string> words;
  bool plain = true;
  bool names_instance = false;
  char open_quote = 0;
};

ParsedLine parse_line(std::string_view line, const std::array<std::string, 3>& values) {
  ParsedLine parsed;
  char& quote = parsed.open_quote;
  bool in_word = false;
  const auto word = [&]() -> std::string& {
    if (!std::exchange(in_word, true)) parsed.words.emplace_back();
    return parsed.words.back();
  };
  while (!line.empty()) {
    const auto* place = std::find_if(places.begin(), places.end(), [&](auto name) { return line.starts_with(name); });
    if (place != places.end()) {
      const auto index = static_cast<std::size_t>(place - places.begin());
      const std::string fence = quote == 0 ? "" : std::string(1, quote);
      parsed.script.append(fence).append("\"${").append(std::to_string(index + 1)).append("}\"").append(fence);
      word() += values[index];
      parsed.names_instance |= index < 2;
      line.remove_prefix(place->size());
      continue;
    }
    const char c = line[0];
    const std::size_t length = c == '\\' && quote != '\'' && line.size() > 1 ? 2 : 1;
    const std::string_view special = quote == '\'' ? "" : quote == '"' ? "$`\\" : "$`\\|&;<>()*?[#~\n";
    if (special.find(c) != std::string_view::npos) parsed.plain = false;
    if (quote == 0 ? c == '\'' || c == '"' : c == quote) {
      quote = quote == 0 ? c : '\0';
      word();
    } else if (quote == 0 && (c == ' ' || c == '\t')) {
      in_word = false;
    } else {
      word() += c;
    }
    parsed.script += line.substr(0, length);
    line.remove_prefix(length);
  }
  constexpr std::array<std::string_view, 9> of_the_shell = {"exit", "exec", "kill", "command", "eval",
                                                            "cd",   ":",    ".",    "!"};
  parsed.plain = parsed.plain && !parsed.words.empty() && parsed.words[0].find('=') == std::string::npos &&
                 std::find(of_the_shell.begin(), of_the_shell.end(), parsed.words[0]) == of_the_shell.end();
  return parsed;
}

}  // namespace

Launch launch_line(const std::string& line, const std::string& instance, const std::string& witness) {
  const std::array<std::string, 3> values = {instance, std::filesystem::path(instance).replace_extension(), witness};
  ParsedLine parsed = parse_line(line, values);
  Launch launch;
  if (!parsed.names_instance) launch.input = instance;
  if (std::string program = parsed.plain ? find_program(parsed.words[0]) : ""; !program.empty()) {
    launch.words = std::move(parsed.words);
    launch.words[0] = std::move(program);
  } else {
    launch.words = {"/bin/sh", "-c", parsed.script, "sh", values[0], values[1], values[2]};
  }
  return launch;
}

std::vector<std::string> words_of(const std::string& line) {
  ParsedLine parsed = parse_line(line, {"{}", "{.}", "{witness}"});
  if (parsed.open_quote != 0) throw InputError("a quote is not closed in: " + line);
  return std::move(parsed.words);
}

void check_line(const std::string& line) {
  const ParsedLine parsed = parse_line(line, {"{}", "{}", "{}"});
  if (parsed.words.empty()) throw InputError("--tool: the command is empty");
  if (!parsed.plain) return;
  if (parsed.open_quote != 0) throw InputError("--tool: a quote is not closed in: " + line);
  const std::string& program = parsed.words[0];
  if (program.find("{}") == std::string::npos && find_program(program).empty()) {
    throw InputError("--tool: there is no program '" + program + "' to run");
  }
}

}  // namespace paritas::batch
