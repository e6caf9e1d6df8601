// The symbolic engine against the lazy one, the symbolic check against the listing one, and plants against formulas.

#include <paritas/translators/check/detail/circuit_check.hpp>
#include <paritas/translators/check/detail/model_check.hpp>
#include <paritas/translators/check/detail/run_search.hpp>
#include <paritas/translators/synthesis/plant.hpp>
#include <paritas/translators/word/language.hpp>

#include "questions.hpp"

#include <algorithm>

namespace paritas::test {
namespace {

constexpr LtlOptions lazy_engine{.engine = LtlEngine::lazy};
constexpr LtlOptions bare_symbolic_engine{.engine = LtlEngine::symbolic, .shrink = false, .decompose = false};

std::string random_bounded(Random& random, unsigned size) {
  if (size == 0) return std::string(random.chance(0.5) ? "!" : "") + static_cast<char>('a' + random.below(4));
  if (random.chance(0.35)) return "X " + random_bounded(random, size - 1);
  const char* operators[] = {" & ", " | ", " | ", " <-> "};
  std::string text = "(" + random_bounded(random, size / 2);
  text += operators[random.below(4)];
  return text + random_bounded(random, (size - 1) / 2) + ")";
}

/// The shapes that the monitor treats specially, with a bounded formula for each `#`.
Question random_reactivity(Random& random) {
  const char* shapes[] = {"# -> (# & ((# & #) W !(a | X c)) & (G(a | X c) & GF # -> GF # & GF #))",
                          "(# & G # & GF #) -> (G # & GF # & GF #)",
                          "((# & #) W (# | #)) & (# R #)",
                          "(# W #) <-> (# U #)",
                          "(GF # -> GF #) & (GF # -> GF #) & (G # | FG #)",
                          "G(# -> X X X X F #) & G(# -> X(# W #))",
                          "G(# -> (F # & (# U #))) | G(# | F b) & G(# | F b)",
                          "(G # -> G #) & (# -> G #) & (F # -> F #)"};
  std::string formula;
  for (const char c : std::string_view(shapes[random.below(8)]))
    formula += c == '#' ? random_bounded(random, static_cast<unsigned>(random.below(4))) : std::string(1, c);
  return {formula, "a,c", "b,d", random.chance(0.3)};
}

Question random_of_any_kind(Random& random) {
  const std::uint64_t kind = random.below(3);
  return kind == 0 ? random_contract(random) : kind == 1 ? random_question(random) : random_reactivity(random);
}

/// By the check that lists states.
bool breaks(const Circuit& circuit, const Requirement& requirement) {
  return synthesis::detail::find_forbidden_run(synthesis::detail::behaviour_of(circuit, requirement.signals),
                                               requirement)
      .has_value();
}

Circuit random_circuit(Random& random, Names inputs, const Names& outputs, std::size_t latches) {
  Circuit circuit{std::move(inputs), std::vector<Circuit::Latch>(latches), {}, {}};
  const auto wire = [&] { return static_cast<Wire>(random.between(2, 2 * circuit.node_count() - 1)); };
  for (int i = 0; i < 6; ++i) circuit.gates.push_back({wire(), wire()});
  for (Circuit::Latch& latch : circuit.latches) latch = {wire(), static_cast<Circuit::Reset>(random.below(2))};
  for (const std::string& name : outputs) circuit.outputs.push_back({name, wire()});
  return circuit;
}

TEST(SymbolicLtl, AgreesWithTheLazyEngine) {
  Random random(11);
  std::array<unsigned, 2> verdicts{};
  for (unsigned round = 0; round < rounds(800); ++round) {
    const Question question = random_of_any_kind(random);
    const bool expected = question.verdict(lazy_engine);
    try {
      for (const LtlOptions& options : {bare_symbolic_engine, LtlOptions{LtlEngine::symbolic}})
        ASSERT_EQ(synthesize(question.specification(Context({1, 0.3})), options).is_realizable(), expected)
            << question.command();
      ++verdicts[expected ? 1 : 0];
    } catch (const LimitReached&) {
      // A few deeply nested formulas have a normal form with dozens of parts.
    }
  }
  EXPECT_GT(std::min(verdicts[0], verdicts[1]), 200U);
}

TEST(SymbolicLtl, EveryWitnessPassesItsCheck) {
  Random random(12);
  for (unsigned round = 0; round < rounds(60); ++round) {
    const Question question = random_of_any_kind(random);
    expect_checked(question, round % 2 == 0 ? bare_symbolic_engine : LtlOptions{LtlEngine::symbolic},
                   question.verdict(lazy_engine));
  }
}

TEST(SymbolicLtl, TheRaceSettlesWhatHasTooManyStatesToList) {
  const auto question_with = [](const std::string& further) {
    const std::string delays = for_each_index(16, "G(r# <-> X X g#)", " & ");
    const std::string any_grant = for_each_index(16, "g#", " | "), any_request = for_each_index(16, "r#", " | ");
    return Question{delays + " & (GF(" + any_request + ") -> GF(b & (" + any_grant + ")" + further + ") & GF !b)",
                    for_each_index(16, "r#", ","), "b," + for_each_index(16, "g#", ",")};
  };
  for (const unsigned threads : {1U, 2U}) {
    for (const bool realizable : {true, false}) {
      const Question question = question_with(realizable ? "" : " & X r0");
      const LtlSpecification specification = question.specification(Context({threads}));
      const LtlSolution solution = synthesize(specification);
      ASSERT_EQ(solution.is_realizable(), realizable);
      EXPECT_TRUE(solution.is_symbolic() || !realizable);
      EXPECT_FALSE(check(solution.circuit(), winners_requirement(specification, realizable)));
    }
  }
}

TEST(SymbolicCheck, AgreesWithListingOnRandomCircuits) {
  Random random(13);
  std::array<unsigned, 2> verdicts{};
  for (unsigned round = 0; round < rounds(600); ++round) {
    const Question question = random_of_any_kind(random);
    Circuit circuit = random_circuit(random, {"a", "c"}, {"b", "d"}, random.below(4));
    if (round % 4 == 0 && !circuit.latches.empty()) circuit.latches[0].reset = Circuit::Reset::unknown;
    const LtlSpecification specification = Question{question.formula}.specification();
    const Requirement requirement = controller_requirement(specification);
    synthesis::detail::RunSearch search(circuit, {{"a", 2}, {"c", 4}, circuit.outputs[0], circuit.outputs[1]},
                                        Context());
    const std::optional<Lasso> run = search.find(*requirement.formulas, requirement.forbidden_formula);
    ++verdicts[run ? 1 : 0];
    ASSERT_EQ(run.has_value(), breaks(circuit, requirement)) << round << ": " << question.command();
    if (!run) continue;
    ASSERT_FALSE(evaluate(specification.formula, *run)) << question.command();
    // The circuit has this run: it can follow the word for two rounds of the cycle, and more.
    std::string follows = "1";
    for (std::size_t step = 0, at = 0; step < run->size() + run->cycle.size(); ++step, at = run->next(at)) {
      for (std::size_t i = 0; i < 4; ++i) follows += ((*run)[at][i] ? " & " : " & !") + run->propositions[i];
      follows += " & X(1";
    }
    follows.append(run->size() + run->cycle.size(), ')');
    ASSERT_TRUE(breaks(circuit, counterstrategy_requirement(Question{follows, "b,d", "a,c", true}.specification())));
  }
  EXPECT_GT(std::min(verdicts[0], verdicts[1]), 100U);
}

TEST(SymbolicCheck, AgreesWithListingOnRandomAutomata) {
  Random random(15);
  std::array<unsigned, 2> verdicts{};
  for (unsigned round = 0; round < rounds(500); ++round) {
    Requirement requirement{Question{"1", "a", "b", round % 5 == 0}.specification().signals, {}};
    const word::Automaton& forbidden = requirement.forbidden.emplace_back(random_automaton(
        random, requirement.signals.alphabet, 1 + round % 4, round % 3 + 1, Branching::nondeterministic));
    const Circuit circuit = random_circuit(random, {"a"}, {"b"}, random.below(4));
    const std::optional<Violation> expected = check(circuit, requirement);
    const std::optional<Violation> found =
        synthesis::detail::check_symbolically(circuit, requirement, [](std::uint64_t) {});
    ++verdicts[found ? 1 : 0];
    ASSERT_EQ(found.has_value(), expected.has_value()) << round;
    if (!found) continue;
    ASSERT_EQ(found->reason == requirement.complaint, expected->reason == requirement.complaint) << round;
    ASSERT_TRUE(found->reason != requirement.complaint || word::accepts(forbidden, found->word)) << round;
  }
  EXPECT_GT(std::min(verdicts[0], verdicts[1]), 50U);
}

TEST(SymbolicCheck, FindsAFaultBehindMoreStatesThanCanBeListed) {
  // The output is the conjunction of the last 40 inputs.
  Circuit circuit{{"a"}, std::vector<Circuit::Latch>(40), {}, {}};
  Wire all = 2;
  for (Wire i = 0; i < 40; ++i) {
    circuit.latches[i].next = 2 * i + 2;
    circuit.gates.push_back({all, 2 * i + 4});
    all = 2 * (circuit.node_count() - 1);
  }
  circuit.outputs = {{"b", all}};
  EXPECT_FALSE(check(circuit, controller_requirement(Question{"FG a <-> FG b", "a", "b"}.specification())));
  const LtlSpecification never = Question{"G !b", "a", "b"}.specification();
  const std::optional<Violation> violation = check(circuit, controller_requirement(never));
  ASSERT_TRUE(violation);
  EXPECT_FALSE(evaluate(never.formula, violation->word));
  EXPECT_GE(violation->word.size(), 41U);
}

Plant as_plant(const Circuit& circuit, AigerForm form = AigerForm::ascii) {
  Output text;
  write_aiger(circuit, form, text);
  return read_plant(Source::from_text(std::string(text.text())));
}

/// The same problem without a plant: the controller writes the latches and outputs too, and must get them right. Under
/// Moore they may depend on the environment's input, so the environment writes them.
Question without_plant(const Circuit& plant, const Question& question) {
  Names nodes{"0", "a", "b"};
  const auto text = [&](Wire wire) { return (wire % 2 == 1 ? "!" : "") + nodes[wire / 2]; };
  std::string written = "c,d", physics = "1";
  for (std::size_t i = 0; i < plant.latches.size(); ++i) written += "," + nodes.emplace_back("l" + std::to_string(i));
  for (const Circuit::Gate gate : plant.gates) nodes.push_back("(" + text(gate.left) + " & " + text(gate.right) + ")");
  for (std::size_t i = 0; i < plant.latches.size(); ++i) {
    physics += " & G(X " + nodes[3 + i] + " <-> " + text(plant.latches[i].next) + ") & ";
    physics += (plant.latches[i].reset == Circuit::Reset::one ? "" : "!") + nodes[3 + i];
  }
  for (const Circuit::Port& output : plant.outputs)
    physics += " & G(" + output.name + " <-> " + text(output.wire) + ")";
  if (question.moore) return {"(" + physics + ") -> (" + question.formula + ")", "a," + written, "b", true};
  return {physics + " & (" + question.formula + ")", "a", "b," + written};
}

TEST(Plants, AgreeWithTheFormulaOfThePlant) {
  Random random(14);
  std::array<unsigned, 2> verdicts{};
  for (unsigned round = 0; round < rounds(400); ++round) {
    const Circuit plant = random_circuit(random, {"a", "b"}, {"c", "d"}, random.below(4));
    Question question = round % 4 == 0 ? Question{"G !c", "", "", random.chance(0.3)} : random_of_any_kind(random);
    question.inputs = "a,c,d";
    question.outputs = "b";
    const Question plain = without_plant(plant, question);
    const ControlProblem problem = control_problem(as_plant(plant), question.specification());
    const ControlSolution solution(problem);
    const bool realizable = solution.is_realizable();
    ++verdicts[realizable ? 1 : 0];
    ASSERT_EQ(realizable, plain.verdict(lazy_engine)) << plain.command();
    Output text;
    const Plant loop = solution.closed_loop();
    write_aiger(loop.circuit, loop.layout, text);
    ASSERT_FALSE(check(read_plant(Source::from_text(std::string(text.text()))), problem, !realizable))
        << plain.command();
    if (round % 4 == 0) {
      ASSERT_FALSE(check(as_plant(loop.circuit, AigerForm::binary), problem, !realizable)) << plain.command();
    }
    if (!realizable) {
      ASSERT_TRUE(check(as_plant(random_circuit(random, {"a"}, {"b"}, 1)), problem)) << plain.command();
    }
  }
  EXPECT_GT(std::min(verdicts[0], verdicts[1]), 100U);
}

}  // namespace
}  // namespace paritas::test
