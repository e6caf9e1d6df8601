// How the letters of a word or a tree give values to variables.
//
// A set has one bit, which is on at its members. A position is the end of a walk from the root: at each node, one bit
// says "here", and otherwise a second says which child is next. Letters off the walk do not matter. So no automaton has
// to guess where a variable lies, and all atoms are deterministic. The one condition on the letters is that the walk
// ends.
#pragma once

#include <paritas/translators/logic/mso.hpp>
#include <paritas/translators/tree/symbolic.hpp>
#include <paritas/translators/word/automaton.hpp>

namespace paritas::mso::detail {

using namespace tree::detail;
using tree::State;

/// A variable, or the root for `none`, and the directions that follow.
struct Term {
  std::uint32_t variable = none;
  std::string steps;

  auto operator<=>(const Term&) const = default;  // NOLINT(modernize-use-nullptr): the 0 of an ordering
};

/// How one position can lie to another. A set of these is a relation.
enum Order : std::uint32_t { same = 1, above = 2, below = 4, apart = 8, any_order = 15 };

class Tracks {
 public:
  Tracks(const Formula& formula, const Context& context);

  const std::shared_ptr<word::Alphabet>& alphabet() const { return alphabet_; }
  dd::Manager& diagrams() const { return alphabet_->diagrams(); }
  std::uint32_t arity() const { return arity_; }

  /// A first-order variable that the formula does not have.
  std::uint32_t spare() const { return static_cast<std::uint32_t>(tracks_.size() - 1); }
  bool is_set(std::uint32_t variable) const { return tracks_[variable].is_set; }
  const std::vector<dd::Variable>& bits(std::uint32_t variable) const { return tracks_[variable].bits; }
  std::uint32_t owner(dd::Variable bit) const { return owners_[bit]; }

  /// The letters of the members of a set, or those that end the walk to a position.
  dd::Node here(std::uint32_t variable) const { return diagrams().literal(bits(variable)[0]); }
  /// The letters on which the walk goes on in `direction`.
  dd::Node towards(std::uint32_t variable, std::uint32_t direction) const;

  /// The letter at `term` is one of `letters`. A walk without end is rejected.
  Symbolic member(const Term& term, dd::Node letters) const;
  /// `first` lies to `second` in one of the ways of `relation`.
  Symbolic ordered(const Term& first, const Term& second, std::uint32_t relation) const;

 private:
  struct Track {
    bool is_set;
    std::vector<dd::Variable> bits;
  };

  void add_track(bool is_set);

  std::shared_ptr<word::Alphabet> alphabet_;
  std::uint32_t arity_;
  std::vector<Track> tracks_;
  std::vector<std::uint32_t> owners_;
};

}  // namespace paritas::mso::detail
