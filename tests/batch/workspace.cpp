#include "workspace.hpp"

#include <nlohmann/json.hpp>

#include <set>
#include <sstream>

namespace paritas::test {

Members members_of(const std::string& json) {
  const auto object = nlohmann::json::parse(json);
  Members members;
  for (auto at = object.begin(); at != object.end(); ++at) {
    members[at.key()] = at->is_string() ? at->get<std::string>() : at->dump();
  }
  return members;
}

void Workspace::write_games(int count) const {
  run("mkdir -p games");
  for (int i = 1; i <= count; ++i) {
    folder.write("games/" + std::to_string(i) + ".pg", "parity 1;\n0 " + std::to_string(i) + " 0 0;\n1 1 0 1;\n");
  }
}

Outcome Workspace::run(const std::string& script) const {
  return shell("eventually() { for _ in {1..3000}; do \"$@\" && return; sleep 0.02; done; exit 99; }\n" + script, "",
               folder.path());
}

std::vector<Members> Workspace::records(const std::string& file) const {
  const std::string text = read_file(folder.path(file));
  if (!text.empty() && text.back() != '\n') throw std::runtime_error("the last line is torn");
  std::vector<Members> all;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) all.push_back(members_of(line));
  return all;
}

std::string Workspace::column(const std::string& member, const std::string& file) const {
  std::multiset<std::string> cells;
  for (Members& record : records(file)) {
    cells.insert(record["instance"].substr(record["instance"].rfind('/') + 1) + '=' + record[member]);
  }
  std::string text;
  for (const std::string& cell : cells) text += (text.empty() ? "" : " ") + cell;
  return text;
}

std::vector<std::string> odd_names() {
  return {"it's.pg", "\"a\", b.pg", "$(touch pwned).pg", "`touch pwned`.pg", "<script>.pg",
          "=1+1.pg", "-o.pg",       "new\nline.pg",      "cr\r\nlf {}.pg",   "\\*.pg"};
}

}  // namespace paritas::test
