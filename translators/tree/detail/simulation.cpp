#include <paritas/graph/algorithms/bisimulation.hpp>
#include <paritas/graph/builder.hpp>
#include <paritas/solver/solve.hpp>
#include <paritas/translators/tree/detail/simulation.hpp>
#include <paritas/translators/tree/paths.hpp>
#include <paritas/translators/tree/product.hpp>

namespace paritas::tree::detail {
namespace {

constexpr State max_simulated_states = 3000;
constexpr std::size_t max_simulated_moves = 20'000;
constexpr std::uint64_t max_compared_moves = 20'000'000;

// ... 3 < 1 < 0 < 2 < 4 ...
std::int64_t reward(std::uint32_t priority) { return priority % 2 == 0 ? priority : -std::int64_t{priority}; }

// The duplicator is Even.
class FairGame {
 public:
  FairGame(const Symbolic& automaton, std::size_t budget)
      : automaton_(automaton), bands_(bands_of(automaton)), conjunction_(automaton.context()), budget_(budget) {}

  std::vector<StatePair> play(std::span<const StatePair> roots) {
    for (const StatePair& root : roots) position(root.first, root.second, 0);
    for (std::uint32_t number = 0; number < positions_.size(); ++number) {
      expand(number);
      if (is_too_large()) return {};
    }
    const Context context = automaton_.context().silent();
    const Solution solution = solve(builder_.build(context), context);
    std::vector<StatePair> won;
    for (std::uint32_t number = 0; number < positions_.size(); ++number) {
      if (solution.wins(Player::even, vertices_[number]))
        won.emplace_back(positions_[number][0], positions_[number][1]);
    }
    sort_unique(won);
    return won;
  }

 private:
  // Letters that enable the same answers.
  struct LetterClass {
    dd::Node letters;
    std::vector<std::uint32_t> answers;
  };

  bool is_too_large() const { return builder_.edge_count() + work_ / 8 > budget_; }

  Vertex position(State spoiler, State duplicator, std::uint32_t memory) {
    const std::uint32_t number = positions_.intern({spoiler, duplicator, memory});
    if (number == vertices_.size()) vertices_.push_back(builder_.add_vertex(Player::odd, 0));
    return vertices_[number];
  }

  // The spoiler wins the paths that it accepts and that the duplicator, with its priorities shifted by one, rejects.
  Vertex passage(SequenceTable::Sequence from, const Arc& shown, const Arc& answer) {
    const auto shifted = [&](State state) {
      return Band{bands_[state].part, bands_[state].low + 1, bands_[state].high + 1};
    };
    const auto step = conjunction_.step(from[2], {bands_[from[0]], bands_[shown.target], shown.priority},
                                        {shifted(from[1]), shifted(answer.target), answer.priority + 1});
    const Vertex target = position(shown.target, answer.target, step.leaf);
    const std::uint32_t number = passages_.intern({target, step.priority});
    if (number == passage_vertices_.size()) {
      passage_vertices_.push_back(builder_.add_vertex(Player::odd, std::uint64_t{step.priority} + 1));
      builder_.add_edge(passage_vertices_.back(), target);
    }
    return passage_vertices_[number];
  }

  std::vector<LetterClass> split(dd::Node letters, const Moves& answers) {
    dd::Manager& diagrams = *automaton_.diagrams;
    std::vector<LetterClass> classes{{letters}};
    for (std::uint32_t answer = 0; answer < answers.size() && !is_too_large(); ++answer) {
      for (std::size_t i = classes.size(); i-- > 0; ++work_) {
        const dd::Node inside = diagrams.conjoin(classes[i].letters, answers[answer].label);
        if (inside.is_false()) continue;
        if (inside != classes[i].letters) {
          classes.push_back({diagrams.conjoin(classes[i].letters, ~inside), classes[i].answers});
          classes[i].letters = inside;
          work_ += 8 + classes[i].answers.size();
        }
        classes[i].answers.push_back(answer);
      }
    }
    return classes;
  }

  void expand(std::uint32_t number) {
    const SequenceTable::Sequence from = positions_[number];
    if (from[0] == from[1] || automaton_.is_universal(from[1])) return;  // a dead end for the spoiler
    const Moves& answers = automaton_.moves[from[1]];
    const dd::Node answered = automaton_.diagrams->disjoin(answers.labels());
    work_ += answers.size() + automaton_.moves[from[0]].size();
    for (const dd::Node shown : automaton_.moves[from[0]].labels()) {
      if (!automaton_.diagrams->implies(shown, answered)) return builder_.set_owner(vertices_[number], Player::even);
    }
    for (const Move shown : automaton_.moves[from[0]]) {
      automaton_.context().check();
      std::vector<Vertex> duels(answers.size(), no_vertex);
      for (const LetterClass& letters : split(shown.label, answers)) {
        if (is_too_large()) return;
        const Vertex choice = builder_.add_vertex(Player::even, 0);
        builder_.add_edge(vertices_[number], choice);
        for (const std::uint32_t answer : letters.answers) {
          if (duels[answer] == no_vertex) duels[answer] = duel(from, shown, answers[answer]);
          builder_.add_edge(choice, duels[answer]);
        }
      }
    }
  }

  Vertex duel(SequenceTable::Sequence from, const Move& shown, const Move& answer) {
    const Vertex vertex = builder_.add_vertex(Player::odd, 0);
    for (std::size_t i = 0; i < shown.arcs.size(); ++i)
      builder_.add_edge(vertex, passage(from, shown.arcs[i], answer.arcs[i]));
    return vertex;
  }

  const Symbolic& automaton_;
  std::vector<Band> bands_;
  Conjunction conjunction_;
  std::size_t budget_;
  std::size_t work_ = 0;
  GameBuilder builder_;
  SequenceTable positions_;  // the two states, and the memory
  std::vector<Vertex> vertices_;
  SequenceTable passages_;  // a position's vertex, and a priority
  std::vector<Vertex> passage_vertices_;
};

}  // namespace

std::vector<State> bisimilar_states(const Symbolic& automaton) {
  Moves moves;
  const auto describe = [&](State state, BlockOf block_of, Signature& out) {
    moves = automaton.moves[state];
    for (Arc& arc : moves.arcs()) arc.target = block_of(arc.target);
    moves.merge(*automaton.diagrams);
    for (const dd::Node label : moves.labels()) out.push_back(label.bits());
    for (const Arc& arc : moves.arcs()) out.insert(out.end(), {arc.target, arc.priority});
  };
  return bisimilar_representatives(automaton.size(), describe, automaton.context());
}

DirectSimulation::DirectSimulation(const Symbolic& automaton) : size_(automaton.size()) {
  std::vector<dd::Node> enabled;
  for (State state = 0; state < size_; ++state) {
    universal_.push_back(automaton.is_universal(state) ? 1 : 0);
    enabled.push_back(automaton.diagrams->disjoin(automaton.moves[state].labels()));
  }
  for (const dd::Node weaker : enabled) {
    for (const dd::Node stronger : enabled) holds_.push_back(automaton.diagrams->implies(weaker, stronger) ? 1 : 0);
  }
}

bool DirectSimulation::holds(const Arc& weaker, const Arc& stronger) const {
  if (!holds(weaker.target, stronger.target)) return false;
  return universal_[stronger.target] != 0 ||
         (reward(weaker.priority) <= reward(stronger.priority) && universal_[weaker.target] == 0);
}

bool DirectSimulation::answers_all(const Symbolic& automaton, State weaker, State stronger, std::uint64_t& work) const {
  const auto is_answered = [&](const Arc& a, const Arc& b) { return holds(a, b); };
  for (const Move shown : automaton.moves[weaker]) {
    dd::Node open = shown.label;
    for (const Move answer : automaton.moves[stronger]) {
      ++work;
      if (!std::equal(shown.arcs.begin(), shown.arcs.end(), answer.arcs.begin(), is_answered)) continue;
      open = automaton.diagrams->conjoin(open, ~answer.label);
      if (open.is_false()) break;
    }
    if (!open.is_false() || work > max_compared_moves) return false;
  }
  return true;
}

// States are numbered breadth first, so going backwards passes refutations up in few rounds.
std::optional<DirectSimulation> DirectSimulation::of(const Symbolic& automaton) {
  if (automaton.size() > max_simulated_states || automaton.move_count() > max_simulated_moves) return std::nullopt;
  DirectSimulation simulation(automaton);
  std::uint64_t work = 0;
  for (bool changed = true; changed;) {
    changed = false;
    for (State weaker = automaton.size(); weaker-- > 0; work += automaton.size() / 4) {
      automaton.context().check();
      for (State stronger = automaton.size(); stronger-- > 0;) {
        if (weaker == stronger || !simulation.holds(weaker, stronger)) continue;
        if (simulation.answers_all(automaton, weaker, stronger, work)) continue;
        simulation.holds_[std::size_t{weaker} * automaton.size() + stronger] = 0;
        changed = true;
      }
      if (work > max_compared_moves) return std::nullopt;
    }
  }
  return simulation;
}

std::vector<StatePair> fairly_simulated(const Symbolic& automaton, std::span<const StatePair> roots,
                                        std::size_t budget) {
  const auto is_narrow = [](const Moves& moves) {
    return std::ranges::all_of(moves.arcs(), [](const Arc& arc) { return arc.priority < max_band_width; });
  };
  if (roots.empty() || roots.size() > budget || !std::ranges::all_of(automaton.moves, is_narrow)) return {};
  return FairGame(automaton, budget).play(roots);
}

}  // namespace paritas::tree::detail
