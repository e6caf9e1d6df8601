// Reads the words of a command line into the options that a command has declared.
#pragma once

#include <paritas/cli/command.hpp>

#include <optional>

namespace paritas::cli {

class OptionParser : public Options {
 public:
  virtual ~OptionParser() = default;
  /// Nothing if the user only asked for help. Throws `InputError`.
  virtual std::optional<Settings> parse(std::vector<std::string> words) = 0;
};

std::unique_ptr<OptionParser> make_option_parser(const CommandEntry& entry);

}  // namespace paritas::cli
