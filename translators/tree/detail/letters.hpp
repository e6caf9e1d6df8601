// Between automata with named letters and priorities on states, and their symbolic form.
#pragma once

#include <paritas/translators/tree/conditions.hpp>
#include <paritas/translators/tree/symbolic.hpp>

#include <unordered_map>

namespace paritas::tree::detail {

/// For each of `names` its place in `alphabet`, or `none`.
std::vector<Letter> places_in(const std::vector<std::string>& alphabet, const std::vector<std::string>& names);
/// `names` without repetitions, in the order of their first appearance.
std::vector<std::string> distinct(const std::vector<std::string>& names);

/// An alphabet whose letters share out all assignments of some variables: each variable halves the range of letters.
class LetterCode {
 public:
  LetterCode(std::vector<std::string> alphabet, const Context& context);

  dd::Manager& diagrams() { return diagrams_; }
  const std::vector<std::string>& alphabet() const { return alphabet_; }
  /// The letters of a label, ascending.
  const std::vector<Letter>& letters(dd::Node label);

  /// Reads each letter of the automaton as the one that `names` gives for it, which must be in this alphabet.
  Symbolic encode(const ParityView& view, const std::vector<std::string>& names);
  /// A state for each distinct arc, so the automaton should be reduced first.
  Automaton decode(Symbolic automaton);

 private:
  void assign(dd::Node cube, dd::Level level, Letter begin, Letter end);
  void collect(dd::Node label, dd::Level level, Letter begin, Letter end, std::vector<Letter>& letters) const;

  std::vector<std::string> alphabet_;
  dd::Manager diagrams_;
  std::vector<dd::Node> labels_;  // by letter
  std::unordered_map<dd::Node, std::vector<Letter>> letters_;
};

}  // namespace paritas::tree::detail
