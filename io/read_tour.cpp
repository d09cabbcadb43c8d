#include "io/read_tour.h"

#include <algorithm>
#include <new>

#include "io/limits.h"
#include "io/readers/benchmarks/benchmarks.h"
#include "io/readers/benchmarks/tsplib_file.h"
#include "io/readers/sources/json_tables.h"
#include "io/readers/sources/records.h"
#include "io/readers/sources/sources.h"
#include "io/readers/text/csv.h"
#include "io/readers/text/xml_text.h"
#include "io/readers/tours/stop_words.h"
#include "io/readers/tours/visit_table.h"
#include "io/stored/fingerprint.h"

namespace tspcp {
namespace readers {
namespace {

constexpr char kOneColumn = '\x1F';  // as a delimiter, since no text has it
constexpr std::string_view kDriverSheetMark = "<ol data-tour=\"";

class TourReader {
 public:
  TourReader(const Input& input, const Instance& instance)
      : input_(input), instance_(instance), stops_(input, instance) {}

  TourFile read() const {
    TourFile file = read_any_form();
    Tour& tour = file.tour;
    if (tour.empty()) input_.fail("the tour is empty");
    if (instance_.closed()) {
      if (tour.size() > 1 && tour.back() == tour.front()) tour.pop_back();
      const auto start = instance_.starts_in_group
                             ? std::ranges::find_first_of(tour, instance_.groups.front())
                             : std::ranges::find(tour, instance_.start);
      if (start != tour.end()) std::rotate(tour.begin(), start, tour.end());
    }
    for (std::string& warning : file.warnings) warning.insert(0, input_.file() + ": ");
    return file;
  }

 private:
  TourFile read_any_form() const {
    if (input_.text().starts_with("<!DOCTYPE html>")) return {read_driver_sheet()};
    if (is_json(input_)) return read_json();
    if (is_structured(input_))
      return read_visit_table(is_xml(input_) ? route_on_map() : route_in_archive(), instance_);
    if (is_tsplib(input_)) return {read_tsplib_tour()};
    if (std::optional<TourFile> file = read_texts()) return std::move(*file);
    return read_words();
  }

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
    while (!list.empty() && list.back() == "-1" && !stops_.has_number(-1)) list.pop_back();
    return list;
  }

  Tour read_driver_sheet() const {
    const std::size_t mark = input_.text().find(kDriverSheetMark);
    if (mark == std::string_view::npos)
      input_.fail("this page is not a driver's sheet, which --route writes");
    const std::string_view rest = input_.text().substr(mark + kDriverSheetMark.size());
    Tour tour = stops_.by_word(split(rest.substr(0, rest.find('"'))));
    if (rest.substr(0, rest.find('>')).find(fingerprint_of_visits(instance_, tour)) == std::string_view::npos)
      input_.fail(
          "the stops have been renamed or sorted since this driver's sheet was written; check a .csv or "
          ".xlsx route instead");
    return tour;
  }

  TourFile read_json() const {
    const JsonText document(input_);
    const JsonValue root = document.root();
    const std::optional<JsonValue> first = root.first_element();
    if (is_geojson(root) || (first && first->is_object()))
      return read_visit_table(stops_sheet(input_, {}), instance_);
    const std::optional<JsonValue> list = root.is_object() ? root.find("tour") : root;
    if (!list) input_.fail("the result holds no tour");
    WordList words;
    for (const JsonValue entry : list->elements("\"tour\"")) words.push_back(entry.word("an id"));
    if (!root.is_object()) return read_list(words);
    return {stops_.by_word(words), {}, parse_decimal(root.text_at("value")), root.text_at("objective")};
  }

  // A planner may have put other sheets before the one that `--route` wrote.
  Sheet route_in_archive() const {
    try {
      return stops_sheet(input_, {.sheet = "Route"});
    } catch (const InputError&) {
      return stops_sheet(input_, {});
    }
  }

  // The waypoints of a GPX file are in no order once a map program has saved it, but its route is.
  Sheet route_on_map() const {
    const XmlText document(input_);
    Records route(input_);
    for (const XmlNode point : descendants_named(document.root(), "rtept")) {
      route.start(document.place(point));
      route.set("name", text_in(child_named(point, "name")));
      route.set_place(attribute_named(point, "lat"), attribute_named(point, "lon"));
    }
    return route.empty() ? stops_sheet(input_, {}) : route.finish();
  }

  // In the instance's numbers if they fit; otherwise from 1, as TSPLIB numbers every tour.
  Tour read_tsplib_tour() const {
    const TsplibFile file(input_);
    const WordList words = split(file.get("TOUR_SECTION").value);
    if (const auto end = std::ranges::find(words, "-1"); end != words.end() && !stops_.has_number(-1)) {
      input_.fail(*end, "TOUR_SECTION holds more than one tour");
    }
    const auto is_id = [this](std::string_view word) {
      return stops_.has_number(parse_integer(word).value_or(-1));
    };
    const auto is_position = [this](std::string_view word) {
      const std::int64_t number = parse_integer(word).value_or(0);
      return number >= 1 && number <= instance_.size();
    };
    const bool from_one = !std::ranges::all_of(words, is_id) && std::ranges::all_of(words, is_position);
    return from_one ? stops_.by_position(words, 1) : stops_.by_word(words);
  }

  // A list of names, which may hold spaces, or a table under headings. Empty if the text is neither.
  std::optional<TourFile> read_texts() const {
    Lines lines(input_.text());
    const std::string_view first_line = lines.next();
    if (first_line.find_first_not_of("0123456789 \t,;-") == std::string_view::npos) return std::nullopt;
    if (stops_.is_known_text(first_line)) {
      WordList words = {first_line};
      for (std::string_view line = lines.next(); !line.empty(); line = lines.next()) words.push_back(line);
      return read_list(words);
    }

    std::vector<char> delimiters = likely_delimiters(input_.text());
    std::ranges::replace(delimiters, kWhiteSpace, kOneColumn);
    for (const char delimiter : delimiters) {
      const Sheet sample = {split_csv(input_, delimiter, kRowsToFindHeadings)};
      if (sample.table.rows() > 0 && stops_.is_known_text(sample.table.cell(0, 0)))
        return read_list(cells_of(split_csv(input_, delimiter)));
      if (const std::optional<int> header_row = find_visit_header(sample, instance_)) {
        // Under a single heading, a comma is part of a name.
        const bool single = sample.table.written_width(*header_row) == 1;
        return read_visit_table({split_csv(input_, single ? kOneColumn : delimiter)}, instance_);
      }
    }
    return std::nullopt;
  }

  static WordList cells_of(const Table& table) {
    WordList cells;
    for (int row = 0; row < table.rows(); ++row) {
      for (int column = 0; column < table.width(row); ++column) cells.push_back(table.cell(row, column));
    }
    std::erase(cells, "");
    return cells;
  }

  // Concorde writes the number of nodes on a line of its own, then their positions from 0.
  TourFile read_words() const {
    WordList words = split(input_.text());
    const int size = instance_.size();
    const bool starts_with_size = parse_integer(Lines(input_.text()).next_data()) == size;
    const bool lists_zero = std::ranges::count(words, 0, parse_integer) > 0;
    const bool is_concorde =
        starts_with_size && (!stops_.has_number(size) || (lists_zero && !stops_.has_number(0)));
    if (!is_concorde || words.empty()) return read_list(words);
    const WordList positions(words.begin() + 1, words.end());
    // Without a 0 it may well be a column of the file's own ids, of which the first was the number of stops.
    return {stops_.by_position(positions, 0),
            lists_zero ? std::vector<std::string>() : stops_.doubts_about(positions)};
  }

  TourFile read_list(const WordList& words) const {
    return {stops_.by_word(words), stops_.doubts_about(words)};
  }

  const Input& input_;
  const Instance& instance_;
  StopWords stops_;
};

}  // namespace
}  // namespace readers

TourFile read_tour(const Source& source, const Instance& instance) {
  const readers::Input input(source);
  try {
    return readers::TourReader(input, instance).read();
  } catch (const std::bad_alloc&) {
    input.fail("the tour is too large for the memory available");
  }
}

}  // namespace tspcp
