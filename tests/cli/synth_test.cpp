// `synth` and `check` as users run them, and their output in other tools.

#include <paritas/base/detail/random.hpp>
#include <paritas/graph/dd/traversal.hpp>
#include <paritas/tests/support/files.hpp>
#include <paritas/tests/support/needs.hpp>
#include <paritas/tests/support/process.hpp>
#include <paritas/translators/word/hoa.hpp>

#include <fmt/core.h>
#include <gmock/gmock.h>

namespace paritas::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

class Synth : public testing::Test {
 protected:
  Synth() {
    for (const std::string name : {"arbiter.ehoa", "echo.ehoa"}) {
      folder.write(name, read_file(source_path("datasets/specifications/" + name)));
    }
    // The last name is never used. Each of the others is awkward in some format.
    folder.write("names.ehoa", R"(HOA: v1 Start: 0 AP: 6 "clk" "module" "a b\"];`x" "a_b_]__x" "s0" "two
      lines" controllable-AP: 1 3 5 Acceptance: 0 t --BODY--
      State: 0 [0&!1&3] 1 [!0&!1&3] 0 State: 1 [1&(2&4&3 | !(2&4)&!3)] 0 --END--)");
  }
  Outcome run(const std::string& script) { return shell(script, "", folder.path()); }

  TempDir folder;
};

TEST_F(Synth, PipesEveryCheckableFormatIntoCheck) {
  for (const char* name : {"arbiter", "names"}) {
    for (const char* format : {"aag", "aig", "hoa"}) {
      const Outcome outcome =
          run(fmt::format("paritas synth {0}.ehoa --verify --format {1} | paritas check {0}.ehoa -", name, format));
      EXPECT_EQ(outcome.out + outcome.err, "OK\n") << name << ' ' << format;
    }
  }
}

TEST_F(Synth, NamesEverySignalInOrder) {
  EXPECT_EQ(run("paritas synth echo.ehoa").out, "REALIZABLE\naag 1 1 0 1 0\n2\n2\ni0 in\no0 out\n");
  EXPECT_THAT(run("paritas synth names.ehoa").out,
              testing::EndsWith("i0 clk\ni1 a b\"];`x\ni2 s0\no0 module\no1 a_b_]__x\no2 two       lines\n"));
}

TEST_F(Synth, GivesTheEnvironmentsMachineOnlyWhenAsked) {
  EXPECT_EQ(run("paritas synth echo.ehoa --moore --verify").out, "UNREALIZABLE\n");
  EXPECT_EQ(run("paritas synth echo.ehoa --moore --counterstrategy -o c.aag && cat c.aag").out,
            "UNREALIZABLE\naag 1 1 0 1 0\n2\n3\ni0 out\no0 in\n");
  EXPECT_EQ(run("paritas check echo.ehoa c.aag --moore --counterstrategy").out, "OK\n");
  EXPECT_EQ(run("paritas check echo.ehoa c.aag --counterstrategy").status, 1);
}

TEST_F(Synth, HasTheCompetitionsExitCodesOnRequest) {
  const Outcome verdict = run("paritas synth echo.ehoa --realizability --exit-codes syntcomp");
  EXPECT_EQ(verdict.out, "REALIZABLE\n");
  EXPECT_EQ(verdict.status, 10);
  EXPECT_EQ(run("paritas synth echo.ehoa --moore --exit-codes syntcomp").status, 20);
}

TEST_F(Synth, WritesItsGame) {
  EXPECT_THAT(run("paritas synth arbiter.ehoa --emit-game g.pg >/dev/null && paritas solve g.pg").out,
              StartsWith("Even wins"));
  EXPECT_EQ(run("paritas convert arbiter.ehoa --to pg | cmp - g.pg").status, 0);
  EXPECT_THAT(run("paritas convert echo.ehoa --moore --to pg | paritas solve -").out, StartsWith("Odd wins"));
}

TEST_F(Synth, ARejectionComesWithAWordThatTheSpecificationRejects) {
  folder.write("idle.aag", "aag 2 2 0 2 0\n2\n4\n0\n0\n");
  const Outcome rejection = run("paritas check arbiter.ehoa idle.aag");
  EXPECT_EQ(rejection.status, 1);
  EXPECT_EQ(rejection.first_line(), "REJECTED");
  const std::string lasso = rejection.out.substr(rejection.out.find('\n') + 1);
  EXPECT_EQ(run("paritas word accepts arbiter.ehoa " + quote(lasso)).first_line(), "FALSE");
}

TEST_F(Synth, MalformedSpecificationsGetAPositionAndStatusTwo) {
  for (const char* damage : {"s/] 0$/] 5/", "s/!1]/!7]/", "/--END--/d", "/controllable/d"}) {
    const Outcome outcome = run(fmt::format("sed '{}' echo.ehoa | paritas synth - -o out.aag", damage));
    EXPECT_EQ(outcome.status, 2) << damage;
    EXPECT_THAT(outcome.err, testing::ContainsRegex("^<stdin>:[0-9]+:[0-9]+: ")) << damage;
  }
  EXPECT_NE(run("test -e out.aag").status, 0);
}

TEST_F(Synth, GraphvizDrawsTheMachine) {
  PARITAS_NEED_PROGRAM("dot");
  EXPECT_THAT(run("paritas synth names.ehoa --format dot -o m.dot && dot -Tsvg m.dot").out, HasSubstr("a b&quot;];`x"));
}

TEST_F(Synth, AbcLoadsTheCircuitAndHelpsToOptimise) {
  PARITAS_NEED_PROGRAM("berkeley-abc");
  const Outcome outcome =
      run("paritas synth arbiter.ehoa --optimize --verify --format aig -o a.aig && "
          "berkeley-abc -q 'read_aiger a.aig; print_stats; strash; write_aiger -s b.aig' && paritas check arbiter.ehoa "
          "b.aig");
  EXPECT_EQ(outcome.err, "");
  EXPECT_THAT(outcome.out, testing::ContainsRegex("i/o = +2/ +2 +lat = +2 "));
  EXPECT_THAT(outcome.out, testing::EndsWith("OK\n"));
}

TEST_F(Synth, OptimisingGoesOnWithoutAbc) {
  EXPECT_EQ(run("p=$(command -v paritas); PATH=/nonexistent $p synth arbiter.ehoa --optimize --verify").first_line(),
            "REALIZABLE");
}

/// Drives the ports by position, resets halfway, and prints the outputs of each step.
std::string test_bench(const std::vector<std::uint64_t>& stimuli, std::size_t inputs, std::size_t outputs) {
  std::string text =
      fmt::format("module bench;\nreg clock = 0, reset = 0;\nreg [0:{}] i;\nwire [0:{}] o;\n", inputs - 1, outputs - 1);
  text += "controller c(clock, reset";
  for (std::size_t k = 0; k < inputs; ++k) text += fmt::format(", i[{}]", k);
  for (std::size_t k = 0; k < outputs; ++k) text += fmt::format(", o[{}]", k);
  text += ");\ninitial begin\n";
  for (std::size_t step = 0; step < stimuli.size(); ++step) {
    text += fmt::format("i = {}; reset = {:d}; #1 $display(\"%b\", o); clock = 1; #1 clock = 0;\n", stimuli[step],
                        step == stimuli.size() / 2);
  }
  return text + "end\nendmodule\n";
}

TEST_F(Synth, RefusesSplitGames) {
  const Outcome outcome = run("sed 's/^--BODY--/spot-state-player: 0 1\\n&/' arbiter.ehoa | paritas synth -");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_NE(outcome.err.find("belong to players"), std::string::npos);
}

TEST_F(Synth, CheckSkipsWhatAbcAppendsToACircuit) {
  EXPECT_EQ(run("(paritas synth arbiter.ehoa; printf 'cn\\0\\0\\0\\2x') | paritas check arbiter.ehoa -").out, "OK\n");
}

TEST_F(Synth, AChangedVerilogNameNeverDisplacesAGivenOne) {
  const std::string verilog = run("paritas synth -f 'G(\"a b\" <-> a_b)' --outs a_b --format verilog").out;
  EXPECT_NE(verilog.find("output wire \\a_b "), std::string::npos) << verilog;
}

// The machine is read back as a specification, so the circuit is one for that very machine.
TEST_F(Synth, TheVerilogFollowsTheMachineInIcarus) {
  PARITAS_NEED_PROGRAM("iverilog");
  detail::Random random(1);
  for (const char* name : {"arbiter", "names"}) {
    ASSERT_EQ(
        run(fmt::format("paritas synth {}.ehoa --format hoa -o m.hoa && paritas synth m.hoa --format verilog -o c.v",
                        name))
            .status,
        0);
    const word::Automaton machine = word::read_hoa(Source::open(folder.path("m.hoa")));
    const std::vector<dd::Variable> outputs = machine.controllable.value_or(std::vector<dd::Variable>());
    std::vector<dd::Variable> inputs = machine.propositions;
    std::erase_if(inputs, [&](dd::Variable signal) { return std::ranges::count(outputs, signal) > 0; });
    std::vector<std::uint64_t> stimuli(200);
    for (std::uint64_t& stimulus : stimuli) stimulus = random.below(1U << inputs.size());
    folder.write("bench.v", test_bench(stimuli, inputs.size(), outputs.size()));
    const Outcome trace = run("iverilog -o bench c.v bench.v && vvp bench");
    ASSERT_EQ(trace.out.size(), stimuli.size() * (outputs.size() + 1)) << trace.err;
    ASSERT_EQ(trace.out.find_first_not_of("01\n"), std::string::npos);

    word::State state = 0;
    for (std::size_t step = 0; step < stimuli.size(); ++step) {
      std::vector<bool> values(machine.propositions.size());
      for (std::size_t k = 0; k < inputs.size(); ++k)
        values[inputs[k]] = (stimuli[step] >> (inputs.size() - 1 - k) & 1) != 0;
      for (std::size_t k = 0; k < outputs.size(); ++k)
        values[outputs[k]] = trace.out[step * (outputs.size() + 1) + k] == '1';
      const auto taken = std::ranges::find_if(machine.edges[state], [&](const word::Edge& edge) {
        return dd::evaluate(machine.diagrams(), edge.label, [&](dd::Variable v) -> bool { return values[v]; })
            .is_true();
      });
      ASSERT_NE(taken, machine.edges[state].end()) << name << ", step " << step;
      state = step == stimuli.size() / 2 ? 0 : taken->target;
    }
  }
}

}  // namespace
}  // namespace paritas::test
