// The automaton of a part accepts the right values among those whose walks all end. On the others it may do anything,
// so the end of a walk is demanded only where its variable is bound.
//
// The outermost steps build no automaton: quantifiers are dropped, disjuncts are tried one by one, and the largest
// complement of a conjunction is explored only as far as the search for a witness needs.

#include <paritas/solver/confirm.hpp>
#include <paritas/translators/decide/mso/decide.hpp>
#include <paritas/translators/decide/mso/detail/algebras.hpp>
#include <paritas/translators/decide/mso/detail/normal_form.hpp>
#include <paritas/translators/decide/mso/detail/valuation.hpp>

#include <stdexcept>

namespace paritas::mso {
namespace detail {
namespace {

using Kind = NormalForm::Kind;

struct Model {
  Finding finding;
  /// The variables that were given a value.
  SortedSet constrained;
};

template <class Algebra>
class Compiler {
 public:
  using Automaton = typename Algebra::Automaton;

  Compiler(const NormalForm& form, const Tracks& tracks, bool verifies)
      : form_(form), tracks_(tracks), verifies_(verifies) {}

  /// Values that satisfy `part`, and that `within` accepts.
  Model find_model(Part part, const Automaton& within) {
    while (form_[part].kind == Kind::exists) part = form_[part].operands[0];
    const NormalForm::Node node = form_[part];
    if (node.kind == Kind::disjunction && !node.operands.empty()) {
      Model model;
      for (std::size_t i = 0; i < node.operands.size() && !model.finding.pattern; ++i)
        model = find_model(node.operands[i], within);
      return model;
    }
    std::vector<Part> conjuncts{part};
    if (node.kind == Kind::conjunction) conjuncts.assign(node.operands.begin(), node.operands.end());
    const Automaton& forbidden = take_largest_negation(conjuncts);
    Automaton wanted = Algebra::both(within, all_of(conjuncts));
    for (const std::uint32_t variable : form_.free_variables(part))
      wanted = with_ending_walk(std::move(wanted), variable);
    Finding finding = find_in_difference(Algebra::as_symbolic(wanted), Algebra::as_symbolic(forbidden));
    if (verifies_) confirm_winner(finding.game, finding.pattern.has_value(), tracks_.diagrams().context().silent());
    return {std::move(finding), form_.free_variables(part)};
  }

  const Automaton& constant(bool value) const { return value ? everything_ : nothing_; }

 private:
  const Automaton& automaton_of(Part part) {
    if (const auto known = automata_.find(part); known != automata_.end()) return known->second;
    return automata_.emplace(part, build(part)).first->second;
  }

  Automaton build(Part part) {
    const NormalForm::Node node = form_[part];
    if (node.kind == Kind::member || node.kind == Kind::order) return atom(node);
    if (node.kind == Kind::conjunction) return all_of({node.operands.begin(), node.operands.end()});
    if (node.kind == Kind::disjunction) return any_of(node.operands);
    if (node.kind == Kind::negation) return Algebra::opposite(automaton_of(node.operands[0]));
    if (form_.free_variables(part).empty()) return constant(find_model(part, everything_).finding.pattern.has_value());
    return Algebra::hide(with_ending_walk(automaton_of(node.operands[0]), node.value), tracks_.bits(node.value));
  }

  Automaton atom(const NormalForm::Node& node) const {
    const Term& first = form_.term(node.operands[0]);
    return Algebra::from(node.kind == Kind::member ? tracks_.member(first, dd::Node::from_bits(node.value))
                                                   : tracks_.ordered(first, form_.term(node.operands[1]), node.value),
                         tracks_);
  }

  Automaton with_ending_walk(Automaton automaton, std::uint32_t variable) const {
    if (tracks_.is_set(variable)) return automaton;
    return Algebra::both(automaton, Algebra::from(tracks_.member({variable}, dd::top), tracks_));
  }

  // Parts with few variables are cheap, and may make the others needless.
  Automaton all_of(std::vector<Part> parts) {
    std::stable_sort(parts.begin(), parts.end(),
                     [&](Part a, Part b) { return form_.free_variables(a).size() < form_.free_variables(b).size(); });
    std::multimap<std::size_t, Automaton> operands;
    for (const Part part : parts) {
      const Automaton& operand = automaton_of(part);
      if (Algebra::size(operand) == 0) return nothing_;
      operands.emplace(Algebra::size(operand), operand);
    }
    return operands.empty() ? everything_ : combined(std::move(operands), Algebra::both);
  }

  Automaton any_of(std::span<const Part> parts) {
    std::multimap<std::size_t, Automaton> operands;
    for (const Part part : parts) operands.emplace(Algebra::size(automaton_of(part)), automaton_of(part));
    return operands.empty() ? nothing_ : combined(std::move(operands), Algebra::either);
  }

  // Always the two smallest.
  static Automaton combined(std::multimap<std::size_t, Automaton> operands,
                            Automaton (*combine)(const Automaton&, const Automaton&)) {
    while (operands.size() > 1) {
      Automaton result = combine(operands.begin()->second, std::next(operands.begin())->second);
      operands.erase(operands.begin(), std::next(operands.begin(), 2));
      const std::size_t size = Algebra::size(result);
      operands.emplace(size, std::move(result));
    }
    return std::move(operands.begin()->second);
  }

  // Removes a negation from `conjuncts`, if there is one, and returns the automaton for what it negates.
  const Automaton& take_largest_negation(std::vector<Part>& conjuncts) {
    const Automaton* largest = &nothing_;
    Part taken = none;
    for (const Part part : conjuncts) {
      if (form_[part].kind != Kind::negation || form_.free_variables(part).empty()) continue;
      const Automaton& negated = automaton_of(form_[part].operands[0]);
      if (Algebra::size(negated) < Algebra::size(*largest)) continue;
      largest = &negated;
      taken = part;
    }
    std::erase(conjuncts, taken);
    return *largest;
  }

  const NormalForm& form_;
  const Tracks& tracks_;
  bool verifies_;
  const Automaton everything_ = Algebra::from(universal_automaton(tracks_.diagrams(), tracks_.arity()), tracks_);
  const Automaton nothing_ = Algebra::from(tracks_.member({}, dd::bottom), tracks_);
  std::map<Part, Automaton> automata_;
};

// Looks for values under which the formula has the truth value `wanted`. The answer says whether there are any.
template <class Algebra>
Answer search(const Formula& formula, bool wanted, const Options& options, const Context& context) {
  const Tracks tracks(formula, context);
  NormalForm form(formula, tracks);
  const Part positive = form.root();
  const Part negative = form.negated(positive);
  Compiler<Algebra> compiler(form, tracks, options.verify);
  const Model model = compiler.find_model(wanted ? positive : negative, compiler.constant(true));
  Answer answer{.yes = model.finding.pattern.has_value(), .game = model.finding.game};
  if (!answer.yes || formula.free.empty()) return answer;

  const Valuation valuation(formula, tracks, *model.finding.pattern, model.constrained);
  if (options.verify &&
      compiler.find_model(wanted ? negative : positive, Algebra::from(valuation.as_automaton(), tracks))
          .finding.pattern) {
    throw std::logic_error("the witness fails its check");
  }
  if (formula.logic == Logic::s1s) answer.word = valuation.as_word();
  if (formula.logic == Logic::s2s) answer.tree = valuation.as_tree();
  return answer;
}

Answer search(const Formula& formula, bool wanted, const Options& options, const Context& context) {
  return formula.logic == Logic::s1s ? search<WordAlgebra>(formula, wanted, options, context)
                                     : search<TreeAlgebra>(formula, wanted, options, context);
}

}  // namespace
}  // namespace detail

Answer check_validity(const Formula& formula, const Options& options, const Context& context) {
  Answer answer = detail::search(formula, false, options, context);
  answer.yes = !answer.yes;
  return answer;
}

Answer check_satisfiability(const Formula& formula, const Options& options, const Context& context) {
  return detail::search(formula, true, options, context);
}

}  // namespace paritas::mso
