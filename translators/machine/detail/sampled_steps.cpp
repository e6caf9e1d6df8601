#include <paritas/graph/dd/cover.hpp>
#include <paritas/translators/machine/detail/sampled_steps.hpp>

#include <bit>

namespace paritas::synthesis::detail {

namespace {

constexpr std::size_t max_exhaustive_patterns = 1U << 16;
/// Otherwise this many are sampled, and as many again hold counterexamples.
constexpr std::size_t min_sampled_patterns = 1024;
constexpr std::size_t max_sampled_patterns = 16384;

}  // namespace

Patterns::Patterns(CodedMachine& coded) : coded_(coded), root_of_(coded.diagrams.variable_count()) {
  for (std::size_t i = 0; i < coded.roots.size(); ++i) root_of_[coded.diagrams.level_of(coded.roots[i])] = i;
  is_read_.resize(coded.diagrams.variable_count());
  for (const dd::Variable variable : dd::support(coded.diagrams, coded.relations())) is_read_[variable] = true;
  for (const dd::Variable input : coded.inputs) {
    if (is_read_[input]) read_inputs_.push_back(input);
  }
  const std::size_t states = coded.transitions.size();
  std::size_t transitions = 0;
  for (const auto& leaving : coded.transitions) transitions += leaving.size();
  const std::size_t sampled = std::clamp(8 * transitions, min_sampled_patterns, max_sampled_patterns);
  const std::size_t all = states << std::min<std::size_t>(read_inputs_.size(), 20);
  exhaustive_ = all <= std::min(max_exhaustive_patterns, 16 * sampled);
  words_ = ((exhaustive_ ? all : 2 * sampled) + 63) / 64;
  sources_.resize((1 + coded.inputs.size() + coded.latches.size()) * words_);
  forced_.resize(coded.roots.size() * words_);
  allowed_.resize(64 * words_, dd::top);

  paritas::detail::Random random(0);
  for (State state = 0; exhaustive_ && state < states; ++state) {
    Stimulus stimulus{state, std::vector<bool>(coded.diagrams.variable_count())};
    enumerate(stimulus, 0, coded.relations()[state]);
  }
  for (; !exhaustive_ && next_ < sampled; ++next_) set(next_, sample(static_cast<State>(next_ % states), random));
}

// The first word takes patterns from all over, as searches reject most candidates on it.
void Patterns::enumerate(Stimulus& stimulus, std::size_t depth, dd::Node allowed) {
  if (depth == read_inputs_.size()) {
    const std::size_t pattern = next_++;
    return set(pattern % words_ * 64 + pattern / words_, stimulus, allowed);
  }
  for (const bool value : {false, true}) {
    stimulus.values[read_inputs_[depth]] = value;
    enumerate(stimulus, depth + 1,
              coded_.diagrams.cofactor(allowed, coded_.diagrams.literal(read_inputs_[depth], value)));
  }
}

/// A random path through a random transition, so that rare inputs occur too.
Stimulus Patterns::sample(State state, paritas::detail::Random& random) const {
  const dd::Manager& diagrams = coded_.diagrams;
  Stimulus stimulus{state, std::vector<bool>(diagrams.variable_count())};
  const double bias = 0.1 + 0.4 * static_cast<double>(random.below(3));
  for (const dd::Variable input : read_inputs_) stimulus.values[input] = random.chance(bias);
  const auto& leaving = coded_.transitions[state];
  for (dd::Node f = leaving[random.below(leaving.size())].letters; !f.is_leaf();) {
    const bool value = diagrams.low(f).is_false() || (!diagrams.high(f).is_false() && random.chance(bias));
    stimulus.values[diagrams.variable(f)] = value;
    f = value ? diagrams.high(f) : diagrams.low(f);
  }
  return stimulus;
}

const std::vector<bool>& Patterns::forced_roots(dd::Node allowed) {
  const auto [entry, is_new] = forced_roots_.try_emplace(allowed);
  for (std::size_t i = 0; is_new && i < coded_.roots.size(); ++i) {
    const dd::Node root = coded_.diagrams.literal(coded_.roots[i]);
    entry->second.push_back(coded_.diagrams.implies(allowed, root) || coded_.diagrams.implies(allowed, ~root));
  }
  return entry->second;
}

void Patterns::set(std::size_t pattern, const Stimulus& stimulus) {
  dd::Cube cube;
  for (const dd::Variable input : read_inputs_) cube.push_back({input, stimulus.values[input]});
  const dd::Node inputs = dd::from_cube(coded_.diagrams, std::move(cube));
  set(pattern, stimulus, coded_.diagrams.cofactor(coded_.relations()[stimulus.state], inputs));
}

void Patterns::set(std::size_t pattern, const Stimulus& stimulus, dd::Node allowed) {
  const auto put = [&](std::vector<Word>& table, std::size_t row, bool value) {
    Word& word = table[row * words_ + pattern / 64];
    word = (word & ~(Word{1} << pattern % 64)) | Word{value} << pattern % 64;
  };
  std::size_t row = 1;
  for (const dd::Variable input : coded_.inputs) put(sources_, row++, stimulus.values[input]);
  for (const bool value : coded_.encoding.codes[stimulus.state]) put(sources_, row++, value);
  row = 0;
  for (const bool value : forced_roots(allowed)) put(forced_, row++, value);
  allowed_[pattern] = allowed;
}

void Patterns::add_counterexample(const Stimulus& stimulus) {
  if (next_ == allowed_.size()) next_ = allowed_.size() / 2;
  set(next_++, stimulus);
}

Word Patterns::forbidden(std::size_t word, Word candidates, std::span<const Word> values) const {
  const dd::Manager& diagrams = coded_.diagrams;
  Word result = 0;
  for (; candidates != 0; candidates &= candidates - 1) {
    const int bit = std::countr_zero(candidates);
    dd::Node f = allowed_[64 * word + bit];
    while (!f.is_leaf()) f = (values[root_of_[diagrams.level(f)]] >> bit & 1) != 0 ? diagrams.high(f) : diagrams.low(f);
    result |= Word{f.is_false()} << bit;
  }
  return result;
}

}  // namespace paritas::synthesis::detail
