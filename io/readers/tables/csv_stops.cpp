// A list of stops: an instance of its own, or the names and times that `--stops` adds to a matrix.
#include <algorithm>
#include <cmath>
#include <utility>

#include "io/limits.h"
#include "io/readers/draft/distances.h"
#include "io/readers/draft/times.h"
#include "io/readers/tables/csv_header.h"
#include "io/readers/tables/number_style.h"
#include "io/readers/tables/tables.h"
#include "io/readers/text/node_index.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

constexpr std::string_view kEnDash = "\xE2\x80\x93";
constexpr double kSumTolerance = 1e-6;

// Reads the rows under a header into a draft.
class StopsReader {
 public:
  StopsReader(const Input& input, const ReadOptions& options, const StopsHeader& header, Draft& draft)
      : input_(input),
        options_(options),
        header_(header),
        table_(input, header.delimiter()),
        style_(input, header.delimiter()),
        seconds_per_unit_(seconds_per_time_unit(options, draft.cost_unit)),
        draft_(draft) {}

  void read() {
    for (std::string& warning : header_.review(input_, table_, seconds_per_unit_))
      draft_.warn(std::move(warning));
    geographic_ = choose_geographic();
    observe_numbers();
    list_rows();
    read_names();
    read_places();
    read_times();
    style_.report_doubts(draft_);
  }

 private:
  std::string_view heading() const { return table_.cell(header_.row(), 0); }

  std::string_view cell(int row, Field field) const {
    return table_.cell(row, header_.has(field) ? header_.column(field) : table_.width(row));
  }

  // A last stop may really be called "Total", so the row stays unless the numbers confirm the label.
  void drop_totals() {
    if (rows_.size() < 2) return;
    const int last = rows_.back();
    if (!is_total_label(table_.cell(last, 0)) && !is_total_label(cell(last, Field::kName))) return;
    const bool surplus = draft_.size() > 0 ? rows_.size() > draft_.size() : !has_own_place(last);
    if (surplus) rows_.pop_back();
    draft_.warn(input_.remark(
        table_.cell(last, 0),
        surplus ? "the row of totals is ignored" : "this looks like a row of totals, but is read as a stop"));
  }

  // False if the last row's first coordinate is empty, or the sum of those above it.
  bool has_own_place(int last) {
    const Field field = geographic_ ? Field::kLat : Field::kX;
    if (cell(last, field).empty()) return false;
    double balance = 0;
    double magnitude = 0;
    for (const int row : rows_) {
      const double value = input_.coordinate(style_.plain(cell(row, field)));
      balance += row == last ? -value : value;
      magnitude += std::abs(value);
    }
    return std::abs(balance) > kSumTolerance * magnitude;
  }

  // Fills `rows_` with the row of each node.
  void list_rows() {
    const int columns = table_.written_width(header_.row());
    for (int row = header_.row() + 1; row < table_.rows(); ++row) {
      if (table_.width(row) > columns) {
        input_.fail(table_.cell(row, columns), "this row has " + counted(table_.width(row), "cell") +
                                                   ", but the header has " + std::to_string(columns) +
                                                   "; put quotes around cells that hold the delimiter");
      }
      rows_.push_back(row);
    }
    drop_totals();
    if (rows_.empty()) input_.fail(heading(), "there are no stops under the header");
    input_.limit_nodes(heading(), rows_.size(), kMaxNodes, "an instance");
    if (draft_.size() > 0 && rows_.size() != draft_.size()) {
      input_.fail(heading(), "the list has " + counted(rows_.size(), "stop") + ", but the instance has " +
                                 std::to_string(draft_.size()));
    }
  }

  // If the instance has the same names, they decide which row is which node.
  void read_names() {
    if (!header_.has(Field::kName)) return;
    std::vector<std::string> names;
    names.reserve(rows_.size());
    for (const int row : rows_) names.push_back(table_.name(row, header_.column(Field::kName)));
    complete_names(names);
    std::vector<std::string>& known = draft_.instance.names;
    if (names.empty() || names == known) return;
    if (const std::vector<int> positions = match_names(known, names); !positions.empty()) {
      for (std::size_t node = 0; node < rows_.size(); ++node)
        rows_[node] = header_.row() + 1 + positions[node];
      return;
    }
    if (!known.empty())
      draft_.warn("--stops has other names than the instance, so its rows are taken in order");
    known = std::move(names);
  }

  bool choose_geographic() {
    if (!header_.has(Field::kLat) || !header_.has(Field::kLon)) return false;
    if (!header_.has(Field::kX) || !header_.has(Field::kY)) return true;
    if (options_.distance) return options_.distance == DistanceRule::kHaversine;
    draft_.warn(
        "the stops have both x, y and lat, lon; lat, lon are used, and --distance exact would use x, y");
    return true;
  }

  void observe_numbers() {
    for (int row = header_.row() + 1; row < table_.rows(); ++row) {
      for (const Field field : {Field::kLat, Field::kLon}) style_.observe_small(cell(row, field));
      for (const Field field : {Field::kX, Field::kY}) style_.observe(cell(row, field));
      for (const Field field : {Field::kEarliest, Field::kLatest, Field::kService}) {
        // Whole times are usual, and say nothing about the coordinates.
        if (!parse_digits(cell(row, field))) style_.observe(cell(row, field));
      }
    }
  }

  void read_places() {
    if (!header_.has_places()) return;
    const Field first = geographic_ ? Field::kLat : Field::kX;
    const Field second = geographic_ ? Field::kLon : Field::kY;
    std::vector<Point> points;
    points.reserve(rows_.size());
    for (const int row : rows_) {
      if (draft_.size() > 0 && cell(row, first).empty() && cell(row, second).empty())
        return;  // only a picture is lost
      points.push_back({input_.coordinate(style_.plain(cell(row, first))),
                        input_.coordinate(style_.plain(cell(row, second)))});
    }
    add_places(std::move(points), geographic_, draft_);
  }

  // "8:00-12:00; 14:00-18:00"
  void read_window_list(int node, std::string_view list, TimeReader& times) {
    while (!list.empty()) {
      const std::size_t end = std::min(list.find_first_of(";|,"), list.size());
      const std::string_view window = trim(list.substr(0, end));
      list.remove_prefix(std::min(end + 1, list.size()));
      const std::string_view dash = contains(window, kEnDash) ? kEnDash : "-";
      const std::size_t split = window.find(dash);
      if (split == std::string_view::npos)
        input_.fail(window, excerpt(window) + " is not a window such as 8:00-12:00");
      times.add_window(node, trim(window.substr(0, split)), trim(window.substr(split + dash.size())));
    }
  }

  void read_times() {
    const auto has = [this](Field field) { return header_.has(field); };
    if (!has(Field::kEarliest) && !has(Field::kLatest) && !has(Field::kWindows) && !has(Field::kService))
      return;
    const auto has_times = [](const StopTimes& stop) {
      return !stop.windows.empty() || stop.service.digits != 0;
    };
    if (std::ranges::any_of(draft_.timetable.stops, has_times)) {
      draft_.warn("the windows and service times of --stops replace those of the instance");
    }
    draft_.timetable = Timetable{std::vector<StopTimes>(rows_.size())};
    TimeReader times(input_, seconds_per_unit_, draft_.timetable);
    for (int node = 0; node < static_cast<int>(rows_.size()); ++node) {
      const std::string_view earliest = cell(rows_[node], Field::kEarliest);
      const std::string_view latest = cell(rows_[node], Field::kLatest);
      if (!earliest.empty() || !latest.empty())
        times.add_window(node, style_.plain(earliest), style_.plain(latest));
      read_window_list(node, cell(rows_[node], Field::kWindows), times);
      times.set_service(node, style_.plain(cell(rows_[node], Field::kService)));
    }
    times.check_consistency(draft_);
  }

  const Input& input_;
  const ReadOptions& options_;
  const StopsHeader& header_;
  CsvTable table_;
  NumberStyle style_;
  int seconds_per_unit_;
  Draft& draft_;
  std::vector<int> rows_;
  bool geographic_ = false;
};

}  // namespace

bool is_csv_stops(const Input& input) { return find_stops_header(input, true).has_value(); }

Draft read_csv_stops(const Input& input, const ReadOptions& options) {
  const std::optional<StopsHeader> header = find_stops_header(input, true);
  if (!header)
    input.fail(trim(input.text()), "a list of stops needs a header with x and y, or with lat and lon");
  Draft draft;
  StopsReader(input, options, *header, draft).read();
  return draft;
}

void add_stops(const Source& stops, const ReadOptions& options, Draft& draft) {
  const Input input(stops);
  const std::optional<StopsHeader> header = find_stops_header(input, false);
  if (!header) {
    input.fail(trim(input.text()),
               "--stops needs a header with columns such as name, earliest, latest and service");
  }
  for (const std::string& warning : stops.warnings) draft.warn(stops.file + ": " + warning);
  StopsReader(input, options, *header, draft).read();
}

}  // namespace tspcp::readers
