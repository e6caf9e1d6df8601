#include <paritas/base/error.hpp>
#include <paritas/translators/check/detail/circuit_check.hpp>
#include <paritas/translators/check/detail/model_check.hpp>
#include <paritas/translators/check/detail/run_search.hpp>
#include <paritas/translators/check/detail/watched_circuit.hpp>

#include <algorithm>
#include <set>

namespace paritas::synthesis::detail {
namespace {

/// In steps of the listing. Automata have been listed already, so against them it gets a long start.
constexpr std::uint64_t short_listing = 300'000, long_listing = 64 * short_listing;
/// The diagrams take so many steps for each of those.
constexpr std::uint64_t diagram_share = 8;

/// Whether some conjunct looks ahead at so much that its explicit tableau, which cannot be interrupted, may be huge.
bool has_wide_conjunct(const Requirement& requirement) {
  constexpr std::ptrdiff_t max_next_operators = 10;
  Fragments fragments(*requirement.formulas);
  std::set<Formula> conjuncts;
  for (const Case& one : cases_of(fragments, fragments.normal(requirement.forbidden_formula)))
    conjuncts.insert(one.begin(), one.end());
  return std::ranges::any_of(conjuncts, [](Formula one) {
    return std::ranges::count(subformulas(one), Op::Next, &Formula::op) > max_next_operators;
  });
}

}  // namespace

std::optional<Violation> check_symbolically(const Circuit& circuit, const Requirement& requirement,
                                            paritas::detail::FunctionRef<void(std::uint64_t)> pause) {
  const Signals& signals = requirement.signals;
  const auto attach = [&](RunSearch& search) {
    search.manager().set_pause([&search, pause, told = std::uint64_t{0}]() mutable {
      const std::uint64_t work = search.manager().steps();
      pause(work - std::exchange(told, work));
    });
  };
  std::vector<std::string> names;
  for (const dd::Variable signal : signals.all) names.push_back(signals.alphabet->name(signal));
  std::vector<Circuit::Port> ports;
  for (const std::string& input : circuit.inputs) ports.push_back({input, static_cast<Wire>(2 * ports.size() + 2)});
  ports.insert(ports.end(), circuit.outputs.begin(), circuit.outputs.end());

  RunSearch search(circuit, ports, signals.diagrams().context());
  attach(search);
  if (auto early = signals.moore ? search.find_early_read(circuit.outputs) : std::nullopt)
    return Violation{early->reason, over(early->word, names)};
  for (const word::Automaton& forbidden : requirement.forbidden) {
    WatchedCircuit watched(circuit, signals, forbidden);
    RunSearch product(watched.circuit, watched.ports, signals.diagrams().context());
    attach(product);
    std::optional<Lasso> word = product.find(watched.formulas, watched.accepts);
    if (!word) continue;
    Lasso own = over(*word, std::span(word->propositions).first(ports.size()));
    for (std::size_t i = 0; i < ports.size(); ++i) own.propositions[i] = ports[i].name;
    return Violation{requirement.complaint, shortened(over(own, names))};
  }
  if (!requirement.forbidden_formula) return std::nullopt;
  const std::optional<Lasso> word = search.find(*requirement.formulas, requirement.forbidden_formula);
  return word ? std::optional(Violation{requirement.complaint, over(*word, names)}) : std::nullopt;
}

std::optional<Violation> check_both_ways(const Circuit& circuit, const Requirement& requirement,
                                         paritas::detail::FunctionRef<std::optional<Violation>()> by_listing) {
  struct Listed {};
  const bool is_held_back = requirement.forbidden_formula && has_wide_conjunct(requirement);
  std::uint64_t allowance = is_held_back || !requirement.forbidden.empty() ? long_listing : short_listing;
  std::uint64_t work = 0, next_turn = is_held_back ? allowance * diagram_share : 0;
  const auto lists_all = [&](std::uint64_t spent, std::optional<Violation>& violation) {
    if ((work += spent) < next_turn) return false;
    next_turn += allowance * diagram_share;
    try {
      return requirement.signals.diagrams().within(std::exchange(allowance, 2 * allowance),
                                                   [&] { violation = by_listing(); });
    } catch (const LimitReached& stop) {
      if (stop.limit() != Limit::size) throw;
      next_turn = UINT64_MAX;
      return false;
    }
  };
  std::optional<Violation> violation;
  if (lists_all(0, violation)) return violation;
  try {
    return check_symbolically(circuit, requirement, [&](std::uint64_t spent) {
      if (lists_all(spent, violation)) throw Listed();
    });
  } catch (const Listed&) {
    return violation;
  } catch (const LimitReached& stop) {
    if (stop.limit() != Limit::size || next_turn == UINT64_MAX) throw;
  }
  return by_listing();
}

}  // namespace paritas::synthesis::detail
