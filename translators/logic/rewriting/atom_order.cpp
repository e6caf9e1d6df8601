#include <paritas/translators/logic/rewriting/atom_order.hpp>
#include <paritas/translators/logic/rewriting/fragments.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <utility>

namespace paritas::synthesis::detail {
namespace {

/// Cuts `formula` into clauses, and returns the atoms of each. Conjunctions are always cut. Disjunctions and other
/// binary operators are cut unless they look only a bounded number of steps ahead, and so make one diagram.
std::vector<std::vector<Formula>> atoms_by_clause(Fragments& fragments, Formula formula) {
  std::vector<std::vector<Formula>> found;
  std::unordered_set<Formula> seen;
  for (std::vector<Formula> pending{formula}; !pending.empty();) {
    const Formula next = pending.back();
    pending.pop_back();
    if (!seen.insert(next).second) continue;
    std::vector<Formula> pieces = fragments.conjuncts(next);
    const bool is_bounded = fragments.is_safety(next) && fragments.is_cosafety(next);
    if (pieces.size() == 1 && !is_bounded) pieces = fragments.disjuncts(next);
    if (pieces.size() == 1 && next.operands().size() == 2 && !is_bounded) pieces = {next[0], next[1]};
    if (pieces.size() == 1) {
      found.push_back(atoms_in(next));
    } else {
      pending.insert(pending.end(), pieces.rbegin(), pieces.rend());
    }
  }
  return found;
}

}  // namespace

// The order is a list of blocks. Small clauses tie their atoms most closely, so they are placed first; those of a
// single atom tie nothing, and come last. The new atoms of a clause join the lowest block that holds one of its atoms,
// or else open a block at the bottom.
std::vector<Formula> interleaved_atoms(Formulas& formulas, Formula formula) {
  Fragments fragments(formulas);
  std::vector<std::vector<Formula>> groups = atoms_by_clause(fragments, fragments.normal(formula));
  std::ranges::stable_sort(groups, {}, [](const auto& group) { return group.size() == 1 ? SIZE_MAX : group.size(); });
  using Place = std::pair<std::size_t, std::size_t>;  // a block, and a rank within it
  std::unordered_map<Formula, Place> places;
  std::vector<Formula> atoms;
  for (const std::vector<Formula>& group : groups) {
    std::optional<std::size_t> block;
    for (const Formula atom : group) {
      if (places.contains(atom)) block = std::max(block.value_or(0), places[atom].first);
    }
    for (const Formula atom : group) {
      if (places.emplace(atom, Place(block.value_or(atoms.size()), atoms.size())).second) atoms.push_back(atom);
    }
  }
  std::ranges::sort(atoms, {}, [&](Formula atom) { return places.at(atom); });
  return atoms;
}

}  // namespace paritas::synthesis::detail
