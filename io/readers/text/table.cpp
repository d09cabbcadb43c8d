#include "io/readers/text/table.h"

#include <utility>

#include "io/limits.h"

namespace tspcp::readers {
namespace {

constexpr int kSpareRows = 1000;  // for titles, beyond the limit on rows

}  // namespace

std::string Table::text(int row, int column) const {
  const std::string_view written = cell(row, column);
  if (written.empty() || (starts_[rows_[row].first + column] & kQuoted) == 0) return std::string(written);
  std::string text;
  for (std::size_t k = 0; k < written.size(); ++k) {
    text += written[k];
    if (written.substr(k, 2) == "\"\"") ++k;
  }
  return text;
}

void Table::end_row(std::size_t next_start) {
  const std::uint32_t first = end_of_rows();
  const auto written = static_cast<std::uint32_t>(starts_.size() - first);
  starts_.push_back(next_start);
  if (written > kMaxColumns) {
    input_.fail(content(first), "the row has too many cells: the limit is " + std::to_string(kMaxColumns));
  }
  std::uint32_t width = written;
  while (width > 0 && content(first + width - 1).empty()) --width;
  if (width > 0) rows_.push_back({first, width, written});
  starts_.resize(end_of_rows());
  if (rows() > kMaxRows + kSpareRows) {
    input_.fail(cell(rows() - 1, 0), "too many rows: the limit is " + std::to_string(kMaxRows));
  }
}

void Table::drop_last_row() {
  rows_.pop_back();
  starts_.resize(end_of_rows());
}

void limit_table_size(const Input& input, std::size_t bytes) {
  if (bytes > kMaxFileBytes) input.fail("the table is too large: the limit is " + mebibytes(kMaxFileBytes));
}

TableBuilder::TableBuilder(const Input& origin)
    : text_(std::make_shared<Text>(Text{{origin.file()}})),
      table_(Input(text_->source, &text_->lines), kBuilt) {}

void TableBuilder::start_row(long line) {
  end_row();
  const auto offset = static_cast<std::uint32_t>(text_->source.text.size());
  if (!text_->lines.empty() && text_->lines.back().offset == offset) text_->lines.pop_back();
  text_->lines.push_back({offset, static_cast<std::uint32_t>(line)});
}

void TableBuilder::set(int column, std::string_view cell) {
  if (cell.empty()) return;
  std::string& text = text_->source.text;
  for (; next_column_ <= column; ++next_column_) {
    table_.add_cell(text.size(), false);
    if (next_column_ == column) text += cell;
    text += kBuilt;
  }
  limit_table_size(table_.input(), text.size() + sizeof(std::uint32_t) * table_.starts_.size());
}

void TableBuilder::end_row() {
  if (next_column_ == 0) return;
  table_.end_row(text_->source.text.size());
  table_.grid_width_ = std::max<std::uint32_t>(table_.grid_width_, next_column_);
  next_column_ = 0;
}

Table TableBuilder::finish() {
  end_row();
  table_.text_ = std::move(text_);
  return std::move(table_);
}

}  // namespace tspcp::readers
