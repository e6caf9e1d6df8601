#include <paritas/translators/circuit/gates.hpp>
#include <paritas/translators/machine/detail/resubstitution.hpp>

#include <algorithm>
#include <array>
#include <bit>

namespace paritas::synthesis::detail {

namespace {

constexpr std::size_t max_new_gates = 3;
constexpr std::size_t max_pair_wires = 60;
constexpr std::size_t max_branches = 3;
constexpr std::uint64_t max_proof_steps = 1'000'000;
/// What a step of the diagrams, and rebuilding a node, cost in units of work.
constexpr std::uint64_t diagram_step_cost = 80;
constexpr std::uint64_t rebuild_cost = 60;

}  // namespace

Resubstitution::Resubstitution(CodedMachine& coded, Circuit circuit)
    : coded_(coded), patterns_(coded), words_(patterns_.words()), on_(words_), off_(words_) {
  adopt(std::move(circuit));
}

void Resubstitution::restart_from(Circuit circuit) { adopt(std::move(circuit)); }

void Resubstitution::adopt(Circuit circuit) {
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
  Word* result = std::copy(patterns_.sources().begin(), patterns_.sources().end(), values_.data());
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
    if (circuit_.size() > best_.size() + 3 + best_.size() / 16) adopt(best_);
    for (std::size_t i = circuit_.gates.size(); i > 0 && work_ < end; i = std::min(i - 1, circuit_.gates.size())) {
      coded_.diagrams.context().check();
      const bool may_lose = idle >= 2 && random_.below(circuit_.gates.size() + 8) < 2 + circuit_.gates.size() / 32;
      try_gate(static_cast<std::uint32_t>(circuit_.first_gate() + i - 1), may_lose);
    }
    idle = best_size_ < before ? 0 : idle + 1;
  }
}

void Resubstitution::try_gate(std::uint32_t node, bool may_lose) {
  operands_ = circuit_.gates[node - circuit_.first_gate()];
  find_care(node);
  const std::size_t freed = find_owned(node);
  find_divisors(node);
  const std::size_t all = divisors_.size(), shared = all - (freed - 1);
  std::optional<Chain> chain = search(on_, off_, 0, all);
  for (std::size_t gates = 1; !chain && gates < std::min(freed, max_new_gates + 1); ++gates) {
    chain = search(on_, off_, gates, shared);
  }
  if (!chain && may_lose) chain = search(on_, off_, 2, all);
  if (!chain) chain = search(on_, off_, 1, all);
  if (!chain && freed >= 2 && freed <= max_new_gates) chain = search(on_, off_, freed, shared);
  if (!chain) return;
  Circuit changed = replaced(node, *chain);
  work_ += 1000 + rebuild_cost * circuit_.node_count();
  if (holds(changed)) adopt(std::move(changed));
}

/// Fills `downstream_`, and `on_` and `off_` with the patterns in which the node must keep its value.
void Resubstitution::find_care(std::uint32_t node) {
  const std::size_t words = words_;
  downstream_.assign(circuit_.node_count(), false);
  downstream_[node] = true;
  const auto after_flip = [&](Wire wire) { return downstream_[wire / 2] ? &flipped_[wire / 2 * words] : values(wire); };
  const Word* own = values(2 * node);
  for (std::size_t w = 0; w < words; ++w) flipped_[node * words + w] = ~own[w];
  for (std::uint32_t later = node + 1; later < circuit_.node_count(); ++later) {
    const Circuit::Gate gate = circuit_.gates[later - circuit_.first_gate()];
    if (!downstream_[gate.left / 2] && !downstream_[gate.right / 2]) continue;
    downstream_[later] = true;
    const Word *left = after_flip(gate.left), *right = after_flip(gate.right);
    Word* result = &flipped_[later * words];
    for (std::size_t w = 0; w < words; ++w)
      result[w] = (left[w] ^ polarity(gate.left)) & (right[w] ^ polarity(gate.right));
    work_ += words;
  }
  Words root_values(roots_.size());
  for (std::size_t w = 0; w < words; ++w) {
    Word changed = 0, care = 0;
    for (std::size_t i = 0; i < roots_.size(); ++i) {
      const Word value = after_flip(roots_[i])[w], difference = value ^ values(roots_[i])[w];
      root_values[i] = value ^ polarity(roots_[i]);
      changed |= difference;
      care |= difference & patterns_.forced(i, w);
    }
    work_ += roots_.size() * (3 + 2 * std::popcount(changed & ~care));
    care |= patterns_.forbidden(w, changed & ~care, root_values);
    on_[w] = care & own[w];
    off_[w] = care & ~own[w];
  }
  work_ += 300 + 20 * circuit_.node_count();
}

std::size_t Resubstitution::find_owned(std::uint32_t node) {
  const auto operands_of = [&](std::uint32_t owner) {
    const Circuit::Gate gate = circuit_.gates[owner - circuit_.first_gate()];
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
  return owned_.size();
}

void Resubstitution::find_divisors(std::uint32_t node) {
  std::vector<bool> excluded = downstream_;
  for (const std::uint32_t owned : owned_) excluded[owned] = true;
  for (std::size_t i = 0; i < circuit_.inputs.size(); ++i) excluded[1 + i] = !patterns_.covers_input(i);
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

/// Among the first `divisors`, in either polarity. Just the constant if there are no such patterns.
std::vector<Wire> Resubstitution::wires_true_on(const Words& patterns, std::size_t divisors) {
  std::vector<std::uint32_t> used_words;
  for (std::uint32_t w = 0; w < words_; ++w) {
    if (patterns[w] != 0) used_words.push_back(w);
  }
  std::vector<Wire> found;
  if (used_words.empty()) return {true_wire};
  std::uint64_t work = 50 + words_;
  for (std::size_t i = 0; i < divisors; ++i) {
    const Word* value = values(2 * divisors_[i]);
    const Wire wire = inverted(2 * divisors_[i], (value[used_words[0]] & patterns[used_words[0]]) == 0);
    const auto miss = std::find_if(used_words.begin(), used_words.end(),
                                   [&](std::uint32_t w) { return (patterns[w] & ~(value[w] ^ polarity(wire))) != 0; });
    work += 5 + (miss - used_words.begin());
    if (miss == used_words.end()) found.push_back(wire);
  }
  work_ += work;
  return found;
}

/// A chain of `gates` gates, or with luck fewer, that is true on `on` and false on `off`.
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

std::optional<Resubstitution::Chain> Resubstitution::search_pair(const std::vector<Wire>& covering, const Words& off,
                                                                 bool invert) {
  for (std::size_t j = 1; j < covering.size(); ++j) {
    for (std::size_t i = 0; i < std::min(j, max_pair_wires); ++i) {
      const Wire a = covering[i], b = covering[j];
      const Word *first = values(a), *second = values(b);
      std::size_t w = 0;
      while (w < words_ && (off[w] & (first[w] ^ polarity(a)) & (second[w] ^ polarity(b))) == 0) ++w;
      work_ += 3 + w;
      const bool is_new = std::minmax(a, b) != std::minmax(operands_.left, operands_.right);
      if (w == words_ && is_new) return Chain{a, {{b, invert}}};
    }
  }
  return std::nullopt;
}

/// Conjoins one of the wires that leave least of `off` with a shorter chain.
std::optional<Resubstitution::Chain> Resubstitution::search_deeper(std::vector<Wire> covering, const Words& on,
                                                                   const Words& off, std::size_t gates,
                                                                   std::size_t divisors) {
  covering.resize(std::min(covering.size(), max_pair_wires));
  const auto left_by = [&](Wire wire, std::size_t w) { return off[w] & (values(wire)[w] ^ polarity(wire)); };
  std::vector<std::pair<std::size_t, std::size_t>> ranking(covering.size());
  for (std::size_t i = 0; i < covering.size(); ++i) {
    ranking[i].second = i;
    for (std::size_t w = 0; w < std::min<std::size_t>(words_, 32); ++w)
      ranking[i].first += std::popcount(left_by(covering[i], w));
  }
  work_ += 100 + 4 * covering.size() * std::min<std::size_t>(words_, 32);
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

Circuit Resubstitution::replaced(std::uint32_t node, const Chain& chain) const {
  Circuit result{circuit_.inputs, circuit_.latches, {}, circuit_.outputs};
  result.gates.reserve(circuit_.gates.size() + max_new_gates);
  GateBuilder gates(result);
  std::vector<Wire> moved(circuit_.node_count());
  const auto move = [&](Wire wire) { return moved[wire / 2] ^ (wire & 1); };
  const auto copy_gates = [&](bool downstream) {
    for (std::uint32_t other = circuit_.first_gate(); other < circuit_.node_count(); ++other) {
      const Circuit::Gate gate = circuit_.gates[other - circuit_.first_gate()];
      if (other != node && downstream_[other] == downstream)
        moved[other] = gates.conjoin(move(gate.left), move(gate.right));
    }
  };
  for (std::uint32_t source = 0; source < circuit_.first_gate(); ++source) moved[source] = 2 * source;
  copy_gates(false);
  moved[node] = move(chain.last);
  for (const Chain::Link link : chain.links)
    moved[node] = inverted(gates.conjoin(moved[node], move(link.wire)), link.invert);
  copy_gates(true);
  for (Circuit::Latch& latch : result.latches) latch.next = move(latch.next);
  for (Circuit::Port& output : result.outputs) output.wire = move(output.wire);
  return without_dead_gates(result);
}

bool Resubstitution::holds(const Circuit& circuit) {
  if (patterns_.are_exhaustive()) return true;
  dd::Manager& diagrams = coded_.diagrams;
  const std::uint64_t steps = diagrams.steps();
  std::optional<Stimulus> fault;
  const bool decided = diagrams.within(max_proof_steps, [&] { fault = coded_.find_fault(circuit); });
  const std::size_t states = fault ? fault->state + 1 : coded_.transitions.size();
  work_ += diagram_step_cost * (diagrams.steps() - steps) + 10 * states * circuit.node_count();
  if (!fault) return decided;
  patterns_.add_counterexample(*fault);
  simulate();
  return false;
}

}  // namespace paritas::synthesis::detail
