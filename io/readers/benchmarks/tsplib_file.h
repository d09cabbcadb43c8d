// Splits a file in TSPLIB's syntax (Reinelt, 1991) into its keywords and sections.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/readers/text/input.h"

namespace tspcp::readers {

struct TsplibEntry {
  std::string key;         // a plain_name()
  std::string_view title;  // the keyword as it is written
  std::string_view value;  // the rest of the line, or the whole of a section
  bool is_section = false;
};

class TsplibFile {
 public:
  explicit TsplibFile(const Input& input);

  // `key` is spelt as in TSPLIB, "EDGE_WEIGHT_TYPE". Null if the file lacks it.
  const TsplibEntry* find(std::string_view key) const;
  // The same, but fails if the file lacks it.
  const TsplibEntry& get(std::string_view key) const;
  // The plain_name() of the value's first word; empty if the file lacks the key.
  std::string choice(std::string_view key) const;

  const std::vector<TsplibEntry>& entries() const { return entries_; }
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  void add(TsplibEntry entry);
  bool is_known(std::string_view key);
  void ignore(std::string_view place, const std::string& what);

  const Input& input_;
  std::vector<TsplibEntry> entries_;
  std::vector<std::string> warnings_;
  std::optional<bool> has_shipments_;  // once a keyword has raised the question
};

}  // namespace tspcp::readers
