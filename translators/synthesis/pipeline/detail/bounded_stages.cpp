// The unknowns are each stage's table, from its state and what it reads to what it sets and its next state. A place is
// a state for each stage together with one of the forbidden automaton. Each place that is reached has a count of
// accepting edges so far, which must stay below a bound.

#include <paritas/base/detail/flat_map.hpp>
#include <paritas/graph/dd/cover.hpp>
#include <paritas/translators/machine/clauses.hpp>
#include <paritas/translators/synthesis/pipeline/detail/bounded_stages.hpp>
#include <paritas/translators/word/structure.hpp>

#include <cmath>
#include <numeric>
#include <utility>

namespace paritas::synthesis::detail {
namespace {

// At effort 1.
constexpr double clause_allowance = 20'000;
constexpr std::uint64_t conflict_allowance = 1'000;
constexpr State max_accepting_visits = 4;

using Sizes = std::vector<State>;
using LiteralsByLabel = paritas::detail::FlatMap<dd::Node, int>;

class StagesFormula : Clauses {
 public:
  StagesFormula(const word::Automaton& forbidden, const Groups& groups, const Sizes& sizes)
      : Clauses(forbidden.diagrams().context()),
        forbidden_(forbidden),
        groups_(groups),
        sizes_(sizes),
        diagrams_(forbidden.diagrams()) {
    for (std::size_t stage = 0; stage < sizes.size(); ++stage) add_table(stage);
    for (const State start : forbidden.initial) add({counts_at_least(0, start, 0)});
    for (State tuple = 0; tuple < tuples_; ++tuple) add_steps_from(tuple);
  }

  using Clauses::is_satisfiable;

  std::vector<Machine> machines() {
    std::vector<Machine> all;
    for (std::size_t stage = 0; stage < sizes_.size(); ++stage) all.push_back(machine_of(stage));
    return all;
  }

 private:
  // Stages count from 0 here.

  std::uint32_t readings(std::size_t stage) const { return 1U << groups_[stage].size(); }
  int width(std::size_t stage) const { return static_cast<int>(groups_[stage + 1].size()); }
  /// The first of a variable for each output, and then for each target.
  int row(std::size_t stage, State state, std::uint32_t reading) const {
    return tables_[stage] + static_cast<int>((state * readings(stage) + reading) * (width(stage) + sizes_[stage]));
  }
  State state_in(State tuple, std::size_t stage) const {
    return tuple / std::accumulate(sizes_.begin(), sizes_.begin() + stage, 1U, std::multiplies()) % sizes_[stage];
  }
  /// With 0, that the place is reached.
  int counts_at_least(State tuple, State watching, State count) const {
    if (count > bound_) return -truth;
    return counts_ + static_cast<int>((tuple * forbidden_.state_count() + watching) * (bound_ + 1) + count);
  }

  // With the states numbered as they are first reached, the n-th row needs no target above n.
  void add_table(std::size_t stage) {
    tables_.push_back(fresh(std::size_t{sizes_[stage]} * readings(stage) * (width(stage) + sizes_[stage])));
    for (std::uint32_t index = 0; index < sizes_[stage] * readings(stage); ++index) {
      std::vector<int> targets(std::min(sizes_[stage], index + 2));
      std::iota(targets.begin(), targets.end(), row(stage, 0, index) + width(stage));
      add(targets);
      for (State target = 1; target < sizes_[stage]; ++target) {
        const int own = targets[0] + static_cast<int>(target);
        if (target >= targets.size()) add({-own});
        for (int other = targets[0]; other < own; ++other) add({-other, -own});
      }
    }
  }

  /// Gives each signal its literal in `values_`. Returns, by stage, the first of a variable for each target.
  std::vector<int> add_step(State tuple, std::uint32_t inputs) {
    for (std::size_t bit = 0; bit < groups_[0].size(); ++bit)
      values_[groups_[0][bit]] = (inputs >> bit & 1) != 0 ? truth : -truth;
    std::vector<int> targets;
    for (std::size_t stage = 0; stage < sizes_.size(); ++stage) {
      const int cells = width(stage) + static_cast<int>(sizes_[stage]);
      const int used = stage == 0 ? row(0, state_in(tuple, 0), inputs) : fresh(cells);
      for (std::uint32_t reading = 0; stage > 0 && reading < readings(stage); ++reading) {
        std::vector<int> reads_other;
        for (const dd::Variable wire : groups_[stage])
          reads_other.push_back((reading >> reads_other.size() & 1) != 0 ? -values_[wire] : values_[wire]);
        for (int cell = 0; cell < cells; ++cell) {
          const int entry = row(stage, state_in(tuple, stage), reading) + cell;
          add(reads_other, {-entry, used + cell});
          add(reads_other, {entry, -(used + cell)});
        }
      }
      for (int bit = 0; bit < width(stage); ++bit) values_[groups_[stage + 1][bit]] = used + bit;
      targets.push_back(used + width(stage));
    }
    return targets;
  }

  /// A literal that holds if the signals satisfy `label`.
  int satisfies(dd::Node label, LiteralsByLabel& literals) {
    if (label.is_leaf()) return label.is_true() ? truth : -truth;
    const int value = values_[diagrams_.variable(label)];
    if (std::abs(value) == truth)
      return satisfies(value == truth ? diagrams_.high(label) : diagrams_.low(label), literals);
    if (const auto known = literals.find(label)) return *known;
    const int result = fresh();
    add({value, -satisfies(diagrams_.low(label), literals), result});
    add({-value, -satisfies(diagrams_.high(label), literals), result});
    return literals.store(label, result);
  }

  void add_steps_from(State tuple) {
    const int first_taken = fresh(forbidden_.edge_count() * tuples_);  // by edge and next tuple
    for (std::uint32_t inputs = 0; inputs < readings(0); ++inputs) {
      diagrams_.context().check();
      const std::vector<int> targets = add_step(tuple, inputs);
      LiteralsByLabel literals;
      int taken = first_taken;
      for (const std::vector<word::Edge>& leaving : forbidden_.edges) {
        for (const word::Edge& edge : leaving) {
          const int fits = satisfies(edge.label, literals);
          for (State next = 0; next < tuples_ && fits != -truth; ++next) {
            std::vector<int> clause{-fits, taken + static_cast<int>(next)};
            for (std::size_t stage = 0; stage < targets.size(); ++stage)
              clause.push_back(-(targets[stage] + static_cast<int>(state_in(next, stage))));
            add(clause);
          }
          taken += static_cast<int>(tuples_);
        }
      }
    }
    add_counts_from(tuple, first_taken);
  }

  // The count starts afresh in each component.
  void add_counts_from(State tuple, int taken) {
    for (State watching = 0; watching < forbidden_.state_count(); ++watching) {
      for (State count = 1; count <= bound_; ++count)
        add({-counts_at_least(tuple, watching, count), counts_at_least(tuple, watching, count - 1)});
      for (const word::Edge& edge : forbidden_.edges[watching]) {
        const bool is_counted = components_.together(watching, edge.target) && !components_.of(watching).some.empty();
        const State gain = is_counted && !edge.marks.empty() ? 1 : 0;
        for (State next = 0; next < tuples_; ++next, ++taken) {
          add({-taken, -counts_at_least(tuple, watching, 0), counts_at_least(next, edge.target, 0)});
          for (State count = 1 - gain; is_counted && count <= bound_; ++count)
            add({-taken, -counts_at_least(tuple, watching, count), counts_at_least(next, edge.target, count + gain)});
        }
      }
    }
  }

  Machine machine_of(std::size_t stage) {
    Machine machine{stage_signals(forbidden_.alphabet, groups_, stage + 1)};
    machine.transitions.resize(sizes_[stage]);
    for (State state = 0; state < sizes_[stage]; ++state) {
      for (std::uint32_t reading = 0; reading < readings(stage); ++reading) {
        dd::Cube letter;
        for (const dd::Variable input : groups_[stage]) letter.push_back({input, (reading >> letter.size() & 1) != 0});
        int cell = row(stage, state, reading);
        for (const dd::Variable output : groups_[stage + 1]) letter.push_back({output, holds(cell++)});
        State target = 0;
        while (!holds(cell++)) ++target;
        machine.transitions[state].push_back({dd::from_cube(diagrams_, std::move(letter)), target});
      }
    }
    return machine;
  }

  const word::Automaton& forbidden_;
  const Groups& groups_;
  const Sizes& sizes_;
  dd::Manager& diagrams_;
  word::detail::Components components_{forbidden_};
  State tuples_ = std::accumulate(sizes_.begin(), sizes_.end(), 1U, std::multiplies());
  State bound_ = std::min(tuples_, max_accepting_visits);
  int counts_ = fresh(std::size_t{tuples_} * forbidden_.state_count() * (bound_ + 1));
  std::vector<int> tables_;                                                 // by stage
  std::vector<int> values_ = std::vector<int>(diagrams_.variable_count());  // by signal
};

double estimated_clauses(const word::Automaton& forbidden, const Groups& groups, const Sizes& sizes) {
  double tuples = 1, wiring = 1;
  for (std::size_t stage = 0; stage < sizes.size(); ++stage) {
    tuples *= sizes[stage];
    if (stage > 0) wiring += std::exp2(groups[stage].size() + 1) * (groups[stage + 1].size() + sizes[stage]);
  }
  const double moves = tuples * forbidden.edge_count();
  return tuples * (std::exp2(groups[0].size()) * (wiring + moves) + moves * max_accepting_visits);
}

}  // namespace

// All stages get one state more in turn. Memory is often needed only in front of a narrow wire, so the first goes
// ahead.
std::optional<std::vector<Machine>> SmallStageSearch::find(std::uint64_t effort) {
  const Phase phase(forbidden_.diagrams().context(), "search small machines");
  Sizes sizes(groups_.size() - 1, 1);
  double room = clause_allowance * effort;
  for (std::size_t turn = 0;; ++sizes[turn++ % (sizes.size() + 1) % sizes.size()]) {
    if (turn < refuted_) continue;
    if ((room -= estimated_clauses(forbidden_, groups_, sizes)) < 0) return std::nullopt;
    StagesFormula formula(forbidden_, groups_, sizes);
    const std::optional<bool> is_satisfiable = formula.is_satisfiable(conflict_allowance * effort);
    if (is_satisfiable == true) return formula.machines();
    if (is_satisfiable == false) refuted_ = turn + 1;
  }
}

}  // namespace paritas::synthesis::detail
