// Finds a fair run in the product of a listed graph with the tableau.
//
// The graph's states are explicit, and each has a diagram of the tableau states that go with it. The fixpoints are
// those of `FairCycleSearch`, but a work list visits only the states that change, so a long thin graph stays cheap.
#pragma once

#include <paritas/translators/check/detail/tableau.hpp>
#include <paritas/translators/logic/lasso.hpp>
#include <paritas/translators/word/automaton.hpp>

#include <functional>
#include <map>
#include <optional>

namespace paritas::synthesis::detail {

struct ListedGraph {
  struct Edge {
    std::uint32_t label;
    word::State target;
  };

  /// The number of a label, which is added if it is new.
  std::uint32_t label_for(const Bdd& letters) {
    const auto [entry, is_new] = label_numbers.try_emplace(letters, labels.size());
    if (is_new) labels.push_back(letters);
    return entry->second;
  }

  std::vector<word::State> initial;
  /// By state.
  std::vector<std::vector<Edge>> edges;
  /// Functions of the variables in `signals`.
  std::vector<Bdd> labels;
  std::map<Bdd, std::uint32_t> label_numbers;
  Bdd signals{true};
  /// For a graph that is listed on demand: adds a state's edges for at least these letters, unless it has them.
  std::function<void(word::State, const Bdd& letters)> extend = nullptr;
};

struct ListedRun {
  struct Move {
    word::State source;
    std::size_t edge;
    Step values;
  };

  std::vector<Move> moves;
  /// How many of them come before the cycle.
  std::size_t prefix = 0;
};

/// The word of a run, with the shortest cycle and prefix.
Lasso word_of_run(std::vector<std::string> names, const ListedRun& run,
                  const std::function<Letter(const ListedRun::Move&)>& letter_of);

/// A run of `graph` whose labels allow a word that satisfies the case.
std::optional<ListedRun> find_listed_run(symbolic::Manager& manager, const ListedGraph& graph, Tableau& tableau,
                                         const Case& conjuncts);

}  // namespace paritas::synthesis::detail
