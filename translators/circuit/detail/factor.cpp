#include <paritas/translators/circuit/detail/factor.hpp>

#include <algorithm>
#include <cassert>
#include <iterator>
#include <optional>
#include <set>
#include <utility>

namespace paritas::synthesis::detail {

namespace {

using Sum = std::vector<Term>;

Wire product(GateBuilder& gates, const Term& term) {
  Wire result = true_wire;
  for (const Wire wire : term) result = gates.conjoin(result, wire);
  return result;
}

/// The wire that is in the most terms, or nothing if no two terms share one.
std::optional<Wire> most_shared(const Sum& sum) {
  Wire highest = 0;
  for (const Term& term : sum) highest = std::max(highest, term.empty() ? 0 : term.back());
  std::vector<std::uint32_t> counts(highest + 1);
  for (const Term& term : sum) {
    for (const Wire wire : term) ++counts[wire];
  }
  const auto most = std::ranges::max_element(counts);
  return *most > 1 ? std::optional(static_cast<Wire>(most - counts.begin())) : std::nullopt;
}

/// The wires that are in all terms.
Term common_part(const Sum& sum) {
  Term common = sum[0];
  for (const Term& term : sum)
    std::erase_if(common, [&](Wire wire) { return !std::ranges::binary_search(term, wire); });
  return common;
}

/// The terms that contain `divisor`, each without it. The result is sorted.
Sum quotient(const Sum& sum, const Term& divisor) {
  Sum result;
  for (const Term& term : sum) {
    if (!std::includes(term.begin(), term.end(), divisor.begin(), divisor.end())) continue;
    std::set_difference(term.begin(), term.end(), divisor.begin(), divisor.end(),
                        std::back_inserter(result.emplace_back()));
  }
  std::sort(result.begin(), result.end());
  return result;
}

/// The greatest sum whose product with `divisor` is part of `sum`.
Sum quotient_by_sum(const Sum& sum, const Sum& divisor) {
  Sum result = quotient(sum, divisor[0]);
  for (std::size_t i = 1; i < divisor.size(); ++i) {
    const Sum part = quotient(sum, divisor[i]);
    std::erase_if(result, [&](const Term& term) { return !std::binary_search(part.begin(), part.end(), term); });
  }
  return result;
}

/// Removes the terms of the product of `first` and `second`.
void remove_products(Sum& sum, const Sum& first, const Sum& second) {
  std::set<Term> products;
  for (const Term& a : first) {
    for (const Term& b : second) {
      Term both;
      std::set_union(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(both));
      products.insert(std::move(both));
    }
  }
  std::erase_if(sum, [&](const Term& term) { return products.contains(term); });
}

}  // namespace

// Each round takes one product of two sums out of `sum`, and factors both in turn. The plain choice is the most shared
// wire times its quotient. Dividing that quotient on until its terms share nothing gives a *kernel*, and the kernel
// times its own quotient is taken instead if that covers more terms.
Wire factor(GateBuilder& gates, Sum sum) {
  assert(std::ranges::all_of(sum, [](const Term& term) { return std::ranges::is_sorted(term); }));
  Wire result = false_wire;
  while (const std::optional<Wire> shared = most_shared(sum)) {
    Sum first = {{*shared}};
    Sum second = quotient(sum, first[0]);
    if (second.size() < sum.size()) {
      Sum kernel = second;
      while (const std::optional<Wire> inner = most_shared(kernel)) {
        const Term common = common_part(kernel);
        kernel = quotient(kernel, common.empty() ? Term{*inner} : common);
      }
      if (Sum cokernels = quotient_by_sum(sum, kernel); cokernels.size() * kernel.size() > second.size()) {
        first = std::move(cokernels);
        second = std::move(kernel);
      }
    }
    remove_products(sum, first, second);
    const Wire left = factor(gates, std::move(first));
    result = gates.disjoin(result, gates.conjoin(left, factor(gates, std::move(second))));
  }
  for (const Term& term : sum) result = gates.disjoin(result, product(gates, term));
  return result;
}

}  // namespace paritas::synthesis::detail
