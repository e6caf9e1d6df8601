#include <paritas/base/detail/flat_map.hpp>
#include <paritas/translators/engines/arena/arena.hpp>
#include <paritas/translators/engines/arena/automaton_game.hpp>
#include <paritas/translators/engines/arena/detail/variable_order.hpp>
#include <paritas/translators/word/hoa.hpp>
#include <paritas/translators/word/operations.hpp>
#include <paritas/translators/word/zielonka_tree.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace paritas::synthesis {

namespace {

using word::Automaton;

/// States between two reports of progress.
constexpr State states_per_report = 1024;

/// The states that only loop, and reject. An edge to one is as good as no edge, and the arena is smaller without.
std::vector<bool> rejecting_sinks(const Automaton& automaton) {
  std::vector<bool> sinks;
  for (const auto& leaving : automaton.edges) {
    const auto is_same_loop = [&](const word::Edge& edge) {
      return edge.target == sinks.size() && edge.marks == leaving[0].marks;
    };
    sinks.push_back(leaving.empty() || (std::all_of(leaving.begin(), leaving.end(), is_same_loop) &&
                                        !automaton.acceptance.accepts(leaving[0].marks)));
  }
  return sinks;
}

/// Expands the reachable pairs of a state and a leaf of the condition's Zielonka tree.
void explore(const Automaton& automaton, detail::Arena& arena) {
  if (automaton.initial.empty()) return arena.expand(0, {});
  const Context& context = automaton.diagrams().context();
  const std::vector<bool> is_sink = rejecting_sinks(automaton);
  word::ZielonkaTree tree(automaton.acceptance, context);
  paritas::detail::KeyNumbers<std::pair<State, word::ZielonkaTree::Leaf>> pairs;
  for (State next = pairs.number({automaton.initial[0], word::ZielonkaTree::initial}); next < pairs.size(); ++next) {
    const auto [state, leaf] = pairs[next];
    std::vector<detail::Move> moves;
    moves.reserve(automaton.edges[state].size());
    for (const word::Edge& edge : automaton.edges[state]) {
      if (is_sink[edge.target]) continue;
      const word::ZielonkaTree::Step step = tree.step(leaf, edge.marks);
      moves.push_back({edge.label, pairs.number({edge.target, step.leaf}), step.priority});
    }
    arena.expand(next, std::move(moves));
    if ((next + 1) % states_per_report == 0) context.progress("building the arena", next, pairs.size());
  }
  context.count("states", pairs.size());
}

/// In Spot's split games an edge is half a step. Read as an automaton, such a game would mean something else.
void refuse_split_game(const Source& source) {
  const std::string_view header = source.text().substr(0, source.text().find("--BODY--"));
  for (const char* item : {"spot-state-player:", "spot.state-player:"}) {
    const std::size_t at = header.find(item);
    // After an odd number of quotes, it is part of a string.
    if (at != std::string_view::npos && std::ranges::count(header.substr(0, at), '"') % 2 == 0)
      source.fail(at, "this is a game whose states belong to players, not an automaton over whole letters");
  }
}

}  // namespace

Specification make_specification(Automaton automaton, bool moore) {
  Signals signals{automaton.alphabet, automaton.propositions, {}, {}, moore};
  std::vector<bool> is_output(automaton.diagrams().variable_count());
  for (const dd::Variable output : automaton.controllable.value_or(signals.outputs)) is_output[output] = true;
  for (const dd::Variable signal : signals.all)
    (is_output[signal] ? signals.outputs : signals.inputs).push_back(signal);
  return {std::move(signals), std::move(automaton)};
}

Specification read_specification(const Source& source, bool moore, const Context& context) {
  const Phase phase(context, "parse");
  word::HoaReader reader(source, context);
  Automaton automaton = reader.only();
  if (!automaton.controllable) {
    source.fail(reader.automaton_offset(),
                "this automaton is no specification: 'controllable-AP:' must list the outputs");
  }
  refuse_split_game(source);
  detail::order_for_unions(automaton);
  return make_specification(std::move(automaton), moore);
}

SynthesisGame::SynthesisGame(const Specification& specification)
    : arena_(std::make_shared<detail::Arena>(specification.signals)) {
  const Context& context = specification.signals.diagrams().context();
  const Phase phase(context, "arena");
  if (word::is_deterministic(specification.automaton)) {
    explore(specification.automaton, *arena_);
  } else {
    context.note("specification", "determinised");
    explore(word::determinize(specification.automaton), *arena_);
  }
  game_ = arena_->game();
}

Strategy SynthesisGame::winning_strategy(const Solution& solution) const {
  return Strategy(arena_->winning_region(game_, solution));
}

}  // namespace paritas::synthesis
