// Synthesis problems for the tests of the engines, written or random.
#pragma once

#include <paritas/base/error.hpp>
#include <paritas/tests/translators/support/random_words.hpp>
#include <paritas/translators/logic/syntax.hpp>
#include <paritas/translators/synthesis/checked_witness.hpp>

#include <gtest/gtest.h>

#include <map>

namespace paritas::test {

using namespace synthesis;
using Names = std::vector<std::string>;

inline Names names_in(const std::string& list) {
  Names names;
  for (std::size_t start = 0; start < list.size(); start += names.back().size() + 1) {
    names.push_back(list.substr(start, list.find(',', start) - start));
  }
  return names;
}

/// A formula with its sides.
struct Question {
  std::string formula;
  std::string inputs = "a,c";
  std::string outputs = "b,d";
  bool moore = false;

  LtlSpecification specification(const Context& context = Context()) const {
    const auto formulas = std::make_shared<Formulas>();
    return make_specification(formulas, ltl(*formulas, formula), names_in(inputs), names_in(outputs), moore, context);
  }
  bool verdict(const LtlOptions& options = {}) const { return synthesize(specification(), options).is_realizable(); }
  bool safra_verdict(double seconds = 0) const {
    return synthesize(specification(Context({1, seconds})), {.engine = LtlEngine::safra}).is_realizable();
  }
  /// A few random formulas have millions of Safra trees.
  bool suits_safra() const {
    try {
      safra_verdict(0.1);
      return true;
    } catch (const LimitReached&) {
      return false;
    }
  }
  Question with(Formula other) const { return {ltl_text(other), inputs, outputs, moore}; }
  std::string command() const {
    return "paritas synth -f '" + formula + "' --ins " + inputs + " --outs " + outputs + (moore ? " --moore" : "");
  }
};

inline std::string random_text(Random& random, unsigned size, unsigned propositions = 4) {
  Formulas formulas;
  return "(" + ltl_text(random_ltl(formulas, random, size, propositions)) + ")";
}

inline Question random_question(Random& random) {
  const auto size = static_cast<unsigned>(random.between(3, 11));
  return {random_text(random, size, random.chance(0.5) ? 2 : 4), "a,c", "b,d", random.chance(0.3)};
}

/// Assumptions, guarantees and definitions of outputs, which give shrinking and splitting something to do.
inline Question random_contract(Random& random) {
  const auto clause = [&] {
    const char* definitions[] = {"G(b <-> a)", "G(d xor (b & c))", "G(b <-> !d)", "G !d", "G(b -> !d)"};
    const char* prefixes[] = {"", "G", "G", "GF"};
    if (random.chance(0.2)) return std::string(definitions[random.below(5)]);
    const char* prefix = prefixes[random.below(4)];
    return prefix + random_text(random, static_cast<unsigned>(random.between(1, 3)));
  };
  const auto clauses = [&](std::uint64_t count) {
    std::string all = "(1";
    while (count-- > 0) all += " & " + clause();
    return all + ")";
  };
  std::string formula = clauses(random.below(2));
  formula += " & (" + clauses(random.below(3));
  formula += " -> " + clauses(random.between(1, 3)) + ")";
  return {formula, "a,c", "b,d", random.chance(0.3)};
}

inline std::string random_bounded(Random& random, unsigned size) {
  if (size == 0) return std::string(random.chance(0.5) ? "!" : "") + static_cast<char>('a' + random.below(4));
  if (random.chance(0.35)) return "X " + random_bounded(random, size - 1);
  const char* operators[] = {" & ", " | ", " | ", " <-> "};
  std::string text = "(" + random_bounded(random, size / 2);
  text += operators[random.below(4)];
  return text + random_bounded(random, (size - 1) / 2) + ")";
}

/// The shapes that the monitor treats specially, with a bounded formula for each `#`.
inline Question random_reactivity(Random& random) {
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

inline Question random_of_any_kind(Random& random) {
  const std::uint64_t kind = random.below(3);
  return kind == 0 ? random_contract(random) : kind == 1 ? random_question(random) : random_reactivity(random);
}

inline Circuit random_circuit(Random& random, Names inputs, const Names& outputs, std::size_t latches, int gates = 6) {
  Circuit circuit{std::move(inputs), std::vector<Circuit::Latch>(latches), {}, {}};
  const auto wire = [&] { return static_cast<Wire>(random.between(2, 2 * circuit.node_count() - 1)); };
  for (int i = 0; i < gates; ++i) circuit.gates.push_back({wire(), wire()});
  for (Circuit::Latch& latch : circuit.latches) latch = {wire(), static_cast<Circuit::Reset>(random.below(2))};
  for (const std::string& name : outputs) circuit.outputs.push_back({name, wire()});
  return circuit;
}

inline void expect_checked(const Question& question, const LtlOptions& options, bool expected) {
  const LtlSpecification specification = question.specification();
  const LtlSolution solution = synthesize(specification, options);
  ASSERT_EQ(solution.is_realizable(), expected) << question.command();
  const Requirement requirement = winners_requirement(specification, expected);
  EXPECT_FALSE(check(solution.circuit(), requirement)) << question.command();
  EXPECT_FALSE(check(to_automaton(solution.machine()), requirement)) << question.command();
}

inline std::string for_each_index(unsigned count, const std::string& pattern, const char* separator) {
  std::string all;
  for (unsigned i = 0; i < count; ++i) {
    all += i > 0 ? separator : "";
    for (const char c : pattern) all += c == '#' ? std::to_string(i) : std::string(1, c);
  }
  return all;
}

class Counts : public Observer {
 public:
  void count(std::string_view name, std::uint64_t amount) override { totals[std::string(name)] += amount; }
  std::map<std::string, std::uint64_t> totals;
};

}  // namespace paritas::test
