#include <paritas/translators/engines/parts/guarantees.hpp>
#include <paritas/translators/engines/parts/shrink.hpp>
#include <paritas/translators/engines/parts/split_by_outputs.hpp>

namespace paritas::synthesis::detail {
namespace {

/// What shrinking costs for each subformula.
constexpr std::uint64_t rewriting_work = 40;
constexpr unsigned max_splits = 8;

void add_parts(Problem& problem, const LtlOptions& options, Split::Part whole, unsigned splits, Split& split) {
  split.work += rewriting_work * subformulas(whole.formula).size();
  Definitions definitions{std::move(split.definitions), std::move(whole.fixed_inputs)};
  const Formula formula = options.shrink ? shrink(problem, whole.formula, definitions) : whole.formula;
  split.definitions = std::move(definitions[index(Player::even)]);
  if (splits > 0) {
    if (formula.is(Op::True)) return;
    const Outline outline(problem, formula);
    if (const std::vector<Outline::Selection> groups = outline.independent_groups(); groups.size() > 1) {
      for (const auto& group : groups)
        add_parts(problem, options, {outline.weakened(group), definitions[index(Player::odd)]}, splits - 1, split);
      return;
    }
  }
  split.parts.push_back({formula, std::move(definitions[index(Player::odd)])});
}

}  // namespace

Split split_into_parts(Problem& problem, Formula formula, const LtlOptions& options) {
  Split split;
  add_parts(problem, options, {formula, {}}, options.decompose ? max_splits : 0, split);
  return split;
}

}  // namespace paritas::synthesis::detail
