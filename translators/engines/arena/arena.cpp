#include <paritas/base/detail/random.hpp>
#include <paritas/translators/engines/arena/arena.hpp>
#include <paritas/translators/machine/reduce.hpp>

#include <algorithm>
#include <cassert>
#include <tuple>

namespace paritas::synthesis::detail {

namespace {

void join_equal_outcomes(dd::Manager& diagrams, std::vector<Move>& moves) {
  std::sort(moves.begin(), moves.end(), [](const Move& a, const Move& b) {
    return std::tie(a.target, a.priority, a.letters) < std::tie(b.target, b.priority, b.letters);
  });
  std::size_t kept = 0;
  for (const Move& move : moves) {
    if (kept > 0 && moves[kept - 1].target == move.target && moves[kept - 1].priority == move.priority) {
      moves[kept - 1].letters = diagrams.disjoin(moves[kept - 1].letters, move.letters);
    } else if (!move.letters.is_false()) {
      moves[kept++] = move;
    }
  }
  moves.resize(kept);
}

}  // namespace

std::size_t Arena::Hash::operator()(const std::vector<std::uint32_t>& numbers) const {
  std::uint64_t sum = 0;
  for (const std::uint32_t number : numbers) sum = (sum + number + 1) * 0x9E3779B97F4A7C15U;
  return paritas::detail::mix(sum);
}

Arena::Arena(Signals signals) : signals_(std::move(signals)), turn_(signals_) {
  state_vertex(0);
  lost_ = builder_.add_vertex(Player::even, 1);
  builder_.add_edge(lost_, lost_);
}

Vertex Arena::state_vertex(State state) {
  if (state >= states_.size()) states_.resize(state + 1);
  if (states_[state].vertex == no_vertex) states_[state].vertex = builder_.add_vertex(first_mover(), 0);
  return states_[state].vertex;
}

Vertex Arena::outcome_vertex(const Move& move) {
  const dd::Node target = dd::Node::leaf(move.target), priority = dd::Node::leaf(move.priority);
  if (const auto known = outcomes_.find(target, priority)) return known->value();
  Vertex vertex = state_vertex(move.target);
  if (move.priority > 0) {
    const Vertex successor = std::exchange(vertex, builder_.add_vertex(Player::even, move.priority));
    builder_.add_edge(vertex, successor);
  }
  return outcomes_.store(target, priority, dd::Node::leaf(vertex)).value();
}

Vertex Arena::choice_vertex(std::vector<Vertex>& outcomes) {
  if (outcomes.size() <= 1) return outcomes.empty() ? lost_ : outcomes[0];
  std::sort(outcomes.begin(), outcomes.end());
  const auto [entry, is_new] = choices_.try_emplace(outcomes, builder_.size());
  if (!is_new) return entry->second;
  const Vertex vertex = builder_.add_vertex(opponent(first_mover()), 0);
  for (const Vertex outcome : outcomes) builder_.add_edge(vertex, outcome);
  is_choice_.resize(vertex + 1);
  is_choice_[vertex] = true;
  return vertex;
}

dd::Node Arena::openings(dd::Node letters) {
  const auto known = openings_.find(letters);
  return known ? *known : openings_.store(letters, turn_.openings(letters));
}

const std::vector<IndexSet>& Arena::choices_among(const std::vector<std::uint32_t>& guards) {
  if (const auto known = sets_by_guards_.find(guards); known != sets_by_guards_.end()) return known->second;
  std::vector<dd::Node> nodes(guards.size());
  std::transform(guards.begin(), guards.end(), nodes.begin(), dd::Node::from_bits);
  return sets_by_guards_.emplace(guards, minimal_sets(signals_.diagrams(), nodes)).first->second;
}

void Arena::expand(State state, std::vector<Move> moves) {
  assert(!is_expanded(state));
  signals_.diagrams().context().check();
  const Vertex source = state_vertex(state);
  join_equal_outcomes(signals_.diagrams(), moves);
  std::vector<std::pair<dd::Node, Vertex>> guarded;
  guarded.reserve(moves.size() + 1);
  for (const Move& move : moves) guarded.emplace_back(openings(move.letters), outcome_vertex(move));
  // As the second mover, the controller takes a missing letter only when its set is empty.
  if (signals_.moore) guarded.emplace_back(openings(~all_letters(signals_.diagrams(), moves)), lost_);
  std::sort(guarded.begin(), guarded.end());

  std::vector<std::uint32_t> guards;
  std::vector<std::size_t> starts;
  for (std::size_t i = 0; i < guarded.size(); ++i) {
    if (i > 0 && guarded[i].first == guarded[i - 1].first) continue;
    guards.push_back(guarded[i].first.bits());
    starts.push_back(i);
  }
  starts.push_back(guarded.size());
  std::vector<Vertex> outcomes;
  for (const IndexSet& set : choices_among(guards)) {
    outcomes.clear();
    for (const std::uint32_t guard : set) {
      for (std::size_t i = starts[guard]; i < starts[guard + 1]; ++i) outcomes.push_back(guarded[i].second);
    }
    builder_.add_edge(source, choice_vertex(outcomes));
  }
  builder_.set_owner(source, first_mover());
  states_[state].expanded = true;
  states_[state].moves = std::move(moves);
}

Game Arena::game(Player frontier_winner) {
  // A vertex without successors loses for its owner.
  for (const StateData& state : states_) {
    if (!state.expanded && state.vertex != no_vertex) builder_.set_owner(state.vertex, opponent(frontier_winner));
  }
  return builder_.build(signals_.diagrams().context());
}

/// The outcomes, ascending, in which a step from `state` can end if its winner follows `solution`.
std::vector<Vertex> Arena::chosen_outcomes(State state, const Game& game, const Solution& solution) const {
  const Player winner = solution.winner(vertex_of(state));
  const auto followed = [&](Vertex vertex) {
    const auto all = game.successors(vertex);
    const std::optional<Vertex> move = game.owner(vertex) == winner ? solution.move(vertex) : std::nullopt;
    return move ? std::vector{*move} : std::vector(all.begin(), all.end());
  };
  std::vector<Vertex> outcomes;
  for (const Vertex next : followed(vertex_of(state))) {
    if (next < is_choice_.size() && is_choice_[next]) {
      for (const Vertex outcome : followed(next)) outcomes.push_back(outcome);
    } else {
      outcomes.push_back(next);
    }
  }
  std::sort(outcomes.begin(), outcomes.end());
  return outcomes;
}

Region Arena::winning_region(const Game& game, const Solution& solution) const {
  const Player winner = solution.winner(vertex_of(0));
  Region region{winner == Player::even ? signals_ : signals_.opposite(), {}};
  const auto after_missing_letter = static_cast<State>(states_.size());
  std::vector<State> reached;
  std::vector<State> number_of(states_.size() + 1, no_vertex);
  const auto number = [&](State state) {
    if (number_of[state] == no_vertex) {
      number_of[state] = static_cast<State>(reached.size());
      reached.push_back(state);
    }
    return number_of[state];
  };
  for (number(0); region.moves.size() < reached.size();) {
    signals_.diagrams().context().check();
    const State state = reached[region.moves.size()];
    std::vector<Move>& moves = region.moves.emplace_back();
    if (state == after_missing_letter) {
      moves.push_back({dd::top, number(state), 0, true});
      continue;
    }
    const std::vector<Vertex> chosen = chosen_outcomes(state, game, solution);
    for (const Move& move : states_[state].moves) {
      if (!solution.wins(winner, vertex_of(move.target))) continue;
      const auto outcome = outcomes_.find(dd::Node::leaf(move.target), dd::Node::leaf(move.priority));
      const bool is_chosen = outcome && std::binary_search(chosen.begin(), chosen.end(), outcome->value());
      moves.push_back({move.letters, number(move.target), move.priority + index(winner), is_chosen});
    }
    const dd::Node missing =
        winner == Player::odd ? ~all_letters(signals_.diagrams(), states_[state].moves) : dd::bottom;
    if (!missing.is_false()) moves.push_back({missing, number(after_missing_letter), 0, true});
  }
  return region;
}

}  // namespace paritas::synthesis::detail
