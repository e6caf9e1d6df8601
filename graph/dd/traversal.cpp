#include <paritas/base/detail/sorted.hpp>
#include <paritas/graph/dd/traversal.hpp>

#include <cassert>
#include <unordered_map>

namespace paritas::dd {

namespace {

/// Lists the nodes above a level, children first, and those of the cut. Each is remembered with its place in its list.
struct UpperPart {
  UpperPart(const Manager& diagrams, Level cut_level) : manager(diagrams), level(cut_level) {}

  void visit(Node f) {
    if (places.find(f)) return;
    const bool is_above = manager.level(f) < level;
    if (is_above) {
      visit(manager.low(f));
      visit(manager.high(f));
    }
    std::vector<Node>& list = is_above ? above : below;
    places.store(f, static_cast<std::uint32_t>(list.size()));
    list.push_back(f);
  }
  std::uint32_t place(Node f) const { return places.find(f).value_or(0); }

  const Manager& manager;
  Level level;
  paritas::detail::FlatMap<Node, std::uint32_t> places;
  std::vector<Node> above;
  std::vector<Node> below;
};

void list_inner_nodes(const Manager& manager, Node f, paritas::detail::KeyNumbers<Node>& list) {
  f = f.regular();
  if (f.is_leaf() || list.find(f)) return;
  list_inner_nodes(manager, manager.low(f), list);
  list_inner_nodes(manager, manager.high(f), list);
  list.number(f);
}

}  // namespace

void Substitution::set(Variable variable, Node replacement) {
  const Level at = from_.level_of(variable);
  if (at >= replacements_.size()) replacements_.resize(at + 1);
  replacements_[at] = replacement;
  memo_.clear();
}

Node Substitution::operator()(Node f) {
  const Level at = from_.level(f);
  if (at >= replacements_.size()) {
    assert(f.is_leaf() || &from_ == &to_);
    return f;
  }
  const Node regular = f.regular();
  if (const auto known = memo_.find(regular)) return known->negated_if(f.is_negated());
  to_.step();
  const std::optional<Node> replacement = replacements_[at];
  const Node condition = replacement ? *replacement : to_.branch(at, bottom, top);
  const Node low = condition.is_true() ? bottom : (*this)(from_.low(regular));
  const Node high = condition.is_false() ? bottom : (*this)(from_.high(regular));
  return memo_.store(regular, to_.ite(condition, high, low)).negated_if(f.is_negated());
}

std::vector<Node> cut(const Manager& manager, Node f, Level level) {
  UpperPart part(manager, level);
  part.visit(f);
  return std::move(part.below);
}

// Guards grow from the cut upwards. Each node has one for every node of the cut that it reaches, sorted by place, so
// the cost is the total size of the guards.
std::vector<Case> cases(Manager& manager, Node f, Level level) {
  if (manager.level(f) >= level) return {{top, f}};
  UpperPart part(manager, level);
  part.visit(f);
  using Guards = std::vector<std::pair<std::uint32_t, Node>>;
  std::vector<Guards> upper(part.above.size());
  std::vector<Guards> lower(part.below.size());
  for (std::uint32_t place = 0; place < lower.size(); ++place) lower[place] = {{place, top}};
  const auto guards_of = [&](Node node) -> Guards& {
    return (manager.level(node) < level ? upper : lower)[part.place(node)];
  };
  for (const Node node : part.above) {
    const Guards& low = guards_of(manager.low(node));
    const Guards& high = guards_of(manager.high(node));
    Guards& merged = guards_of(node);
    for (std::size_t i = 0, j = 0; i < low.size() || j < high.size();) {
      manager.step();
      const std::uint32_t place =
          std::min(i < low.size() ? low[i].first : UINT32_MAX, j < high.size() ? high[j].first : UINT32_MAX);
      const Node without = i < low.size() && low[i].first == place ? low[i++].second : bottom;
      const Node with = j < high.size() && high[j].first == place ? high[j++].second : bottom;
      merged.emplace_back(place, manager.branch(manager.level(node), without, with));
    }
  }
  std::vector<Case> result;
  for (const auto& [place, guard] : guards_of(f)) result.push_back({guard, part.below[place]});
  return result;
}

std::vector<Node> inner_nodes(const Manager& manager, std::span<const Node> roots) {
  paritas::detail::KeyNumbers<Node> list;
  for (const Node root : roots) list_inner_nodes(manager, root, list);
  return list.keys();
}

std::vector<Variable> support(const Manager& manager, std::span<const Node> roots) {
  std::vector<Level> found;
  for (const Node node : inner_nodes(manager, roots)) found.push_back(manager.level(node));
  paritas::detail::sort_unique(found);
  for (Level& at : found) at = manager.order()[at];
  return found;
}

double density(const Manager& manager, Node f) {
  // Both polarities are kept, as one minus a tiny share would round it away.
  std::unordered_map<Node, double> share = {{bottom, 0.0}, {top, 1.0}};
  for (const Node node : inner_nodes(manager, {&f, 1})) {
    for (const Node either : {node, ~node}) {
      const double mean = (share[manager.low(either)] + share[manager.high(either)]) / 2;
      share[either] = mean;
    }
  }
  return share[f];
}

}  // namespace paritas::dd
