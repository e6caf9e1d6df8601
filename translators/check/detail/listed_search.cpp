#include <paritas/translators/check/detail/listed_search.hpp>
#include <paritas/translators/check/detail/streett_graph.hpp>

#include <algorithm>
#include <deque>
#include <stdexcept>

namespace paritas::synthesis::detail {
namespace {

using word::State;

/// Constraints are joined up to this many nodes, as in `Image`, so that a label meets a few and not hundreds.
constexpr std::size_t max_joined_constraint = 2500;

/// States that wait for a visit, each at most once.
class WorkList {
 public:
  bool empty() const { return queue_.empty(); }
  void add(State state) {
    if (state >= is_waiting_.size()) is_waiting_.resize(2 * std::size_t{state} + 1);
    if (!is_waiting_[state]) queue_.push_back(state);
    is_waiting_[state] = true;
  }
  State take() {
    const State state = queue_.front();
    queue_.pop_front();
    is_waiting_[state] = false;
    return state;
  }

 private:
  std::deque<State> queue_;
  std::vector<bool> is_waiting_;
};

class ListedSearch {
 public:
  ListedSearch(symbolic::Manager& manager, const ListedGraph& graph, const Runs& runs)
      : manager_(manager), graph_(graph), runs_(runs) {
    for (const symbolic::Latch& latch : runs.latches) {
      to_promises_.set(latch.variable, latch.next);
      to_latches_.set(latch.next.variable(), manager.literal(latch.variable));
      latches_ &= manager.literal(latch.variable);
      promises_ &= latch.next;
    }
    for (const Bdd& constraint : runs.constraints) {
      if (constraints_.empty() || manager.size(constraints_.back()) > max_joined_constraint)
        constraints_.emplace_back(true);
      constraints_.back() &= constraint;
    }
  }

  std::optional<ListedRun> run() {
    explore();
    for (std::size_t turn = 0, idle = 0;; ++turn) {
      if (idle == 0) trim();
      const auto start =
          std::ranges::find_if(graph_.initial, [&](State one) { return live_[one].intersects(runs_.start); });
      if (start == graph_.initial.end()) return std::nullopt;
      if (idle == runs_.fair.size()) return walk(*start);
      idle = keep_reaching(runs_.fair[turn % runs_.fair.size()]) ? 0 : idle + 1;
    }
  }

  /// False if no run meets `pairs` as well. It forgets the tableau's states, and lets each edge be quiet or respond
  /// wherever one of its steps does. A controller's state mostly fixes the tableau's, so little is lost.
  bool may_meet(std::vector<StreettPair> pairs) {
    explore();
    trim();
    for (const Bdd& fair : runs_.fair) pairs.push_back({Bdd(false), fair});
    std::vector<std::vector<StreettEdge>> edges(live_.size());
    for (State state = 0; state < live_.size(); ++state) {
      for (const ListedGraph::Edge edge : graph_.edges[state]) {
        const Bdd steps = steps_of(edge.label, live_[state]) & to_promises_(live_[edge.target]);
        if (steps.is_false()) continue;
        StreettEdge& projected = edges[state].emplace_back(StreettEdge{edge.target, {}, {}});
        for (word::Mark pair = 0; pair < pairs.size(); ++pair) {
          if (!steps.intersects(pairs[pair].quiet)) projected.requests.insert(pair);
          if (steps.intersects(pairs[pair].responses)) projected.responses.insert(pair);
        }
      }
    }
    return has_fair_cycle(std::move(edges), manager_.context());
  }

 private:
  struct Arrival {
    State source;
    std::uint32_t label;
  };
  /// One state of the product.
  struct Place {
    State state;
    Bdd latches;
  };

  /// The steps of the tableau that go with a label, from some of its `states`.
  Bdd steps_of(std::uint32_t label, const Bdd& states = Bdd(true)) const {
    Bdd steps = graph_.labels[label] & states;
    for (const Bdd& constraint : constraints_) steps &= constraint;
    return steps;
  }

  /// The same between latches and promises alone.
  const Bdd& relation_of(std::uint32_t label) {
    manager_.spend(1);
    if (!relations_[label]) relations_[label] = steps_of(label).exists(graph_.signals);
    return *relations_[label];
  }

  Bdd after(const Bdd& states, std::uint32_t label) {
    return to_latches_(states.and_exists(relation_of(label), latches_));
  }

  /// The letters that the tableau can read in one of `states`.
  Bdd letters_from(Bdd states) const {
    for (const Bdd& constraint : constraints_) states &= constraint;
    return states.exists(latches_ & promises_);
  }

  void make_room() {
    live_.resize(graph_.edges.size());
    arrivals_.resize(graph_.edges.size());
    relations_.resize(graph_.labels.size());
  }

  void explore() {
    make_room();
    for (const State start : graph_.initial) {
      live_[start] = runs_.start;
      waiting_.add(start);
    }
    while (!waiting_.empty()) {
      const State state = waiting_.take();
      if (graph_.extend) graph_.extend(state, letters_from(live_[state]));
      make_room();
      for (const ListedGraph::Edge edge : graph_.edges[state]) {
        const Bdd wider = live_[edge.target] | after(live_[state], edge.label);
        if (std::exchange(live_[edge.target], wider) != wider) waiting_.add(edge.target);
      }
    }
    for (State state = 0; state < live_.size(); ++state) {
      for (const ListedGraph::Edge edge : graph_.edges[state]) {
        if (!live_[state].is_false() && !relation_of(edge.label).is_false())
          arrivals_[edge.target].push_back({state, edge.label});
      }
    }
  }

  Bdd stuck_in(State state) {
    Bdd stuck = live_[state];
    for (const auto [label, target] : graph_.edges[state]) {
      if (stuck.is_false() || live_[target].is_false()) continue;
      stuck &= ~(stuck & relation_of(label)).and_exists(to_promises_(live_[target]), promises_);
    }
    return stuck;
  }

  /// Removes what has no step to a live state.
  void trim() {
    for (auto state = static_cast<State>(live_.size()); state-- > 0;) waiting_.add(state);
    while (!waiting_.empty()) {
      const State state = waiting_.take();
      // A state with a loop is trimmed to the end first, or each of its rounds would wake all its predecessors.
      const bool has_loop = std::ranges::count(graph_.edges[state], state, &ListedGraph::Edge::target) > 0;
      const Bdd before = live_[state];
      for (Bdd stuck = stuck_in(state); !stuck.is_false(); stuck = has_loop ? stuck_in(state) : Bdd())
        live_[state] &= ~stuck;
      if (live_[state] == before) continue;
      for (const Arrival arrival : arrivals_[state]) waiting_.add(arrival.source);
    }
  }

  /// Removes what cannot reach a `fair` step among live states. Returns whether there was any.
  bool keep_reaching(const Bdd& fair) {
    std::vector<Bdd> reaching(live_.size());
    const auto add_sources = [&](const Bdd& targets, State state, const auto& relation) {
      const Bdd promised = to_promises_(targets);
      for (const auto& [source, label] : arrivals_[state]) {
        if (reaching[source] == live_[source]) continue;
        const Bdd wider = reaching[source] | (live_[source] & relation(label)).and_exists(promised, promises_);
        if (std::exchange(reaching[source], wider) != wider) waiting_.add(source);
      }
    };
    std::vector<std::optional<Bdd>> fair_relations(graph_.labels.size());
    const auto fair_relation = [&](std::uint32_t label) {
      if (!fair_relations[label]) fair_relations[label] = steps_of(label).and_exists(fair, graph_.signals);
      return *fair_relations[label];
    };
    for (State state = 0; state < live_.size(); ++state) {
      if (!live_[state].is_false()) add_sources(live_[state], state, fair_relation);
    }
    while (!waiting_.empty()) {
      const State state = waiting_.take();
      add_sources(reaching[state], state, [&](std::uint32_t label) { return relation_of(label); });
    }
    return std::exchange(live_, reaching) != reaching;
  }

  /// The values that `step` gives the latches, or else their promises, as a state.
  Bdd state_in(const Step& step, bool is_after) const {
    Bdd state(true);
    for (const symbolic::Latch& latch : runs_.latches)
      state &= manager_.literal(latch.variable, step[is_after ? latch.next.variable() : latch.variable]);
    return state;
  }

  /// Moves `place` by a shortest way among live states that ends with a step of `goal`, into `end` if that is given.
  bool walk_to(const Bdd& goal, std::optional<State> end, Place& place, std::vector<ListedRun::Move>& moves) {
    struct Visit {
      Place places;
      std::size_t parent, edge;
    };
    std::vector<Visit> visits{{place, SIZE_MAX, 0}};
    std::vector<Bdd> seen(live_.size());
    for (std::size_t i = 0; i < visits.size(); ++i) {
      const Place from = visits[i].places;
      for (std::size_t index = 0; index < graph_.edges[from.state].size(); ++index) {
        const auto [label, target] = graph_.edges[from.state][index];
        const Bdd next = after(from.latches, label) & live_[target];
        if (next.is_false()) continue;
        if (!next.implies(seen[target])) visits.push_back({{target, next & ~seen[target]}, i, index});
        seen[target] |= next;
        Bdd wanted =
            end.value_or(target) == target ? from.latches & goal & to_promises_(next) & steps_of(label) : Bdd();
        if (wanted.is_false()) continue;
        const std::size_t first = moves.size();
        for (std::size_t at = i, edge = index; at != SIZE_MAX; edge = visits[at].edge, at = visits[at].parent) {
          const Place& source = visits[at].places;
          const Bdd steps = source.latches & wanted & steps_of(graph_.edges[source.state][edge].label);
          moves.push_back({source.state, edge, manager_.pick_assignment(steps)});
          wanted = to_promises_(state_in(moves.back().values, false));
        }
        place = {target, state_in(moves[first].values, true)};
        std::reverse(moves.begin() + static_cast<std::ptrdiff_t>(first), moves.end());
        return true;
      }
    }
    return false;
  }

  // Each round meets all fairness. One that cannot return to its entry has gone down to another component. The first is
  // always the prefix, so that a broken invariant shows once and early, and the cycle stays plain.
  ListedRun walk(State start) {
    ListedRun run;
    Place place{start, state_in(manager_.pick_assignment(live_[start] & runs_.start), false)};
    for (;; run.prefix = run.moves.size()) {
      const Place entry = place;
      for (const Bdd& fair : runs_.fair.empty() ? std::vector{Bdd(true)} : runs_.fair) {
        if (!walk_to(fair, std::nullopt, place, run.moves)) throw std::logic_error("a fair state has no fair step");
      }
      if (run.prefix == 0) continue;
      if (place.state == entry.state && place.latches == entry.latches) return run;
      if (walk_to(to_promises_(entry.latches), entry.state, place, run.moves)) return run;
    }
  }

  symbolic::Manager& manager_;
  const ListedGraph& graph_;
  const Runs& runs_;
  symbolic::Substitution to_promises_, to_latches_;
  Bdd latches_{true}, promises_{true};  // as sets of variables
  std::vector<Bdd> constraints_;
  std::vector<std::optional<Bdd>> relations_;  // by label
  /// By state, the reachable tableau states that may still have a fair run.
  std::vector<Bdd> live_;
  std::vector<std::vector<Arrival>> arrivals_;
  WorkList waiting_;
};

}  // namespace

Lasso word_of_run(std::vector<std::string> names, const ListedRun& run,
                  const std::function<Letter(const ListedRun::Move&)>& letter_of) {
  Lasso word{std::move(names), {}, {}};
  for (const ListedRun::Move& move : run.moves)
    (word.size() < run.prefix ? word.prefix : word.cycle).push_back(letter_of(move));
  return shortened(std::move(word));
}

// Each `FG` doubles the tableau. So where there are several, the cheap test without them comes first.
std::optional<ListedRun> find_listed_run(symbolic::Manager& manager, const ListedGraph& graph, Tableau& tableau,
                                         const Case& conjuncts) {
  Case others;
  std::vector<StreettPair> pairs;
  for (const Formula conjunct : conjuncts) {
    is_fairness(conjunct) ? pairs.push_back(tableau.pair_for(conjunct)) : others.push_back(conjunct);
  }
  if (std::ranges::count_if(pairs, [](const StreettPair& pair) { return !pair.quiet.is_false(); }) > 1 &&
      !ListedSearch(manager, graph, tableau.confined({}, others)).may_meet(pairs))
    return std::nullopt;
  return ListedSearch(manager, graph, tableau.confined({}, conjuncts)).run();
}

}  // namespace paritas::synthesis::detail
