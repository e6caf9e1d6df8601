#include <paritas/graph/dd/detail/bdd_sifter.hpp>

#include <algorithm>
#include <bit>
#include <cassert>
#include <tuple>
#include <utility>
#include <vector>

namespace paritas::symbolic {
namespace {

/// A block turns round once the diagrams are this much larger than the smallest on its way. A tight bound keeps
/// sifting brief, at the price of missing a better place beyond a worse one.
constexpr double max_growth = 1.05;
/// The supports of all nodes are listed only if they fit_table into this many words, which are 128 MiB.
constexpr std::size_t max_support_words = std::size_t{1} << 24;

// The unit of work is a look at one node in a table.
/// A recursive step of the manager costs so many units.
constexpr std::uint64_t work_per_step = 4;
/// Rewriting a node looks up its two new children, drops the two old ones, and files it anew.
constexpr std::uint64_t work_per_rewrite = 6;
/// Setting up costs this much for a node, and one more unit for every few words of its support.
constexpr std::uint64_t work_per_setup = 8;
constexpr std::uint64_t support_words_per_work = 4;
/// While a block moves, its work is reported in portions of at least this size.
constexpr std::uint64_t work_per_report = 4096;

/// Unlike the manager, it has a unique table for each variable and counts the parents of each node. So a swap touches
/// only its two levels, and the number of live nodes is always known.
class Sifter {
 public:
  Sifter(NodeStore& store, std::span<const Edge> held)
      : store_(store), counts_(store.references), tables_(store.order.size()) {
    for (const Edge f : held) ++counts_[f / 2];
    std::vector<std::vector<std::uint32_t>> members(tables_.size());
    for (std::uint32_t index = 1; index < store.nodes.size(); ++index) {
      if (store.nodes[index].variable != NodeStore::no_variable) members[store.nodes[index].variable].push_back(index);
    }
    find_interactions(members);
    for (Variable variable = 0; variable < tables_.size(); ++variable) {
      tables_[variable].buckets.resize(std::bit_ceil(members[variable].size() + 1));
      for (const std::uint32_t index : members[variable]) {
        ++counts_[store.nodes[index].low / 2];
        ++counts_[store.nodes[index].high / 2];
        insert(index);
      }
      size_ += members[variable].size();
    }
    for (const Variable variable : store.order) {
      if (!store.is_tied[variable]) blocks_.push_back({variable, 0});
      ++blocks_.back().width;
    }
  }

  /// Sifts the blocks with the most nodes first, since they have the most to gain.
  std::size_t run(paritas::detail::FunctionRef<bool(std::uint64_t)> spend) {
    std::vector<Block> queue = blocks_;
    std::ranges::stable_sort(queue, std::greater<>(), [&](Block block) { return nodes_in(block); });
    for (const Block block : queue) {
      if (nodes_in(block) > block.width) sift(block, spend);
      if (!spend(std::exchange(work_, 0) / work_per_step)) break;
    }
    return size_;
  }

 private:
  /// The nodes of one variable, chained by the hash of their children.
  struct Table {
    std::vector<std::uint32_t> buckets;
    std::size_t size = 0;
  };
  /// A variable and those that are tied below it.
  struct Block {
    Variable first;
    Level width;
  };

  /// Finds the pairs of variables that *interact*, which means that some root depends on both. Swapping any other pair
  /// changes no node. It builds each node's support from the bottom up, while `counts_` has only the roots.
  void find_interactions(const std::vector<std::vector<std::uint32_t>>& members) {
    words_ = (tables_.size() + 63) / 64;
    std::vector<std::uint32_t> row_of(store_.nodes.size());
    std::uint32_t rows = 1;
    for (const auto& some : members) {
      for (const std::uint32_t index : some) row_of[index] = rows++;
    }
    work_ += rows * (work_per_setup + words_ / support_words_per_work);
    if (rows * words_ > max_support_words) return;
    std::vector<std::uint64_t> supports(rows * words_);
    interactions_.resize(tables_.size() * words_);
    for (auto variable = store_.order.rbegin(); variable != store_.order.rend(); ++variable) {
      for (const std::uint32_t index : members[*variable]) {
        std::uint64_t* own = &supports[row_of[index] * words_];
        const std::uint64_t* low = &supports[row_of[store_.nodes[index].low / 2] * words_];
        const std::uint64_t* high = &supports[row_of[store_.nodes[index].high / 2] * words_];
        for (std::size_t w = 0; w < words_; ++w) own[w] = low[w] | high[w];
        own[*variable / 64] |= std::uint64_t{1} << *variable % 64;
        if (counts_[index] != 0) add_interactions(own);
      }
    }
  }

  void add_interactions(const std::uint64_t* support) {
    for (std::size_t word = 0; word < words_; ++word) {
      for (std::uint64_t bits = support[word]; bits != 0; bits &= bits - 1) {
        std::uint64_t* row = &interactions_[(64 * word + std::countr_zero(bits)) * words_];
        for (std::size_t w = 0; w < words_; ++w) row[w] |= support[w];
      }
    }
  }

  bool interact(Variable x, Variable y) const {
    return interactions_.empty() || (interactions_[x * words_ + y / 64] >> y % 64 & 1) != 0;
  }

  std::uint32_t& bucket(Variable variable, Edge low, Edge high) {
    std::vector<std::uint32_t>& buckets = tables_[variable].buckets;
    return buckets[hash_of(low, high) & (buckets.size() - 1)];
  }

  void insert(std::uint32_t index) {
    NodeStore::Node& node = store_.nodes[index];
    node.next = std::exchange(bucket(node.variable, node.low, node.high), index);
    ++tables_[node.variable].size;
  }

  /// Resizes a table that is crowded, or mostly empty: a swap scans all its buckets.
  void fit_table(Variable variable, std::size_t expected) {
    Table& table = tables_[variable];
    if (expected <= 2 * table.buckets.size() && table.buckets.size() <= 4 * expected + 4) return;
    spare_buckets_.assign(std::bit_ceil(expected + 1), 0);
    spare_buckets_.swap(table.buckets);
    work_ += std::exchange(table.size, 0);
    for (std::uint32_t index : spare_buckets_) {
      while (index != 0) insert(std::exchange(index, store_.nodes[index].next));
    }
  }

  /// Finds or makes the edge for "if `variable` then `high` else `low`", and counts a new reference to it.
  Edge acquire(Variable variable, Edge low, Edge high) {
    if (low == high) {
      ++counts_[low / 2];
      return low;
    }
    const Edge sign = low & 1;
    low ^= sign;
    high ^= sign;
    std::uint32_t& head = bucket(variable, low, high);
    std::uint32_t index = head;
    while (index != 0 && (store_.nodes[index].low != low || store_.nodes[index].high != high))
      index = store_.nodes[index].next;
    if (index == 0) {
      index = store_.allocate();
      if (index == counts_.size()) counts_.push_back(0);
      store_.nodes[index] = {variable, low, high, std::exchange(head, index)};
      ++counts_[low / 2];
      ++counts_[high / 2];
      ++tables_[variable].size;
      ++size_;
    }
    ++counts_[index];
    return 2 * index + sign;
  }

  /// Takes back a reference, and frees the node if it was the last. That never spreads: in a swap only nodes of the
  /// rising variable can lose their last parent, and the new nodes have acquired their children before.
  void drop(Edge f) {
    const std::uint32_t index = f / 2;
    if (--counts_[index] != 0 || index == 0) return;
    const NodeStore::Node node = store_.nodes[index];
    std::uint32_t* link = &bucket(node.variable, node.low, node.high);
    while (*link != index) link = &store_.nodes[*link].next;
    *link = node.next;
    --counts_[node.low / 2];
    --counts_[node.high / 2];
    assert(node.low < 2 || counts_[node.low / 2] > 0);
    assert(node.high < 2 || counts_[node.high / 2] > 0);
    --tables_[node.variable].size;
    --size_;
    store_.release(index);
  }

  /// Moves the nodes of `x` that have a child of `y` from their table to `moving_`.
  void take_out_parents(Variable x, Variable y) {
    moving_.clear();
    for (std::uint32_t& head : tables_[x].buckets) {
      for (std::uint32_t* link = &head; *link != 0;) {
        NodeStore::Node& node = store_.nodes[*link];
        if (store_.variable(node.low) == y || store_.variable(node.high) == y) {
          moving_.push_back(std::exchange(*link, node.next));
        } else {
          link = &node.next;
        }
      }
    }
    work_ += tables_[x].size + work_per_rewrite * moving_.size();
    tables_[x].size -= moving_.size();
  }

  /// Exchanges the variable x at `level` with the variable y below it. A node of x with a child of y becomes a node of
  /// y with children of x, for the same function. All other nodes stay as they are.
  void swap_levels(Level level) {
    const Variable x = store_.order[level], y = store_.order[level + 1];
    std::swap(store_.order[level], store_.order[level + 1]);
    std::swap(store_.levels[x + 1], store_.levels[y + 1]);
    ++work_;
    if (!interact(x, y)) return;
    take_out_parents(x, y);
    for (const std::uint32_t index : moving_) {
      const NodeStore::Node old = store_.nodes[index];
      const auto without = store_.split(old.low, y), with = store_.split(old.high, y);
      const Edge low = acquire(x, without.first, with.first), high = acquire(x, without.second, with.second);
      assert(low != high && low % 2 == 0);  // the node still depends on y, and is still in normal form
      drop(old.low);
      drop(old.high);
      store_.nodes[index] = {y, low, high, 0};
      insert(index);
    }
    fit_table(x, tables_[x].size);
    fit_table(y, tables_[y].size);
  }

  /// Exchanges the blocks at `place` and after it.
  void swap_blocks(std::size_t place) {
    const Block upper = blocks_[place], lower = blocks_[place + 1];
    const Level top = store_.level(upper.first);
    for (Level i = upper.width; i-- > 0;) {
      for (Level j = 0; j < lower.width; ++j) swap_levels(top + i + j);
    }
    std::swap(blocks_[place], blocks_[place + 1]);
  }

  std::size_t nodes_in(Block block) const {
    std::size_t count = 0;
    for (Level i = 0; i < block.width; ++i) count += tables_[store_.order[store_.level(block.first) + i]].size;
    return count;
  }

  /// Moves `block` towards the nearer end of the order, then towards the other, and then to the best place it has seen.
  void sift(Block block, paritas::detail::FunctionRef<bool(std::uint64_t)> spend) {
    const std::size_t home = std::ranges::find(blocks_, block.first, &Block::first) - blocks_.begin();
    std::size_t place = home, best_place = home, best_size = size_;
    const auto step_towards = [&](std::size_t goal) {
      swap_blocks(goal < place ? --place : place++);
      return work_ < work_per_report || spend(std::exchange(work_, 0) / work_per_step);
    };
    const std::size_t last = blocks_.size() - 1, near_end = home < last - home ? 0 : last;
    for (const std::size_t end : {near_end, last - near_end}) {
      while (place != home) step_towards(home);
      for (std::size_t least = size_; place != end && static_cast<double>(size_) <= max_growth * least;) {
        const bool goes_on = step_towards(end);
        least = std::min(least, size_);
        if (size_ < best_size) std::tie(best_size, best_place) = std::pair(size_, place);
        if (!goes_on) break;
      }
    }
    while (place != best_place) step_towards(best_place);
  }

  NodeStore& store_;
  std::vector<std::uint32_t> counts_;        // by node: references and parents
  std::vector<Table> tables_;                // by variable
  std::vector<Block> blocks_;                // from top to bottom
  std::vector<std::uint64_t> interactions_;  // by variable, a set of variables; empty if all pairs may interact
  std::size_t words_ = 0;                    // in a set of variables
  std::vector<std::uint32_t> moving_, spare_buckets_;  // scratch, kept to save allocations
  std::size_t size_ = 0;                               // live nodes
  std::uint64_t work_ = 0;                             // not yet reported
};

}  // namespace

std::size_t sift_variables(NodeStore& store, std::span<const Edge> held,
                           paritas::detail::FunctionRef<bool(std::uint64_t)> spend) {
  return Sifter(store, held).run(spend);
}

}  // namespace paritas::symbolic
