#include <paritas/graph/dd/disjointness.hpp>

#include <bit>

namespace paritas::dd {

namespace {

constexpr std::size_t max_pairwise = 256;

}  // namespace

Disjointness::Implied Disjointness::implied_by(Node f) {
  if (f.is_false()) return {UINT64_MAX, UINT64_MAX};
  if (const auto known = implied_.find(f)) return *known;
  // A run of literals is walked and not remembered: most labels are little else.
  Implied result = {0, 0};
  for (Node rest = f; manager_.level(rest) < 64;) {
    const Node low = manager_.low(rest), high = manager_.high(rest);
    if (!low.is_false() && !high.is_false()) {
      const Implied without = implied_by(low), with = implied_by(high);
      result = {result.set | (without.set & with.set), result.clear | (without.clear & with.clear)};
      break;
    }
    (low.is_false() ? result.set : result.clear) |= std::uint64_t{1} << manager_.level(rest);
    rest = low.is_false() ? high : low;
  }
  return implied_.store(f, result);
}

bool Disjointness::holds(std::span<const Node> functions) {
  manager_.step();
  members_.clear();
  for (const Node f : functions) {
    if (!f.is_false()) members_.push_back({implied_by(f), f});
  }
  return holds_within(members_);
}

std::vector<std::pair<std::size_t, std::size_t>> Disjointness::overlaps(std::span<const Node> first,
                                                                        std::span<const Node> second) {
  members_.clear();
  for (const Node f : second) members_.push_back({implied_by(f), f});
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t i = 0; i < first.size(); ++i) {
    const Implied implied = implied_by(first[i]);
    for (std::size_t j = 0; j < second.size(); ++j) {
      if (j % 64 == 0) manager_.step();
      if (implied.contradicts(members_[j].implied)) continue;
      manager_.step();
      if (manager_.intersects(first[i], second[j])) pairs.emplace_back(i, j);
    }
  }
  return pairs;
}

bool Disjointness::holds_within(std::span<Member> members) {
  if (members.size() <= 1) return true;
  std::uint64_t always_fixed = UINT64_MAX, ever_set = 0, ever_clear = 0;
  for (const Member& member : members) {
    always_fixed &= member.implied.set | member.implied.clear;
    ever_set |= member.implied.set;
    ever_clear |= member.implied.clear;
  }
  if (const std::uint64_t splitting = always_fixed & ever_set & ever_clear; splitting != 0) {
    const std::uint64_t bit = splitting & (0 - splitting);
    const auto middle =
        std::partition(members.begin(), members.end(), [&](const Member& m) { return (m.implied.set & bit) != 0; });
    return holds_within({members.begin(), middle}) && holds_within({middle, members.end()});
  }
  // One member that fixes little, such as the label of all remaining letters, is compared with each of the others.
  const auto fixed_count = [](const Member& m) { return std::popcount(m.implied.set | m.implied.clear); };
  std::iter_swap(members.begin(), std::ranges::min_element(members, {}, fixed_count));
  if (fixed_count(members[0]) == 0 && std::ranges::all_of(members.subspan(1), fixed_count)) {
    const auto overlaps_first = [&](const Member& m) { return manager_.intersects(members[0].function, m.function); };
    return std::ranges::none_of(members.subspan(1), overlaps_first) && holds_within(members.subspan(1));
  }
  if (members.size() > max_pairwise) return holds_by_unions(members);
  std::size_t tests_left = 8 * members.size();
  for (std::size_t i = 1; i < members.size(); ++i) {
    const Implied a = members[i].implied;
    for (const Member& other : members.first(i)) {
      if (a.contradicts(other.implied)) continue;
      if (tests_left-- == 0) return holds_by_unions(members);
      if (manager_.intersects(members[i].function, other.function)) return false;
    }
  }
  return true;
}

bool Disjointness::holds_by_unions(std::span<const Member> members) {
  std::vector<Node> unions;
  unions.reserve(members.size());
  for (const Member& member : members) unions.push_back(member.function);
  std::sort(unions.begin(), unions.end());  // so that similar lists repeat operations
  for (std::size_t stride = 1; stride < unions.size(); stride *= 2) {
    for (std::size_t i = 0; i + stride < unions.size(); i += 2 * stride) {
      if (manager_.intersects(unions[i], unions[i + stride])) return false;
      if (2 * stride < unions.size()) unions[i] = manager_.disjoin(unions[i], unions[i + stride]);
    }
  }
  return true;
}

}  // namespace paritas::dd
