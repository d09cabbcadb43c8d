// A table of the best known values of instances, for `tspcp batch --best-known`.
//
// Its header names a `file` and a `value` column, and perhaps an `objective` column; others are ignored.
// A file takes the row whose path has the most trailing parts in common with its own. A row may leave
// out the file's extension. If rows with different values fit equally well, none is taken. Under the
// objective prize, the value is the prize that is collected. Under any, it may be the word "infeasible".
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "core/problem/types.h"
#include "io/source.h"
#include "io/writers/batch_summary.h"

namespace tspcp {

class BestKnown {
 public:
  BestKnown() = default;
  // Throws InputError.
  explicit BestKnown(const Source& source);

  // Empty if the table has no number for the file.
  std::string value_for(const std::filesystem::path& file, Objective objective) const;

  // Sets the row's best known value and its gap to it, if the table has one for `file`.
  void compare(BatchRow& row, const std::filesystem::path& file, Objective objective) const;

 private:
  std::string entry_for(std::filesystem::path file, Objective objective) const;

  struct Entry {
    std::filesystem::path folder;
    Objective objective = Objective::kCost;
    std::string value;
  };

  std::multimap<std::string, Entry> by_name_;
};

}  // namespace tspcp
