// Alternation is first removed with only the oldest nodes of each Safra tree watched, which accepts too much. If that
// finds no tree there is none, and a tree that leads back to machines for all stages is right however it was found.
// Otherwise more nodes are watched.

#include <paritas/translators/synthesis/pipeline/detail/conflicts.hpp>
#include <paritas/translators/synthesis/pipeline/detail/elimination.hpp>
#include <paritas/translators/tree/product.hpp>
#include <paritas/translators/tree/reduce.hpp>

#include <stdexcept>

namespace paritas::synthesis::detail {

constexpr std::size_t max_avoided_conflicts = 5'000;

StageElimination::StageElimination(const word::Automaton& parity, const Groups& groups)
    : stages_(groups.size() - 1), trees_(parity.alphabet, groups), good_{reduced(trees_.accepted_by(parity))} {}

std::optional<PipelineSolution> StageElimination::decide(bool wants_machines, std::uint64_t allowance) {
  std::optional<PipelineSolution> solution;
  good_[0].diagrams->within(allowance, [&] {
    while (!(solution = attempt(wants_machines))) watched_ += 1 + watched_ / 3;
  });
  return solution;
}

std::optional<PipelineSolution> StageElimination::attempt(bool wants_machines) {
  good_.erase(good_.begin() + 1, good_.end());
  bool is_exact = true;
  std::optional<tree::detail::Dealternation> next;
  for (;; good_.push_back(explored(*next))) {
    StageTrees::Alternating guessing = trees_.without_stage(good_.back(), good_.size());
    std::vector<paritas::detail::SortedSet> conflicts = conflicting_threads(guessing);
    next.emplace(std::move(guessing), watched_).avoid(std::move(conflicts), max_avoided_conflicts);
    is_exact &= next->is_exact();
    if (good_.size() + 1 == stages_) break;
  }
  good_[0].context().note("alternation removed by", next->method());
  tree::detail::Finding finding = find_tree(*next);
  PipelineSolution solution{.is_realizable = finding.pattern.has_value(), .game = finding.game};
  if (!finding.pattern || (is_exact && !wants_machines)) return solution;
  std::optional<std::vector<Machine>> machines = machines_up_to(std::move(*finding.pattern));
  if (!machines && is_exact) throw std::logic_error("no stage fits before the last one of the pipeline");
  if (!machines) return std::nullopt;
  solution.machines = std::move(*machines);
  return solution;
}

// Nothing if the tree was accepted wrongly.
std::optional<std::vector<Machine>> StageElimination::machines_up_to(StageTrees::Pattern last) {
  std::vector<Machine> machines{trees_.machine_of(last, stages_)};
  for (std::size_t stage = stages_ - 1; stage > 0; --stage) {
    const StageTrees::Symbolic fitting = trees_.feeding(last, stage);
    tree::detail::Given first(good_[stage - 1]), second(fitting);
    tree::detail::Product product(first, second);
    std::optional<StageTrees::Pattern> found = find_tree(product).pattern;
    if (!found) return std::nullopt;
    last = std::move(*found);
    machines.insert(machines.begin(), trees_.machine_of(last, stage));
  }
  return machines;
}

}  // namespace paritas::synthesis::detail
