// `--verify` catches a fault in any step that leads to a verdict, since the checker shares none of them.

#include <paritas/tests/support/files.hpp>
#include <paritas/tests/support/process.hpp>

#include <gtest/gtest.h>

namespace paritas::test {
namespace {

/// The specification is unrealizable, and the fault makes it look realizable.
void expect_caught(const std::string& fault, const std::string& arguments, const std::string& input = "") {
  const auto run = [&](const std::string& planted, const std::string& options) {
    return shell(
        "PLANTED_FAULT=" + planted + ' ' + quote(PARITAS_FAULTY_PROGRAM) + " synth --real " + arguments + options,
        input);
  };
  EXPECT_EQ(run("none", " --verify").out, "UNREALIZABLE\n");
  ASSERT_EQ(run(fault, "").out, "REALIZABLE\n") << "the fault has no effect";
  const Outcome verified = run(fault, " --verify");
  EXPECT_EQ(verified.status, 4);
  EXPECT_EQ(verified.out, "");
  EXPECT_NE(verified.err.find("failed its check"), std::string::npos) << verified.err;
}

TEST(PlantedFaults, InTheSimplifier) {
  for (const std::string engine : {"lazy", "symbolic", "safra"})
    expect_caught("simplifier", "-f 'G(X r <-> g)' --ins r --engine " + engine);
}

TEST(PlantedFaults, InTheFragments) { expect_caught("fragments", "-f 'F(X r <-> g)' --ins r --engine lazy"); }

TEST(PlantedFaults, InTheDeterminisation) {
  // From some point on the input recurs in pairs, or for ever.
  expect_caught("determinisation", "-",
                R"(HOA: v1 States: 3 Start: 0 AP: 2 "r" "g" controllable-AP: 1 Acceptance: 1 Inf(0)
--BODY-- State: 0 [t] 0 [0] 1 State: 1 [0] 2 [1] 1 [0] 1 State: 2 [0] 1 {0} --END--)");
}

TEST(PlantedFaults, InTheAbstractionOfAPlant) {
  // The error is that 60 pairs of inputs each have one that is true.
  constexpr int pairs = 60, inputs = 2 * pairs + 1;
  std::string gates, plant = "aag " + std::to_string(inputs + 2 * pairs) + ' ' + std::to_string(inputs) + " 0 1 " +
                             std::to_string(2 * pairs) + '\n';
  for (int i = 1; i <= inputs; ++i) plant += std::to_string(2 * i) + '\n';
  int all = 1;
  for (int i = 0; i < pairs; ++i) {
    const int neither = 2 * (inputs + 2 * i + 1);
    gates += std::to_string(neither) + ' ' + std::to_string(4 * i + 5) + ' ' + std::to_string(4 * i + 7) + '\n';
    gates += std::to_string(neither + 2) + ' ' + std::to_string(neither + 1) + ' ' + std::to_string(all) + '\n';
    all = neither + 2;
  }
  expect_caught("abstraction", "-", plant + std::to_string(all) + '\n' + gates + "i0 controllable_c\nc\n");
}

}  // namespace
}  // namespace paritas::test
