// Whether a net can reach a bad step, by IC3 (Bradley) in the form of Eén, Mishchenko and Brayton.
//
// Frame i is a set of excluded cubes, and holds every state that is reachable within i steps. A state that leads to a
// bad step is excluded from its frame, with as many others as stay unreachable, or else its predecessor is tried. When
// two frames are equal, they are an invariant. A second solver confirms that before it counts as a proof.
#pragma once

#include <paritas/translators/check/detail/net_solver.hpp>

#include <deque>
#include <map>
#include <optional>

namespace paritas::synthesis::detail {

class Ic3 {
 public:
  enum class Outcome { open, unreachable, reached };

  /// Only steps in which `constraint` holds count. No reachable state lies in a cube of `known`.
  Ic3(const Net& net, Wire constraint, const std::vector<Cube>& known, const Context& context);

  /// Works until there is an answer, or for about `allowance`. After an answer, it can go on with another `bad`.
  Outcome advance(Wire bad, std::uint64_t allowance);
  /// In units that take about as long as a step of decision diagrams.
  std::uint64_t work() const { return work_; }
  /// After `unreachable`: further cubes in which no reachable state lies.
  const std::vector<Cube>& invariant() const { return invariant_; }
  /// After `reached`: by step, the inputs that must hold. The first step has latches without a reset value too.
  const std::vector<std::vector<Wire>>& trace() const { return trace_; }

 private:
  /// From each state of `cube`, the `inputs` lead into the cube of `successor`, or if there is none are a bad step.
  struct Obligation {
    Cube cube;
    std::vector<Wire> inputs;
    std::optional<std::size_t> successor;
  };
  struct Frame {
    int guard;
    /// Those that the next frame does not exclude.
    std::vector<Cube> cubes;
  };
  struct TooHard {};

  std::size_t top() const { return frames_.size() - 1; }
  void add_frame();
  bool has_step(std::size_t frame, std::span<const Wire> wanted);
  bool is_blocked(Cube& cube, std::size_t frame);
  Obligation lifted(std::vector<Wire> wanted, std::optional<std::size_t> successor);
  std::size_t generalise(Cube& cube, std::size_t frame);
  void exclude(const Cube& cube, std::size_t frame);
  bool work_on_obligation();
  bool propagate();
  void confirm(Wire bad) const;

  const Net& net_;
  Wire constraint_;
  std::vector<Cube> known_;
  Context context_;
  NetSolver solver_;
  std::vector<Frame> frames_;
  std::deque<Obligation> obligations_;
  /// The open ones by frame. The lowest goes first, and of equals the latest.
  std::multimap<std::size_t, std::size_t> queue_;
  /// By node, how often a latch has been in an excluded cube.
  std::vector<std::uint32_t> activity_;
  std::uint64_t work_ = 0;
  std::uint64_t max_conflicts_;
  std::vector<Cube> invariant_;
  std::vector<std::vector<Wire>> trace_;
};

}  // namespace paritas::synthesis::detail
