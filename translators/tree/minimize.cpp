#include <paritas/graph/algorithms/bisimulation.hpp>
#include <paritas/translators/tree/basics.hpp>
#include <paritas/translators/tree/minimize.hpp>

namespace paritas::tree::detail {

RegularTree minimized(const RegularTree& tree, const Context& context) {
  const auto describe = [&](RegularTree::Node node, BlockOf block_of, Signature& signature) {
    signature.push_back(tree.letters[node]);
    for (const RegularTree::Node child : tree.children(node)) signature.push_back(block_of(child));
  };
  const std::vector<std::uint32_t> representatives = bisimilar_representatives(tree.size(), describe, context);
  RegularTree result{.arity = tree.arity, .alphabet = tree.alphabet};
  Renumbering nodes(tree.size());
  nodes.number(representatives[tree.root]);
  for (std::uint32_t node = 0; node < nodes.size(); ++node) {
    result.letters.push_back(tree.letters[nodes[node]]);
    for (const std::uint32_t child : tree.children(nodes[node])) {
      result.successors.push_back(nodes.number(representatives[child]));
    }
  }
  return result;
}

}  // namespace paritas::tree::detail
