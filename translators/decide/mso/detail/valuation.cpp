#include <paritas/graph/dd/cover.hpp>
#include <paritas/translators/decide/mso/detail/valuation.hpp>
#include <paritas/translators/tree/minimize.hpp>

#include <stdexcept>

namespace paritas::mso::detail {

// A node is one of the pattern, with the places of the positions whose walks pass through it.
Valuation::Valuation(const Formula& formula, const Tracks& tracks, const Pattern& pattern, const SortedSet& constrained)
    : formula_(formula), tracks_(tracks), tree_{.arity = tracks.arity()} {
  std::vector<std::uint32_t> start{0};
  for (std::uint32_t place = 0; place < formula.free.size(); ++place) {
    if (!tracks.is_set(formula.free[place])) start.push_back(place);
  }
  SequenceTable nodes;
  nodes.intern(start);
  for (std::uint32_t node = 0; node < nodes.size(); ++node) {
    tracks.diagrams().context().check();
    const std::size_t original = nodes[node][0];
    const std::vector<bool> bits = dd::pick_assignment(tracks.diagrams(), pattern.labels[original]);
    Letter values;
    for (const std::uint32_t variable : formula.free)
      values.push_back(tracks.is_set(variable) && bits[tracks.bits(variable)[0]]);
    std::vector<std::vector<std::uint32_t>> children;
    for (std::uint32_t i = 0; i < tree_.arity; ++i)
      children.push_back({pattern.successors[original * tree_.arity + i]});
    for (const std::uint32_t place : nodes[node].subspan(1)) {
      const std::vector<dd::Variable>& track = tracks.bits(formula.free[place]);
      values[place] = bits[track[0]] || !has(constrained, formula.free[place]);
      if (!values[place]) children[track.size() == 2 && bits[track[1]] ? 1 : 0].push_back(place);
    }
    tree_.letters.push_back(letter_of(values));
    for (const std::vector<std::uint32_t>& child : children) tree_.successors.push_back(nodes.intern(child));
  }
  tree_ = minimized(tree_, tracks.diagrams().context());
}

tree::Letter Valuation::letter_of(const Letter& values) {
  const auto [entry, is_new] = letters_.try_emplace(values, static_cast<tree::Letter>(values_.size()));
  if (!is_new) return entry->second;
  values_.push_back(values);
  std::string& name = tree_.alphabet.emplace_back();
  for (std::size_t place = 0; place < values.size(); ++place) {
    name.append(place == 0 ? "" : "&")
        .append(values[place] ? "" : "!")
        .append(formula_.variables[formula_.free[place]].name);
  }
  return entry->second;
}

// The nodes are numbered along the word, so the last one closes the cycle.
Lasso Valuation::as_word() const {
  Lasso word;
  for (const std::uint32_t variable : formula_.free) word.propositions.push_back(formula_.variables[variable].name);
  for (std::uint32_t node = 0; node < tree_.size(); ++node) {
    (node < tree_.successors.back() ? word.prefix : word.cycle).push_back(values_[tree_.letters[node]]);
  }
  return word;
}

// By node, the letters that send the walk towards the mark.
std::vector<dd::Node> Valuation::walk_to(std::size_t place) const {
  std::vector<std::vector<std::uint32_t>> entries(tree_.size());  // places in `successors`
  for (std::uint32_t edge = 0; edge < tree_.successors.size(); ++edge) entries[tree_.successors[edge]].push_back(edge);
  std::vector<std::uint32_t> marked;
  for (std::uint32_t node = 0; node < tree_.size(); ++node) {
    if (holds(place, node)) marked.push_back(node);
  }
  const auto require = [](bool is_single) {
    if (!is_single) throw std::logic_error("the witness does not give a position exactly one value");
  };
  require(marked.size() == 1);
  std::vector<dd::Node> letters(tree_.size(), dd::top);
  letters[marked[0]] = tracks_.here(formula_.free[place]);
  for (std::uint32_t node = marked[0];; node = entries[node][0] / tree_.arity) {
    require(entries[node].size() == (node == tree_.root ? 0 : 1));
    if (node == tree_.root) return letters;
    letters[entries[node][0] / tree_.arity] = tracks_.towards(formula_.free[place], entries[node][0] % tree_.arity);
  }
}

Symbolic Valuation::as_automaton() const {
  dd::Manager& diagrams = tracks_.diagrams();
  std::vector<dd::Node> labels(tree_.size(), dd::top);
  for (std::size_t place = formula_.free.size(); place-- > 0;) {
    const std::uint32_t variable = formula_.free[place];
    const std::vector<dd::Node> walk = tracks_.is_set(variable) ? std::vector<dd::Node>() : walk_to(place);
    for (std::uint32_t node = 0; node < tree_.size(); ++node) {
      labels[node] = diagrams.conjoin(
          labels[node], walk.empty() ? tracks_.here(variable).negated_if(!holds(place, node)) : walk[node]);
    }
  }
  Symbolic automaton{&diagrams, tree_.arity, {tree_.root}};
  for (std::uint32_t node = 0; node < tree_.size(); ++node) {
    std::vector<Arc> arcs;
    for (const std::uint32_t child : tree_.children(node)) arcs.push_back({child, 2});
    automaton.moves.emplace_back().add(labels[node], arcs);
  }
  return automaton;
}

}  // namespace paritas::mso::detail
