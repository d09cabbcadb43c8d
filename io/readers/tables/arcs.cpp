#include "io/readers/tables/arcs.h"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "io/limits.h"
#include "io/readers/tables/amounts.h"
#include "io/readers/tables/column_review.h"
#include "io/readers/tables/totals.h"
#include "io/readers/text/node_index.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {
namespace {

constexpr int kArcsToCompare = 100'000;

// numpy, and pandas in a column that had a gap, write the id 7 as "7.0".
std::string without_decimals(const std::string& label) {
  const std::optional<std::int64_t> whole = contains(label, '.') ? parse_integer(label) : std::nullopt;
  return whole ? std::to_string(*whole) : label;
}

class ArcsReader {
 public:
  ArcsReader(Columns columns, const ReadOptions& options, Draft& draft)
      : columns_(std::move(columns)),
        table_(columns_.table()),
        input_(table_.input()),
        options_(options),
        draft_(draft) {}

  void read() {
    choose_cost();
    columns_.check();
    list_arcs();
    find_direction();
    draft_.cost_unit = read_weights(Role::kCost, EntryUse::kCosts);
    if (columns_.has(Role::kTime) && columns_.use(Role::kTime).column != columns_.use(Role::kCost).column)
      draft_.times_unit = read_weights(Role::kTime, EntryUse::kTimes);
    draft_.may_mark_missing_arcs = true;
    warn_about_twin_labels();
    review_columns(columns_, draft_);
    columns_.account(draft_);
  }

 private:
  int size() const { return static_cast<int>(draft_.instance.labels.size()); }
  int row_of(int arc) const { return columns_.first_row() + arc; }

  // Beside durations, distances count only if they are asked for, as with a routing service's reply.
  void choose_cost() {
    if (!columns_.has(Role::kTime)) return;
    const bool asked = columns_.is_chosen(Role::kCost) || columns_.is_chosen(Role::kTime);
    if (columns_.has(Role::kCost) &&
        (asked || !names_a_distance(columns_.heading(columns_.use(Role::kCost).column))))
      return;
    columns_.set_aside(Role::kCost);
    columns_.assign(Role::kCost, columns_.use(Role::kTime).column);
  }

  int node_in(int row, Role end) {
    const std::string_view cell = columns_.cell(row, end);
    if (cell.empty())
      input_.fail(cell, "this arc has no stop under " + excerpt(columns_.heading(columns_.use(end).column)));
    const auto [entry, is_new] =
        nodes_.try_emplace(without_decimals(table_.text(row, columns_.use(end).column)), size());
    if (is_new) {
      input_.limit_nodes(cell, size() + 1, kMaxNodes, "an instance");
      draft_.instance.labels.push_back(entry->first);
    }
    return entry->second;
  }

  void list_arcs() {
    int end = table_.rows();
    if (end > columns_.first_row() && is_total_label(table_.cell(end - 1, 0)) &&
        columns_.cell(end - 1, Role::kTo).empty())
      --end;
    if (end <= columns_.first_row()) input_.fail(columns_.place(), "there are no arcs under the header");
    arcs_.reserve(end - columns_.first_row());
    for (int row = columns_.first_row(); row < end; ++row) {
      columns_.check_width(row);
      if (table_.written_width(row) <= columns_.use(Role::kCost).column)
        input_.fail(table_.cell(row, 0), "this row ends before its cost; write NA for a missing arc");
      const int from = node_in(row, Role::kFrom);
      arcs_.push_back({from, node_in(row, Role::kTo)});
    }
    const std::vector<std::string>& labels = draft_.instance.labels;
    if (!std::ranges::all_of(labels, is_number)) draft_.instance.names = labels;
  }

  // Sorting brings the rows of each pair of stops together, with the same direction side by side.
  void find_direction() {
    std::vector<std::pair<std::uint64_t, int>> rows;
    rows.reserve(arcs_.size());
    for (int k = 0; k < std::ssize(arcs_); ++k) {
      const auto [low, high] = std::minmax(arcs_[k].from, arcs_[k].to);
      if (low != high)
        rows.emplace_back(
            (static_cast<std::uint64_t>(low) * size() + high) * 2 + (low == arcs_[k].to ? 1 : 0), k);
    }
    std::ranges::sort(rows);
    std::int64_t pairs = rows.empty() ? 0 : 1;
    std::int64_t both_ways = 0;
    for (std::size_t k = 1; k < rows.size(); ++k) {
      if (rows[k].first == rows[k - 1].first) {
        require_same_weights(row_of(rows[k - 1].second), row_of(rows[k].second));
      } else {
        ++(rows[k].first / 2 == rows[k - 1].first / 2 ? both_ways : pairs);
      }
    }
    symmetric_ = both_ways == 0;
    if (symmetric_ || 2 * both_ways >= pairs) return;
    draft_.warn("only " + std::to_string(both_ways) + " of " + counted(pairs, "pair") +
                " of stops are listed both ways, so the others are one-way; list each pair once for a "
                "symmetric table");
  }

  void require_same_weights(int earlier, int row) const {
    for (const Role role : {Role::kCost, Role::kTime}) {
      if (columns_.cell(earlier, role) == columns_.cell(row, role)) continue;
      input_.fail(table_.cell(row, 0), "the arc from " + excerpt(columns_.cell(row, Role::kFrom)) + " to " +
                                           excerpt(columns_.cell(row, Role::kTo)) + " has another " +
                                           std::string(name_of(role)) + " in line " +
                                           std::to_string(input_.line_of(table_.cell(earlier, 0))) +
                                           "; keep one of the two");
    }
  }

  Unit read_weights(Role role, EntryUse use) {
    const int count = static_cast<int>(arcs_.size());
    Amounts amounts(table_, options_, columns_.use(role).heading);
    for (int k = 0; k < count; ++k) amounts.observe(columns_.cell(row_of(k), role));
    Entries entries(input_, options_, count, size());
    for (int k = 0; k < count; ++k) {
      const std::string_view cell = columns_.cell(row_of(k), role);
      if (!cell.empty() && arcs_[k].from != arcs_[k].to) entries.set(k, amounts.plain(cell));
    }
    const ScaledEntries scaled = entries.finish(use, draft_);
    store_weights(use, as_weights(scaled.values), scaled.decimals, draft_);
    amounts.report_doubts(draft_);
    return use == EntryUse::kTimes ? as_duration(amounts.unit()) : amounts.unit();
  }

  // A matrix, unless a list is smaller.
  Weights as_weights(const PackedIntegers& values) const {
    const std::size_t cells = static_cast<std::size_t>(size()) * size();
    const bool dense = size() <= kMaxMatrixNodes && cells <= 4 * arcs_.size() * (symmetric_ ? 2 : 1);
    PackedIntegers matrix(dense ? cells : 0);
    std::vector<WeightedArc> list;
    const auto add = [&](int from, int to, std::int64_t weight) {
      if (dense) return matrix.set(static_cast<std::size_t>(from) * size() + to, weight);
      list.push_back({{from, to}, weight});
    };
    for (std::size_t k = 0; k < arcs_.size(); ++k) {
      add(arcs_[k].from, arcs_[k].to, values[k]);
      if (symmetric_) add(arcs_[k].to, arcs_[k].from, values[k]);
    }
    return dense ? Weights::packed_matrix(size(), std::move(matrix))
                 : Weights::sparse(size(), std::move(list));
  }

  void warn_about_twin_labels() {
    const std::vector<std::string>& labels = draft_.instance.labels;
    const std::vector<std::string> keys = label_keys(labels);
    const std::optional<int> twin = NameIndex(keys).find_repeat();
    if (!twin) return;
    const auto first = std::ranges::find(keys, keys[*twin]) - keys.begin();
    draft_.warn(excerpt(labels[first]) + " and " + excerpt(labels[*twin]) +
                " differ only in spelling, and are read as two stops");
  }

  Columns columns_;
  const Table& table_;
  const Input& input_;
  const ReadOptions& options_;
  Draft& draft_;
  std::unordered_map<std::string, int> nodes_;
  std::vector<Arc> arcs_;  // of each row
  bool symmetric_ = false;
};

}  // namespace

bool share_labels(const Table& table, int first_row, int first_column, int second_column) {
  const int end = std::min(table.rows(), first_row + kArcsToCompare);
  std::unordered_set<std::string_view> firsts;
  for (int row = first_row; row < end; ++row) firsts.insert(table.cell(row, first_column));
  firsts.erase("");
  std::unordered_set<std::string_view> shared;
  for (int row = first_row; row < end; ++row) {
    if (firsts.contains(table.cell(row, second_column))) shared.insert(table.cell(row, second_column));
  }
  return !shared.empty() && 2 * shared.size() >= firsts.size();
}

void read_arcs(Columns columns, const ReadOptions& options, Draft& draft) {
  ArcsReader(std::move(columns), options, draft).read();
}

}  // namespace tspcp::readers
