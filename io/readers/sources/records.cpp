#include "io/readers/sources/records.h"

#include <algorithm>
#include <span>

#include "io/limits.h"

namespace tspcp::readers {

void Records::start(long line) {
  starts_.push_back(values_.size());
  lines_.push_back(line);
}

int Records::column_of(const std::string& key) {
  const auto [entry, is_new] = columns_.try_emplace(lower_case(key), keys_.size());
  if (is_new) keys_.push_back(key);
  if (keys_.size() > kMaxColumns)
    input_.fail("the records have too many keys: the limit is " + std::to_string(kMaxColumns));
  return entry->second;
}

void Records::set(const std::string& key, std::string_view value) {
  value = trim(value);
  limit_table_size(input_, text_.size() + value.size() + sizeof(Value) * values_.size());
  values_.push_back(
      {column_of(key), static_cast<std::uint32_t>(text_.size()), static_cast<std::uint32_t>(value.size())});
  text_ += value;
}

void Records::set_coordinate(const std::string& role, std::string_view value) {
  set(role, value);
  std::rotate(values_.begin() + static_cast<std::ptrdiff_t>(starts_.back()), values_.end() - 1,
              values_.end());
  if (std::ranges::count(choices_, role, &ColumnChoice::role) == 0)
    choices_.push_back({role, std::to_string(column_of(role) + 1)});
}

void Records::set_place(std::string_view latitude, std::string_view longitude) {
  set_coordinate("lat", latitude);
  set_coordinate("lon", longitude);
}

void Records::set_plane_place(std::string_view x, std::string_view y) {
  set_coordinate("x", x);
  set_coordinate("y", y);
}

Sheet Records::finish() {
  TableBuilder builder(input_);
  builder.start_row(lines_.empty() ? 0 : lines_.front());
  for (std::size_t column = 0; column < keys_.size(); ++column)
    builder.set(static_cast<int>(column),
                trim(keys_[column]).empty() ? std::to_string(column + 1) : keys_[column]);

  starts_.push_back(values_.size());
  for (std::size_t record = 0; record < lines_.size(); ++record) {
    const std::span<Value> values(values_.data() + starts_[record], values_.data() + starts_[record + 1]);
    // A table has no empty rows, and a stop must not vanish in silence.
    if (std::ranges::all_of(values, [](const Value& value) { return value.length == 0; }))
      throw InputError(input_.file(), lines_[record], "this record has no values; delete it");
    std::ranges::stable_sort(values, {}, &Value::column);
    builder.start_row(lines_[record]);
    int previous = -1;
    for (const Value& value : values) {
      if (value.column != previous)
        builder.set(value.column, std::string_view(text_).substr(value.offset, value.length));
      previous = value.column;
    }
  }
  return {.table = builder.finish(), .starts_with_header = true, .choices = choices_};
}

}  // namespace tspcp::readers
