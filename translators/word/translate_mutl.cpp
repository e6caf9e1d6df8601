// μTL to automata: the formula's unfolding is an alternating parity automaton, and its alternation is removed.

#include <paritas/translators/logic/rewrite.hpp>
#include <paritas/translators/word/detail/moves.hpp>
#include <paritas/translators/word/translate.hpp>
#include <paritas/translators/word/unfolding.hpp>

#include <unordered_map>

namespace paritas::word {
namespace {

using detail::Gate;
using detail::Moves;

class FormulaThreads final : public detail::AlternatingMoves {
 public:
  FormulaThreads(detail::Unfolding& unfolding, const Automaton& blank)
      : unfolding_(unfolding), diagrams_(blank.diagrams()), propositions_(blank.propositions) {}

  const Moves& moves(std::uint32_t state) override {
    const std::uint32_t root = unfolding_.gate_of(state);
    for (std::vector<std::uint32_t> pending{root}; !pending.empty();) {
      const std::uint32_t gate = pending.back();
      const std::size_t height = pending.size();
      std::ranges::copy_if(unfolding_[gate].inputs, std::back_inserter(pending),
                           [&](std::uint32_t input) { return !moves_.contains(input); });
      if (pending.size() > height) continue;
      if (!moves_.contains(gate)) moves_.emplace(gate, combine(gate));
      pending.pop_back();
    }
    return moves_.at(root);
  }

  detail::Level level_after(std::span<const std::uint32_t> duties) const override {
    return unfolding_.level_after(duties);
  }

 private:
  Moves combine(std::uint32_t number) {
    const Gate& gate = unfolding_[number];
    if (gate.is_obligation()) return {{dd::top, {number}}};
    if (gate.kind == Gate::Kind::foresight) return {{dd::top, {}}};
    if (gate.kind == Gate::Kind::literal) return {{diagrams_.literal(propositions_[gate.proposition], gate.value), {}}};
    std::vector<const Moves*> operands;
    operands.reserve(gate.inputs.size());
    for (const std::uint32_t input : gate.inputs) operands.push_back(&moves_.at(input));
    return (gate.kind == Gate::Kind::all ? detail::conjunction : detail::disjunction)(diagrams_, operands);
  }

  detail::Unfolding& unfolding_;
  dd::Manager& diagrams_;
  std::vector<dd::Variable> propositions_;
  std::unordered_map<std::uint32_t, Moves> moves_;  // by gate
};

}  // namespace

Automaton translate_mutl(Formulas& formulas, Formula formula, std::shared_ptr<Alphabet> alphabet,
                         const TranslateOptions& options) {
  const std::vector<std::string> propositions = propositions_of(formula);
  detail::Unfolding unfolding(
      detail::closure_of(formulas, options.simplify ? simplify(formulas, formula) : formula, propositions));
  Automaton blank = detail::blank_over(std::move(alphabet), propositions);
  FormulaThreads threads(unfolding, blank);
  const detail::SortedSet start{unfolding.closure().root};
  return detail::guess_levels(std::move(blank), threads, {&start, 1}, unfolding.watcher());
}

}  // namespace paritas::word
