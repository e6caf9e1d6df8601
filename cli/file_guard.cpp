#include <paritas/base/detail/head.hpp>
#include <paritas/base/source.hpp>
#include <paritas/cli/file_guard.hpp>

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <filesystem>

namespace paritas::cli {
namespace {

std::string identity_of(const struct stat& status) { return fmt::format("{}:{}", status.st_dev, status.st_ino); }

/// Where a file that does not exist yet would be made.
std::string future_place(const std::string& path) {
  constexpr int max_links = 40;
  std::error_code error;
  std::filesystem::path place = std::filesystem::absolute(path, error);
  for (int hops = 0; hops < max_links && std::filesystem::is_symlink(place, error); ++hops)
    place = place.parent_path() / std::filesystem::read_symlink(place, error);
  return std::filesystem::weakly_canonical(place, error);
}

/// Whether a record of `batch` starts a line near the beginning. The first one may be damaged.
bool holds_batch_results(const std::string& path) {
  constexpr std::size_t looked_at = 1 << 20;  // a whole block of bzip2
  try {
    const Source head = paritas::detail::read_head(path, looked_at).source;
    const std::string_view text = head.text();
    const std::size_t start = text.find("{\"format\":");
    return start != std::string_view::npos && (start == 0 || text[start - 1] == '\n' || text[start - 1] == '\r') &&
           text.find("\"instance\":", start) != std::string_view::npos;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

void FileGuard::add_input(const std::string& path) {
  struct stat status {};
  if ((path == "-" ? fstat(0, &status) : stat(path.c_str(), &status)) != 0) return;
  inputs_.push_back({path == "-" ? "<stdin>" : path, identity_of(status)});
  check_inputs();
}

void FileGuard::add_output(const std::string& path, bool main) {
  if (path.empty() || path == "-" || path == "/dev/stdout" || path == "/dev/stderr") return;
  struct stat status {};
  const bool exists = stat(path.c_str(), &status) == 0;
  if (exists && !S_ISREG(status.st_mode)) return;
  const File file{path, exists ? identity_of(status) : future_place(path), main};
  if (std::ranges::count(outputs_, file.identity, &File::identity) > 0)
    throw InputError({path}, "two outputs would go to this file");
  if (exists && holds_batch_results(path))
    throw InputError({path}, "this file holds the results of a batch, which only 'paritas batch' may change");
  outputs_.push_back(file);
  check_inputs();
}

bool FileGuard::has_output(const std::string& path) const {
  return std::ranges::count(outputs_, path, &File::path) > 0;
}

void FileGuard::allow_rewriting(bool allowed) {
  may_rewrite_ = allowed;
  check_inputs();
}

void FileGuard::check_inputs() const {
  for (const File& output : outputs_) {
    const auto input = std::ranges::find(inputs_, output.identity, &File::identity);
    if (input == inputs_.end() || (output.is_main && may_rewrite_)) continue;
    throw InputError({output.path},
                     fmt::format("the output would replace the input {}; name another file", input->path));
  }
}

}  // namespace paritas::cli
