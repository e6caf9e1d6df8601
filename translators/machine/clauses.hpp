// The base of the formulas that are given to CaDiCaL: fresh variables, clauses, and a search that obeys a context.
#pragma once

#include <paritas/base/detail/sat_solver.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <utility>

namespace paritas::synthesis::detail {

/// A literal is the number of a variable, or its negative, as in DIMACS.
class Clauses {
 protected:
  /// A variable that is always true, so that constants need no special case.
  static constexpr int truth = 1;

  /// `context` must outlive the formula. `options_off` names options of CaDiCaL.
  explicit Clauses(const Context& context, std::initializer_list<const char*> options_off = {})
      : context_(context), solver_(context) {
    for (const char* option : options_off) solver_.set(option, 0);
    add({truth});
  }

  /// The first of `count` new variables.
  int fresh(std::size_t count = 1) { return std::exchange(next_variable_, next_variable_ + static_cast<int>(count)); }

  /// Adds one clause, which has the literals of both lists.
  void add(std::initializer_list<int> clause, std::initializer_list<int> more = {}) { add(std::span(clause), more); }
  void add(std::span<const int> clause, std::initializer_list<int> more = {}) {
    for (const int literal : clause) solver_.add(literal);
    for (const int literal : more) solver_.add(literal);
    solver_.add(0);
  }

  /// The answer, or nothing if it needs more than so many `conflicts`.
  std::optional<bool> is_satisfiable(std::uint64_t conflicts) {
    context_.check();
    return solver_.is_satisfiable(conflicts);
  }
  /// The value in the model just found. A variable that is in no clause is false.
  bool holds(int variable) { return variable <= solver_.vars() && solver_.val(variable) > 0; }

 private:
  const Context& context_;
  paritas::detail::SatSolver solver_;
  int next_variable_ = truth + 1;
};

}  // namespace paritas::synthesis::detail
