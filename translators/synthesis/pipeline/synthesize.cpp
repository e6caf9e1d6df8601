// Each stage that is left costs an exponential, so the pipeline is first made shorter. A group that the formula does
// not mention hides nothing if it is as wide as a neighbour: one of its two stages can just pass values on.

#include <paritas/base/detail/sorted.hpp>
#include <paritas/graph/dd/traversal.hpp>
#include <paritas/translators/logic/rewrite.hpp>
#include <paritas/translators/synthesis/pipeline/detail/bounded_stages.hpp>
#include <paritas/translators/synthesis/pipeline/detail/elimination.hpp>
#include <paritas/translators/word/conditions.hpp>
#include <paritas/translators/word/translate.hpp>

namespace paritas::synthesis {
namespace detail {
namespace {

constexpr std::uint64_t step_allowance = 40'000;  // at effort 1
constexpr std::uint64_t max_shared_effort = 1'000;

class PipelineSolver {
 public:
  PipelineSolver(const PipelineSpecification& specification, const PipelineOptions& options)
      : whole_(specification.whole), options_(options), alphabet_(whole_.signals.alphabet) {
    for (const std::string& name : propositions_of(whole_.formula)) mentioned_.push_back(alphabet_->proposition(name));
    std::ranges::sort(mentioned_);
  }

  /// The machines need not have all signals of their stages. What they lack, they ignore or leave open.
  PipelineSolution solve(Groups groups) {
    for (Group* end : {&groups.front(), &groups.back()})
      std::erase_if(*end, [&](dd::Variable signal) { return !is_mentioned(signal); });
    if (groups.size() == 2) return solve_centrally(groups, options_.wants_machines);
    if (groups.back().empty()) return without_last(groups);
    for (std::size_t i = 1; i + 1 < groups.size(); ++i) {
      const bool is_free = std::ranges::none_of(groups[i], [&](dd::Variable signal) { return is_mentioned(signal); });
      if (is_free && groups[i].size() >= std::min(groups[i - 1].size(), groups[i + 1].size()))
        return bridged(groups, i);
    }
    return solve_by_stages(groups);
  }

 private:
  bool is_mentioned(dd::Variable signal) const { return paritas::detail::has(mentioned_, signal); }

  Signals central_signals(const Groups& groups) const {
    Groups sides{groups[0], {}};
    for (const Group& group : std::span(groups).subspan(1)) sides[1].insert(sides[1].end(), group.begin(), group.end());
    return stage_signals(alphabet_, sides, 1);
  }

  PipelineSolution solve_centrally(const Groups& groups, bool wants_machine) const {
    const bool lists_no_game = options_.wants_game && options_.engine == LtlEngine::symbolic;
    const LtlSolution central =
        synthesize({whole_.formulas, whole_.formula, central_signals(groups)},
                   {.engine = lists_no_game ? LtlEngine::lazy : options_.engine, .decompose = !options_.wants_game});
    PipelineSolution solution{central.is_realizable(), central.is_realizable()};
    if (solution.is_realizable && wants_machine) solution.machines = {central.machine(options_.effort)};
    if (options_.wants_game) solution.game = central.game();
    return solution;
  }

  PipelineSolution solve_by_stages(const Groups& groups) const {
    if (PipelineSolution central = solve_centrally(groups, false); !central.is_realizable) return central;
    PipelineSolution solution = search_and_eliminate(groups);
    solution.is_realizable_centrally = true;
    if (!options_.wants_machines) solution.machines.clear();
    if (!solution.machines.empty()) solution.machines = minimized_stages(solution.machines, options_.effort);
    return solution;
  }

  // The methods take turns, with ever more room. Only elimination plays a game.
  PipelineSolution search_and_eliminate(const Groups& groups) const {
    std::optional<StageElimination> calmer = with_few_inputs(groups), elimination;
    std::optional<SmallStageSearch> search;
    for (std::uint64_t effort = 1;; effort *= 3) {
      const std::uint64_t allowance = effort <= max_shared_effort ? effort * step_allowance : UINT64_MAX;
      if (auto solution = calmer ? calmer->decide(false, allowance) : std::nullopt) {
        if (!solution->is_realizable) return std::move(*solution);
        calmer.reset();
      }
      if (!options_.wants_game && effort <= max_shared_effort) {
        if (!search) alphabet_->diagrams().within(allowance, [&] { search.emplace(violations(), groups); });
        if (auto machines = search ? search->find(effort) : std::nullopt)
          return {.is_realizable = true, .machines = std::move(*machines)};
      }
      if (!elimination) elimination.emplace(parity_automaton(whole_.formula, groups), groups);
      if (auto solution = elimination->decide(options_.wants_machines, allowance)) return std::move(*solution);
    }
  }

  // What fails when most inputs stay false fails anyway. One more input than the narrowest group has wires is left.
  std::optional<StageElimination> with_few_inputs(Groups groups) const {
    const std::size_t kept =
        std::ranges::min(std::span(groups).subspan(1, groups.size() - 2), {}, &Group::size).size() + 1;
    if (groups[0].size() <= kept) return std::nullopt;
    Formulas& formulas = *whole_.formulas;
    std::unordered_map<Formula, Formula> constants;
    for (; groups[0].size() > kept; groups[0].pop_back())
      constants.emplace(formulas.atom(alphabet_->name(groups[0].back())), formulas.constant(false));
    const word::Automaton parity = parity_automaton(substitute(formulas, whole_.formula, constants), groups);
    return std::optional<StageElimination>(std::in_place, parity, groups);
  }

  word::Automaton parity_automaton(Formula formula, const Groups& groups) const {
    return to_parity_automaton({whole_.formulas, formula, central_signals(groups)}, options_.engine);
  }

  word::Automaton violations() const {
    const Formula broken = whole_.formulas->make(Op::Not, {whole_.formula});
    return word::detail::to_buchi(word::translate_ltl(*whole_.formulas, broken, alphabet_),
                                  word::detail::MarksOn::edges);
  }

  PipelineSolution without_last(const Groups& groups) {
    PipelineSolution solution = solve({groups.begin(), groups.end() - 1});
    if (!solution.machines.empty()) solution.machines.push_back(repeater({}, {}));
    return solution;
  }

  PipelineSolution bridged(const Groups& groups, std::size_t gap) {
    Groups shorter = groups;
    shorter.erase(shorter.begin() + gap);
    PipelineSolution solution = solve(shorter);
    if (solution.machines.empty()) return solution;
    const bool carries_inputs = groups[gap].size() >= groups[gap - 1].size();
    const Group& carried = groups[carries_inputs ? gap - 1 : gap + 1];
    dd::Manager& diagrams = alphabet_->diagrams();
    dd::Substitution onto_wires(diagrams);
    for (std::size_t i = 0; i < carried.size(); ++i) onto_wires.set(carried[i], diagrams.literal(groups[gap][i]));
    for (auto& leaving : solution.machines[gap - 1].transitions) {
      for (Transition& transition : leaving) transition.letters = onto_wires(transition.letters);
    }
    solution.machines.insert(solution.machines.begin() + (carries_inputs ? gap - 1 : gap),
                             repeater(carried, groups[gap]));
    return solution;
  }

  /// Keeps each of `signals` equal to its wire.
  Machine repeater(const Group& signals, const Group& wires) const {
    dd::Manager& diagrams = alphabet_->diagrams();
    std::vector<dd::Node> equalities;
    for (std::size_t i = 0; i < signals.size(); ++i)
      equalities.push_back(diagrams.equivalent(diagrams.literal(signals[i]), diagrams.literal(wires[i])));
    return {{}, {{{diagrams.conjoin(std::move(equalities)), 0}}}};
  }

  const LtlSpecification& whole_;
  const PipelineOptions& options_;
  std::shared_ptr<word::Alphabet> alphabet_;
  Group mentioned_;
};

}  // namespace
}  // namespace detail

PipelineSolution synthesize(const PipelineSpecification& specification, const PipelineOptions& options) {
  detail::Groups groups{specification.stages.at(0).inputs};
  for (const Signals& stage : specification.stages) groups.push_back(stage.outputs);
  PipelineSolution solution = detail::PipelineSolver(specification, options).solve(std::move(groups));
  for (std::size_t i = 0; i < solution.machines.size(); ++i) solution.machines[i].signals = specification.stages[i];
  return solution;
}

}  // namespace paritas::synthesis
