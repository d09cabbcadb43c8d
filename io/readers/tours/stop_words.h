// The stops that the words of a tour stand for.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/problem/instance.h"
#include "io/readers/text/input.h"
#include "io/readers/text/node_index.h"

namespace tspcp::readers {

using WordList = std::vector<std::string_view>;

// Refers to its arguments. A function that gives a tour fails on a word that is not one stop.
class StopWords {
 public:
  StopWords(const Input& input, const Instance& instance);

  // Whether the instance has a stop of this number, as in the `tour` of a result.
  bool has_number(std::int64_t number) const { return numbers_.find(number).has_value(); }
  // Whether the word is no number, but a name or an id of the instance.
  bool is_known_text(std::string_view word) const;

  // Each word is a number as in `tour`, a name, an id of the file's own, or "id:" and such an id. Among bare
  // names or ids, a number is taken for one of those.
  Tour by_word(const WordList& words) const;
  // Other solvers number the nodes in file order from `first`, whatever their ids.
  Tour by_position(const WordList& words, int first) const;

  // One warning if the words count rows, though some are also the ids of other stops; otherwise none.
  std::vector<std::string> doubts_about(const WordList& words) const;

 private:
  std::optional<int> find_by_number(std::string_view word) const;
  std::optional<int> find_by_text(std::string_view word, bool names_first) const;
  std::optional<int> find_by_folded_name(std::string_view word) const;
  [[noreturn]] void fail_on(std::string_view word) const;

  const Input& input_;
  const Instance& instance_;
  IdIndex numbers_;
  NameIndex labels_;
  NameIndex names_;
  // The names without their case and accents. It is made when a word first fits no stop exactly.
  mutable std::map<std::vector<std::string>, std::optional<int>> folded_names_;
};

}  // namespace tspcp::readers
