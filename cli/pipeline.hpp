// `--pipeline`, for `synth` and `check`.
#pragma once

#include <paritas/cli/specification_input.hpp>

namespace paritas::cli {

/// What the other options of `synth` ask for.
struct PipelineRequest {
  synthesis::LtlEngine engine;
  std::string format;
  bool verdict_only;
  bool optimize;
  bool verify;
};

class PipelineOption {
 public:
  void declare(Options& options);
  bool given() const { return options_->given("--pipeline"); }

  /// Prints the answer, and returns whether it is REALIZABLE.
  bool synthesize(Run& run, const SpecificationInput& input, const PipelineRequest& request) const;
  Exit check(Run& run, const SpecificationInput& input, const std::string& controller) const;

 private:
  const Options* options_ = nullptr;
  std::string text_;
};

}  // namespace paritas::cli
