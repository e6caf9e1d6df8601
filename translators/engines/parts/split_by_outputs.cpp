#include <paritas/translators/engines/parts/guarantees.hpp>
#include <paritas/translators/engines/parts/shrink.hpp>
#include <paritas/translators/engines/parts/split_by_outputs.hpp>

namespace paritas::synthesis::detail {
namespace {

/// Shrinking a subformula is counted as this many steps of the diagrams, so that it weighs in when work takes turns.
constexpr std::uint64_t rewriting_work = 40;
/// How often a part may be split again. Each level shrinks all its parts anew.
constexpr unsigned max_splits = 8;

// The controller's definitions hold for all parts, since these share no output. The environment's hold only for the
// part in which they were made, since another part may have the same input in the other polarity.
void add_parts(Problem& problem, const LtlOptions& options, Split::Part whole, unsigned splits_left, Split& split) {
  split.work += rewriting_work * subformulas(whole.formula).size();
  Definitions definitions{std::move(split.definitions), std::move(whole.fixed_inputs)};
  const Formula formula = options.shrink ? shrink(problem, whole.formula, definitions) : whole.formula;
  split.definitions = std::move(definitions[index(Player::even)]);
  if (splits_left > 0) {
    if (formula.is(Op::True)) return;
    const Guarantees guarantees(problem, formula);
    if (const std::vector<Guarantees::Selection> groups = guarantees.independent_groups(); groups.size() > 1) {
      for (const auto& group : groups)
        add_parts(problem, options, {guarantees.keeping(group), definitions[index(Player::odd)]}, splits_left - 1,
                  split);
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
