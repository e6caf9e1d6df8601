// Reads a regular tree. A node is declared by its own line, which may come after its first use.

#include <paritas/translators/tree/detail/cut_off.hpp>
#include <paritas/translators/tree/detail/lines.hpp>
#include <paritas/translators/tree/formats.hpp>

#include <fmt/core.h>

namespace paritas::tree {
namespace {

using detail::Lines;
using detail::NameIndex;
using detail::shown;

struct TreeHeader {
  std::uint32_t arity = 0;
  std::string_view root;
};

TreeHeader read_header(Lines& lines, std::optional<std::uint32_t> arity) {
  lines.read_version("regular-tree");
  TreeHeader header;
  while (header.arity == 0 || header.root.empty()) {
    const char* missing = header.arity == 0 ? "arity" : "root";
    if (!lines.next_word() || lines.at_rule())
      lines.fail(fmt::format("the '{}' line is missing above this place", missing));
    const std::string_view word = lines.name("arity or root");
    if (word == "arity" && header.arity == 0) {
      header.arity = lines.read_arity(arity);
    } else if (word == "root" && header.root.empty()) {
      header.root = lines.name("a node");
      lines.expect_line_end();
    } else {
      lines.fail_at(word, fmt::format("expected '{}', found {}", missing, shown(word)));
    }
  }
  return header;
}

}  // namespace

bool is_regular_tree(const Source& source) {
  Lines lines(source);
  return lines.next_word() && lines.accept_word("regular-tree");
}

RegularTree read_tree(const Source& source, const Context& context, std::optional<std::uint32_t> arity) {
  const Phase phase(context, "parse");
  Lines lines(source);
  const TreeHeader header = read_header(lines, arity);
  std::vector<std::string_view> defined;
  std::vector<std::string_view> labels;
  std::vector<std::string_view> children;
  while (lines.next_word()) {
    context.check();
    defined.push_back(lines.name("a node"));
    labels.push_back(lines.name("a letter"));
    lines.read_children(header.arity, "a node", children);
  }

  RegularTree tree{.arity = header.arity};
  NameIndex nodes(defined.size());
  NameIndex letters(defined.size());
  for (std::size_t i = 0; i < defined.size(); ++i) {
    if (!nodes.add(defined[i]))
      lines.fail_at(defined[i], fmt::format("the node {} is defined twice", shown(defined[i])));
    letters.add(labels[i]);
    tree.letters.push_back(letters.find(labels[i]));
  }
  const auto node = [&](std::string_view name) {
    const std::uint32_t number = nodes.find(name);
    if (number == detail::none) lines.fail_at(name, fmt::format("the node {} is not defined", shown(name)));
    return number;
  };
  tree.root = node(header.root);
  for (const std::string_view child : children) tree.successors.push_back(node(child));
  tree.alphabet = letters.names();
  tree.names = nodes.names();
  detail::warn_if_cut_off(tree, source, context);
  return tree;
}

}  // namespace paritas::tree
