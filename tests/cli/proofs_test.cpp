// Models for other checkers, and witnesses at a time limit.

#include <paritas/tests/support/files.hpp>
#include <paritas/tests/support/needs.hpp>
#include <paritas/tests/support/process.hpp>

#include <gmock/gmock.h>

namespace paritas::test {
namespace {

using testing::HasSubstr;

class Models : public testing::Test {
 protected:
  Outcome run(const std::string& script) { return shell(script, "", folder.path()); }

  /// Our verdict, and the counts of bad states, constraints and justice properties in the model's header.
  std::string emitted(const std::string& arguments) {
    return run("paritas check " + arguments + " --emit-model m.aig | head -1; head -1 m.aig | cut -d' ' -f7-").out;
  }

  /// A justice property holds if the controller that has no input to set wins the model as a plant.
  std::string verdict_of_the_model() { return run("paritas synth m.aig --real").first_line(); }

  TempDir folder;
};

TEST_F(Models, AbcConfirmsSafety) {
  PARITAS_NEED_PROGRAM("berkeley-abc");
  folder.write("tank.aag", read_file(source_path("datasets/specifications/tank.aag")));
  folder.write("idle.aag", "aag 0 0 0 1 0\n0\no0 controllable_drain\n");
  folder.write("unset.aag", "aag 2 1 1 1 0\n2\n4 4 4\n4\ni0 r\no0 g\n");
  run("paritas synth tank.aag -o loop.aag; for f in aag hoa; do paritas synth -f 'G(r <-> X X g)' --ins r --format $f "
      "-o c.$f; done");
  for (const auto& [arguments, is_right] :
       std::vector<std::pair<std::string, bool>>{{"tank.aag loop.aag", true},
                                                 {"tank.aag idle.aag", false},
                                                 {"-f 'G(r <-> X X g) & (!X X g W r)' --ins r c.aag", true},
                                                 {"-f 'G(r <-> X g)' --ins r c.aag", false},
                                                 {"-f 'G(r -> X X g)' --ins r c.hoa", true},
                                                 {"-f 'G(r -> X g)' --ins r c.hoa", false},
                                                 {"-f 'G(g <-> X g)' --ins r unset.aag", true},
                                                 {"-f 'G !g' --ins r unset.aag", false}}) {
    EXPECT_EQ(emitted(arguments), is_right ? "OK\n1\n" : "REJECTED\n1\n") << arguments;
    EXPECT_THAT(run("berkeley-abc -s -q 'read_aiger m.aig; pdr'").out,
                HasSubstr(is_right ? "Property proved" : "was asserted"))
        << arguments;
  }
}

TEST_F(Models, LivenessIsAJusticeProperty) {
  folder.write("wire.aag", "aag 1 1 0 1 0\n2\n2\ni0 r\no0 g\n");
  for (const auto& [formula, is_right] : std::vector<std::pair<std::string, bool>>{
           {"GF r -> GF g", true}, {"GF g", false}, {"G(r -> F g) & (FG r <-> FG g)", true}, {"F r -> r U g", false}}) {
    run("paritas convert -f '" + formula + "' --ins r --to hoa -o spec.ehoa");
    for (const std::string& specification : {"-f '" + formula + "' --ins r", std::string("spec.ehoa")}) {
      EXPECT_EQ(emitted(specification + " wire.aag"), is_right ? "OK\n0 0 1\n" : "REJECTED\n0 0 1\n") << specification;
      EXPECT_EQ(verdict_of_the_model(), is_right ? "REALIZABLE" : "UNREALIZABLE") << specification;
    }
  }
  EXPECT_THAT(run("paritas check -f 'G g' --ins r wire.aag --emit-model m.aag; cat m.aag").out, HasSubstr("\naag "));
}

TEST(Optimize, GivesTheSmallestCircuitSoFarAtTheTimeLimit) {
  // An ABC that never answers holds the search up until the limit.
  const Outcome outcome =
      shell("printf '#!/bin/sh\\nexec sleep 60\\n' >berkeley-abc; chmod +x berkeley-abc; cp " +
            quote(source_path("datasets/specifications/arbiter.tlsf")) +
            " a.tlsf; PATH=$PWD:$PATH paritas synth a.tlsf --optimize --timeout 3 | paritas check a.tlsf -");
  EXPECT_EQ(outcome.out, "OK\n");
  EXPECT_EQ(outcome.status, 0);
}

}  // namespace
}  // namespace paritas::test
