#include <paritas/graph/algorithms/union_find.hpp>
#include <paritas/translators/engines/parts/guarantees.hpp>

#include <cassert>
#include <map>

namespace paritas::synthesis::detail {
namespace {

/// TLSF has two levels of assumptions, and specifications inside it add their own.
constexpr unsigned max_scope_depth = 4;

}  // namespace

Guarantees::Guarantees(Problem& problem, Formula formula) : problem_(problem), scopes_(1) { add(formula, 0, 0); }

void Guarantees::add(Formula formula, std::size_t scope, unsigned depth) {
  Fragments& fragments = problem_.fragments;
  for (const Formula conjunct : fragments.conjuncts(formula)) {
    Formula consequence;  // the operand that holds the guarantees, if the conjunct reads as an implication
    std::size_t most = 1;
    if (conjunct.is(Op::Or) && !conjunct.is_propositional() && depth < max_scope_depth) {
      for (const Formula operand : conjunct.operands()) {
        const std::size_t count = fragments.conjuncts(operand).size();
        if (count <= most || problem_.outputs_in(operand).empty()) continue;
        most = count;
        consequence = operand;
      }
    }
    if (!consequence) {
      guarantees_.push_back({scope, conjunct});
      continue;
    }
    std::vector<Formula> others = split(Op::Or, conjunct);
    std::erase(others, consequence);
    scopes_.push_back({scope, fragments.disjuncts(problem_.formulas.fold(Op::Or, std::move(others)))});
    add(consequence, scopes_.size() - 1, depth + 1);
  }
}

Guarantees::Selection Guarantees::select(paritas::detail::FunctionRef<bool(Formula)> wanted) const {
  Selection selected;
  for (std::size_t i = 0; i < size(); ++i) {
    if (wanted((*this)[i])) selected.push_back(i);
  }
  return selected;
}

// Builds the formula from the inside out. A scope without a kept guarantee is true, and so is left out.
Formula Guarantees::assemble(const Selection& kept, paritas::detail::FunctionRef<bool(Formula)> has_escape) const {
  Formulas& formulas = problem_.formulas;
  std::map<std::size_t, std::vector<Formula>, std::greater<>> contents{{0, {}}};  // inner scopes first
  for (const std::size_t i : kept) contents[guarantees_[i].scope].push_back((*this)[i]);
  for (auto scope = contents.begin(); scope->first != 0; ++scope) {
    assert(scopes_[scope->first].parent < scope->first);  // so the loop is still to reach it
    std::vector<Formula> ways{formulas.fold(Op::And, scope->second)};
    for (const Formula escape : scopes_[scope->first].escapes) {
      if (has_escape(escape)) ways.push_back(escape);
    }
    contents[scopes_[scope->first].parent].push_back(formulas.fold(Op::Or, std::move(ways)));
  }
  return formulas.fold(Op::And, contents[0]);
}

Formula Guarantees::keeping(const Selection& kept) const {
  return assemble(kept, [](Formula) { return true; });
}

Formula Guarantees::assuming_only(paritas::detail::FunctionRef<bool(Formula)> wanted) const {
  return assemble(select([](Formula) { return true; }),
                  [&](Formula escape) { return wanted(problem_.fragments.negated(escape)); });
}

std::vector<Guarantees::Selection> Guarantees::independent_groups() const {
  // Guarantees are joined through the first one that has each output. All that have none are one group.
  paritas::detail::UnionFind groups(size());
  std::unordered_map<Formula, std::size_t> first_with;
  std::vector<std::vector<Formula>> assumed(scopes_.size());
  for (std::size_t scope = 1; scope < scopes_.size(); ++scope) {
    assumed[scope] = problem_.outputs_in(problem_.formulas.make(Op::Or, scopes_[scope].escapes));
  }
  for (std::size_t i = 0; i < size(); ++i) {
    std::vector<Formula> outputs = problem_.outputs_in((*this)[i]);
    for (std::size_t scope = guarantees_[i].scope; scope != 0; scope = scopes_[scope].parent) {
      outputs.insert(outputs.end(), assumed[scope].begin(), assumed[scope].end());
    }
    if (outputs.empty()) outputs.push_back(problem_.formulas.constant(true));
    for (const Formula output : outputs) groups.unite(first_with.emplace(output, i).first->second, i);
  }
  std::vector<Selection> members(size());
  for (std::size_t i = 0; i < size(); ++i) members[groups.find(i)].push_back(i);
  std::erase_if(members, [](const Selection& group) { return group.empty(); });
  return members;
}

}  // namespace paritas::synthesis::detail
