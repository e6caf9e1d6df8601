#include <paritas/batch/detail/warnings.hpp>
#include <paritas/batch/quoting.hpp>

namespace paritas::batch {

void warn_of(std::size_t count, const std::string& what, const Context& context, const std::string& more) {
  if (count != 0) context.warn(terminal_text("paritas: warning: " + what + ": " + std::to_string(count) + more));
}

void relay_warnings(const std::vector<const Record*>& runs, const Context& context) {
  std::size_t count = 0;
  std::string first;
  for (const Record* run : runs) {
    if (!run->warnings.empty() && count++ == 0) first = "; as on " + run->instance + ": " + run->warnings[0];
  }
  warn_of(count, "runs with 'warnings' in their records", context, first);
}

}  // namespace paritas::batch
