#include <paritas/graph/algorithms/shortest_path.hpp>
#include <paritas/translators/word/emptiness.hpp>

#include <memory>

namespace paritas::word::detail {
namespace {

using Kind = Acceptance::Kind;

// A strongly connected set of states, by edges without the `avoided` marks, and what a cycle in it must satisfy.
struct Region {
  std::shared_ptr<const std::vector<State>> states;
  Marks avoided;
  Acceptance condition;
};

class FairCycleSearch {
 public:
  explicit FairCycleSearch(const Automaton& automaton)
      : automaton_(automaton), splitter_(automaton), mask_(automaton.state_count()) {}

  // A region whose condition, cut down to the marks present, accepts all of them together.
  std::optional<Region> search(const Components::Component& component, const Acceptance& condition) {
    if (!component.has_cycle) return std::nullopt;
    pending_.assign(1, {std::make_shared<std::vector<State>>(component.states), {}, condition});
    while (!pending_.empty()) {
      Region region = std::move(pending_.back());
      pending_.pop_back();
      const Marks present = marks_in(region);
      region.condition = region.condition.restricted_to(present);
      if (region.condition.accepts(present)) return region;
      if (region.condition.kind() != Kind::disjunction) {
        branch(region, region.condition);
      } else {
        for (const Acceptance& disjunct : region.condition.operands()) branch(region, disjunct);
      }
    }
    return std::nullopt;
  }

 private:
  Marks marks_in(const Region& region) {
    mask_.assign(*region.states);
    Marks present;
    for (const State state : *region.states) {
      automaton_.diagrams().step();
      for (const Edge& edge : automaton_.edges[state]) {
        if (mask_.contains(edge.target) && !edge.marks.intersects(region.avoided)) present |= edge.marks;
      }
    }
    return present;
  }

  void branch(const Region& region, const Acceptance& condition) {
    Marks avoid;
    if (condition.kind() == Kind::fin) avoid.insert(condition.mark());
    for (const Acceptance& conjunct : condition.operands()) {
      if (conjunct.kind() == Kind::fin) avoid.insert(conjunct.mark());
    }
    if (avoid.empty()) {
      const Marks candidates = marks_under(condition, Kind::fin);
      if (candidates.empty()) return;
      const Acceptance tried = Acceptance::fin(candidates.bound() - 1);
      avoid.insert(tried.mark());
      const auto without = [&](const Acceptance& atom) { return atom == tried ? Acceptance::never() : atom; };
      pending_.push_back({region.states, region.avoided, condition.substituted(without)});
    }
    avoid |= region.avoided;
    for (auto& part :
         splitter_.split(*region.states, [&](const Edge& edge) { return !edge.marks.intersects(avoid); })) {
      pending_.push_back({std::make_shared<std::vector<State>>(std::move(part)), avoid, condition});
    }
  }

  const Automaton& automaton_;
  SubgraphSplitter splitter_;
  StateMask mask_;
  std::vector<Region> pending_;
};

using EdgeTest = FunctionRef<bool(const Edge&)>;

// A shortest path of usable edges that ends with a wanted one. There is one.
std::vector<RunStep> path(const Automaton& automaton, const std::vector<State>& from, EdgeTest usable,
                          EdgeTest wanted) {
  const auto edges = [&](State state) { return std::span(automaton.edges[state]); };
  const auto target = [&](State, const Edge& edge) { return usable(edge) ? edge.target : no_vertex; };
  std::vector<RunStep> steps;
  for (const PathStep step : shortest_path(automaton.state_count(), from, edges, target, wanted))
    steps.push_back({step.source, &automaton.edges[step.source][step.edge]});
  return steps;
}

// Few marks whose visits satisfy the condition, whatever else the cycle sees.
Marks marks_to_visit(const Acceptance& condition) {
  Marks needed = marks_under(condition, Kind::inf);
  const auto is_mark = [](const Acceptance& operand) { return operand.is_atom(); };
  if (condition.kind() == Kind::conjunction && std::ranges::all_of(condition.operands(), is_mark)) return needed;
  const Acceptance demands = condition.substituted(
      [](const Acceptance& atom) { return atom.kind() == Kind::fin ? Acceptance::never() : atom; });
  for (const Mark mark : needed.list()) {
    needed.erase(mark);
    if (!demands.accepts(needed)) needed.insert(mark);
  }
  return needed;
}

Run run_through(const Automaton& automaton, const Region& region) {
  StateMask inside(automaton.state_count());
  inside.assign(*region.states);
  const auto enters = [&](const Edge& edge) { return inside.contains(edge.target); };
  const auto usable = [&](const Edge& edge) { return enters(edge) && !edge.marks.intersects(region.avoided); };
  Run run;
  const auto start = std::ranges::find_if(automaton.initial, [&](State state) { return inside.contains(state); });
  if (start == automaton.initial.end()) {
    run.prefix = path(
        automaton, automaton.initial, [](const Edge&) { return true; }, enters);
  }
  const State entry = run.prefix.empty() ? *start : run.prefix.back().edge->target;
  State current = entry;
  Marks missing = marks_to_visit(region.condition);
  const auto go = [&](EdgeTest wanted) {
    for (const RunStep& step : path(automaton, {current}, usable, wanted)) {
      run.cycle.push_back(step);
      missing -= step.edge->marks;
      current = step.edge->target;
    }
  };
  while (!missing.empty()) go([&](const Edge& edge) { return edge.marks.intersects(missing); });
  if (run.cycle.empty() || current != entry) go([&](const Edge& edge) { return edge.target == entry; });
  return run;
}

}  // namespace

Marks marks_under(const Acceptance& condition, Kind kind) {
  Marks marks;
  if (condition.kind() == kind) marks.insert(condition.mark());
  for (const Acceptance& operand : condition.operands()) marks |= marks_under(operand, kind);
  return marks;
}

std::optional<Run> accepting_run(const Automaton& automaton) {
  const Components components(automaton);
  std::vector<bool> reached(components.list().size());
  for (const State state : automaton.initial) reached[components.index_of(state)] = true;
  FairCycleSearch finder(automaton);
  for (std::size_t index = reached.size(); index-- > 0;) {
    if (!reached[index]) continue;
    const Components::Component& component = components.list()[index];
    if (const auto region = finder.search(component, automaton.acceptance)) return run_through(automaton, *region);
    for (const State state : component.states) {
      for (const Edge& edge : automaton.edges[state]) reached[components.index_of(edge.target)] = true;
    }
  }
  return std::nullopt;
}

std::vector<bool> components_accepting(const Automaton& automaton, const Components& components,
                                       const Acceptance& condition) {
  FairCycleSearch finder(automaton);
  std::vector<bool> accepting;
  for (const auto& component : components.list()) accepting.push_back(finder.search(component, condition).has_value());
  return accepting;
}

}  // namespace paritas::word::detail
