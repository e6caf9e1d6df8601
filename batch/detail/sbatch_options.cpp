#include <paritas/batch/detail/sbatch_options.hpp>
#include <paritas/batch/quoting.hpp>

#include <algorithm>
#include <cctype>
#include <map>
#include <set>

namespace paritas::batch {

namespace {

/// Spaces part the words, except in quotes or after a backslash, and `#` starts a comment.
std::vector<std::string> directive_words(std::string_view line) {
  std::vector<std::string> words(1);
  char quote = 0;
  for (std::size_t i = 0; i < line.size() && (quote != 0 || line[i] != '#'); ++i) {
    const char c = line[i];
    if (c == '\\' && i + 1 < line.size()) {
      words.back() += line[++i];
    } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
      quote = quote == 0 ? c : '\0';
    } else if (quote == 0 && c == ' ') {
      words.emplace_back();
    } else {
      words.back() += c;
    }
  }
  return words;
}

/// The option that a variable stands for. SBATCH_MEM_BIND is `mem-bind`, and most others go likewise.
std::string option_of_variable(std::string_view variable) {
  static const std::map<std::string_view, std::string> irregular = {
      {"SBATCH_ARRAY_INX", "array"}, {"SBATCH_BURST_BUFFER", "bb"},      {"SBATCH_CPU_FREQ_REQ", "cpu-freq"},
      {"SBATCH_DEBUG", "verbose"},   {"SBATCH_MEM_PER_NODE", "mem"},     {"SBATCH_REQ_SWITCH", "switches"},
      {"SBATCH_TIMELIMIT", "time"},  {"SBATCH_WAIT4SWITCH", "switches"}, {"SLURM_HINT", "hint"}};
  if (const auto known = irregular.find(variable); known != irregular.end()) return known->second;
  constexpr std::string_view prefix = "SBATCH_";
  std::string name(variable.starts_with(prefix) ? variable.substr(prefix.size()) : "");
  std::replace(name.begin(), name.end(), '_', '-');
  return in_case(name, tolower);
}

}  // namespace

SbatchOptions::SbatchOptions(const std::vector<std::string>& lines) {
  for (const std::string& line : lines) {
    for (const std::string& word : directive_words(line)) {
      if (word.starts_with("--")) {
        names_.push_back(word.substr(2, word.find('=') - 2));
      } else if (word.starts_with('-')) {
        read_letters(std::string_view(word).substr(1));
      }
    }
  }
}

void SbatchOptions::read_letters(std::string_view letters) {
  // Those that we set, refuse, or must guard against a variable.
  static const std::map<char, std::string> long_names = {
      {'A', "account"},      {'a', "array"},      {'C', "constraint"}, {'c', "cpus-per-task"}, {'e', "error"},
      {'G', "gpus"},         {'i', "input"},      {'J', "job-name"},   {'k', "no-kill"},       {'M', "clusters"},
      {'m', "distribution"}, {'O', "overcommit"}, {'o', "output"},     {'p', "partition"},     {'q', "qos"},
      {'S', "core-spec"},    {'t', "time"},       {'v', "verbose"}};
  constexpr std::string_view without_value = "HhOQsVvW";
  for (const char letter : letters) {
    if (const auto name = long_names.find(letter); name != long_names.end()) names_.push_back(name->second);
    if (without_value.find(letter) == std::string_view::npos) break;
  }
}

bool SbatchOptions::sets(std::string_view name) const {
  // These are options of their own, and so not short for the longer ones that start alike.
  static const std::set<std::string_view> whole = {"", "bb", "export", "gpus", "gres", "mem", "ntasks", "time", "wait"};
  return std::any_of(names_.begin(), names_.end(), [&](const std::string& given) {
    return !name.empty() && (given == name || (name.starts_with(given) && !whole.contains(given)));
  });
}

bool SbatchOptions::sets_memory() const { return sets("mem") || sets("mem-per-cpu") || sets("mem-per-gpu"); }

bool SbatchOptions::yields_to(std::string_view variable) const {
  const std::string name = option_of_variable(variable);
  if (name == "mem" || name.starts_with("mem-per-")) return sets_memory();
  if (name == "requeue" || name == "no-requeue") return sets("requeue") || sets("no-requeue");
  return sets(name) || (name == "cpus-per-gpu" && sets("cpus-per-task"));
}

}  // namespace paritas::batch
