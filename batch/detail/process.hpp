// Running a program and all that it starts under limits, and leaving none of it behind.
#pragma once

#include <paritas/base/context.hpp>
#include <paritas/base/detail/descriptor.hpp>
#include <paritas/base/detail/function_ref.hpp>
#include <paritas/base/error.hpp>

#include <sys/types.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace paritas::batch {

struct Launch {
  /// The first is the program's path.
  std::vector<std::string> words;
  std::string input = "/dev/null";
};

struct Ending {
  /// As `wait` gives it.
  int status = 0;
  /// The limit at which it was killed.
  std::optional<Limit> limit;
  double seconds = 0;
  double cpu_seconds = 0;
  std::uint64_t peak_memory = 0;
  /// The end of its standard error.
  std::string errors;
};

/// Takes over the calling process, which must have one thread and no other children. Orphans come to it, and during a
/// run so do the signals that would end it.
class Supervisor {
 public:
  Supervisor();

  /// Throws `InputError` if the program cannot start, and `LimitReached` if this process is told to end.
  Ending run(const Launch& launch, const Budget& limits, detail::FunctionRef<void(std::string_view)> print);

 private:
  detail::Descriptor signals_;
};

/// The path of the program that `name` stands for, as a shell would find it. Empty if there is none.
std::string find_program(const std::string& name);

/// The path of this program.
std::string own_program();

/// For what a supervisor left when it was killed itself.
void kill_session(pid_t session);

}  // namespace paritas::batch
