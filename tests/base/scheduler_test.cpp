#include <paritas/base/detail/random.hpp>
#include <paritas/base/detail/scheduler.hpp>

#include <gtest/gtest.h>

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

namespace paritas::detail {
namespace {

TEST(Scheduler, PicksTheJobThatAScanFindsFurthestBehind) {
  Random random(1);
  std::vector<std::uint64_t> shares, received(7);
  Scheduler<std::size_t> scheduler;
  for (std::size_t job = 0; job < received.size(); ++job) {
    scheduler.add(job, static_cast<double>(shares.emplace_back(random.between(1, 6))));
  }
  std::uint64_t total = 0;
  for (int turn = 0; turn < 1000; ++turn) {
    scheduler.give_turn([&](std::size_t job) {
      for (std::size_t other = 0; other < received.size(); ++other) {
        EXPECT_LE(received[job] * shares[other], received[other] * shares[job]) << "turn " << turn;
      }
      const std::uint64_t work = random.below(100);
      received[job] += work;
      total += work;
      return TurnTaken{work};
    });
  }
  EXPECT_EQ(scheduler.work(), total);
}

TEST(Scheduler, SharesTurnsInRotationUntilEachJobEnds) {
  Scheduler<std::unique_ptr<std::string>> scheduler(ShareOf::turns);
  for (const char* letters : {"aaa", "b", "cc"}) scheduler.add(std::make_unique<std::string>(letters));
  std::string order;
  while (!scheduler.empty()) {
    scheduler.give_turn([&](const std::unique_ptr<std::string>& job) {
      order += job->back();
      job->pop_back();
      return TurnTaken{100 * job->size(), !job->empty()};
    });
  }
  EXPECT_EQ(order, "abcaca");
}

TEST(Scheduler, GivesNoJobTwoTurnsAtOnce) {
  Scheduler<int> scheduler;
  scheduler.add(1);
  scheduler.add(2);
  scheduler.give_turn([&](int outer) {
    scheduler.give_turn([&](int inner) {
      EXPECT_NE(inner, outer);
      EXPECT_TRUE(scheduler.empty());
      return TurnTaken{1};
    });
    return TurnTaken{1};
  });
}

TEST(Rivals, TheFirstFailureStopsTheOthersAndIsReported) {
  const Context context(Budget{.threads = 2});
  const Context race = context.child(2);
  const auto rival = [&](std::size_t index) {
    if (index == 0) throw std::domain_error("the cause");
    for (;;) race.check();
  };
  EXPECT_THROW(run_rivals(context, race, 2, rival), std::domain_error);
  EXPECT_NO_THROW(context.check());
}

}  // namespace
}  // namespace paritas::detail
