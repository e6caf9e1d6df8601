// Results files: reading them, and adding to one so that no crash and no second writer can spoil it.
//
// The file only grows, by whole lines, under a lock. Whoever takes the lock first reads what others have added and
// cuts off a torn last line.
#pragma once

#include <paritas/base/detail/descriptor.hpp>
#include <paritas/base/source.hpp>
#include <paritas/batch/record.hpp>

#include <deque>
#include <unordered_map>

namespace paritas::batch {

/// Torn lines are passed over with a warning. Throws `InputError` for any other line that is no record.
std::vector<Record> read_records(const Source& source, const Context& context);

/// Stands for the record's tool and options.
std::string tool_key(const Record& record);

class Results {
 public:
  /// Makes the file if it is missing. If it is only to be read, records are added in memory alone. Throws `InputError`.
  Results(std::string path, bool read_only, Context context);

  /// Waits until no other process holds the same `part` of the work, and holds it from then on.
  void claim(const std::string& part);
  void release(const std::string& part);

  const std::deque<Record>& records() const { return records_; }
  std::size_t size() const { return records_.size(); }

  /// The last record of the same tool with the same path or else, since a folder can move, the same instance name.
  const Record* find(const Record& like) const;
  /// Whether one of the records from number `first` on has the same tool and path.
  bool has_since(const Record& like, std::size_t first) const;

  /// Appends the record unless `wanted`, which sees the file as it is then, says no. Throws `InputError` if the disk
  /// is full, and leaves the file as it was.
  template <class Wanted>
  bool add_if(Record record, const Wanted& wanted) {
    const Lock lock(*this);
    if (!wanted(record)) return false;
    append(std::move(record));
    return true;
  }

  /// Brings all that was added to the disk. Adding does so once a second, if the disk is quick.
  void sync();

 private:
  /// The right to write, with the file read and mended.
  class Lock {
   public:
    explicit Lock(Results& results);
    Lock(const Lock&) = delete;
    Lock& operator=(const Lock&) = delete;
    ~Lock();

   private:
    Results& results_;
  };

  bool set_lock(short type, off_t byte, bool wait);
  void read_tail();
  void take(Record record);
  void write_at_end(std::string_view bytes);
  void append(Record record);

  std::string path_;
  bool read_only_;
  Context context_;
  detail::Descriptor file_;
  bool can_lock_ = true;
  /// How far the file has been read.
  off_t end_ = 0;
  std::size_t lines_ = 0;
  double next_sync_;
  std::deque<Record> records_;
  std::unordered_map<std::string, std::size_t> by_path_;
  std::unordered_map<std::string, std::size_t> by_name_;
};

}  // namespace paritas::batch
