// The operations and comparisons on automata with named letters: into the symbolic form, one step there, and back.

#include <paritas/base/error.hpp>
#include <paritas/translators/tree/algebra.hpp>
#include <paritas/translators/tree/detail/letters.hpp>
#include <paritas/translators/tree/detail/lines.hpp>
#include <paritas/translators/tree/language.hpp>
#include <paritas/translators/tree/minimize.hpp>
#include <paritas/translators/tree/operations.hpp>
#include <paritas/translators/tree/reduce.hpp>

namespace paritas::tree {
namespace {

using detail::LetterCode;
using detail::ParityView;
using detail::Symbolic;

LetterCode code_for_both(const Automaton& a, const Automaton& b, const Context& context) {
  detail::require_same_arity(a.arity, b.arity);
  std::vector<std::string> names = a.alphabet;
  names.insert(names.end(), b.alphabet.begin(), b.alphabet.end());
  return {detail::distinct(names), context};
}

Symbolic encoded(const Automaton& automaton, LetterCode& code, word::Memory memory = word::Memory::zielonka_tree) {
  return reduced(code.encode(ParityView(automaton, code.diagrams().context(), memory), automaton.alphabet));
}

Search search_difference(const Symbolic& a, const Symbolic& b, LetterCode& code) {
  detail::Finding finding = find_in_difference(a, b);
  if (!finding.pattern) return {std::nullopt, finding.game};
  RegularTree tree{.arity = a.arity, .alphabet = code.alphabet(), .successors = std::move(finding.pattern->successors)};
  for (const dd::Node label : finding.pattern->labels) tree.letters.push_back(code.letters(label).front());
  return {detail::minimized(tree, a.context()), finding.game};
}

}  // namespace

Automaton to_parity(const Automaton& automaton, word::Memory memory, const Context& context) {
  LetterCode code(automaton.alphabet, context);
  return code.decode(encoded(automaton, code, memory));
}

Automaton complement(const Automaton& automaton, const Context& context) {
  LetterCode code(automaton.alphabet, context);
  return code.decode(complement_of(encoded(automaton, code)));
}

Automaton unite(const Automaton& a, const Automaton& b, const Context& context) {
  LetterCode code = code_for_both(a, b, context);
  return code.decode(union_of(encoded(a, code), encoded(b, code)));
}

Automaton intersect(const Automaton& a, const Automaton& b, const Context& context) {
  LetterCode code = code_for_both(a, b, context);
  return code.decode(intersection_of(encoded(a, code), encoded(b, code)));
}

Automaton project(const Automaton& automaton, const std::map<std::string, std::string>& images,
                  const Context& context) {
  std::vector<std::string> names = automaton.alphabet;
  for (const auto& [letter, image] : images) {
    const auto place = std::ranges::find(automaton.alphabet, letter);
    if (place == automaton.alphabet.end()) throw InputError("the automaton has no letter " + detail::shown(letter));
    names[place - automaton.alphabet.begin()] = image;
  }
  LetterCode code(detail::distinct(names), context);
  return code.decode(reduced(code.encode(ParityView(automaton, context), names)));
}

Search rejected_tree(const Automaton& automaton, const Context& context) {
  LetterCode code(automaton.alphabet, context);
  return search_difference(detail::universal_automaton(code.diagrams(), automaton.arity), encoded(automaton, code),
                           code);
}

Search tree_in_difference(const Automaton& a, const Automaton& b, const Context& context) {
  LetterCode code = code_for_both(a, b, context);
  return search_difference(encoded(a, code), encoded(b, code), code);
}

}  // namespace paritas::tree
