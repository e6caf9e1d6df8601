#include <paritas/translators/tree/partition.hpp>

#include <numeric>

namespace paritas::tree::detail {
namespace {

class Refinement {
 public:
  explicit Refinement(std::uint32_t size) : blocks_(size), sizes_{size}, heirs_{none} {}

  const std::vector<std::uint32_t>& blocks() const { return blocks_; }

  // Gives each group of `suspects` with one signature a new block, and returns those that moved. A suspect has a
  // successor in a new block, so it differs from all vertices that are not suspects.
  std::vector<std::uint32_t> split(std::span<const std::uint32_t> suspects, Signature describe,
                                   const Context& context) {
    SequenceTable signatures;
    std::vector<std::uint32_t> groups;
    std::vector<std::uint32_t> counts;
    std::vector<std::uint32_t> signature;
    for (const std::uint32_t vertex : suspects) {
      context.check();
      signature.assign(1, blocks_[vertex]);
      describe(vertex, blocks_, signature);
      groups.push_back(signatures.intern(signature));
      counts.resize(signatures.size());
      ++counts[groups.back()];
      --sizes_[blocks_[vertex]];
    }
    const std::vector<std::uint32_t> homes = house(signatures, counts);
    std::vector<std::uint32_t> moved;
    for (std::size_t i = 0; i < suspects.size(); ++i) {
      if (std::exchange(blocks_[suspects[i]], homes[groups[i]]) != homes[groups[i]]) moved.push_back(suspects[i]);
    }
    return moved;
  }

 private:
  // The block of each group. One that has only suspects goes to the largest of their groups.
  std::vector<std::uint32_t> house(const SequenceTable& signatures, std::span<const std::uint32_t> counts) {
    for (std::uint32_t group = 0; group < counts.size(); ++group) {
      const std::uint32_t block = signatures[group][0];
      if (sizes_[block] == 0 && (heirs_[block] == none || counts[heirs_[block]] < counts[group])) heirs_[block] = group;
    }
    std::vector<std::uint32_t> homes;
    for (std::uint32_t group = 0; group < counts.size(); ++group) {
      std::uint32_t block = signatures[group][0];
      if (heirs_[block] != group) {
        block = static_cast<std::uint32_t>(sizes_.size());
        sizes_.emplace_back();
        heirs_.emplace_back();
      }
      sizes_[block] = counts[group];
      heirs_[block] = none;
      homes.push_back(block);
    }
    return homes;
  }

  std::vector<std::uint32_t> blocks_;  // by vertex
  std::vector<std::uint32_t> sizes_;   // by block
  std::vector<std::uint32_t> heirs_;   // by block, within a round
};

}  // namespace

std::vector<std::uint32_t> bisimilar_representatives(const std::vector<std::vector<std::uint32_t>>& predecessors,
                                                     Signature describe, const Context& context) {
  const auto size = static_cast<std::uint32_t>(predecessors.size());
  Refinement refinement(size);
  std::vector<std::uint32_t> suspects(size);
  std::iota(suspects.begin(), suspects.end(), 0);
  std::vector<std::uint32_t> suspected_in(size);
  for (std::uint32_t round = 1; !suspects.empty(); ++round) {
    const std::vector<std::uint32_t> moved = refinement.split(suspects, describe, context);
    suspects.clear();
    for (const std::uint32_t vertex : moved) {
      for (const std::uint32_t before : predecessors[vertex]) {
        if (std::exchange(suspected_in[before], round) != round) suspects.push_back(before);
      }
    }
  }
  std::vector<std::uint32_t> firsts(size, none);
  std::vector<std::uint32_t> representatives(size);
  for (std::uint32_t vertex = 0; vertex < size; ++vertex) {
    std::uint32_t& first = firsts[refinement.blocks()[vertex]];
    representatives[vertex] = first = std::min(first, vertex);
  }
  return representatives;
}

RegularTree minimized(const RegularTree& tree, const Context& context) {
  std::vector<std::vector<std::uint32_t>> parents(tree.size());
  for (std::uint32_t node = 0; node < tree.size(); ++node) {
    for (const std::uint32_t child : tree.children(node)) parents[child].push_back(node);
  }
  const auto describe = [&](std::uint32_t node, std::span<const std::uint32_t> blocks,
                            std::vector<std::uint32_t>& out) {
    out.push_back(tree.letters[node]);
    for (const std::uint32_t child : tree.children(node)) out.push_back(blocks[child]);
  };
  const std::vector<std::uint32_t> representatives = bisimilar_representatives(parents, describe, context);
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
