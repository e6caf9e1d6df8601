// The word game: a vertex is a position of the lasso and a subformula. Even picks disjuncts, Odd picks conjuncts, and
// an infinite play goes to Even if its outermost recurring variable is a ν.

#include <paritas/base/detail/sequence_table.hpp>
#include <paritas/graph/builder.hpp>
#include <paritas/solver/solve.hpp>
#include <paritas/translators/decide/linear.hpp>
#include <paritas/translators/logic/rewriting/closure.hpp>

namespace paritas {
namespace {

using detail::Closure;

// Literals and constants are dead ends, so each goes to the player who loses there.
Player owner(const Closure::Node& node, const Letter& letter) {
  switch (node.op) {
    case Op::Atom:
    case Op::Not:
      return letter[node.proposition] == (node.op == Op::Atom) ? Player::odd : Player::even;
    case Op::True:
    case Op::And:
      return Player::odd;
    default:
      return Player::even;
  }
}

Game word_game(const Closure& closure, const Lasso& word, const Context& context) {
  GameBuilder builder;
  detail::SequenceTable vertices;
  vertices.intern({0, closure.root});
  for (Vertex v = 0; v < vertices.size(); ++v) {
    context.check();
    const std::uint32_t position = vertices[v][0];
    const Closure::Node& node = closure.nodes[vertices[v][1]];
    builder.add_vertex(owner(node, word[position]),
                       node.op == Op::Variable ? closure.nodes[node.operands[0]].priority : 0);
    const auto next = node.op == Op::Next ? static_cast<std::uint32_t>(word.next(position)) : position;
    for (const std::uint32_t operand : node.operands) builder.add_edge(v, vertices.intern({next, operand}));
  }
  return builder.build(context);
}

}  // namespace

LinearAnswer check_word(Formulas& formulas, Formula formula, const Lasso& word, const Context& context) {
  const Lasso relevant = over(word, propositions_of(formula));
  LinearAnswer answer;
  answer.game = word_game(detail::closure_of(formulas, formula, relevant.propositions), relevant, context);
  answer.yes = solve(answer.game, context).wins(Player::even, answer.game.start());
  return answer;
}

}  // namespace paritas
