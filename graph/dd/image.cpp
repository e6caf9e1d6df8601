#include <paritas/graph/dd/image.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>

namespace paritas::symbolic {
namespace {

/// In nodes. Larger clusters mean fewer passes for each image, but each pass costs more and quantifies later.
constexpr std::size_t max_cluster_size = 2500;
/// A conjunction that takes more steps than this is unlikely to fit into a cluster, and is given up.
constexpr std::uint64_t max_joining_steps = 8 * max_cluster_size;

/// The parts in the order in which to conjoin them, chosen greedily to keep few variables in the partial product.
/// `is_present` has the variables that are in it from the start.
std::vector<Bdd> scheduled(Manager& manager, const std::vector<Bdd>& parts, std::vector<bool> is_present,
                           const std::vector<bool>& is_primed) {
  std::vector<std::vector<Variable>> supports;
  std::vector<unsigned> uses(manager.variable_count());
  std::vector<std::size_t> left;
  for (const Bdd& part : parts) {
    left.push_back(supports.size());
    for (const Variable variable : supports.emplace_back(manager.support(part))) ++uses[variable];
  }
  // A variable that n parts still have is 1/n nearer to being quantified. One that the part brings in costs 1.
  const auto gain = [&](std::size_t part) {
    double sum = 0;
    for (const Variable variable : supports[part])
      sum += is_primed[variable] ? -1 : 1.0 / uses[variable] - (is_present[variable] ? 0 : 1);
    return sum;
  };
  std::vector<Bdd> order;
  while (!left.empty()) {
    manager.context().check();
    const auto best = std::ranges::max_element(left, {}, gain);
    for (const Variable variable : supports[*best]) {
      --uses[variable];
      is_present[variable] = true;
    }
    order.push_back(parts[*best]);
    left.erase(best);
  }
  return order;
}

/// Joins each part to the cluster before it, if the result is small enough.
std::vector<Bdd> clustered(Manager& manager, const std::vector<Bdd>& parts) {
  std::vector<Bdd> clusters{Bdd(true)};
  for (const Bdd& part : parts) {
    Bdd& last = clusters.back();
    Bdd both;
    const bool may_fit = manager.size(last) + manager.size(part) <= max_cluster_size;
    if (may_fit && manager.within(max_joining_steps, [&] { both = last & part; }) &&
        manager.size(both) <= max_cluster_size) {
      last = both;
    } else {
      clusters.push_back(part);
    }
  }
  return clusters;
}

}  // namespace

Image::Image(Manager& manager, std::span<const Latch> latches, std::vector<Bdd> constraints, Primes& primes) {
  for (const Latch& latch : latches) {
    if (!primes.contains(latch.variable)) primes.emplace(latch.variable, manager.add_tied_variable(latch.variable));
  }
  const std::size_t count = manager.variable_count();
  std::vector<bool> is_latch(count), is_primed(count);
  for (const Latch& latch : latches) {
    const Variable primed = primes[latch.variable];
    is_primed[primed] = true;
    is_latch[latch.variable] = true;
    unprimed_.set(primed, manager.literal(latch.variable));
    constraints.push_back(manager.literal(primed) ^ ~latch.next);
  }
  for (Bdd& relation : clustered(manager, scheduled(manager, constraints, is_latch, is_primed)))
    clusters_.push_back({std::move(relation), {}});

  // Each variable of the present step goes with the last cluster that has it, or with the first if none has.
  std::vector<std::size_t> last_use(count);
  for (std::size_t i = 0; i < clusters_.size(); ++i) {
    for (const Variable variable : manager.support(clusters_[i].relation)) {
      if (!is_primed[variable]) last_use[variable] = i;
    }
  }
  std::vector<std::vector<Variable>> finished(clusters_.size());
  for (Variable variable = 0; variable < count; ++variable) {
    if (!is_primed[variable]) finished[last_use[variable]].push_back(variable);
  }
  for (std::size_t i = 0; i < clusters_.size(); ++i) clusters_[i].finished = manager.variable_set(finished[i]);
}

Bdd Image::successors(const Bdd& states) const {
  Bdd partial = states;
  for (const Cluster& cluster : clusters_) partial = partial.and_exists(cluster.relation, cluster.finished);
  return unprimed_(partial);
}

Bdd Image::reachable(const Bdd& start) const {
  Bdd reached = start;
  for (Bdd frontier = start; !frontier.is_false();) {
    const Bdd next = successors(frontier);
    // States that were reached before may be in the frontier or not, whichever makes its diagram smaller.
    frontier = next.implies(reached) ? Bdd(false) : next.restrict_to(~reached);
    reached |= next;
  }
  return reached;
}

}  // namespace paritas::symbolic
