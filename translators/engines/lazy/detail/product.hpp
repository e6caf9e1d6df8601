// A deterministic Emerson-Lei automaton for a formula, as a lazy product of one small automaton per part.
//
// The formula is a Boolean combination of safety and recurrence parts. A safety part steps by derivatives, and holds
// unless it reaches false. A recurrence part also tracks what it has owed since its last breakpoint, and has a mark
// that recurs exactly if the part holds.
//
// A *term* is that Boolean combination, as an and-inverter graph over the present states of the parts. A part that
// reaches true or false is folded away, and takes with it all that no longer matters. Terms are the leaves of diagrams:
// 0 is false, 1 is true, and `~` negates. So the moves of a conjunction are the pointwise conjunction of moves, and
// states that share a subterm share that work.
#pragma once

#include <paritas/base/detail/flat_map.hpp>
#include <paritas/base/detail/sequence_table.hpp>
#include <paritas/translators/engines/parts/derivatives.hpp>
#include <paritas/translators/word/acceptance.hpp>

#include <deque>

namespace paritas::synthesis::detail {

using Term = dd::Node;

/// Whether the term is true or false, and so has no parts left.
inline bool is_constant(Term term) { return term.regular().is_false(); }

/// Any call may be abandoned by `Manager::within` and repeated.
class Product {
 public:
  /// `atoms` become the variables 0, 1, ... of `diagrams`, which has none yet.
  Product(dd::Manager& diagrams, Fragments& fragments, std::span<const Formula> atoms);

  /// The state for a formula in negation normal form.
  Term state_of(Formula formula) { return resolved(build(formula, Derivatives::all_letters)); }
  /// A diagram from letters to outcomes, which are terms with marks.
  dd::Node moves(Term state);
  /// Those of the recurrence parts that passed a breakpoint in the step to `outcome`.
  const word::Marks& marks(Term outcome) const { return data(outcome).marks; }
  Term unmarked(Term outcome);
  /// The state that an outcome without marks leads to. That unfolds its safety parts, so it is put off until needed.
  Term resolved(Term outcome);

  /// The term without its safety parts, and without the states of the others. It fixes the acceptance condition. Parts
  /// only ever drop out, so along a run it changes finitely often.
  Term shape(Term state);
  word::Acceptance acceptance(Term shape) const;

  /// A guess at how easy the term is to satisfy. It is 0 for neither easy nor hard, and negation changes its sign.
  float ease(Term term) const;

 private:
  using Care = Derivatives::Care;
  enum class Kind : std::uint8_t {
    constant,
    conjunction,  // of `first` and `second`
    obliged,      // a safety part with the obligation `first`
    safety,       // a safety part with the unfolding `first`
    recurrence,   // a recurrence part with the unfolding `first`, which owes `second`
  };
  struct Data {
    Kind kind = Kind::constant;
    dd::Node first, second;
    std::uint32_t part = 0;
    /// How hard the term looks. As with resistors in series and in parallel, a conjunction adds it, and negation
    /// inverts it.
    float resistance = 1;
    word::Marks marks;
  };
  struct Part {
    Care care;
    word::Mark mark;  // of a recurrence part
    dd::Memo moves;   // from pairs of unfoldings to diagrams of outcomes
  };

  const Data& data(Term term) const { return terms_[term.value() / 2]; }
  Term add(Data term);
  Term part_state(Kind kind, std::uint32_t part, dd::Node first, dd::Node second = dd::bottom, bool marked = false);
  dd::Node conjoin(dd::Node left, dd::Node right);
  Term conjoin_all(std::span<const Term> terms);
  float resistance(Term term) const;
  template <class Change>
  dd::Node map_parts(Term term, dd::Memo& memo, const Change& change);

  Term build(Formula formula, Care care);
  Term decompose(Formula formula, Care care);
  Term build_conjunction(const std::vector<Formula>& conjuncts, Care care);
  Term new_part(Formula formula, Care care);
  Term after_step(std::uint32_t part, dd::Node obligation, dd::Node owed);

  dd::Manager& diagrams_;
  Fragments& fragments_;
  Derivatives derivatives_;
  std::deque<Part> parts_;
  word::Mark mark_count_ = 0;
  std::deque<Data> terms_;
  paritas::detail::SequenceTable part_state_keys_;
  std::vector<Term> part_states_;                                         // by key
  paritas::detail::FlatMap<std::pair<std::uint32_t, Care>, Term> built_;  // by the id of a formula
  dd::Memo conjunctions_, moves_, unmarked_, resolved_, shapes_;
};

}  // namespace paritas::synthesis::detail
