#include <paritas/translators/engines/lazy/detail/explorer.hpp>
#include <paritas/translators/engines/lazy/lazy_engine.hpp>
#include <paritas/translators/engines/parts/guarantees.hpp>

#include <algorithm>
#include <functional>
#include <map>
#include <unordered_set>

namespace paritas::synthesis::detail {
namespace {

/// A game gets this much work before any one-sided test does.
constexpr std::uint64_t head_start = 20'000;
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

/// Explores each part of a formula. The controller must win them all.
class Conjunction final : public Attempt {
 public:
  Conjunction(Problem& problem, Split split, Context context)
      : problem_(problem),
        context_(std::move(context)),
        controller_{Player::even, {}, split.definitions, nullptr},
        work_(split.work) {
    for (Split::Part& part : split.parts) open_.emplace_back(std::move(part), nullptr);
  }

  std::optional<Witness> advance() override {
    if (open_.empty()) return controller_;
    auto [part, attempt] = std::move(open_.front());
    open_.pop_front();
    if (!attempt) attempt = std::make_unique<Exploration>(problem_, part.formula, context_);
    const std::uint64_t before = attempt->work();
    std::optional<Witness> found = attempt->advance();
    work_ += attempt->work() - before + 1;
    if (!found) {
      open_.emplace_back(std::move(part), std::move(attempt));
      return std::nullopt;
    }
    if (found->winner == Player::odd) return extended(std::move(*found), part.fixed_inputs);
    join(controller_, *found);
    return open_.empty() ? std::optional(controller_) : std::nullopt;
  }
  std::uint64_t work() const override { return work_; }

 private:
  Problem& problem_;
  Context context_;
  std::deque<std::pair<Split::Part, std::unique_ptr<Attempt>>> open_;
  Witness controller_;
  std::uint64_t work_;
};

/// The game of a formula, which gets two thirds of the work, against one-sided tests.
class TestedExploration final : public Attempt {
 public:
  TestedExploration(Problem& problem, Formula formula, const LtlOptions& options, const Context& context)
      : problem_(problem), options_(options), context_(context), formula_(formula), game_(problem, formula, context) {}

  std::optional<Witness> advance() override {
    if (game_.work() > head_start && !outline_) plan_tests();
    if (tests_.empty() || game_.work() <= 2 * test_work_) return game_.advance();
    auto entry = tests_.extract(tests_.begin());
    Test& test = entry.mapped();
    const std::uint64_t before = test.attempt ? test.attempt->work() : 0;
    if (!test.attempt && !start(test)) return std::nullopt;
    std::optional<Witness> found = test.attempt->advance();
    test_work_ += test.attempt->work() - before;
    if (found && found->winner == test.proves) {
      problem_.context().count("one-sided verdicts", 1);
      return found;
    }
    entry.key() = test.attempt->work() * test.rarity;
    if (!found) tests_.insert(std::move(entry));
    return std::nullopt;
  }
  std::uint64_t work() const override { return game_.work() + test_work_; }

 private:
  struct Test {
    /// Only a win of this player settles the race.
    Player proves;
    /// It gets one part in so many of the work that a main test gets.
    std::uint64_t rarity;
    std::function<Formula()> formula;
    std::unique_ptr<Attempt> attempt;
  };

  bool start(Test& test) {
    const Formula formula = test.formula();
    if (!tried_.insert(formula).second) return false;
    test.attempt = std::make_unique<Conjunction>(problem_, split_into_parts(problem_, formula, options_), context_);
    return true;
  }

  void plan_tests() {
    const Outline& outline = outline_.emplace(problem_, formula_);
    tried_.insert(outline.strengthened([](Formula) { return true; }));
    const auto is_safety = [this](Formula formula) { return problem_.fragments.is_safety(formula); };
    const auto is_basic = [](Formula formula) { return formula.is_propositional() || is_invariant(formula); };
    const auto add = [&](Player proves, std::uint64_t rarity, std::function<Formula()> formula) {
      tests_.emplace(0, Test{proves, rarity, std::move(formula), nullptr});
    };
    add(Player::odd, 1, [&outline, is_safety] { return outline.weakened(outline.select(is_safety)); });
    add(Player::even, 1, [&outline, is_safety] { return outline.strengthened(is_safety); });
    add(Player::even, 1, [&outline, is_basic] { return outline.strengthened(is_basic); });
    for (std::size_t i = 0; i < outline.size(); ++i) {
      if (is_basic(outline.guarantee(i))) continue;
      add(Player::odd, outline.size(), [&outline, is_basic, i] {
        return outline.weakened(
            outline.select([&](Formula one) { return is_basic(one) || one == outline.guarantee(i); }));
      });
    }
  }

  Problem& problem_;
  LtlOptions options_;
  Context context_;
  Formula formula_;
  Exploration game_;
  std::optional<Outline> outline_;
  std::multimap<std::uint64_t, Test> tests_;  // the most neglected first
  std::unordered_set<Formula> tried_;
  std::uint64_t test_work_ = 0;
};

}  // namespace

std::unique_ptr<Attempt> lazy_attempt(Problem& problem, Formula formula, const LtlOptions& options,
                                      const Context& context) {
  if (options.decompose) return std::make_unique<TestedExploration>(problem, formula, options, context);
  return std::make_unique<Exploration>(problem, formula, context);
}

}  // namespace paritas::synthesis::detail
