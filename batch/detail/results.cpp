#include <paritas/base/detail/resources.hpp>
#include <paritas/batch/detail/results.hpp>
#include <paritas/batch/sha256.hpp>

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>

namespace paritas::batch {

namespace {

using detail::fail_with_errno;

/// Locks are on single bytes, which need not exist: this one for writing, and those after it for parts of the work.
constexpr off_t writing_byte = 0;
constexpr double sync_seconds = 1;
/// No run starts during a sync, so on a slow disk they are this many times their own length apart.
constexpr double sync_spacing = 30;

off_t byte_of(const std::string& part) { return writing_byte + 1 + std::stol(sha256(part).substr(0, 7), nullptr, 16); }

struct Line {
  std::optional<Record> record;
  bool torn = false;
};

/// A torn line is the start of a record, or the zeros that a power cut leaves.
Line read_line(std::string_view text, const std::string& file, std::size_t number) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos) return {};
  try {
    if (std::optional<Record> record = parse_record(text)) return {std::move(record)};
  } catch (const InputError& error) {
    throw InputError({file, number, first + 1}, error.what());
  }
  if (text[first] == '{' || text[first] == '\0') return {std::nullopt, true};
  throw InputError({file, number, first + 1}, "expected a record of 'paritas batch', which starts with '{'");
}

/// Whether `text` may be added to: it has a record somewhere, or is at most the torn start of the first one.
/// Other files can start with a brace or a zero byte too, and mending would cut them.
bool holds_results(std::string_view text) {
  if (text.find(R"("format")") != std::string_view::npos && text.find(R"("instance")") != std::string_view::npos)
    return true;
  constexpr std::string_view start = R"({"format":1,"instance")", padding("\0 \t\r\n\xEF\xBB\xBF", 8);
  text.remove_prefix(std::min(text.find_first_not_of(padding), text.size()));
  return start.starts_with(text.substr(0, text.find_last_not_of(padding) + 1));
}

void warn_of_torn_line(const std::string& file, std::size_t number, const Context& context) {
  context.warn(describe({file, number, 1}, "warning: the record is damaged, and is left out"));
}

}  // namespace

std::vector<Record> read_records(const Source& source, const Context& context) {
  std::vector<Record> records;
  const std::string_view text = source.text();
  for (std::size_t begin = 0, end = 0, number = 1; begin < text.size(); begin = end + 1, ++number) {
    context.check();
    end = std::min(text.find_first_of("\r\n", begin), text.size());
    Line line = read_line(text.substr(begin, end - begin), source.name(), number);
    if (line.record) records.push_back(std::move(*line.record));
    if (line.torn) warn_of_torn_line(source.name(), number, context);
    if (text.substr(end, 2) == "\r\n") ++end;
  }
  return records;
}

std::string tool_key(const Record& record) {
  std::string key = record.tool + '\0';
  for (const std::string& option : record.options) key += option + '\0';
  return key + '\0';
}

Results::Lock::Lock(Results& results) : results_(results) {
  results_.set_lock(F_WRLCK, writing_byte, true);
  results_.read_tail();
}

Results::Lock::~Lock() { results_.set_lock(F_UNLCK, writing_byte, false); }

Results::Results(std::string path, bool read_only, Context context)
    : path_(std::move(path)),
      read_only_(read_only),
      context_(std::move(context)),
      file_(open(path_.c_str(), O_CLOEXEC | O_NONBLOCK | (read_only ? O_RDONLY : O_RDWR | O_CREAT | O_APPEND), 0666)),
      can_lock_(!read_only),
      next_sync_(detail::now() + sync_seconds) {
  if (!file_ && read_only && errno == ENOENT) return;
  struct stat status {};
  if (!file_ || fstat(file_.get(), &status) != 0) fail_with_errno(path_, read_only ? "cannot open" : "cannot write");
  if (!S_ISREG(status.st_mode)) throw InputError({path_}, "cannot write: results need a regular file");
  const Lock catching_up(*this);
}

/// False if another process holds the byte. The lock belongs to the open file, so the kernel lifts it at any death.
bool Results::set_lock(short type, off_t byte, bool wait) {
  struct flock range {};
  range.l_type = type;
  range.l_start = byte;
  range.l_len = 1;
  while (can_lock_ && fcntl(file_.get(), wait ? F_OFD_SETLKW : F_OFD_SETLK, &range) != 0) {
    if (errno == EAGAIN || errno == EACCES) return false;
    if (errno == EINTR) continue;
    can_lock_ = false;
    context_.warn(path_ + ": warning: this file system has no locks, so start only one run at a time on this file");
  }
  return true;
}

void Results::claim(const std::string& part) {
  const off_t byte = byte_of(part);
  if (!set_lock(F_WRLCK, byte, false)) {
    context_.warn(path_ + ": waiting for another run on this file");
    set_lock(F_WRLCK, byte, true);
  }
  const Lock catching_up(*this);
}

void Results::release(const std::string& part) { set_lock(F_UNLCK, byte_of(part), false); }

void Results::read_tail() {
  struct stat status {};
  if (!file_) return;
  if (fstat(file_.get(), &status) != 0) fail_with_errno(path_, "cannot read");
  if (status.st_size < end_ || (status.st_nlink == 0 && !read_only_)) {
    throw InputError({path_}, "removed or cut short while in use");
  }
  if (status.st_size == end_) return;
  std::string tail;
  if (lseek(file_.get(), end_, SEEK_SET) < 0 || !file_.read_into(tail)) fail_with_errno(path_, "cannot read");
  if (end_ == 0 && !read_only_ && !holds_results(tail)) {
    throw InputError({path_, 1, 1}, "expected records of 'paritas batch', in UTF-8: results cannot be added here");
  }
  for (std::string_view rest = tail; !rest.empty();) {
    const std::string_view text = rest.substr(0, std::min(rest.find('\n'), rest.size() - 1) + 1);
    const bool ended = text.ends_with('\n');
    Line line = read_line(text, path_, lines_ + 1);
    if (line.torn && !ended) {
      // Several records that end in CR alone are not ours to cut.
      if (text.find('\r') != text.npos) {
        throw InputError({path_, lines_ + 1, 1}, "results can only be added to UTF-8 with line feeds");
      }
      if (!read_only_ && ftruncate(file_.get(), end_) != 0) fail_with_errno(path_, "cannot write");
      return;
    }
    ++lines_;
    end_ += static_cast<off_t>(text.size());
    rest.remove_prefix(text.size());
    if (line.record) take(std::move(*line.record));
    if (line.torn) warn_of_torn_line(path_, lines_, context_);
    if (!ended && !read_only_) write_at_end("\n");
  }
}

void Results::take(Record record) {
  const std::string tool = tool_key(record);
  by_path_[tool + record.path] = by_name_[tool + record.instance] = records_.size();
  records_.push_back(std::move(record));
}

const Record* Results::find(const Record& like) const {
  const std::string tool = tool_key(like);
  if (const auto same = by_path_.find(tool + like.path); same != by_path_.end()) return &records_[same->second];
  const auto moved = by_name_.find(tool + like.instance);
  return moved != by_name_.end() ? &records_[moved->second] : nullptr;
}

bool Results::has_since(const Record& like, std::size_t first) const {
  const auto same = by_path_.find(tool_key(like) + like.path);
  return same != by_path_.end() && same->second >= first;
}

void Results::write_at_end(std::string_view bytes) {
  for (std::string_view rest = bytes; !rest.empty();) {
    const ssize_t written = write(file_.get(), rest.data(), rest.size());
    if (written > 0) rest.remove_prefix(static_cast<std::size_t>(written));
    if (written >= 0 || errno == EINTR) continue;
    const int reason = errno;
    [[maybe_unused]] const int failed = ftruncate(file_.get(), end_);  // or else the next run does it
    errno = reason;
    fail_with_errno(path_, "cannot write");
  }
  end_ += static_cast<off_t>(bytes.size());
}

void Results::append(Record record) {
  if (!read_only_) {
    write_at_end(to_line(record) + '\n');
    ++lines_;
  }
  take(std::move(record));
  if (detail::now() > next_sync_) sync();
}

void Results::sync() {
  const double started = detail::now();
  if (!read_only_ && fdatasync(file_.get()) != 0 && errno != EINVAL) fail_with_errno(path_, "cannot write");
  next_sync_ = started + std::max(sync_seconds, sync_spacing * (detail::now() - started));
}

}  // namespace paritas::batch
