// The emptiness game and the membership game.
//
// In the first, Automaton moves from a state to one of its transitions, and Pathfinder on to one of the children. A
// positional strategy picks one transition for each state, and so is a regular tree. The second is the same game on the
// pairs of a state and a node, where the node dictates the letter.

#include <paritas/base/detail/parallel.hpp>
#include <paritas/graph/assemble.hpp>
#include <paritas/graph/builder.hpp>
#include <paritas/solver/solve.hpp>
#include <paritas/translators/tree/conditions.hpp>
#include <paritas/translators/tree/detail/letters.hpp>
#include <paritas/translators/tree/language.hpp>
#include <paritas/translators/tree/minimize.hpp>

#include <numeric>

namespace paritas::tree {
namespace {

using detail::Buffer;
using detail::ParityView;

// Larger witnesses are left as the strategy gives them.
constexpr RegularTree::Node max_minimized_nodes = 20'000;
constexpr std::size_t grain = std::size_t{1} << 16;

// The vertices are the states, the start, and the transitions.
Vertex first_transition(const Automaton& automaton) { return automaton.state_count() + 1; }

void add_automaton_moves(const Automaton& automaton, detail::GameParts& parts) {
  const Vertex start = automaton.state_count();
  const std::size_t count = automaton.transition_count();
  for (std::size_t i = 0; i < count; ++i) ++parts.offsets[automaton.transition(i).source];
  std::partial_sum(parts.offsets.begin(), parts.offsets.begin() + start + 1, parts.offsets.begin());
  for (std::size_t i = count; i-- > 0;) {
    parts.successors[--parts.offsets[automaton.transition(i).source]] =
        first_transition(automaton) + static_cast<Vertex>(i);
  }
  std::ranges::copy(automaton.initial, parts.successors.begin() + count);
}

Game emptiness_game(const ParityView& view, const Context& context) {
  const Automaton& automaton = view.automaton();
  const std::size_t count = automaton.transition_count();
  const Vertex first = first_transition(automaton);
  if (first + count > max_vertices) throw LimitReached(Limit::size, "more than 2^31 states and transitions");
  const std::size_t size = first + count;
  const std::size_t first_edge = count + automaton.initial.size();

  detail::GameParts parts{.start = automaton.state_count()};
  parts.offsets = Buffer<std::uint64_t>(size + 1);
  parts.successors = Buffer<Vertex>(first_edge + count * automaton.arity);
  parts.odd_owned = Buffer<std::uint64_t>(size / 64 + 1);
  parts.given_priorities = Buffer<std::uint32_t>(size);
  add_automaton_moves(automaton, parts);
  const std::uint32_t lowest = view.priorities().empty() ? 0 : std::ranges::min(view.priorities());
  std::fill(std::copy(view.priorities().begin(), view.priorities().end(), parts.given_priorities.begin()),
            parts.given_priorities.end(), lowest);
  for (std::size_t v = first; v < size; ++v) parts.odd_owned[v / 64] |= std::uint64_t{1} << v % 64;
  parts.offsets[first] = first_edge;
  detail::bulk_ranges(context, count, grain, [&](std::size_t begin, std::size_t end) {
    Vertex* next = parts.successors.data() + first_edge + begin * automaton.arity;
    for (std::size_t i = begin; i < end; ++i) {
      for (const State child : automaton.transition(i).children) *next++ = child;
      parts.offsets[first + i + 1] = first_edge + (i + 1) * automaton.arity;
    }
  });
  return detail::assemble(std::move(parts), context);
}

void read_strategy(const Automaton& automaton, const Solution& solution, Search& search, const Context& context) {
  const Phase phase(context, "witness");
  RegularTree tree{.arity = automaton.arity, .alphabet = automaton.alphabet};
  detail::Renumbering nodes(automaton.state_count());
  nodes.number(solution.move(automaton.state_count()).value());
  for (RegularTree::Node node = 0; node < nodes.size(); ++node) {
    const Transition chosen = automaton.transition(solution.move(nodes[node]).value() - first_transition(automaton));
    tree.letters.push_back(chosen.letter);
    for (const State child : chosen.children) tree.successors.push_back(nodes.number(child));
  }
  const bool is_large = tree.size() > max_minimized_nodes;
  for (RegularTree::Node node = 0; is_large && node < nodes.size(); ++node) search.run.push_back(nodes[node]);
  search.tree = is_large ? std::move(tree) : detail::minimized(tree, context);
}

Game membership_game(const ParityView& view, const RegularTree& tree, std::span<const State> run,
                     const Context& context) {
  const Automaton& automaton = view.automaton();
  const detail::TransitionIndex index(automaton);
  const std::vector<Letter> letters = detail::places_in(automaton.alphabet, tree.alphabet);
  GameBuilder builder;
  detail::SequenceTable pairs;
  std::vector<Vertex> vertices;
  const auto vertex = [&](State state, RegularTree::Node node) {
    const std::uint32_t pair = pairs.intern({state, node});
    if (pair == vertices.size()) vertices.push_back(builder.add_vertex(Player::even, view.priorities()[state]));
    return vertices[pair];
  };
  const Vertex start = builder.add_vertex(Player::even, 0);
  for (const State state : automaton.initial) builder.add_edge(start, vertex(state, tree.root));
  for (std::uint32_t pair = 0; pair < pairs.size(); ++pair) {
    context.check();
    const RegularTree::Node node = pairs[pair][1];
    if (!run.empty() && run[node] != pairs[pair][0]) continue;  // a dead end for Automaton
    for (const std::uint32_t number : index.from(pairs[pair][0], letters[tree.letters[node]])) {
      const Vertex choice = builder.add_vertex(Player::odd, 0);
      builder.add_edge(vertices[pair], choice);
      for (std::uint32_t direction = 0; direction < tree.arity; ++direction) {
        builder.add_edge(choice,
                         vertex(automaton.transition(number).children[direction], tree.children(node)[direction]));
      }
    }
  }
  return builder.build(context);
}

}  // namespace

Search accepted_tree(const Automaton& automaton, const Context& context) {
  const ParityView view(automaton, context);
  Search search{.game = emptiness_game(view, context)};
  const Solution solution = solve(search.game, context);
  if (solution.wins(Player::even, search.game.start())) read_strategy(view.automaton(), solution, search, context);
  return search;
}

Membership membership(const Automaton& automaton, const RegularTree& tree, const Context& context) {
  detail::require_same_arity(automaton.arity, tree.arity);
  const Game game = membership_game(ParityView(automaton, context), tree, {}, context);
  return {solve(game, context).wins(Player::even, game.start()), game};
}

bool accepts_along(const Automaton& automaton, const RegularTree& tree, std::span<const State> run,
                   const Context& context) {
  detail::require_same_arity(automaton.arity, tree.arity);
  if (!run.empty() && run.size() != tree.size()) throw InputError("the run must have a state for each node");
  const Game game = membership_game(ParityView(automaton, context), tree, run, context);
  return solve(game, context).wins(Player::even, game.start());
}

}  // namespace paritas::tree
