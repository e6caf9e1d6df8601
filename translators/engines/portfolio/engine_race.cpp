#include <paritas/base/detail/parallel.hpp>
#include <paritas/base/error.hpp>
#include <paritas/translators/engines/lazy/lazy_engine.hpp>
#include <paritas/translators/engines/portfolio/engine_race.hpp>
#include <paritas/translators/engines/symbolic/symbolic_engine.hpp>

#include <algorithm>
#include <atomic>
#include <deque>
#include <mutex>

namespace paritas::synthesis::detail {
namespace {

constexpr std::uint64_t lazy_head_start = 60'000;
/// On one thread, the symbolic engine takes so many steps for each of the lazy one's, which cost more.
constexpr std::uint64_t symbolic_share = 3;
/// The states of one part of the monitor, in a race and alone.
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
    for (Split::Part& part : split.parts) queue_.push_back(&parts_.emplace_back(std::move(part), context_.child(1)));
  }

  Witness run() {
    const LtlEngine engine =
        options_.engine == LtlEngine::race && !options_.decompose ? LtlEngine::lazy : options_.engine;
    if (engine != LtlEngine::symbolic) run_lazy(engine == LtlEngine::lazy ? UINT64_MAX : lazy_head_start);
    if (open_ > 0 && engine != LtlEngine::lazy) race(engine == LtlEngine::symbolic);
    problem_.context().count("exploration steps", lazy_work_);
    if (refutation_) return std::move(*refutation_);
    if (open_ > 0) std::rethrow_exception(surrender_);
    Witness controller{Player::even, {}, std::move(definitions_), nullptr};
    for (const Part& part : parts_) join(controller, *part.witness);
    return controller;
  }

 private:
  struct Part : Split::Part {
    Part(Split::Part given, Context own) : Split::Part(std::move(given)), context(std::move(own)) {}

    /// Cancelled when it is decided.
    Context context;
    std::unique_ptr<Attempt> attempt;
    std::optional<Witness> witness;
    std::atomic<bool> is_decided{false};
  };

  bool is_open(const Part& part) const { return open_ > 0 && !part.is_decided; }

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

  /// Returns whether the engine may go on with the part. One that is too large for it is left to the other.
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

  void run_lazy(std::uint64_t until) {
    while (open_ > 0 && !queue_.empty() && lazy_work_ < until) {
      Part& part = *queue_.front();
      queue_.pop_front();
      const bool goes_on = try_on(part, [&] {
        part.context.check();
        context_.progress("exploring", lazy_work_);
        if (!part.attempt) part.attempt = lazy_attempt(problem_, part.formula, options_, part.context);
        const std::uint64_t before = part.attempt->work();
        std::optional<Witness> found = part.attempt->advance();
        lazy_work_ += part.attempt->work() - before + 1;
        if (found) settle(part, std::move(*found));
      });
      if (goes_on) queue_.push_back(&part);
      if (!goes_on && open_ > 0) part.attempt.reset();
    }
  }

  void race(bool is_alone) {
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
        const std::uint64_t start = takes_turns ? lazy_work_ : 0;
        try_on(part, [&] {
          settle(part, decide_symbolically(task.second, part.context, is_alone ? max_lone_states : max_raced_states,
                                           [&](std::uint64_t work) {
                                             if (takes_turns) run_lazy(start + work / symbolic_share);
                                           }));
        });
      }
    };
    if (is_alone || takes_turns) {
      run_symbolic();
      return run_lazy(is_alone ? 0 : UINT64_MAX);
    }
    std::exception_ptr failure;
    paritas::detail::task_for(problem_.context(), 2, [&](std::size_t engine, unsigned /*lane*/) {
      try {
        engine == 0 ? run_lazy(UINT64_MAX) : run_symbolic();
      } catch (...) {
        const std::lock_guard lock(mutex_);
        if (!failure) failure = std::current_exception();
        context_.cancel();
      }
    });
    if (failure) std::rethrow_exception(failure);
  }

  Problem& problem_;
  LtlOptions options_;
  Context context_;
  std::vector<Definition> definitions_;
  std::deque<Part> parts_;
  // The lazy engine's own.
  std::deque<Part*> queue_;
  std::uint64_t lazy_work_ = 0;

  std::mutex mutex_;
  std::atomic<std::size_t> open_;
  std::optional<Witness> refutation_;
  std::exception_ptr surrender_;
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
