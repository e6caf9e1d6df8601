#include <paritas/graph/assemble.hpp>
#include <paritas/solver/detail/subgame.hpp>

namespace paritas::detail {

namespace {

Game copy_out(const Board& whole, std::span<const Vertex> vertices, Vertex* numbers, const Context& context) {
  const Game& game = whole.game();
  std::uint64_t most_edges = 0;
  for (Vertex i = 0; i < vertices.size(); ++i) {
    numbers[vertices[i]] = i;
    most_edges += game.successors(vertices[i]).size();
  }
  GameParts parts;
  parts.offsets = Buffer<std::uint64_t>(vertices.size() + 1);
  parts.successors = Buffer<Vertex>(most_edges);
  parts.odd_owned = Buffer<Word>(words_for(vertices.size()));
  parts.given_priorities = Buffer<std::uint32_t>(vertices.size());
  std::uint64_t edges = 0;
  for (Vertex i = 0; i < vertices.size(); ++i) {
    const Vertex v = vertices[i];
    // A loop that loses for the owner is never worth taking, unless there is nothing else.
    const Vertex useless = favoured_by(game.priority(v)) != game.owner(v) ? v : no_vertex;
    for (const Vertex w : game.successors(v)) {
      if (w != useless && whole.unsolved().contains(w)) parts.successors[edges++] = numbers[w];
    }
    if (edges == parts.offsets[i]) parts.successors[edges++] = i;
    parts.offsets[i + 1] = edges;
    parts.odd_owned[i / 64] |= Word{index(game.owner(v))} << (i % 64);
    parts.given_priorities[i] = game.priority(v);
  }
  return assemble(std::move(parts), context.silent());
}

std::vector<Vertex> unsolved_vertices(const Board& board) {
  std::vector<Vertex> vertices;
  vertices.reserve(board.remaining());
  board.unsolved().for_each([&](Vertex v) { vertices.push_back(v); });
  return vertices;
}

}  // namespace

Subgame::Subgame(const Board& whole, std::vector<Vertex> vertices, Vertex* numbers, const Context& context)
    : origin_(std::move(vertices)), game_(copy_out(whole, origin_, numbers, context)), board_(game_, context) {}

Subgame::Subgame(const Board& whole)
    : Subgame(whole, unsolved_vertices(whole), Buffer<Vertex>(whole.game().size()).data(), whole.context()) {}

bool is_sparse(const Board& board) { return board.remaining() <= board.game().size() / 4; }

}  // namespace paritas::detail
