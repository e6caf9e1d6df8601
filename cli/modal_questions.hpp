// `model-check`, `valid` and `sat` for the branching-time logics.
#pragma once

#include <paritas/cli/formula_input.hpp>

#include <string>
#include <vector>

namespace paritas::cli {

/// Whether `--logic` names one of them.
bool is_modal(const FormulaInput& input);

struct ModalQuestion {
  std::string model_path;
  std::string formula_path;
  /// The values of `--sort`, each as in `D=d1,d2`.
  std::vector<std::string> sorts;
  bool list_states = false;
  bool verify = false;
};

Exit check_modal(Run& run, const FormulaInput& input, const ModalQuestion& question);

struct PdlQuestion {
  bool asks_validity;
  bool deterministic;
  bool verify;
};

Exit decide_pdl(Run& run, const FormulaInput& input, const std::string& path, PdlQuestion question);

/// Says which logics to use if `source` is a transition system.
void refuse_transition_system(const Source& source);

}  // namespace paritas::cli
