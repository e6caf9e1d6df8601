// Reading `#SBATCH` lines as `sbatch` does, to know what a user's lines set and what the environment would override.
//
// A line may hold several options. A long name may be cut short, and letters may share one dash, as in `-HMother`.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace paritas::batch {

class SbatchOptions {
 public:
  /// Each line is what follows `#SBATCH`.
  explicit SbatchOptions(const std::vector<std::string>& lines);

  /// Whether the option with this full name, without dashes, is given in any spelling.
  bool sets(std::string_view name) const;
  /// Whether one of `--mem`, `--mem-per-cpu` and `--mem-per-gpu` is given, which exclude each other.
  bool sets_memory() const;
  /// Whether `sbatch` would take the environment variable with this name in place of one of the options.
  bool yields_to(std::string_view variable) const;

 private:
  void read_letters(std::string_view letters);

  /// Long names, some of them cut short.
  std::vector<std::string> names_;
};

}  // namespace paritas::batch
