// From any acceptance condition to max-even parity.
#pragma once

#include <paritas/translators/tree/basics.hpp>
#include <paritas/translators/word/operations.hpp>

#include <optional>

namespace paritas::tree::detail {

/// An automaton with its priorities under max-even parity. For Büchi and parity that is the given one, which must then
/// outlive this view. Otherwise it is the product with a memory that runs along each path.
class ParityView {
 public:
  ParityView(const Automaton& automaton, const Context& context, word::Memory memory = word::Memory::zielonka_tree);

  /// Its own condition is to be ignored.
  const Automaton& automaton() const { return product_ ? *product_ : given_; }
  /// By state.
  const std::vector<std::uint32_t>& priorities() const { return priorities_; }

 private:
  void add_memory(word::Memory memory, const Context& context);

  const Automaton& given_;
  std::optional<Automaton> product_;
  std::vector<std::uint32_t> priorities_;
};

/// The numbers of an automaton's transitions, by source and within that by letter.
class TransitionIndex {
 public:
  explicit TransitionIndex(const Automaton& automaton);

  std::span<const std::uint32_t> from(State state) const {
    return {numbers_.data() + offsets_[state], numbers_.data() + offsets_[state + 1]};
  }
  std::span<const std::uint32_t> from(State state, Letter letter) const;

 private:
  const Automaton& automaton_;
  std::vector<std::uint32_t> offsets_;
  std::vector<std::uint32_t> numbers_;
};

/// Throws `InputError` unless the two are equal.
void require_same_arity(std::uint32_t a, std::uint32_t b);

}  // namespace paritas::tree::detail
