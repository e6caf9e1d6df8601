#include <paritas/base/error.hpp>
#include <paritas/graph/builder.hpp>
#include <paritas/solver/growing_game.hpp>
#include <paritas/solver/solve.hpp>

#include <cassert>
#include <utility>

namespace paritas::detail {

Vertex GrowingGame::add_vertex(Player owner, Priority priority) {
  if (size() == max_vertices) throw LimitReached(Limit::size, "the game has more than 2^31 vertices");
  vertices_.push_back({owner, false, std::nullopt, priority});
  return size() - 1;
}

void GrowingGame::expand(Vertex v, std::span<const Vertex> successors) {
  assert(!is_expanded(v));
  if (targets_.size() + successors.size() >= no_link)
    throw LimitReached(Limit::size, "the game has more than 2^32 edges");
  Data& data = vertices_[v];
  data.expanded = true;
  data.first_edge = static_cast<std::uint32_t>(targets_.size());
  data.degree = static_cast<std::uint32_t>(successors.size());
  targets_.insert(targets_.end(), successors.begin(), successors.end());
  for (const Vertex w : successors) {
    if (winner(w) == data.owner) {
      decide(v, data.owner, w);
      break;
    }
    if (winner(w)) continue;
    ++data.hopes;
    links_.push_back({v, std::exchange(vertices_[w].first_link, static_cast<std::uint32_t>(links_.size()))});
  }
  if (!data.winner && data.hopes == 0) decide(v, opponent(data.owner), no_vertex);
  propagate();
}

void GrowingGame::decide(Vertex v, Player winner, Vertex move) {
  vertices_[v].winner = winner;
  vertices_[v].move = move;
  newly_decided_.push_back(v);
}

void GrowingGame::propagate() {
  while (!newly_decided_.empty()) {
    const Vertex w = newly_decided_.back();
    newly_decided_.pop_back();
    const Player player = *winner(w);
    for (std::uint32_t link = vertices_[w].first_link; link != no_link; link = links_[link].next) {
      const Vertex v = links_[link].source;
      if (!winner(v) && (owner(v) == player || --vertices_[v].hopes == 0)) decide(v, player, w);
    }
  }
}

// An edge from an undecided vertex to a decided one loses for the vertex's owner, so it can be left out.
void GrowingGame::settle_for(Player player, Vertex start, const Context& context) {
  GameBuilder builder;
  std::vector<Vertex> members;
  std::vector<Vertex> numbers(size(), no_vertex);
  const auto number = [&](Vertex v) {
    if (numbers[v] == no_vertex) {
      members.push_back(v);
      numbers[v] = builder.add_vertex(is_expanded(v) ? owner(v) : player, priority(v));
    }
    return numbers[v];
  };
  bool has_frontier = false;
  for (Vertex next = number(start); next < members.size(); ++next) {
    context.check();
    has_frontier = has_frontier || !is_expanded(members[next]);
    for (const Vertex w : successors(members[next])) {
      if (!winner(w)) builder.add_edge(next, number(w));
    }
  }
  const Solution solution = solve(builder.build(context), context);
  for (Vertex v = 0; v < members.size(); ++v) {
    if (has_frontier && !solution.wins(player, v)) continue;
    const std::optional<Vertex> move = solution.move(v);
    decide(members[v], solution.winner(v), move ? members[*move] : no_vertex);
  }
  propagate();
}

void GrowingGame::settle(Vertex start, const Context& context) {
  for (const Player player : {Player::even, Player::odd}) {
    if (!winner(start)) settle_for(player, start, context);
  }
}

}  // namespace paritas::detail
