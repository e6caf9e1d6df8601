#include <paritas/base/detail/scheduler.hpp>
#include <paritas/translators/engines/lazy/detail/explorer.hpp>
#include <paritas/translators/engines/lazy/lazy_engine.hpp>
#include <paritas/translators/engines/parts/guarantees.hpp>

#include <functional>
#include <unordered_set>

namespace paritas::synthesis::detail {
namespace {

using paritas::detail::Scheduler;
using paritas::detail::TurnTaken;

/// Planning the one-sided tests rewrites the formula many times, so a game that ends within this work is spared them.
constexpr std::uint64_t work_before_tests = 20'000;
/// The game gets this many times the work of all tests together, so tests that fail add only half to its time.
constexpr std::uint64_t game_share = 2;

/// The game of one formula.
class Exploration final : public Attempt {
 public:
  Exploration(Problem& problem, Formula formula, const Context& context)
      : explorer_(std::make_shared<Explorer>(problem, formula, context)) {}

  std::optional<Witness> advance() override {
    explorer_->advance();
    if (!explorer_->winner()) return std::nullopt;
    explorer_->finish();
    return Witness{*explorer_->winner(), {explorer_}, {}, nullptr};
  }
  std::uint64_t work() const override { return explorer_->work(); }

 private:
  std::shared_ptr<Explorer> explorer_;
};

/// Explores the parts of a formula in rotation. The controller must win them all, and the environment only one.
class AllParts final : public Attempt {
 public:
  AllParts(Problem& problem, Split split, Context context)
      : problem_(problem),
        context_(std::move(context)),
        controller_{Player::even, {}, split.definitions, nullptr},
        splitting_work_(split.work) {
    for (Split::Part& part : split.parts) open_.add({std::move(part), nullptr});
  }

  std::optional<Witness> advance() override {
    if (!open_.empty()) open_.give_turn([&](OpenPart& open) { return take_turn(open); });
    return refutation_ || !open_.empty() ? refutation_ : controller_;
  }
  std::uint64_t work() const override { return splitting_work_ + open_.work(); }

 private:
  struct OpenPart {
    Split::Part part;
    std::unique_ptr<Attempt> attempt;
  };

  TurnTaken take_turn(OpenPart& open) {
    if (!open.attempt) open.attempt = std::make_unique<Exploration>(problem_, open.part.formula, context_);
    const std::uint64_t before = open.attempt->work();
    const std::optional<Witness> found = open.attempt->advance();
    if (found && found->winner == Player::even) join(controller_, *found);
    if (found && found->winner == Player::odd) refutation_ = extended(*found, open.part.fixed_inputs);
    return {open.attempt->work() - before + 1, !found};
  }

  Problem& problem_;
  Context context_;
  Scheduler<OpenPart> open_{paritas::detail::ShareOf::turns};
  Witness controller_;  // for the parts that are won so far
  std::optional<Witness> refutation_;
  std::uint64_t splitting_work_;
};

/// The game of a formula, in turns with its one-sided tests.
class TestedExploration final : public Attempt {
 public:
  TestedExploration(Problem& problem, Formula formula, const LtlOptions& options, const Context& context)
      : problem_(problem), options_(options), context_(context), formula_(formula), game_(problem, formula, context) {}

  std::optional<Witness> advance() override {
    if (game_.work() > work_before_tests && !guarantees_) plan_tests();
    if (tests_.empty() || game_.work() <= game_share * tests_.work()) return game_.advance();
    tests_.give_turn([&](Test& test) { return take_turn(test); });
    if (proof_) problem_.context().count("one-sided verdicts", 1);
    return proof_;
  }
  std::uint64_t work() const override { return game_.work() + tests_.work(); }

 private:
  struct Test {
    /// Only a win of this player carries over to the whole formula.
    Player proves;
    /// Built at the test's first turn, which may never come.
    std::function<Formula()> formula;
    std::unique_ptr<Attempt> attempt;
  };

  TurnTaken take_turn(Test& test) {
    const std::uint64_t before = test.attempt ? test.attempt->work() : 0;
    if (!test.attempt) {
      const Formula formula = test.formula();
      if (!tried_.insert(formula).second) return {0, false};
      test.attempt = std::make_unique<AllParts>(problem_, split_into_parts(problem_, formula, options_), context_);
    }
    const std::optional<Witness> found = test.attempt->advance();
    if (found && found->winner == test.proves) proof_ = found;
    return {test.attempt->work() - before, !found};
  }

  void plan_tests() {
    const Guarantees& all = guarantees_.emplace(problem_, formula_);
    tried_.insert(all.assuming_only([](Formula) { return true; }));  // a test that leaves out nothing is the game
    const auto is_safety = [this](Formula formula) { return problem_.fragments.is_safety(formula); };
    const auto is_basic = [](Formula formula) { return formula.is_propositional() || is_invariant(formula); };
    tests_.add({Player::odd, [&all, is_safety] { return all.keeping(all.select(is_safety)); }});
    tests_.add({Player::even, [&all, is_safety] { return all.assuming_only(is_safety); }});
    tests_.add({Player::even, [&all, is_basic] { return all.assuming_only(is_basic); }});
    // The basic guarantees with one other. Together, these tests get about as much work as each one above.
    for (std::size_t i = 0; i < all.size(); ++i) {
      const auto is_kept = [is_basic, other = all[i]](Formula one) { return is_basic(one) || one == other; };
      const auto formula = [&all, is_kept] { return all.keeping(all.select(is_kept)); };
      if (!is_basic(all[i])) tests_.add({Player::odd, formula}, 1 / static_cast<double>(all.size()));
    }
  }

  Problem& problem_;
  LtlOptions options_;
  Context context_;
  Formula formula_;
  Exploration game_;
  std::optional<Guarantees> guarantees_;  // once the tests are planned
  Scheduler<Test> tests_;
  std::unordered_set<Formula> tried_;
  std::optional<Witness> proof_;
};

}  // namespace

std::unique_ptr<Attempt> lazy_attempt(Problem& problem, Formula formula, const LtlOptions& options,
                                      const Context& context) {
  if (options.decompose) return std::make_unique<TestedExploration>(problem, formula, options, context);
  return std::make_unique<Exploration>(problem, formula, context);
}

}  // namespace paritas::synthesis::detail
