#include <paritas/base/detail/scheduler.hpp>
#include <paritas/base/error.hpp>
#include <paritas/translators/engines/lazy/lazy_engine.hpp>
#include <paritas/translators/engines/portfolio/engine_race.hpp>
#include <paritas/translators/engines/symbolic/symbolic_engine.hpp>

#include <algorithm>
#include <atomic>
#include <cassert>
#include <deque>
#include <mutex>

namespace paritas::synthesis::detail {
namespace {

using paritas::detail::TurnTaken;

/// A few milliseconds of work, in which most specifications end. Those start no thread, and build no monitor.
constexpr std::uint64_t lazy_head_start = 60'000;
/// On one thread, the symbolic engine takes so many steps for each of the lazy one's, which cost more.
constexpr std::uint64_t symbolic_share = 3;
/// The most states that the symbolic engine lists for one automaton of its monitor. In a race it gives up early, since
/// the lazy engine lists only the states that it needs. Alone, it has no one to leave the formula to.
constexpr std::size_t max_raced_states = 2'000;
constexpr std::size_t max_lone_states = 1'000'000;
/// Diagrams recurse once per signal, and only the calling thread is known to have a stack for more than these.
constexpr std::size_t max_threaded_signals = 4'000;

class EngineRace {
 public:
  EngineRace(Problem& problem, Split split, const LtlOptions& options)
      : problem_(problem),
        options_(options),
        context_(problem.context().child(problem.context().threads())),
        definitions_(std::move(split.definitions)),
        open_(split.parts.size()) {
    for (Split::Part& part : split.parts) lazy_.add({parts_.emplace_back(std::move(part), context_.child(1)), nullptr});
  }

  Witness run() {
    const LtlEngine engine =
        options_.engine == LtlEngine::race && !options_.decompose ? LtlEngine::lazy : options_.engine;
    if (engine != LtlEngine::symbolic) run_lazy(engine == LtlEngine::lazy ? UINT64_MAX : lazy_head_start);
    if (open_ > 0 && engine != LtlEngine::lazy) race(engine == LtlEngine::symbolic);
    problem_.context().count("exploration steps", lazy_.work());
    if (refutation_) return std::move(*refutation_);
    assert(open_ == 0 || surrender_);
    if (open_ > 0) std::rethrow_exception(surrender_);
    Witness controller{Player::even, {}, std::move(definitions_), nullptr};
    for (const Part& part : parts_) join(controller, *part.witness);
    return controller;
  }

 private:
  struct Part : Split::Part {
    Part(Split::Part given, Context own) : Split::Part(std::move(given)), context(std::move(own)) {}

    /// Cancelled when the part is decided, which stops the other engine.
    Context context;
    std::optional<Witness> witness;
    std::atomic<bool> is_decided{false};
  };
  struct LazyJob {
    Part& part;
    std::unique_ptr<Attempt> attempt;
  };

  bool is_open(const Part& part) const { return open_ > 0 && !part.is_decided; }

  /// The first verdict on a part counts. One part that the environment wins ends the whole race.
  void settle(Part& part, Witness witness) {
    const std::lock_guard lock(mutex_);
    if (!is_open(part)) return;
    part.is_decided = true;
    if (witness.winner == Player::odd) {
      refutation_ = extended(std::move(witness), part.fixed_inputs);
      open_ = 0;
      context_.cancel();
    } else {
      part.witness = std::move(witness);
      --open_;
      part.context.cancel();
    }
  }

  /// Runs an engine's `work` on `part`, and returns whether that engine should go on with it. If the part turns out too
  /// large for the engine, it is left to the other one.
  template <class Work>
  bool try_on(Part& part, const Work& work) {
    try {
      if (is_open(part)) work();
    } catch (const LimitReached& stop) {
      if (!is_open(part)) return false;
      if (stop.limit() != Limit::size) throw;
      const std::lock_guard lock(mutex_);
      surrender_ = std::current_exception();
      return false;
    }
    return is_open(part);
  }

  /// Lets the lazy engine work on the open parts in rotation, until its total work reaches `until`.
  void run_lazy(std::uint64_t until) {
    while (open_ > 0 && !lazy_.empty() && lazy_.work() < until)
      lazy_.give_turn([&](LazyJob& job) { return take_turn(job); });
  }

  TurnTaken take_turn(LazyJob& job) {
    std::uint64_t work = 0;
    const bool goes_on = try_on(job.part, [&] {
      job.part.context.check();
      context_.progress("exploring", lazy_.work());
      if (!job.attempt) job.attempt = lazy_attempt(problem_, job.part.formula, options_, job.part.context);
      const std::uint64_t before = job.attempt->work();
      std::optional<Witness> found = job.attempt->advance();
      work = job.attempt->work() - before + 1;
      if (found) settle(job.part, std::move(*found));
    });
    return {work, goes_on};
  }

  /// Runs the symbolic engine on the open parts, the narrowest first, and unless it `is_alone` the lazy one beside it.
  void race(bool is_alone) {
    // The tasks are made before any thread starts, since the lazy engine goes on changing the store of formulas.
    std::vector<std::pair<Part*, SymbolicTask>> tasks;
    for (Part& part : parts_) {
      if (is_open(part)) tasks.emplace_back(&part, symbolic_task(part.formula, problem_.signals_in(part.formula)));
    }
    std::ranges::stable_sort(tasks, {}, [](const auto& task) { return task.second.order.size(); });
    const bool takes_turns =
        !is_alone && (context_.threads() == 1 || problem_.signals.all.size() > max_threaded_signals);
    const auto run_symbolic = [&] {
      for (const auto& task : tasks) {
        Part& part = *task.first;
        const std::uint64_t start = takes_turns ? lazy_.work() : 0;
        // The symbolic engine cannot be resumed, so the lazy one has its turns within that engine's pauses.
        const auto pause = [&](std::uint64_t work) {
          if (takes_turns) run_lazy(start + work / symbolic_share);
        };
        const std::size_t max_states = is_alone ? max_lone_states : max_raced_states;
        try_on(part, [&] { settle(part, decide_symbolically(task.second, part.context, max_states, pause)); });
      }
    };
    if (is_alone || takes_turns) {
      run_symbolic();
      return run_lazy(is_alone ? 0 : UINT64_MAX);
    }
    paritas::detail::run_rivals(problem_.context(), context_, 2,
                                [&](std::size_t engine) { engine == 0 ? run_lazy(UINT64_MAX) : run_symbolic(); });
  }

  Problem& problem_;
  LtlOptions options_;
  Context context_;
  std::vector<Definition> definitions_;
  std::deque<Part> parts_;
  paritas::detail::Scheduler<LazyJob> lazy_{paritas::detail::ShareOf::turns};  // used by one thread only

  std::mutex mutex_;               // guards the verdicts: those of the parts, and what follows
  std::atomic<std::size_t> open_;  // the undecided parts, or 0 after a refutation
  std::optional<Witness> refutation_;
  std::exception_ptr surrender_;  // why an engine last gave up on a part
};

}  // namespace

Witness decide(Problem& problem, Formula formula, const LtlOptions& options) {
  const Context& context = problem.context();
  std::optional<Phase> phase(std::in_place, context, "shrink");
  Split split = split_into_parts(problem, formula, options);
  context.count("parts", split.parts.size());
  phase.emplace(context, "explore");
  context.check();
  return EngineRace(problem, std::move(split), options).run();
}

}  // namespace paritas::synthesis::detail
