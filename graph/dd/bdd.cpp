// Variables, queries, and upkeep: when to collect garbage, and when to sift.

#include <paritas/base/error.hpp>
#include <paritas/graph/dd/bdd.hpp>
#include <paritas/graph/dd/detail/bdd_sifter.hpp>

#include <algorithm>
#include <bit>
namespace paritas::symbolic {
namespace {

constexpr std::uint64_t poll_interval = 4096;
/// The room between collections starts small, so that the first sifting comes early, and grows up to this.
constexpr std::size_t first_room = 1U << 12;
constexpr std::size_t ample_room = 1U << 19;
constexpr std::size_t first_sifting_size = 3000;
/// An order is kept for this many times the work of finding it, or for half of all the work so far.
constexpr std::uint64_t order_lifetime = 4;
constexpr std::uint64_t least_sifting_allowance = 1'000'000;

}  // namespace

Manager::Manager(Context context)
    : context_(std::move(context)),
      last_tag_(first_substitution_tag),
      least_room_(first_room),
      sift_at_size_(first_sifting_size),
      sift_at_work_(least_sifting_allowance / 2) {
  rebuild_tables(0);
}

void Manager::poll() {
  next_poll_ = work_ + poll_interval;
  context_.check();
  if (pause_) pause_();
  if (work_ >= work_limit_) throw Exhausted();
}

bool Manager::within(std::uint64_t allowance, const std::function<void()>& task) {
  struct Restore {
    std::uint64_t& limit;
    std::uint64_t outer;
    ~Restore() { limit = outer; }
  } restore{work_limit_, work_limit_};
  work_limit_ = std::min(work_limit_, work_ + std::min(allowance, UINT64_MAX - work_));
  try {
    task();
    return true;
  } catch (const Exhausted&) {
    if (work_ >= restore.outer) throw;
    return false;
  }
}

Variable Manager::add_variable(Level level) {
  std::vector<Variable>& order = store_.order;
  if (order.size() == max_variables) throw LimitReached(Limit::size, "the diagrams need more than 16384 variables");
  const auto variable = static_cast<Variable>(order.size());
  level = std::min(level, variable);
  while (level < order.size() && store_.is_tied[order[level]]) ++level;
  order.insert(order.begin() + level, variable);
  store_.is_tied.push_back(false);
  store_.levels.push_back(0);
  for (; level < order.size(); ++level) store_.levels[order[level] + 1] = level;
  return variable;
}

Variable Manager::add_tied_variable(Variable partner) {
  const Variable variable = add_variable(level_of(partner) + 1);
  store_.is_tied[variable] = true;
  return variable;
}

Bdd Manager::variable_set(std::span<const Variable> variables) {
  std::vector<Variable> sorted(variables.begin(), variables.end());
  std::ranges::sort(sorted, std::greater<>(), [&](Variable variable) { return level_of(variable); });
  Bdd set(true);
  for (const Variable variable : sorted) set &= literal(variable);
  return set;
}

std::vector<std::uint32_t> Manager::inner_nodes(Edge root) {
  visited_.resize(store_.nodes.size());
  std::vector<std::uint32_t> found;
  const auto visit = [&](Edge f) {
    if (f < 2 || visited_[f / 2]) return;
    visited_[f / 2] = true;
    found.push_back(f / 2);
  };
  visit(root);
  for (std::size_t i = 0; i < found.size(); ++i) {
    visit(store_.nodes[found[i]].low);
    visit(store_.nodes[found[i]].high);
  }
  for (const std::uint32_t index : found) visited_[index] = false;
  work_ += found.size() / 4;
  return found;
}

std::vector<Variable> Manager::support(const Bdd& f) {
  std::vector<bool> occurs(variable_count());
  std::vector<Variable> variables;
  for (const std::uint32_t index : inner_nodes(f.edge_)) {
    const Variable variable = store_.nodes[index].variable;
    if (!occurs[variable]) variables.push_back(variable);
    occurs[variable] = true;
  }
  std::ranges::sort(variables, {}, [&](Variable variable) { return level_of(variable); });
  return variables;
}

std::vector<bool> Manager::pick_assignment(const Bdd& f, bool preferred) const {
  std::vector<bool> values(variable_count(), preferred);
  for (Edge at = f.edge_; at >= 2;) {
    const bool value = preferred ? store_.high(at) != 0 : store_.low(at) == 0;
    values[store_.variable(at)] = value;
    at = value ? store_.high(at) : store_.low(at);
  }
  return values;
}

bool Manager::evaluate(const Bdd& f, const std::vector<bool>& values) const {
  Edge at = f.edge_;
  while (at >= 2) at = values[store_.variable(at)] ? store_.high(at) : store_.low(at);
  return at == 1;
}

/// Frees what nothing refers to, and returns how many nodes are left. The buckets must be rebuilt afterwards.
std::size_t Manager::collect() {
  const auto count = static_cast<std::uint32_t>(store_.nodes.size());
  std::vector<std::uint8_t> is_live(count);
  is_live[0] = 1;
  std::vector<std::uint32_t> live;
  const auto visit = [&](std::uint32_t index) {
    if (std::exchange(is_live[index], 1) == 0) live.push_back(index);
  };
  for (const Edge f : held_) visit(f / 2);
  for (std::uint32_t index = 1; index < count; ++index) {
    if (store_.references[index] != 0) visit(index);
  }
  for (std::size_t i = 0; i < live.size(); ++i) {
    visit(store_.nodes[live[i]].low / 2);
    visit(store_.nodes[live[i]].high / 2);
  }
  store_.free = 0;
  for (std::uint32_t index = count - 1; index > 0; --index) {
    if (is_live[index] == 0) store_.release(index);
  }
  const auto alive = [&](Edge f) { return is_live[(f & ~key_bit) / 2]; };
  for (Computed& entry : cache_) {
    const Edge third = (entry.first & key_bit) != 0 ? 0 : entry.third;
    if ((alive(entry.first) & alive(entry.second) & alive(third) & alive(entry.result)) == 0) entry = {};
  }
  work_ += count / 8;
  return live.size();
}

void Manager::rebuild_tables(std::size_t live) {
  const std::size_t room = std::max(least_room_, 2 * live);
  const std::size_t slots = std::bit_ceil(live + room);
  buckets_.assign(slots, 0);
  for (std::uint32_t index = 1; index < store_.nodes.size(); ++index) {
    NodeStore::Node& node = store_.nodes[index];
    if (node.variable == NodeStore::no_variable) continue;
    node.next = std::exchange(buckets_[hash_of(node.low, node.high, node.variable) & (slots - 1)], index);
  }
  if (live + room > NodeStore::max_nodes) throw LimitReached(Limit::size, "the diagrams need more than 2^30 nodes");
  if (slots > cache_.size()) {
    context_.check_room((slots - cache_.size()) * (sizeof(Computed) + sizeof(NodeStore::Node)));
    std::vector<Computed> larger(slots);
    for (const Computed& entry : cache_) larger[hash_of(entry.first, entry.second, entry.third) & (slots - 1)] = entry;
    cache_ = std::move(larger);
  }
  room_ = room;
}

void Manager::make_room() {
  // An operation that outlasts collections loses cached results to each, and could otherwise repeat itself for ever.
  if (++collections_in_operation_ % 4 == 0) least_room_ *= 2;
  if (least_room_ < ample_room) least_room_ += least_room_ / 8;
  const std::size_t live = collect();
  if (live < sift_at_size_) return rebuild_tables(live);
  sift();
  if (has_restarted_) sift_at_size_ = std::max(sift_at_size_, 2 * live);
  throw Restart();
}

void Manager::sift_now() {
  held_.clear();
  collect();
  sift();
}

void Manager::sift() {
  std::ranges::fill(cache_, Computed{});
  room_ = 0;  // if this is interrupted, no node is made before the tables are rebuilt
  const std::uint64_t start = work_;
  const std::uint64_t limit = std::exchange(work_limit_, UINT64_MAX);  // half a sifting would soon be done again
  const std::uint64_t allowance = least_sifting_allowance + 2 * (work_ - sifting_work_);
  std::size_t live = 0;
  try {
    live = sift_variables(store_, held_, [&](std::uint64_t work) {
      spend(work);
      return work_ - start < allowance;
    });
  } catch (...) {
    work_limit_ = limit;
    rebuild_tables(collect());
    throw;
  }
  work_limit_ = limit;
  sifting_work_ += work_ - start;
  sift_at_size_ = std::max(first_sifting_size, 2 * live);
  sift_at_work_ = work_ + std::max(order_lifetime * (work_ - start), work_ / 2);
  rebuild_tables(live);
}

}  // namespace paritas::symbolic
