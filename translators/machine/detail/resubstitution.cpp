#include <paritas/translators/circuit/gates.hpp>
#include <paritas/translators/machine/detail/resubstitution.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <utility>

namespace paritas::synthesis::detail {

namespace {

// The search for a chain is exponential in its length, so it is cut in every direction.
constexpr std::size_t max_new_gates = 3;
/// A gate takes one of its operands from the first so many candidates. They are in random order.
constexpr std::size_t max_pair_wires = 60;
/// A longer chain tries only the best few wires for its last link, as ranked on the first few words of samples.
constexpr std::size_t max_branches = 3;
constexpr std::size_t max_ranking_words = 32;
/// A change whose proof takes more steps is dropped.
constexpr std::uint64_t max_proof_steps = 1'000'000;

/// The walk accepts losses only after so many passes without gain, when it is likely to be in a local minimum.
constexpr unsigned idle_passes_before_losses = 2;
/// Then about `base_losses` gates in a pass may lose, and one more for every `gates_per_loss`. Tiny circuits count as
/// `loss_damping` gates larger, so that not all their gates lose at once.
constexpr std::size_t base_losses = 2;
constexpr std::size_t gates_per_loss = 32;
constexpr std::size_t loss_damping = 8;
/// The walk returns to the best circuit once it is larger by `base_drift`, and one more for every `size_per_drift`.
constexpr std::size_t base_drift = 3;
constexpr std::size_t size_per_drift = 16;

/// Work stands in for time, so that every run does the same. The unit is an operation on one word of samples, which
/// takes about a nanosecond. These are estimates of everything else in that unit.
namespace work_of {
constexpr std::uint64_t care_set = 300, care_set_per_node = 20;
constexpr std::uint64_t root_word = 3, root_in_open_sample = 2;
constexpr std::uint64_t divisor_scan = 50, divisor = 5;
constexpr std::uint64_t pair = 3;
constexpr std::uint64_t ranking = 100, ranking_per_word = 4;
constexpr std::uint64_t rebuild = 1000, rebuild_per_node = 60;
constexpr std::uint64_t diagram_step = 80, proof_per_node_and_state = 10;
}  // namespace work_of

}  // namespace

Resubstitution::Resubstitution(CodedMachine& coded, Circuit circuit)
    : coded_(coded), samples_(coded), words_(samples_.words()), on_(words_), off_(words_) {
  continue_from(std::move(circuit));
}

void Resubstitution::continue_from(Circuit circuit) {
  circuit_ = std::move(circuit);
  roots_ = roots_of(circuit_);
  references_.assign(circuit_.node_count(), 0);
  for (const Wire root : roots_) ++references_[root / 2];
  for (const Circuit::Gate gate : circuit_.gates) {
    ++references_[gate.left / 2];
    ++references_[gate.right / 2];
  }
  simulate();
  const std::size_t size = without_dead_logic(circuit_).size();
  if (size > best_size_) return;
  best_size_ = size;
  best_ = circuit_;
}

void Resubstitution::simulate() {
  const std::size_t words = words_;
  values_.resize(circuit_.node_count() * words);
  flipped_.resize(values_.size());
  Word* result = std::copy(samples_.sources().begin(), samples_.sources().end(), values_.data());
  for (const Circuit::Gate gate : circuit_.gates) {
    const Word *left = values(gate.left), *right = values(gate.right);
    for (std::size_t w = 0; w < words; ++w)
      *result++ = (left[w] ^ polarity(gate.left)) & (right[w] ^ polarity(gate.right));
  }
  work_ += values_.size();
}

void Resubstitution::run(std::uint64_t work, unsigned patience) {
  const std::uint64_t end = work_ + work;
  for (unsigned idle = 0; idle < patience && work_ < end && !circuit_.gates.empty();) {
    const std::size_t before = best_size_;
    if (circuit_.size() > best_.size() + base_drift + best_.size() / size_per_drift) continue_from(best_);
    // A pass goes from the last gate to the first. A change renumbers the gates, so it may skip or repeat some.
    for (std::size_t i = circuit_.gates.size(); i > 0 && work_ < end; i = std::min(i - 1, circuit_.gates.size())) {
      coded_.diagrams.context().check();
      const std::size_t gates = circuit_.gates.size();
      const bool may_lose = idle >= idle_passes_before_losses &&
                            random_.below(gates + loss_damping) < base_losses + gates / gates_per_loss;
      try_gate(static_cast<std::uint32_t>(circuit_.first_gate() + i - 1), may_lose);
    }
    idle = best_size_ < before ? 0 : idle + 1;
  }
}

void Resubstitution::try_gate(std::uint32_t node, bool may_lose) {
  operands_ = circuit_.gate_at(node);
  find_care(node);
  find_owned(node);
  find_divisors(node);
  const std::optional<Chain> chain = find_replacement(may_lose);
  if (!chain) return;
  Circuit changed = replaced(node, *chain);
  work_ += work_of::rebuild + work_of::rebuild_per_node * circuit_.node_count();
  if (prove(changed)) continue_from(std::move(changed));
}

/// A chain that reads only `shared` divisors frees all the owned gates. One that may read `all` may free just one.
std::optional<Resubstitution::Chain> Resubstitution::find_replacement(bool may_lose) {
  const std::size_t freed = owned_.size();
  const std::size_t all = divisors_.size(), shared = all - (freed - 1);
  // Gains, with the shortest chain first.
  std::optional<Chain> chain = search(on_, off_, 0, all);
  for (std::size_t gates = 1; !chain && gates < std::min(freed, max_new_gates + 1); ++gates) {
    chain = search(on_, off_, gates, shared);
  }
  // A loss of at most one gate.
  if (!chain && may_lose) chain = search(on_, off_, 2, all);
  // Other logic of the same size.
  if (!chain) chain = search(on_, off_, 1, all);
  if (!chain && freed >= 2 && freed <= max_new_gates) chain = search(on_, off_, freed, shared);
  return chain;
}

/// Finds the samples in which `node` must keep its value, by simulating all that reads it with that value flipped.
void Resubstitution::find_care(std::uint32_t node) {
  const std::size_t words = words_;
  downstream_.assign(circuit_.node_count(), false);
  downstream_[node] = true;
  const auto after_flip = [&](Wire wire) { return downstream_[wire / 2] ? &flipped_[wire / 2 * words] : values(wire); };
  const Word* own = values(2 * node);
  for (std::size_t w = 0; w < words; ++w) flipped_[node * words + w] = ~own[w];
  for (std::uint32_t later = node + 1; later < circuit_.node_count(); ++later) {
    const Circuit::Gate gate = circuit_.gate_at(later);
    if (!downstream_[gate.left / 2] && !downstream_[gate.right / 2]) continue;
    downstream_[later] = true;
    const Word *left = after_flip(gate.left), *right = after_flip(gate.right);
    Word* result = &flipped_[later * words];
    for (std::size_t w = 0; w < words; ++w)
      result[w] = (left[w] ^ polarity(gate.left)) & (right[w] ^ polarity(gate.right));
    work_ += words;
  }
  // A flip that changes a root with only one allowed value is wrong at once. Where it changes only other roots, the
  // relation has to be asked, sample by sample.
  Words root_values(roots_.size());
  for (std::size_t w = 0; w < words; ++w) {
    Word changed = 0, care = 0;
    for (std::size_t i = 0; i < roots_.size(); ++i) {
      const Word value = after_flip(roots_[i])[w], difference = value ^ values(roots_[i])[w];
      root_values[i] = value ^ polarity(roots_[i]);
      changed |= difference;
      care |= difference & samples_.forced(i, w);
    }
    work_ += roots_.size() * (work_of::root_word + work_of::root_in_open_sample * std::popcount(changed & ~care));
    care |= samples_.forbidden(w, changed & ~care, root_values);
    on_[w] = care & own[w];
    off_[w] = care & ~own[w];
  }
  work_ += work_of::care_set + work_of::care_set_per_node * circuit_.node_count();
}

/// Finds the gates that are read only through `node`, by taking its references away and then giving them back.
void Resubstitution::find_owned(std::uint32_t node) {
  const auto operands_of = [&](std::uint32_t owner) {
    const Circuit::Gate gate = circuit_.gate_at(owner);
    return std::array{gate.left / 2, gate.right / 2};
  };
  owned_ = {node};
  for (std::size_t i = 0; i < owned_.size(); ++i) {
    for (const std::uint32_t operand : operands_of(owned_[i])) {
      if (--references_[operand] == 0 && operand >= circuit_.first_gate()) owned_.push_back(operand);
    }
  }
  for (const std::uint32_t owner : owned_) {
    for (const std::uint32_t operand : operands_of(owner)) ++references_[operand];
  }
}

/// Lists, in random order, the nodes that a replacement may read. It must not close a cycle, read an input that the
/// samples do not vary, or wire an input to an output of a Moore machine.
void Resubstitution::find_divisors(std::uint32_t node) {
  std::vector<bool> excluded = downstream_;
  for (const std::uint32_t owned : owned_) excluded[owned] = true;
  for (std::size_t i = 0; i < circuit_.inputs.size(); ++i) excluded[1 + i] = !samples_.covers_input(i);
  const auto outputs = std::span(roots_).first(circuit_.outputs.size());
  if (coded_.moore && cone(circuit_, outputs)[node]) {
    const std::vector<bool> reads = reads_inputs(circuit_);
    for (std::size_t other = 0; other < reads.size(); ++other) excluded[other] = excluded[other] || reads[other];
  }
  divisors_.clear();
  for (std::uint32_t other = 1; other < circuit_.node_count(); ++other) {
    if (excluded[other]) continue;
    divisors_.push_back(other);
    std::swap(divisors_.back(), divisors_[random_.below(divisors_.size())]);
  }
  divisors_.insert(divisors_.end(), owned_.rbegin(), owned_.rend() - 1);
}

/// The wires of the first `divisors` nodes that are true in all of `samples`: those that a conjunction may have. If
/// `samples` is empty, just the constant.
std::vector<Wire> Resubstitution::wires_true_on(const Words& samples, std::size_t divisors) {
  std::vector<std::uint32_t> used_words;
  for (std::uint32_t w = 0; w < words_; ++w) {
    if (samples[w] != 0) used_words.push_back(w);
  }
  std::vector<Wire> found;
  if (used_words.empty()) return {true_wire};
  std::uint64_t work = work_of::divisor_scan + words_;
  for (std::size_t i = 0; i < divisors; ++i) {
    const Word* value = values(2 * divisors_[i]);
    const Wire wire = inverted(2 * divisors_[i], (value[used_words[0]] & samples[used_words[0]]) == 0);
    const auto miss = std::find_if(used_words.begin(), used_words.end(),
                                   [&](std::uint32_t w) { return (samples[w] & ~(value[w] ^ polarity(wire))) != 0; });
    work += work_of::divisor + (miss - used_words.begin());
    if (miss == used_words.end()) found.push_back(wire);
  }
  work_ += work;
  return found;
}

/// A chain of `gates` gates, or with luck fewer, that is true on `on` and false on `off`. It ends in a conjunction of
/// wires that are all true on `on`, or in the inverse of one whose wires are all true on `off`.
std::optional<Resubstitution::Chain> Resubstitution::search(const Words& on, const Words& off, std::size_t gates,
                                                            std::size_t divisors) {
  const bool first = random_.chance(0.5);
  for (const bool invert : {first, !first}) {
    const Words &high = invert ? off : on, &low = invert ? on : off;
    const std::vector<Wire> covering = wires_true_on(high, divisors);
    if (covering.size() == 1 && covering[0] == true_wire) return Chain{inverted(false_wire, invert), {}};
    if (gates == 0) {
      for (const Wire wire : covering) {
        std::size_t w = 0;
        while (w < words_ && (low[w] & (values(wire)[w] ^ polarity(wire))) == 0) ++w;
        if (w == words_) return Chain{inverted(wire, invert), {}};
      }
    } else if (auto chain = gates == 1 ? search_pair(covering, low, invert)
                                       : search_deeper(covering, high, low, gates, divisors)) {
      if (gates > 1) chain->links.back().invert = invert;
      return chain;
    }
  }
  return std::nullopt;
}

/// One gate over two of the `covering` wires that is false on `off`, other than the gate that is being replaced.
std::optional<Resubstitution::Chain> Resubstitution::search_pair(const std::vector<Wire>& covering, const Words& off,
                                                                 bool invert) {
  for (std::size_t j = 1; j < covering.size(); ++j) {
    for (std::size_t i = 0; i < std::min(j, max_pair_wires); ++i) {
      const Wire a = covering[i], b = covering[j];
      const Word *first = values(a), *second = values(b);
      std::size_t w = 0;
      while (w < words_ && (off[w] & (first[w] ^ polarity(a)) & (second[w] ^ polarity(b))) == 0) ++w;
      work_ += work_of::pair + w;
      const bool is_new = std::minmax(a, b) != std::minmax(operands_.left, operands_.right);
      if (w == words_ && is_new) return Chain{a, {{b, invert}}};
    }
  }
  return std::nullopt;
}

/// Conjoins one of the `covering` wires with a shorter chain, which has to be false only where that wire leaves some of
/// `off` true. The wires that leave least are tried first.
std::optional<Resubstitution::Chain> Resubstitution::search_deeper(std::vector<Wire> covering, const Words& on,
                                                                   const Words& off, std::size_t gates,
                                                                   std::size_t divisors) {
  covering.resize(std::min(covering.size(), max_pair_wires));
  const auto left_by = [&](Wire wire, std::size_t w) { return off[w] & (values(wire)[w] ^ polarity(wire)); };
  const std::size_t ranking_words = std::min(words_, max_ranking_words);
  std::vector<std::pair<std::size_t, std::size_t>> ranking(covering.size());  // samples left, and index
  for (std::size_t i = 0; i < covering.size(); ++i) {
    ranking[i].second = i;
    for (std::size_t w = 0; w < ranking_words; ++w) ranking[i].first += std::popcount(left_by(covering[i], w));
  }
  work_ += work_of::ranking + work_of::ranking_per_word * covering.size() * ranking_words;
  std::sort(ranking.begin(), ranking.end());
  Words rest(words_);
  for (std::size_t rank = 0; rank < std::min(ranking.size(), max_branches); ++rank) {
    const Wire wire = covering[ranking[rank].second];
    for (std::size_t w = 0; w < words_; ++w) rest[w] = left_by(wire, w);
    if (auto chain = search(on, rest, gates - 1, divisors)) {
      chain->links.push_back({wire, false});
      return chain;
    }
  }
  return std::nullopt;
}

/// The circuit with `chain` in place of `node`. The chain may read gates that come after `node`, so all that is not
/// downstream is copied first.
Circuit Resubstitution::replaced(std::uint32_t node, const Chain& chain) const {
  Circuit result{circuit_.inputs, circuit_.latches, {}, circuit_.outputs};
  result.gates.reserve(circuit_.gates.size() + max_new_gates);
  GateBuilder gates(result);
  WireMap moved{std::vector<Wire>(circuit_.node_count())};
  const auto copy_gates = [&](bool downstream) {
    for (std::uint32_t other = circuit_.first_gate(); other < circuit_.node_count(); ++other) {
      const Circuit::Gate gate = circuit_.gate_at(other);
      if (other != node && downstream_[other] == downstream)
        moved.by_node[other] = gates.conjoin(moved(gate.left), moved(gate.right));
    }
  };
  for (std::uint32_t source = 0; source < circuit_.first_gate(); ++source) moved.by_node[source] = 2 * source;
  copy_gates(false);
  assert(!downstream_[chain.start / 2]);
  Wire value = moved(chain.start);
  for (const Chain::Link link : chain.links) {
    assert(!downstream_[link.wire / 2]);
    value = inverted(gates.conjoin(value, moved(link.wire)), link.invert);
  }
  moved.by_node[node] = value;
  copy_gates(true);
  moved.apply_to_roots(result);
  return without_dead_gates(result);
}

/// Whether `circuit`, which is right on all samples, is sure to be right in every step. A fault becomes a sample.
bool Resubstitution::prove(const Circuit& circuit) {
  if (samples_.are_exhaustive()) return true;
  dd::Manager& diagrams = coded_.diagrams;
  const std::uint64_t steps = diagrams.steps();
  std::optional<Stimulus> fault;
  const bool decided = diagrams.within(max_proof_steps, [&] { fault = coded_.find_fault(circuit); });
  const std::size_t states = fault ? fault->state + 1 : coded_.transitions.size();
  work_ += work_of::diagram_step * (diagrams.steps() - steps) +
           work_of::proof_per_node_and_state * states * circuit.node_count();
  if (!fault) return decided;
  samples_.add_counterexample(*fault);
  simulate();
  return false;
}

}  // namespace paritas::synthesis::detail
