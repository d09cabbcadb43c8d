// Tours: a result, a TSPLIB tour, a Concorde solution, or a list of ids or names.
#include <algorithm>
#include <new>

#include "io/limits.h"
#include "io/read_instance.h"
#include "io/readers/benchmarks/benchmarks.h"
#include "io/readers/benchmarks/tsplib_file.h"
#include "io/readers/sources/sources.h"
#include "io/readers/text/json_text.h"
#include "io/readers/text/node_index.h"
#include "io/readers/text/spelling.h"
#include "io/readers/text/text.h"

namespace tspcp {
namespace readers {
namespace {

using WordList = std::vector<std::string_view>;

class TourReader {
 public:
  TourReader(const Input& input, const Instance& instance)
      : input_(input),
        instance_(instance),
        ids_(instance.ids.empty() ? consecutive_ids(instance.size(), 0) : instance.ids),
        nodes_(ids_) {}

  Tour read() const {
    if (!input_.source().archive.empty())
      input_.fail("a tour cannot be a workbook; save its stops as text, one on each line");
    Tour tour;
    if (is_json(input_)) {
      tour = read_result();
    } else if (is_tsplib(input_)) {
      tour = read_tsplib_tour();
    } else {
      tour = read_list();
    }
    if (tour.empty()) input_.fail("the tour is empty");
    if (instance_.closed()) {
      if (tour.size() > 1 && tour.back() == tour.front()) tour.pop_back();
      const auto start = std::ranges::find(tour, instance_.start);
      if (start != tour.end()) std::rotate(tour.begin(), start, tour.end());
    }
    return tour;
  }

 private:
  // Between white space, commas or semicolons, without a closing -1.
  WordList split(std::string_view text) const {
    WordList list;
    Words words(text);
    for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
      while (!word.empty()) {
        const std::size_t end = std::min(word.find_first_of(",;"), word.size());
        if (end > 0) list.push_back(word.substr(0, end));
        word.remove_prefix(std::min(end + 1, word.size()));
        input_.limit_nodes(word, list.size(), 2 * kMaxNodes, "a tour");
      }
    }
    while (!list.empty() && list.back() == "-1" && !nodes_.find(-1)) list.pop_back();
    return list;
  }

  static bool lists(const WordList& words, std::int64_t id) {
    return std::ranges::any_of(words, [id](std::string_view word) { return parse_integer(word) == id; });
  }

  [[noreturn]] void fail_on_stop(std::string_view word) const {
    input_.fail(word, "the instance has no stop " + excerpt(word) + did_you_mean(word, instance_.names));
  }

  Tour by_id(const WordList& words) const {
    Tour tour;
    for (const std::string_view word : words) {
      const std::optional<int> node = nodes_.find(input_.integer(word, "the id"));
      if (!node) fail_on_stop(word);
      tour.push_back(*node);
    }
    return tour;
  }

  // Other solvers number the nodes in file order from `first`, whatever their ids.
  Tour by_position(const WordList& words, int first) const {
    Tour tour;
    for (const std::string_view word : words) {
      const std::int64_t number = input_.integer(word, "the node number");
      if (number < first || number >= first + instance_.size()) fail_on_stop(word);
      tour.push_back(static_cast<int>(number - first));
    }
    return tour;
  }

  Tour read_result() const {
    const JsonText document(input_);
    std::optional<JsonValue> list = document.root();
    if (list->is_object()) list = find_member(list->members("the result"), "tour");
    if (!list) input_.fail("the result holds no tour");
    WordList words;
    for (const JsonValue entry : list->elements("\"tour\"")) words.push_back(entry.word("an id"));
    return by_id(words);
  }

  // In the instance's ids if they fit; otherwise from 1, as TSPLIB numbers every tour.
  Tour read_tsplib_tour() const {
    const TsplibFile file(input_);
    const WordList words = split(file.get("TOUR_SECTION").value);
    if (const auto end = std::ranges::find(words, "-1"); end != words.end() && !nodes_.find(-1)) {
      input_.fail(*end, "TOUR_SECTION holds more than one tour");
    }
    const auto is_id = [this](std::string_view word) {
      return nodes_.find(parse_integer(word).value_or(-1)).has_value();
    };
    const auto is_position = [this](std::string_view word) {
      const std::int64_t number = parse_integer(word).value_or(0);
      return number >= 1 && number <= instance_.size();
    };
    const bool from_one = !std::ranges::all_of(words, is_id) && std::ranges::all_of(words, is_position);
    return from_one ? by_position(words, 1) : by_id(words);
  }

  // One name on each line; empty if the first line is not a name.
  Tour read_names() const {
    const NameIndex names(instance_.names);
    Tour tour;
    Lines lines(input_.text());
    for (std::string_view line = lines.next(); !line.empty(); line = lines.next()) {
      const std::optional<int> node = names.find(std::string(line));
      if (tour.empty() && (!node || is_number(line))) break;
      if (!node) fail_on_stop(line);
      tour.push_back(*node);
    }
    return tour;
  }

  // Concorde writes the number of nodes on a line of its own, then their positions from 0.
  Tour read_list() const {
    if (Tour named = read_names(); !named.empty()) return named;
    WordList words = split(input_.text());
    const int size = instance_.size();
    const bool starts_with_size = parse_integer(Lines(input_.text()).next_data()) == size;
    const bool is_concorde = starts_with_size && (!nodes_.find(size) || (lists(words, 0) && !nodes_.find(0)));
    if (!is_concorde || words.empty()) return by_id(words);
    words.erase(words.begin());
    return by_position(words, 0);
  }

  const Input& input_;
  const Instance& instance_;
  std::vector<std::int64_t> ids_;
  IdIndex nodes_;
};

}  // namespace
}  // namespace readers

Tour read_tour(const Source& source, const Instance& instance) {
  const readers::Input input(source);
  try {
    return readers::TourReader(input, instance).read();
  } catch (const std::bad_alloc&) {
    input.fail("the tour is too large for the memory available");
  }
}

}  // namespace tspcp
