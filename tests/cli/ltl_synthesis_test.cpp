// `synth`, `check` and `convert` on LTL and TLSF, as users run them.

#include <paritas/tests/support/files.hpp>
#include <paritas/tests/support/needs.hpp>
#include <paritas/tests/support/process.hpp>

#include <gtest/gtest.h>

namespace paritas::test {
namespace {

/// Both streams, and the status unless it is 0. The arbiter is `a.tlsf`.
std::string run(const std::string& script) {
  const Outcome outcome =
      shell("cp " + quote(source_path("datasets/specifications/arbiter.tlsf")) + " a.tlsf; " + script);
  return outcome.out + outcome.err + (outcome.status == 0 ? "" : std::to_string(outcome.status));
}

TEST(SynthLtl, PipesControllersIntoCheck) {
  EXPECT_EQ(
      run("for e in lazy safra; do for f in aag aig hoa; do paritas synth a.tlsf --engine $e --format $f --verify |"
          " paritas check a.tlsf -; done; done"),
      "OK\nOK\nOK\nOK\nOK\nOK\n");
  EXPECT_EQ(run("paritas synth a.tlsf -p n=3 | tee c | paritas check a.tlsf - -p n=3 && tail -1 c"), "OK\no2 g_2\n");
  EXPECT_EQ(run("paritas synth -f 'G(r <-> g)' --outs g --moore --counterstrategy |"
                " paritas check -f 'G(r <-> g)' --ins r - --moore --counterstrategy"),
            "OK\n");
  EXPECT_TRUE(
      run("paritas synth -f 'G !g' --ins r | paritas check -f 'G(r -> F g)' --ins r -").starts_with("REJECTED\n"));
}

TEST(SynthLtl, KeepsUnusedSignalsInOrder) {
  EXPECT_EQ(run("paritas synth -f 'G(a <-> x)' --ins b,a --outs y,x"),
            "REALIZABLE\naag 2 2 0 2 0\n2\n4\n0\n4\ni0 b\ni1 a\no0 y\no1 x\n");
}

TEST(SynthLtl, FollowsTheTarget) {
  const std::string write =
      "spec() { echo \"INFO { SEMANTICS: $1 TARGET: $2 } MAIN { INPUTS { i } OUTPUTS { o } ASSERT { $3 } }\" >s; }; ";
  EXPECT_EQ(run(write + "spec Moore Moore 'i <-> X o'; paritas convert s --to ltl;"
                        " paritas synth s | paritas check -f 'G(i <-> X o)' --ins i --moore -"),
            "G (X i <-> X o)\nOK\n");
  EXPECT_EQ(run(write + "spec Moore Mealy 'i <-> o'; paritas synth s --verify"), "UNREALIZABLE\n");
  EXPECT_EQ(
      run(write + "spec Mealy Moore 'i <-> o'; paritas synth s | paritas check -f 'G(i <-> X o)' --ins i --moore -"),
      "OK\n");
}

TEST(SynthLtl, WritesGamesAndAutomataWithTheSameVerdict) {
  EXPECT_EQ(run("paritas convert a.tlsf --to hoa | paritas synth - | paritas check a.tlsf -"), "OK\n");
  EXPECT_EQ(run("paritas convert a.tlsf --to ltl | paritas synth - --ins r_0,r_1 | paritas check a.tlsf -"), "OK\n");
  EXPECT_EQ(run("paritas synth a.tlsf --realizability --emit-game g && paritas solve g -o - | grep -c '^0 0'"),
            "REALIZABLE\n1\n");
  EXPECT_EQ(run("paritas convert -f 'G(a <-> X b)' --ins b --to pg | paritas solve - -o - | grep -c '^0 1'"), "1\n");
}

TEST(SynthLtl, PointsAtBadSignals) {
  EXPECT_EQ(run("paritas synth -f 'a U (b & c)' --ins a --outs b"),
            "<formula>:1:10: 'c' is not declared in --ins or --outs\n2");
  EXPECT_EQ(run("paritas synth -f a --ins a --outs b,a"), "<--outs>:1:3: 'a' is both an input and an output\n2");
  EXPECT_EQ(run("paritas synth a.tlsf -p m=1"), "a.tlsf: there is no parameter 'm'\n2");
  for (const char* usage : {"-f a", "a.tlsf --ins a", "a.tlsf -p n", "a.tlsf -p n=2x", "a.tlsf -f a", ""}) {
    EXPECT_TRUE(run(std::string("paritas synth ") + usage).ends_with("\n2")) << usage;
  }
}

TEST(SynthLtl, TheTutorialsCircuitGrantsEachRequestOnce) {
  PARITAS_NEED_PROGRAM("iverilog");
  EXPECT_EQ(run("paritas synth a.tlsf --format verilog -o a.v && iverilog a.v " +
                quote(source_path("datasets/specifications/arbiter_bench.v")) +
                " && vvp a.out | grep -o 'grants ..' | grep 1 | sort"),
            "REALIZABLE\ngrants 01\ngrants 01\ngrants 10\n");
}

}  // namespace
}  // namespace paritas::test
