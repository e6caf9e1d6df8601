#include <paritas/batch/quoting.hpp>
#include <paritas/cli/manual.hpp>

#include <algorithm>
#include <array>
#include <map>

namespace paritas::cli {

namespace {

using batch::shell_word;

struct CommandWord {
  std::string word;
  std::string summary;
};

/// The words that can follow `paritas`, under "", and those that can follow the name of each group.
std::map<std::string, std::vector<CommandWord>> command_words() {
  std::map<std::string, std::vector<CommandWord>> words;
  for (const CommandEntry& entry : commands()) {
    const std::string name = entry.name;
    const std::size_t space = name.find(' ');
    const std::string group = space == std::string::npos ? "" : name.substr(0, space);
    if (!group.empty() && !words.contains(group)) words[""].push_back({group, "The " + group + " commands"});
    words[group].push_back({name.substr(space + 1), entry.summary});
  }
  return words;
}

/// With spaces between them. Empty unless the option takes one of a few words.
std::string choices_of(const OptionUsage& option) {
  std::string choices = option.is_choice ? option.placeholder : "";
  std::replace(choices.begin(), choices.end(), '|', ' ');
  return choices;
}

bool takes_path(const OptionUsage& option) {
  constexpr std::array<std::string_view, 5> paths = {"FILE", "DIR", "TSV", "PLANT", "LASSO"};
  return std::find(paths.begin(), paths.end(), option.placeholder) != paths.end();
}

std::string with_backslashes(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char c : text) escaped += special.find(c) != special.npos ? std::string{'\\', c} : std::string{c};
  return escaped;
}

std::string fish_word(std::string_view text) { return '\'' + with_backslashes(text, "\\'") + '\''; }

}  // namespace

void write_bash_completions(Output& out) {
  out << R"(_paritas() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=
  [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
  [[ $current != = ]] || current=
  case "${COMP_WORDS[*]:1:COMP_CWORD-1} " in
)";
  for (const auto& [group, members] : command_words()) {
    out << "    '" << group << " ') words='";
    for (const CommandWord& member : members) out << member.word << ' ';
    out << "' ;;\n";
  }
  for (const CommandEntry& entry : commands()) {
    std::string names;
    out << "    '" << entry.name << " '*)\n      case $previous in\n";
    for (const OptionUsage& option : usage_of(entry).options) {
      if (option.is_argument()) continue;
      for (const std::string& name : option.names) {
        names += name + ' ';
        if (option.is_choice) out << "        " << name << ") words='" << choices_of(option) << "' ;;\n";
      }
    }
    out << "        *) [[ $current != -* ]] || words='" << names << "--help' ;;\n      esac\n      ;;\n";
  }
  out << R"(  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _paritas paritas
)";
}

void write_zsh_completions(Output& out) {
  out << "#compdef paritas\n\nlocal -a members\ncase \"${words[2,CURRENT-1]} \" in\n";
  for (const auto& [group, members] : command_words()) {
    out << "  '" << group << " ')\n    members=(\n";
    for (const CommandWord& member : members) out << "      " << shell_word(member.word + ':' + member.summary) << '\n';
    out << "    )\n    _describe command members\n    ;;\n";
  }
  for (const CommandEntry& entry : commands()) {
    const int length = std::string_view(entry.name).find(' ') == std::string_view::npos ? 1 : 2;
    out << "  '" << entry.name << " '*)\n    shift " << length << " words\n    (( CURRENT -= " << length
        << " ))\n    _arguments \\\n";
    for (const OptionUsage& option : usage_of(entry).options) {
      if (option.is_argument()) continue;
      const std::string action = option.is_choice     ? '(' + choices_of(option) + ')'
                                 : takes_path(option) ? "_files"
                                                      : " ";
      const bool has_value = !option.placeholder.empty();
      for (const std::string& name : option.names) {
        std::string line = option.repeats ? '*' + name : name;
        line += has_value && name.starts_with("--") ? "=[" : "[";
        line += with_backslashes(option.help, "\\[]:") + ']';
        if (has_value) line += ':' + with_backslashes(option.placeholder, "\\:") + ':' + action;
        out << "      " << shell_word(line) << " \\\n";
      }
    }
    out << "      '--help[Show the options and an example]' '*:file:_files'\n    ;;\n";
  }
  out << "esac\n";
}

void write_fish_completions(Output& out) {
  out << R"(function __paritas_after
  set -l words (commandline -opc)
  test "$words[2..]" = "$argv"
end
function __paritas_within
  set -l words (commandline -opc)
  string match -q -- "$argv *" "$words[2..] "
end
)";
  for (const auto& [group, members] : command_words()) {
    for (const CommandWord& member : members) {
      out << "complete -c paritas -f -n '__paritas_after " << group << "' -a " << member.word << " -d "
          << fish_word(member.summary) << '\n';
    }
  }
  for (const CommandEntry& entry : commands()) {
    for (const OptionUsage& option : usage_of(entry).options) {
      if (option.is_argument()) continue;
      out << "complete -c paritas -n '__paritas_within " << entry.name << '\'';
      for (const std::string& name : option.names) {
        out << (name.starts_with("--") ? " -l " + name.substr(2) : " -s " + name.substr(1));
      }
      if (!option.placeholder.empty()) out << (takes_path(option) ? " -r" : " -x");
      if (option.is_choice) out << " -a " << fish_word(choices_of(option));
      out << " -d " << fish_word(option.help) << '\n';
    }
  }
}

}  // namespace paritas::cli
