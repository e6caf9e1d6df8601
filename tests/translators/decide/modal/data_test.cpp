// Files of mCRL2: `form ...;`, sorts, and quantifiers over them.

#include <paritas/base/detail/random.hpp>
#include <paritas/translators/decide/modal/decide.hpp>

#include <gtest/gtest.h>

#include <array>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace paritas::test {
namespace {

using States = std::vector<modal::State>;

States states_of(const std::string& aut, const std::string& text, const modal::Sorts& sorts = {}) {
  const modal::Formula formula = modal::parse(Source::from_text(text, "f"), modal::Logic::mu, {{}, sorts}, Context());
  return modal::check(formula, modal::read_model(Source::from_text(aut, "m"), {}), {.states = true}).states;
}

// State i has one loop, and so stands for its label.
const std::string labelled_loops =
    "des (0,6,6)\n(0,\"r(d1)\",0)\n(1,\"r(d2)\",1)\n(2,\"s(d1, true)\",2)\n(3,\"s(d2, false)\",3)\n"
    "(4,\"m(pair(d2, 7))|r(d1)\",4)\n(5,\"n(2)\",5)\n";

std::string refusal_of(const std::string& text, const modal::Sorts& sorts = {}) {
  try {
    states_of(labelled_loops, text, sorts);
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

/// A random formula, written twice: with quantifiers, and with them expanded under given values of the free variables.
class TwinFormulas {
 public:
  using Values = std::map<char, unsigned>;
  struct Twin {
    std::string text;
    std::function<std::string(const Values&)> expanded;
  };

  explicit TwinFormulas(detail::Random& random) : random_(random) {}

  Twin state(unsigned depth) {
    switch (depth == 0 ? random_.below(2) : 2 + random_.below(6)) {
      case 0:
        return condition();
      case 1:
        return fixpoints_ == 0 ? join("<", action(1), ">", fixed("true"), "")
                               : fixed("X" + std::to_string(random_.below(fixpoints_)));
      case 2:
      case 3:
        return quantified([&] { return state(depth - 1); });
      case 4: {
        const Twin left = state(depth - 1);
        return join("(", left, random_.below(2) == 0 ? " && " : " || ", state(depth - 1), ")");
      }
      case 5: {
        const std::string binder = (random_.below(2) == 0 ? "(mu X" : "(nu X") + std::to_string(fixpoints_++) + ". ";
        const Twin body = state(depth - 1);
        --fixpoints_;
        return join(binder, body, "", fixed(""), ")");
      }
      default: {
        const bool is_box = random_.below(2) == 0;
        const Twin steps = join("", action(2), random_.below(4) == 0 ? "*" : "", fixed(""), "");
        return join(is_box ? "[" : "<", steps, is_box ? "]" : ">", state(depth - 1), "");
      }
    }
  }

 private:
  // The variables x and y are of the sort D, and b is Boolean. A name may be bound again inside its own scope.
  static std::string value_text(char variable, unsigned value) {
    return variable == 'b' ? (value == 0 ? "false" : "true") : "d" + std::to_string(value);
  }
  static Twin fixed(const std::string& text) {
    return {text, [=](const Values&) { return text; }};
  }
  static Twin join(const std::string& before, const Twin& a, const std::string& between, const Twin& b,
                   const std::string& after) {
    return {before + a.text + between + b.text + after,
            [=](const Values& values) { return before + a.expanded(values) + between + b.expanded(values) + after; }};
  }

  Twin term(char variable) {
    if (bound_.find(variable) == std::string::npos) return fixed(value_text(variable, random_.below(2)));
    return {std::string(1, variable), [=](const Values& values) { return value_text(variable, values.at(variable)); }};
  }

  Twin quantified(const std::function<Twin()>& make_body) {
    const char variable = "xyb"[random_.below(3)];
    const bool is_universal = random_.below(2) == 0;
    bound_ += variable;
    const Twin body = make_body();
    bound_.pop_back();
    return {std::string(is_universal ? "(forall " : "(exists ") + variable + (variable == 'b' ? ": Bool. " : ": D. ") +
                body.text + ")",
            [=](Values values) {
              std::string text = is_universal ? "(true" : "(false";
              for (unsigned value = 0; value < (variable == 'b' ? 2U : 3U); ++value) {
                values[variable] = value;
                text += (is_universal ? " && " : " || ") + body.expanded(values);
              }
              return text + ")";
            }};
  }

  Twin condition() {
    const Twin x = term('x');
    const Twin y = term('y');
    const Twin b = term('b');
    const std::uint64_t shape = random_.below(3);
    const std::array<std::string, 3> texts{x.text + " == " + y.text, b.text + " => " + x.text + " != " + y.text,
                                           "!" + b.text + " || " + x.text + " == d2 && " + y.text + " in {d0, d1}"};
    return {"val(" + texts[shape] + ")", [=](const Values& values) {
              const std::string first = x.expanded(values);
              const std::string second = y.expanded(values);
              const bool flag = b.expanded(values) == "true";
              const std::array<bool, 3> truths{first == second, !flag || first != second,
                                               !flag || (first == "d2" && second != "d2")};
              return std::string(truths[shape] ? "true" : "false");
            }};
  }

  Twin action(unsigned depth) {
    switch (random_.below(depth == 0 ? 3 : 7)) {
      case 0:
        return join("r(", term('x'), "", fixed(""), ")");
      case 1: {
        const Twin first = term('y');
        return join("s(", first, ", ", term('b'), ")");
      }
      case 2:
        return condition();
      case 3:
        return join("!", action(depth - 1), "", fixed(""), "");
      case 4: {
        const Twin left = action(depth - 1);
        return join("(", left, random_.below(2) == 0 ? " && " : " || ", action(depth - 1), ")");
      }
      default:
        return quantified([&] { return action(depth - 1); });
    }
  }

  detail::Random& random_;
  std::string bound_;
  unsigned fixpoints_ = 0;
};

std::string random_system_with_data(detail::Random& random) {
  constexpr unsigned transitions = 14;
  std::string aut = "des (0," + std::to_string(transitions) + ",5)\n";
  for (unsigned i = 0; i < transitions; ++i) {
    const std::string value = "d" + std::to_string(random.below(3));
    const std::array<std::string, 3> labels{"r(" + value + ")", "s(" + value + ", true)", "s(" + value + ", false)"};
    aut += "(" + std::to_string(random.below(5));
    aut += ",\"" + labels[random.below(3)];
    aut += "\"," + std::to_string(random.below(5)) + ")\n";
  }
  return aut;
}

TEST(Quantifiers, AgreeWithTheirExpansion) {
  unsigned telling_states_apart = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    detail::Random random(seed);
    const std::string aut = random_system_with_data(random);
    const TwinFormulas::Twin twin = TwinFormulas(random).state(5);
    const States expected = states_of(aut, twin.expanded({}));
    const std::string file = "sort D = struct d0 | d1 | d2; form " + twin.text + ";";
    ASSERT_EQ(states_of(aut, file), expected) << file << '\n' << aut;
    ASSERT_EQ(states_of(aut, twin.text, {{"D", {"d0", "d1", "d2"}}}), expected) << twin.text << '\n' << aut;
    telling_states_apart += !expected.empty() && expected.size() < 5 ? 1 : 0;
  }
  EXPECT_GT(telling_states_apart, 100U);
}

TEST(Quantifiers, TakeSortsFromEveryKindOfDeclaration) {
  const std::string body = "exists d: D. <r(d)>true";
  for (const std::string& file :
       {"sort D = struct d1 | d2;\nform " + body + ";", "form " + body + "; % the sort\nsort D = struct d1 | d2;",
        "sort E = struct d1?is_first | d2; D = E; L = List(E); act r: D; s: D # Bool; form " + body + ";",
        "cons d1, d2: D; sort D; form " + body + ";", "sort D = struct d1 | d2; " + body})
    EXPECT_EQ(states_of(labelled_loops, file), (States{0, 1})) << file;
  EXPECT_EQ(states_of(labelled_loops, "sort D; form " + body + ";", {{"D", {"d2"}}}), States{1});
}

TEST(Quantifiers, EvaluateDataAndReachAsFarRightAsTheyCan) {
  const std::vector<std::pair<std::string, States>> cases{
      {"<exists d: D, b: Bool. s(d, b) && val(b)>true", {2}},
      {"exists b: Bool. b && <s(d2, !b)>true", {3}},
      {"exists d, e: D. val(d < e) && <r(e)>true", {1}},
      {"exists d: D. <s(d, is_first(d))>true", {2, 3}},
      {"exists b: Bool. val(b) && <r(if(b, d2, d1))>true", {1}},
      {"exists d: D. <r(d1) | m(pair(d, 7))>true", {4}},
      {"exists d: D. val(forall e: D. e <= d) && <r(d)>true", {1}},
      {"exists i: N. val(i > 1 && i < 10) && <n(i)>true", {5}},
      {"<exists d: D. r(d) . r(d2)>true", {1}},
      {"!exists d: D. <r(d)>true || <s(d, true)>true", {3, 4, 5}},
      {"[forall d: D. !r(d)]false", {0, 1}},
      {"val(true)", {0, 1, 2, 3, 4, 5}},
  };
  for (const auto& [text, expected] : cases) {
    const std::string file = "sort D = struct d1?is_first | d2; form " + text + ";";
    EXPECT_EQ(states_of(labelled_loops, file, {{"N", {"10", "2", "1"}}}), expected) << text;
  }
}

TEST(Quantifiers, LeaveKeywordsAsNamesElsewhere) {
  const std::string aut = "des (0,4,2)\n(0,@form,0)\n(1,@sort,1)\n(0,delay,1)\n(1,act,1)\n";
  EXPECT_EQ(states_of(aut, "form"), States{0});
  EXPECT_EQ(states_of(aut, "form || sort"), (States{0, 1}));
  EXPECT_EQ(states_of(aut, "sort && !form"), States{1});
  EXPECT_EQ(states_of(aut, "form <delay; act>sort;"), States{0});
}

TEST(Quantifiers, NameTheCauseOfOtherData) {
  const std::string sort = "sort D = struct d1 | d2; form ";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"forall d: D. true", "f:1:11: the values of the sort 'D' are not known; list them with --sort D=d1,d2"},
      {"sort N = Int; form exists n: N. true;", "the sort 'Int' is infinite"},
      {"forall l: List(Bool). true", "data of the sort 'List(...)' is not supported"},
      {"forall f: Bool # Bool -> Bool. true", "functions are not supported"},
      {"sort M = struct m(Nat) | e; form forall x: M. true;", "has the constructor 'm' with arguments"},
      {"sort M; cons z: M; s: M -> M; form forall x: M. true;", "has the constructor 's' with arguments"},
      {"sort A = B; B = A; form forall x: A. true;", "is defined by itself"},
      {"map N: Nat; eqn N = 2; form true;", "f:1:1: 'map' declares functions"},
      {"form true; map N: Nat;", "f:1:12: 'map' declares functions"},
      {"form true", "f:1:10: expected an operator or the ';' that ends 'form'"},
      {"form true; form false;", "f:1:12: a file holds one formula"},
      {"sort D = struct a | a; form true;", "'a' is a value of 'D' twice"},
      {"sort D = d1 | d2; form true;", "'struct' before a list"},
      {sort + "forall d: D. val(d == d3);", "'d3' is neither a bound variable nor a value of 'D'"},
      {sort + "forall d: D, b: Bool. val(d == b);", "compares data of 'D' with data of 'Bool'"},
      {sort + "forall d: D. val(ready(d));", "found 'ready(d1)'; functions and constants"},
      {sort + "forall d: D. d == d1;", "is written 'val(d == ...)'"},
      {sort + "forall d: D. <r(d + 1)>true;", "arithmetic on data is not supported"},
      {sort + "<exists d: D. (r(d) . r(d))>true;", "quantifiers apply to actions"},
      {"val(N > 2)", "'N' is neither a bound variable"},
      {"<a @ 3>true", "actions with a time"},
      {"delay @ 3", "formulas with time"},
      {"sup b: Bool. val(b)", "quantitative formulas"},
      {"nu X(b: Bool = true). X(!b)", "fixpoints with data parameters"},
      {"val(" + std::string(300, '!') + "true)", "nested more than 200"},
  };
  for (const auto& [text, cause] : cases)
    EXPECT_NE(refusal_of(text).find(cause), std::string::npos) << text << " gives " << refusal_of(text);
  EXPECT_EQ(refusal_of(sort + "true;", {{"D", {"d1"}}}), "f: 'D' has other values here than in --sort");
}

TEST(Quantifiers, StopAtTheLimitOfTheirExpansion) {
  const std::string error = refusal_of("forall a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t: Bool. true");
  EXPECT_TRUE(error.starts_with("f:1:8: expanding the quantifiers takes more than 200000 copies")) << error;
}

}  // namespace
}  // namespace paritas::test
