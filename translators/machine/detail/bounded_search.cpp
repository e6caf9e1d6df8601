#include <paritas/base/detail/random.hpp>
#include <paritas/base/error.hpp>
#include <paritas/graph/algorithms/components.hpp>
#include <paritas/graph/dd/cover.hpp>
#include <paritas/graph/dd/traversal.hpp>
#include <paritas/translators/machine/clauses.hpp>
#include <paritas/translators/machine/detail/bounded_search.hpp>
#include <paritas/translators/machine/reduce.hpp>

#include <bit>
#include <map>
#include <numeric>

namespace paritas::synthesis::detail {

namespace {

// At effort 1. A formula's size is counted before it is built, as pairs of machine states times `Problem::size`.
constexpr std::uint64_t max_total_size = 60'000;
constexpr std::uint64_t max_conflicts = 1'000;
/// A conflict costs about a formula's size. So that work stays linear in the effort, conflicts grow with the effort
/// only up to this size, and less beyond it.
constexpr std::uint64_t cheap_size = 4'000;
constexpr std::uint64_t max_diagram_steps = 300'000;
constexpr int max_rank_bits = 5;

/// Inputs that every move treats alike.
struct InputCase {
  dd::Node inputs;
  /// From a move's letters to the outputs that they allow here.
  dd::Memo outputs;
};

/// A set of states within which an odd priority can recur as the highest.
struct Danger {
  Priority odd;
  std::vector<State> states;
};

/// What the formulas for all sizes share.
struct Problem {
  explicit Problem(const Region& given) : region(given), diagrams(given.signals.diagrams()) {}

  /// False if `size` passes `max_size`.
  bool prepare(std::uint64_t max_size) {
    std::map<dd::Node, std::size_t> uses;
    for (const auto& leaving : region.moves) {
      for (const Move& move : leaving) ++uses[move.letters];
      size += leaving.size();
    }
    const dd::Node outputs = diagrams.variable_set(region.signals.outputs);
    for (dd::Node rest = dd::top; !rest.is_false() && size <= max_size;) {
      const std::vector<bool> values = dd::pick_assignment(diagrams, rest);
      dd::Cube cube;
      for (const dd::Variable input : region.signals.inputs) cube.push_back({input, values[input]});
      const dd::Node sample = dd::from_cube(diagrams, cube);
      InputCase& alike = cases.emplace_back(InputCase{rest, {}});
      for (const auto& [letters, count] : uses) {
        const dd::Node allowed = alike.outputs.store(letters, diagrams.cofactor(letters, sample));
        alike.inputs = diagrams.conjoin(alike.inputs, diagrams.forall(diagrams.equivalent(letters, allowed), outputs));
        if (!allowed.is_false()) size += count;
      }
      rest = diagrams.conjoin(rest, ~alike.inputs);
    }
    for (const Priority odd : odd_priorities(region.moves)) {
      if (size <= max_size) find_dangers(odd);
    }
    return size <= max_size;
  }

  void find_dangers(Priority odd) {
    const auto follow = [odd](State, const Move& move) { return move.priority <= odd ? move.target : no_vertex; };
    const auto examine = [&](std::span<const State> component) {
      Danger danger{odd, {component.begin(), component.end()}};
      std::sort(danger.states.begin(), danger.states.end());
      bool recurs = false;
      std::size_t inner_moves = 0;
      for (const State state : component) {
        diagrams.step();
        for (const Move& move : region.moves[state]) {
          if (move.priority > odd || !std::binary_search(danger.states.begin(), danger.states.end(), move.target))
            continue;
          recurs |= move.priority == odd;
          ++inner_moves;
        }
      }
      if (!recurs) return;
      size += inner_moves * max_rank_bits;
      dangers.push_back(std::move(danger));
    };
    paritas::detail::SccFinder finder(region.moves.size());
    for (State root = 0; root < region.moves.size(); ++root) {
      finder.search(
          root, [&](State state) { return std::span(region.moves[state]); }, follow, examine);
    }
  }

  const Region& region;
  dd::Manager& diagrams;
  std::vector<InputCase> cases;
  std::vector<Danger> dangers;
  std::uint64_t size = 0;
};

/// "A machine with this many states wins." `own` is a state of the machine, and `place` one of the region.
class MachineFormula : Clauses {
 public:
  MachineFormula(const Problem& problem, State states, unsigned seed)
      : Clauses(problem.diagrams.context(), {"phase", "lucky"}),
        problem_(problem),
        region_(problem.region),
        diagrams_(problem.diagrams),
        states_(states) {
    output_index_.resize(diagrams_.variable_count());
    for (std::size_t i = 0; i < region_.signals.outputs.size(); ++i) output_index_[region_.signals.outputs[i]] = i;
    for (const auto& leaving : region_.moves) {
      covers_.push_back(fresh(states));
      taken_.push_back(fresh(leaving.size() * states * states));
    }
    add({covers(0, 0)});
    for (State own = 0; own < states; ++own) add_state(own);
    for (const Danger& danger : problem.dangers) add_ranks(danger);
    paritas::detail::Random random(seed);
    for (int variable = 1; variable <= solver().vars() && seed != 0; ++variable) {
      if (random.chance(0.25)) solver().phase(variable);
    }
  }

  std::optional<Machine> solve(std::uint64_t conflicts) {
    if (is_satisfiable(conflicts) != true) return std::nullopt;
    Machine machine{region_.signals, std::vector<std::vector<Transition>>(states_)};
    for (std::size_t i = 0; i < reactions_.size(); ++i) {
      dd::Cube outputs;
      int variable = reactions_[i].outputs;
      for (const dd::Variable output : region_.signals.outputs) outputs.push_back({output, holds(variable++)});
      State target = 0;
      while (!holds(reactions_[i].targets + static_cast<int>(target))) ++target;
      const dd::Node inputs = problem_.cases[i % problem_.cases.size()].inputs;
      const dd::Node letters = diagrams_.conjoin(inputs, dd::from_cube(diagrams_, outputs));
      machine.transitions[i / problem_.cases.size()].push_back({letters, target});
    }
    return tidied(std::move(machine));
  }

 private:
  /// What a state does in one input case: the first of a variable per output, and of a variable per target.
  struct Reaction {
    int outputs;
    int targets;
  };

  int covers(State own, State place) const { return covers_[place] + static_cast<int>(own); }
  int taken(State own, State place, std::size_t move, State target) const {
    return taken_[place] + static_cast<int>((move * states_ + own) * states_ + target);
  }

  /// A literal that implies that the outputs satisfy `f`.
  int encode(dd::Node f, int outputs, dd::Memo& memo) {
    if (f.is_leaf()) return f.is_true() ? truth : -truth;
    if (const auto known = memo.find(f)) return static_cast<int>(known->value());
    const int output = outputs + static_cast<int>(output_index_[diagrams_.variable(f)]);
    const int result = fresh();
    add({-result, output, encode(diagrams_.low(f), outputs, memo)});
    add({-result, -output, encode(diagrams_.high(f), outputs, memo)});
    memo.store(f, dd::Node::leaf(static_cast<std::uint32_t>(result)));
    return result;
  }

  void add_state(State own) {
    dd::Memo encoded;
    int outputs = 0;
    for (const InputCase& alike : problem_.cases) {
      if (outputs == 0 || !region_.signals.moore) {
        outputs = fresh(region_.signals.outputs.size());
        encoded.clear();
      }
      reactions_.push_back({outputs, fresh(states_)});
      add_reaction(own, alike, reactions_.back(), encoded);
    }
    for (State place = 0; place < region_.moves.size(); ++place) {
      for (std::size_t i = 0; i < region_.moves[place].size(); ++i) {
        for (State target = 0; target < states_; ++target) {
          add({-taken(own, place, i, target), covers(target, region_.moves[place][i].target)});
        }
      }
    }
  }

  void add_reaction(State own, const InputCase& alike, Reaction reaction, dd::Memo& encoded) {
    diagrams_.context().check();
    // Numbering the states as they are first reached, the n-th reaction needs no target above n.
    std::vector<int> clause(std::min<std::size_t>(states_, reactions_.size() + 1));
    std::iota(clause.begin(), clause.end(), reaction.targets);
    add(clause);
    const auto targets = static_cast<State>(clause.size());
    for (State place = 0; place < region_.moves.size(); ++place) {
      clause = {-covers(own, place)};
      for (std::size_t i = 0; i < region_.moves[place].size(); ++i) {
        const dd::Node allowed = alike.outputs.find(region_.moves[place][i].letters).value_or(dd::bottom);
        if (allowed.is_false()) continue;
        const int fits = encode(allowed, reaction.outputs, encoded);
        clause.push_back(fits);
        for (State target = 0; target < targets; ++target) {
          add({-covers(own, place), -fits, -(reaction.targets + static_cast<int>(target)),
               taken(own, place, i, target)});
        }
      }
      add(clause);
    }
  }

  void add_ranks(const Danger& danger) {
    const int bits = std::min<int>(max_rank_bits, std::bit_width(danger.states.size() * states_ - 1));
    const int first = fresh(danger.states.size() * states_ * bits);
    const auto rank = [&](State own, std::size_t index) {
      return first + static_cast<int>(index * states_ + own) * bits;
    };
    for (std::size_t from = 0; from < danger.states.size(); ++from) {
      const State place = danger.states[from];
      for (std::size_t i = 0; i < region_.moves[place].size(); ++i) {
        const Move& move = region_.moves[place][i];
        const auto to = std::lower_bound(danger.states.begin(), danger.states.end(), move.target);
        if (move.priority > danger.odd || to == danger.states.end() || *to != move.target) continue;
        for (State own = 0; own < states_; ++own) {
          for (State target = 0; target < states_; ++target) {
            add_comparison(taken(own, place, i, target), rank(own, from), rank(target, to - danger.states.begin()),
                           bits, move.priority == danger.odd);
          }
        }
      }
    }
  }

  /// If `condition`, the number at `a` is at least that at `b`, or more if `strict`. The highest bit comes first.
  void add_comparison(int condition, int a, int b, int bits, bool strict) {
    for (int bit = 0; bit < bits && a != b; ++bit) {
      const int undecided = fresh();
      add({-condition, a + bit, -(b + bit)});
      add({-condition, a + bit, undecided});
      add({-condition, -(b + bit), undecided});
      condition = undecided;
    }
    if (strict) add({-condition});
  }

  const Problem& problem_;
  const Region& region_;
  dd::Manager& diagrams_;
  State states_;
  std::vector<std::size_t> output_index_;
  std::vector<int> covers_;  // by place
  std::vector<int> taken_;   // by place
  std::vector<Reaction> reactions_;
};

}  // namespace

std::optional<Machine> smaller_machine(const Region& region, State states, unsigned effort, unsigned seed) {
  std::uint64_t room = max_total_size * effort;
  Problem problem(region);
  bool is_small = false;
  if (states > 1) problem.diagrams.within(max_diagram_steps * effort, [&] { is_small = problem.prepare(room); });
  for (State size = 1; is_small && size < states && problem.size * size * size <= room; ++size) {
    const std::uint64_t formula_size = problem.size * size * size;
    room -= formula_size;
    const std::uint64_t conflicts = max_conflicts * effort * cheap_size / std::max(formula_size, cheap_size);
    if (auto machine = MachineFormula(problem, size, seed).solve(std::max(conflicts, max_conflicts))) return machine;
  }
  return std::nullopt;
}

}  // namespace paritas::synthesis::detail
