#include <paritas/batch/detail/shards.hpp>

#include <algorithm>
#include <filesystem>

namespace paritas::batch {

std::string shard_folder(const std::string& results) { return results + ".slurm"; }

std::vector<std::string> files_beside(const std::string& results, const char* extension) {
  std::vector<std::string> paths;
  std::error_code error;
  std::filesystem::directory_iterator at(shard_folder(results), error);
  for (; !error && at != std::filesystem::directory_iterator(); at.increment(error)) {
    if (at->path().extension() == extension) paths.push_back(at->path());
  }
  if (error && error != std::errc::no_such_file_or_directory && error != std::errc::filename_too_long) {
    throw InputError({shard_folder(results)}, "cannot read: " + error.message());
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

std::vector<Record> read_shard(const std::string& shard, const Context& context) {
  const Results records(shard, true, context);
  return {records.records().begin(), records.records().end()};
}

bool supersedes(const Record& record, const Record& old) {
  return record.started > old.started && (old.status != Status::ok || old.sha256 != record.sha256);
}

std::size_t merge_shards(const std::vector<std::string>& shards, Results& results, const Context& context) {
  const auto is_news = [&](const Record& record) {
    const Record* old = results.find(record);
    return old == nullptr || supersedes(record, *old) || (old->path != record.path && old->sha256 != record.sha256);
  };
  std::size_t added = 0;
  for (const std::string& shard : shards) {
    for (Record& record : read_shard(shard, context)) {
      if (is_news(record)) added += results.add_if(std::move(record), is_news) ? 1 : 0;
    }
  }
  if (added != 0) results.sync();
  return added;
}

}  // namespace paritas::batch
