// Telling that an input is for none of our readers, before any of them sees it.
//
// A reader gets its text whole, and a small compressed file can expand to gigabytes. So what comes out is looked at on
// the way. The format is not known here, and only two things count as garbage: control bytes in what is no binary
// format, and a piece of text that repeats for megabytes although no grammar lets it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace paritas::detail {

/// Throws `InputError` for the few lines that Git LFS leaves in place of a file that was not fetched.
void refuse_lfs_pointer(std::string_view text, const std::string& name);

class GarbageScreen {
 public:
  explicit GarbageScreen(std::string name) : name_(std::move(name)) {}

  /// To be called with all the text so far, each time that it has grown. Throws `InputError` at garbage. A short text
  /// always passes, since its reader says better what is wrong. Only samples are read.
  void look(std::string_view text);

 private:
  std::string name_;
  /// The size at which to look next.
  std::size_t next_look_ = 0;
  /// Judging a repeat takes a pass over the text, so one that is valid is the last.
  bool repeats_are_valid_ = false;
};

}  // namespace paritas::detail
