#include <paritas/base/context.hpp>
#include <paritas/base/detail/cgroup.hpp>
#include <paritas/base/detail/resources.hpp>
#include <paritas/base/detail/workers.hpp>
#include <paritas/base/error.hpp>

#include <algorithm>
#include <atomic>
#include <mutex>

namespace paritas {

namespace {

constexpr unsigned max_threads = 1024;
constexpr double memory_poll_seconds = 0.004;

}  // namespace

struct Context::Shared {
  Shared(std::size_t limit, Observer* receiver, unsigned threads)
      : memory(limit), observer(receiver), workers(threads) {}

  std::size_t memory;
  std::atomic<double> next_memory_poll{0};
  bool cgroup_limits_memory = detail::Cgroup::own().memory() != 0;
  /// Short work is spared the first look.
  std::atomic<double> next_cgroup_poll{detail::coarse_now() + memory_poll_seconds};
  Observer* observer;
  std::mutex observer_mutex;
  detail::Workers workers;
};

struct Context::Scope {
  std::shared_ptr<const Scope> parent;
  /// The earliest along the chain of parents, or 0.
  double deadline = 0;
  std::atomic<bool> cancelled{false};
};

Context::Context(const Budget& budget, Observer* observer)
    : scope_(std::make_shared<Scope>()),
      threads_(std::min(budget.threads != 0 ? budget.threads : detail::available_cores(), max_threads)) {
  shared_ = std::make_shared<Shared>(budget.memory, observer, threads_);
  if (budget.seconds > 0) scope_->deadline = detail::now() + budget.seconds;
}

Context Context::child(unsigned threads, double seconds) const {
  Context child = *this;
  child.threads_ = std::clamp(threads, 1U, threads_);
  child.scope_ = std::make_shared<Scope>();
  child.scope_->parent = scope_;
  child.scope_->deadline = scope_->deadline;
  if (seconds > 0) {
    const double own = detail::now() + seconds;
    if (scope_->deadline == 0 || own < scope_->deadline) child.scope_->deadline = own;
  }
  return child;
}

Context Context::silent() const {
  Context quiet = child(threads_);
  quiet.silent_ = true;
  return quiet;
}

void Context::cancel() const noexcept { scope_->cancelled.store(true, std::memory_order_relaxed); }

void Context::check() const {
  for (const Scope* scope = scope_.get(); scope != nullptr; scope = scope->parent.get()) {
    if (scope->cancelled.load(std::memory_order_relaxed)) throw LimitReached(Limit::cancelled);
  }
  if (scope_->deadline == 0 && shared_->memory == 0 && !shared_->cgroup_limits_memory) return;
  const double now = detail::coarse_now();
  if (scope_->deadline != 0 && now >= scope_->deadline) throw LimitReached(Limit::time);
  if (shared_->memory != 0 && now >= shared_->next_memory_poll.load(std::memory_order_relaxed)) {
    check_room(0);
    shared_->next_memory_poll.store(now + memory_poll_seconds, std::memory_order_relaxed);
  }
  if (shared_->cgroup_limits_memory && now >= shared_->next_cgroup_poll.load(std::memory_order_relaxed)) {
    const double seconds = detail::Cgroup::own().seconds_of_room(detail::resident_memory());
    if (seconds == 0) throw LimitReached(Limit::memory);
    shared_->next_cgroup_poll.store(now + seconds, std::memory_order_relaxed);
  }
}

void Context::check_room(std::size_t bytes) const {
  const std::size_t limit = shared_->memory;
  if (limit != 0 && (bytes > limit || detail::resident_memory() > limit - bytes)) throw LimitReached(Limit::memory);
}

detail::Workers& Context::workers() const { return shared_->workers; }

template <class Call>
void Context::report(const Call& call) const {
  if (shared_->observer == nullptr) return;
  const std::lock_guard lock(shared_->observer_mutex);
  call(*shared_->observer);
}

void Context::warn(std::string_view message) const {
  report([&](Observer& observer) { observer.warning(message); });
}

void Context::progress(std::string_view activity, std::uint64_t done, std::uint64_t total) const {
  if (!silent_) report([&](Observer& observer) { observer.progress(activity, done, total); });
}

void Context::count(std::string_view name, std::uint64_t amount) const {
  if (!silent_) report([&](Observer& observer) { observer.count(name, amount); });
}

void Context::note(std::string_view name, std::string_view text) const {
  if (!silent_) report([&](Observer& observer) { observer.note(name, text); });
}

Phase::Phase(const Context& context, std::string_view name) : context_(context), name_(name), start_(detail::now()) {
  context.progress(name, 0);
}

Phase::~Phase() {
  if (!context_.silent_) context_.report([&](Observer& observer) { observer.phase(name_, detail::now() - start_); });
}

}  // namespace paritas
