#include <paritas/translators/engines/lazy/detail/lazy_automaton.hpp>

namespace paritas::synthesis::detail {
namespace {

std::vector<Formula> atoms_of(Formulas& formulas, const word::Alphabet& alphabet,
                              const std::vector<dd::Variable>& order) {
  std::vector<Formula> atoms;
  atoms.reserve(order.size());
  for (const dd::Variable signal : order) atoms.push_back(formulas.atom(alphabet.name(signal)));
  return atoms;
}

}  // namespace

LazyAutomaton::LazyAutomaton(Fragments& fragments, Formula formula, word::Alphabet& alphabet,
                             const std::vector<dd::Variable>& order, const Context& context)
    : diagrams_(context),
      formula_(formula),
      product_(diagrams_, fragments, atoms_of(fragments.formulas, alphabet, order)),
      to_alphabet_(diagrams_, alphabet.diagrams()) {
  for (dd::Variable own = 0; own < order.size(); ++own) to_alphabet_.set(own, alphabet.diagrams().literal(order[own]));
  memory_of(dd::top, word::ZielonkaTree::initial);
}

LazyAutomaton::Memory LazyAutomaton::memory_of(Term shape, word::ZielonkaTree::Leaf leaf) {
  if (const auto known = memories_.find(shape, dd::Node::leaf(leaf))) return known->value();
  if (!trees_.contains(shape)) trees_.try_emplace(shape, product_.acceptance(shape), diagrams_.context());
  places_.push_back({shape, leaf});
  return memories_.store(shape, dd::Node::leaf(leaf), dd::Node::leaf(static_cast<Memory>(places_.size() - 1))).value();
}

LazyAutomaton::Step LazyAutomaton::step(Memory memory, Term outcome) {
  if (outcome.regular().is_false()) return {{outcome, 0}, outcome.is_true() ? 0U : 1U, 0};
  const Place place = places_[memory];
  word::ZielonkaTree& tree = trees_.at(place.shape);
  const auto [leaf, priority] = tree.step(place.leaf, product_.marks(outcome));
  const float height = 1 / static_cast<float>(1 + tree.max_priority() - priority);
  const Configuration target{product_.unmarked(outcome), leaf == place.leaf ? memory : memory_of(place.shape, leaf)};
  return {target, priority, priority % 2 == 0 ? height : -height};
}

LazyAutomaton::Configuration LazyAutomaton::resolved(Configuration target) {
  const Term state = product_.resolved(target.term);
  const Term shape = product_.shape(state);
  return {state, places_[target.memory].shape == shape ? target.memory : memory_of(shape, word::ZielonkaTree::initial)};
}

std::vector<Move> LazyAutomaton::edges(Configuration state,
                                       paritas::detail::FunctionRef<std::optional<State>(const Step&)> number,
                                       State elsewhere) {
  std::vector<Move> distinct;
  dd::Memo indices, renamed;
  const dd::Node by_index = dd::map_leaves(diagrams_, moves(state), renamed, [&](std::uint32_t outcome) {
    const Step taken = step(state.memory, Term::leaf(outcome));
    const std::optional<State> known = number(taken);
    const dd::Node target = dd::Node::leaf(known.value_or(elsewhere)),
                   priority = dd::Node::leaf(known ? taken.priority : 0);
    if (const auto index = indices.find(target, priority)) return index->value();
    distinct.push_back({dd::bottom, target.value(), priority.value()});
    return indices.store(target, priority, dd::Node::leaf(static_cast<std::uint32_t>(distinct.size() - 1))).value();
  });
  for (const dd::Case& one : dd::cases(diagrams_, by_index))
    distinct[one.node.value()].letters = to_alphabet_(one.guard);
  return distinct;
}

}  // namespace paritas::synthesis::detail
