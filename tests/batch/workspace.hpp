// A scratch folder in which the tests of `batch` and `report` run their commands.
#pragma once

#include <paritas/tests/support/files.hpp>
#include <paritas/tests/support/process.hpp>

#include <gmock/gmock.h>

#include <map>

namespace paritas::test {

/// An object of JSON: a text as it is, and any other member as JSON.
using Members = std::map<std::string, std::string>;

Members members_of(const std::string& json);

class Workspace : public testing::Test {
 protected:
  /// Makes games/1.pg and so on, which Even wins from their start if the number is even.
  void write_games(int count) const;

  /// The script can also call `eventually COMMAND...`, which tries until it succeeds.
  Outcome run(const std::string& script) const;

  /// Throws unless each line is whole.
  std::vector<Members> records(const std::string& file = "r.jsonl") const;
  /// "INSTANCE=VALUE" for each record, sorted, with spaces between.
  std::string column(const std::string& member, const std::string& file = "r.jsonl") const;

  TempDir folder;
};

/// Names that a shell, a spreadsheet or a browser would act on.
std::vector<std::string> odd_names();

}  // namespace paritas::test
