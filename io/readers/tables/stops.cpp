#include "io/readers/tables/stops.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "io/limits.h"
#include "io/readers/draft/late_costs.h"
#include "io/readers/tables/amounts.h"
#include "io/readers/tables/column_review.h"
#include "io/readers/tables/remarks.h"
#include "io/readers/tables/requested_columns.h"
#include "io/readers/tables/stop_choices.h"
#include "io/readers/tables/stop_loads.h"
#include "io/readers/tables/stop_matching.h"
#include "io/readers/tables/stop_places.h"
#include "io/readers/tables/stop_references.h"
#include "io/readers/tables/stop_times.h"
#include "io/readers/tables/totals.h"
#include "io/readers/text/node_index.h"
#include "io/readers/text/spelling.h"
#include "io/writers/names.h"

namespace tspcp::readers {
namespace {

constexpr double kSumTolerance = 1e-6;

class StopsReader {
 public:
  StopsReader(Columns columns, const ReadOptions& options, Draft& draft)
      : columns_(std::move(columns)),
        table_(columns_.table()),
        input_(table_.input()),
        options_(options),
        style_(input_, table_.delimiter()),
        draft_(draft) {}

  void read() {
    choose_coordinates(options_, columns_, draft_);
    find_requested_columns(options_, draft_, columns_);
    columns_.check();
    observe_numbers();
    list_rows();
    read_keys();
    read_places(columns_, rows_, options_, style_, draft_);
    read_stop_times(columns_, rows_, options_, style_, draft_);
    read_late_costs();
    read_stop_loads(columns_, rows_, style_, draft_);
    read_predecessors(columns_, rows_, draft_);
    read_stop_choices(columns_, rows_, options_, style_, draft_);
    style_.report_doubts(draft_);
    review_columns(columns_, draft_);
    columns_.account(draft_);
    keep_table();
  }

 private:
  void observe_numbers() {
    for (const Role role : {Role::kLat, Role::kLon, Role::kX, Role::kY, Role::kEarliest, Role::kLatest,
                            Role::kService, Role::kLateCost}) {
      for (int row = columns_.first_row(); columns_.has(role) && row < table_.rows(); ++row) {
        std::string_view cell = columns_.cell(row, role);
        if (!is_simple_number(cell)) cell = split_quantity(cell).value_or(Quantity{cell}).number;
        if (role == Role::kLat || role == Role::kLon) {
          style_.observe_small(cell);
        } else if (is_coordinate(role) ||
                   !parse_digits(cell)) {  // whole times say nothing about the coordinates
          style_.observe(cell);
        }
      }
    }
  }

  void list_rows() {
    input_.limit_nodes(columns_.place(), table_.rows() - columns_.first_row(), kMaxNodes, "an instance");
    rows_.reserve(table_.rows());
    for (int row = columns_.first_row(); row < table_.rows(); ++row) {
      columns_.check_width(row);
      rows_.push_back(row);
    }
    drop_totals();
    drop_return();
    if (rows_.empty()) input_.fail(columns_.place(), "there are no stops under the header");
  }

  // A last stop may really be called "Total", so the row stays unless the numbers confirm the label.
  void drop_totals() {
    if (rows_.size() < 2) return;
    const int last = rows_.back();
    if (!is_total_label(table_.cell(last, 0)) && !is_total_label(columns_.cell(last, Role::kName))) return;
    const bool surplus = draft_.size() > 0 ? rows_.size() > draft_.size() : !has_own_place(last);
    if (surplus) rows_.pop_back();
    draft_.warn(input_.remark(
        table_.cell(last, 0),
        surplus ? "the row of totals is ignored" : "this looks like a row of totals, but is read as a stop"));
  }

  // A saved round trip lists its start again at its end, which is before any stops that it skips.
  void drop_return() {
    if (!columns_.describes_route(0)) return;
    auto end = rows_.end();
    while (end != rows_.begin() && table_.cell(end[-1], 0) == kSkippedVisit) --end;
    if (end - rows_.begin() < 2) return;
    for (int column = 0; column < columns_.count(); ++column) {
      if (!columns_.describes_route(column) &&
          table_.cell(rows_.front(), column) != table_.cell(end[-1], column))
        return;
    }
    rows_.erase(end - 1);
  }

  // False if the last row's first coordinate is empty, or the sum of those above it.
  bool has_own_place(int last) {
    const Role role = columns_.has(Role::kLat) ? Role::kLat : Role::kX;
    if (columns_.cell(last, role).empty()) return false;
    double balance = 0;
    double magnitude = 0;
    for (const int row : rows_) {
      const Token number = style_.plain(columns_.cell(row, role));
      if (!is_number(number.text)) return true;
      const double value = input_.coordinate(number);
      balance += row == last ? -value : value;
      magnitude += std::abs(value);
    }
    return std::abs(balance) > kSumTolerance * magnitude;
  }

  std::vector<std::string> texts_of(Role role) const {
    std::vector<std::string> texts;
    if (!columns_.has(role)) return texts;
    texts.reserve(rows_.size());
    for (const int row : rows_) texts.push_back(table_.text(row, columns_.use(role).column));
    return texts;
  }

  // A column such as "zone_id", in which values repeat or are absent, does not identify the stops.
  void check_ids() {
    const std::vector<std::string> ids = texts_of(Role::kId);
    const auto blank = std::ranges::find(ids, "");
    const std::optional<int> faulty =
        blank != ids.end() ? std::optional<int>(blank - ids.begin()) : NameIndex(ids).find_repeat();
    if (!faulty) return;
    if (columns_.is_chosen(Role::kId)) {
      input_.fail(
          columns_.cell(rows_[*faulty], Role::kId),
          blank != ids.end() ? "this stop has no id" : "the id " + excerpt(ids[*faulty]) + " is given twice");
    }
    columns_.set_aside(Role::kId);
  }

  // For `--stops`, the names and ids also decide which row is which node.
  void read_keys() {
    check_ids();
    if (draft_.size() > 0) {
      const std::vector<int> positions = match_stops(columns_, rows_, draft_);
      for (std::size_t node = 0; node < rows_.size(); ++node)
        rows_[node] = columns_.first_row() + positions[node];
    }
    std::vector<std::string> names = texts_of(Role::kName);
    complete_names(names);
    if (!names.empty()) draft_.instance.names = std::move(names);
    if (columns_.has(Role::kId)) draft_.instance.labels = texts_of(Role::kId);
  }

  // A heading such as "Late cost (EUR/h)" names the delay that is charged for.
  void read_late_costs() {
    if (!columns_.has(Role::kLateCost)) return;
    const Remark rate = read_remark(columns_.heading(columns_.use(Role::kLateCost).column), true);
    draft_.late_costs.clear();
    draft_.late_costs_per = rate.count * seconds_in(rate.unit);
    for (int node = 0; node < std::ssize(rows_); ++node)
      read_late_cost(input_, style_.plain(without_currency(columns_.cell(rows_[node], Role::kLateCost))),
                     node, draft_);
  }

  void keep_table() const {
    // A sheet may have notes to the right of its header, and a row may end in spare delimiters.
    int count = columns_.header_row() ? columns_.count_named() : 0;
    for (const int row : rows_) count = std::max(count, table_.width(row));
    limit_table_size(input_, sizeof(std::uint32_t) * count * rows_.size());

    std::vector<int> columns;
    std::vector<std::string> headings;
    for (int column = 0; column < count; ++column) {
      const auto is_blank = [&](int row) { return table_.cell(row, column).empty(); };
      const bool is_margin = !columns_.has_heading(column) && std::ranges::all_of(rows_, is_blank);
      if (is_margin || columns_.describes_route(column)) continue;
      columns.push_back(column);
      headings.push_back(columns_.heading(column));
    }
    const auto kept = std::make_shared<TextTable>(std::move(headings), style_.notation());
    for (const int row : rows_) {
      for (const int column : columns) kept->add(table_.text(row, column));
    }
    draft_.instance.stop_table = kept;
  }

  Columns columns_;
  const Table& table_;
  const Input& input_;
  const ReadOptions& options_;
  NumberStyle style_;
  Draft& draft_;
  std::vector<int> rows_;  // of each node
};

}  // namespace

void read_stops(Columns columns, const ReadOptions& options, Draft& draft) {
  StopsReader(std::move(columns), options, draft).read();
}

}  // namespace tspcp::readers
