// From a specification to an answer in one call: the verdict, the winner's circuit, and its check.
#pragma once

#include <paritas/translators/synthesis/ltl/ltl.hpp>

#include <optional>

namespace paritas::synthesis {

struct AnswerOptions {
  tlsf::Options tlsf = {};
  LtlOptions engine = {};
  Effort effort = Effort::normal;
  /// Without a circuit, the verdict alone is not verified.
  bool wants_circuit = true;
  bool verify = true;
};

struct Answer {
  bool is_realizable = false;
  /// The controller or else the environment's circuit, if it was wanted.
  std::optional<Circuit> circuit;
  /// Whether `check` has accepted that.
  bool is_verified = false;
};

/// Reads a TLSF file, as from `Source::open`, and answers it. Throws `InputError` or `LimitReached`, and
/// `std::logic_error` if the circuit fails its check.
Answer synthesize_tlsf(const Source& file, const AnswerOptions& options = {}, const Context& context = Context());

}  // namespace paritas::synthesis
