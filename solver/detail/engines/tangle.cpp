// Tangle learning (van Dijk, Attracting tangles to solve parity games, 2018), plain and recursive.
//
// A pass cuts the game into regions from the top down, attracting the tangles that are known. In a region that the
// opponent cannot leave downwards, the bottom components of the player's strategy are new tangles. Those without an
// escape are dominions. The last region of a pass is always closed, so every pass learns something.
//
// From a region that is open, the opponent's attractor to the heads that leak is removed. The recursive variant cuts
// what remains into regions again, which finds tangles that a distracting head hides from the plain one.

#include <paritas/graph/algorithms/components.hpp>
#include <paritas/solver/detail/engine.hpp>
#include <paritas/solver/detail/engines/tangle_store.hpp>
#include <paritas/solver/detail/priority_order.hpp>

namespace paritas::detail {

namespace {

class TangleLearning final : public Engine {
 public:
  TangleLearning(Board& board, bool recursive)
      : board_(board),
        game_(board.game()),
        recursive_(recursive),
        order_(priority_order(board)),
        parts_(board),
        tangles_(board),
        components_(game_.size()),
        subgame_(game_.size()),
        region_(game_.size()),
        marked_(game_.size()),
        pulled_(static_cast<Vertex>(board.remaining())) {}

  void step() override {
    if (left_ == 0) next_subgame();
    if (left_ == 0) return;
    const Order order = inner_order_.empty() ? Order(order_) : Order(inner_order_);
    parts_.trail.resize(0);
    parts_.heads.resize(0);
    Region region = parts_.open(subgame_, order, cursor_);
    parts_.take_heads(region, subgame_, order);
    tangles_.attract(region.player, subgame_, region_, parts_.trail, 0);
    cursor_ = region.cursor;
    left_ -= parts_.trail.size();
    study(region.player);
    for (const Vertex v : parts_.trail.from(0)) region_.erase(v);
  }

 private:
  /// Moves on to the remainder of an open region or, when there is none, to a new pass.
  void next_subgame() {
    cursor_ = 0;
    if (!remainders_.empty()) {
      inner_order_ = std::move(remainders_.back());
      remainders_.pop_back();
      for (const Ranked member : inner_order_) subgame_.insert(member.vertex());
      left_ = inner_order_.size();
      return;
    }
    for (const Player player : {Player::even, Player::odd}) {
      board_.win(player, dominions_[index(player)]);
      dominions_[index(player)].clear();
    }
    inner_order_.clear();
    subgame_ = board_.unsolved();
    left_ = board_.remaining();
    board_.spend(subgame_.word_count() / 4);
  }

  void study(Player player) {
    find_leaks(player);
    if (pulled_.size() == 0) return learn(player);
    if (pulled_.size() == parts_.trail.size()) return;
    if (recursive_) return set_remainder_aside(player);
    if (pulled_.size() == parts_.heads.size()) return;
    drop_what_leaks(player);
    learn(player);
  }

  /// Lists the heads that must or may move down in `pulled_`, and gives the player's other heads a move.
  void find_leaks(Player player) {
    pulled_.resize(0);
    for (const Vertex head : parts_.heads.from(0)) {
      const bool own = game_.owner(head) == player;
      const Vertex next = board_.move(head) = board_.successor_in(head, own ? region_ : subgame_);
      if (own == (next == no_vertex)) pulled_.push(head);
    }
    board_.spend(parts_.heads.size());
  }

  /// Shrinks the region to where the player's strategy never meets a leak.
  void drop_what_leaks(Player player) {
    for (const Vertex head : pulled_.from(0)) region_.erase(head);
    for (std::size_t i = 0; i < pulled_.size(); ++i) {
      const Vertex v = pulled_[i];
      for (const Vertex u : game_.predecessors(v)) {
        if (region_.contains(u) && (game_.owner(u) != player || board_.move(u) == v)) pulled_.take(u, region_);
      }
      board_.spend(game_.predecessors(v).size());
    }
  }

  void set_remainder_aside(Player player) {
    for (const Vertex head : pulled_.from(0)) region_.erase(head);
    tangles_.attract(opponent(player), region_, marked_, pulled_, 0);
    for (const Vertex v : pulled_.from(0)) marked_.erase(v);
    if (pulled_.size() == parts_.trail.size()) return;
    std::vector<std::uint64_t>& keys = keys_;
    keys.clear();
    for (const Vertex v : parts_.trail.from(0)) {
      if (region_.contains(v)) keys.push_back(std::uint64_t{game_.priority(v)} << 32 | v);
    }
    std::sort(keys.begin(), keys.end(), std::greater<>());
    std::vector<Ranked>& remainder = remainders_.emplace_back();
    remainder.reserve(keys.size());
    for (const std::uint64_t key : keys)
      remainder.emplace_back(static_cast<Vertex>(key), static_cast<Priority>(key >> 32));
    board_.spend(4 * keys.size());
  }

  /// Where a play can go from `v` when `player` follows the strategy.
  std::span<const Vertex> plays(Player player, Vertex v) const {
    return game_.owner(v) == player ? std::span<const Vertex>(&board_.move(v), 1) : game_.successors(v);
  }

  /// Whether a play can go from `vertices` to an unsolved vertex outside `inside`.
  bool can_leave(Player player, std::span<const Vertex> vertices, const VertexSet& inside) const {
    return std::any_of(vertices.begin(), vertices.end(), [&](Vertex v) {
      if (game_.owner(v) == player || !inside.contains(v)) return false;
      const std::span<const Vertex> row = game_.successors(v);
      return std::any_of(row.begin(), row.end(),
                         [&](Vertex w) { return !inside.contains(w) && board_.unsolved().contains(w); });
    });
  }

  void learn(Player player) {
    const std::span<const Vertex> vertices = parts_.trail.from(0);
    const bool is_first = inner_order_.empty() && left_ + vertices.size() == board_.remaining();
    if (is_first || !can_leave(player, vertices, region_)) {
      for (const Vertex v : vertices) {
        if (region_.contains(v)) dominions_[index(player)].push_back(v);
      }
      return;
    }
    searched_.clear();
    for (const Vertex head : parts_.heads.from(0)) {
      if (!region_.contains(head)) continue;
      components_.search(
          head, [&](Vertex v) { return plays(player, v); },
          [&](Vertex /*v*/, Vertex w) { return region_.contains(w) ? w : no_vertex; },
          [&](std::span<const Vertex> component) { learn_if_bottom(player, component); });
    }
    for (const Vertex v : searched_) components_.forget(v);
    board_.spend(8 * searched_.size());
  }

  void learn_if_bottom(Player player, std::span<const Vertex> component) {
    searched_.insert(searched_.end(), component.begin(), component.end());
    for (const Vertex v : component) marked_.insert(v);
    escapes_.clear();
    bool is_bottom = true;
    bool has_cycle = false;
    for (std::size_t i = 0; i < component.size() && is_bottom; ++i) {
      for (const Vertex w : plays(player, component[i])) {
        has_cycle |= marked_.contains(w) && region_.contains(w);
        if (marked_.contains(w) || !board_.unsolved().contains(w)) continue;
        is_bottom &= !region_.contains(w);
        marked_.insert(w);
        escapes_.push_back(w);
      }
    }
    for (const Vertex v : component) marked_.erase(v);
    for (const Vertex v : escapes_) marked_.erase(v);
    if (!is_bottom || !has_cycle) return;
    if (escapes_.empty()) {
      dominions_[index(player)].insert(dominions_[index(player)].end(), component.begin(), component.end());
    } else {
      tangles_.learn(player, component, escapes_);
    }
  }

  Board& board_;
  const Game& game_;
  const bool recursive_;
  const Buffer<Ranked> order_;
  /// Holds only the region at hand.
  Decomposition parts_;
  TangleStore tangles_;
  SccFinder components_;

  /// What is being cut into regions: its vertices, their number, and their order unless it is the whole board.
  VertexSet subgame_;
  std::size_t left_ = 0;
  std::vector<Ranked> inner_order_;
  std::size_t cursor_ = 0;
  /// Disjoint subgames that wait for their turn in this pass.
  std::vector<std::vector<Ranked>> remainders_;
  std::array<std::vector<Vertex>, 2> dominions_;

  VertexSet region_;
  /// Empty between uses.
  VertexSet marked_;
  Trail pulled_;
  std::vector<Vertex> searched_;
  std::vector<Vertex> escapes_;
  std::vector<std::uint64_t> keys_;
};

}  // namespace

std::unique_ptr<Engine> make_tangle(Board& board) { return std::make_unique<TangleLearning>(board, false); }
std::unique_ptr<Engine> make_recursive_tangle(Board& board) { return std::make_unique<TangleLearning>(board, true); }

}  // namespace paritas::detail
