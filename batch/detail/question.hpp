// What a file asks, as far as its first bytes tell.
#pragma once

#include <span>
#include <string>

namespace paritas::batch {

struct Question {
  /// The command that answers it.
  const char* command;
  /// How the name of its witness ends, unless `--format` says otherwise.
  const char* extension;
};

/// All that `question_of` can return.
std::span<const Question> questions();

/// Null if the file is no instance. Throws `InputError` if it cannot be read, or with a line if it only stands in for
/// the real file.
const Question* question_of(const std::string& path);

}  // namespace paritas::batch
