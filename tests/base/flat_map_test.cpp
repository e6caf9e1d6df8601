#include <paritas/base/detail/flat_map.hpp>
#include <paritas/base/detail/random.hpp>

#include <gtest/gtest.h>

#include <map>

namespace paritas::detail {
namespace {

TEST(FlatMap, AgreesWithAnOrderedMap) {
  using Key = std::pair<std::uint32_t, int>;
  Random random(1);
  FlatMap<Key, int> flat;
  std::map<Key, int> ordered;
  for (int step = 0; step < 5000; ++step) {
    const Key key(static_cast<std::uint32_t>(random.below(50)), static_cast<int>(random.below(50)) - 25);
    ASSERT_EQ(flat.find(key), ordered.contains(key) ? std::optional(ordered[key]) : std::nullopt);
    ordered[key] = flat.store(key, step);
  }
  EXPECT_EQ(flat.size(), ordered.size());
}

TEST(KeyNumbers, CountInOrderOfFirstAppearance) {
  KeyNumbers<std::uint32_t> numbers;
  std::vector<std::uint32_t> given;
  for (const std::uint32_t key : {UINT32_MAX, 0U, UINT32_MAX, 7U, 0U}) given.push_back(numbers.number(key));
  EXPECT_EQ(given, (std::vector<std::uint32_t>{0, 1, 0, 2, 1}));
  EXPECT_EQ(numbers.keys(), (std::vector<std::uint32_t>{UINT32_MAX, 0, 7}));
  EXPECT_EQ(numbers.find(8), std::nullopt);
}

}  // namespace
}  // namespace paritas::detail
