#include "io/writers/json.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "core/problem/decimal.h"
#include "core/problem/types.h"
#include "io/writers/escapes.h"
#include "io/writers/text.h"

namespace tspcp {

Json Json::decimal(std::optional<std::int64_t> scaled, int decimals) {
  if (!scaled || std::abs(*scaled) >= kInfinity) return {};
  return number(format_decimal(*scaled, decimals));
}

Json Json::real(std::optional<double> value) {
  if (!value || !std::isfinite(*value)) return {};
  return number(shortest_text(*value));
}

Json Json::object(std::initializer_list<std::pair<std::string_view, Json>> members) {
  Json result = object();
  for (const auto& [key, value] : members) result.set(key, value);
  return result;
}

void Json::set(std::string_view key, Json value) {
  const auto place = std::ranges::find(keys_, key);
  if (place != keys_.end()) {
    items_[place - keys_.begin()] = std::move(value);
    return;
  }
  keys_.emplace_back(key);
  items_.push_back(std::move(value));
}

void Json::erase(std::string_view key) {
  const auto place = std::ranges::find(keys_, key);
  if (place == keys_.end()) return;
  items_.erase(items_.begin() + (place - keys_.begin()));
  keys_.erase(place);
}

const Json* Json::find(std::string_view key) const {
  const auto place = std::ranges::find(keys_, key);
  return place == keys_.end() ? nullptr : &items_[place - keys_.begin()];
}

void Json::write(TextOutput& out) const {
  write(out, 0);
  out << '\n';
}

std::string Json::dump() const {
  return collected([this](TextOutput& out) { write(out); });
}

bool Json::fits_one_line() const {
  if (streamed_) return streamed_->one_line;
  std::size_t text_length = 0;
  for (const Json& item : items_) {
    if (item.is_container()) return false;
    if (item.kind_ == Kind::kString) text_length += item.text_.size();
  }
  return text_length <= kLongTexts;
}

void Json::write(TextOutput& out, int depth) const {
  if (!is_container()) {
    out << (kind_ == Kind::kNull ? "null" : kind_ == Kind::kString ? json_literal(text_) : text_);
    return;
  }
  const bool one_line = fits_one_line();
  const std::string before_end = one_line ? "" : std::string("\n").append(2 * depth, ' ');
  const std::string before_first = one_line ? "" : before_end + "  ";
  const std::string before_others = one_line ? ", " : std::string(",").append(before_first);

  out << (kind_ == Kind::kObject ? '{' : '[');
  for (std::size_t i = 0; i < (streamed_ ? streamed_->size : items_.size()); ++i) {
    out << (i == 0 ? before_first : before_others);
    if (kind_ == Kind::kObject) out << json_literal(keys_[i]) << ": ";
    if (streamed_) {
      streamed_->write_item(out, i);
    } else {
      items_[i].write(out, depth + 1);
    }
  }
  out << before_end << (kind_ == Kind::kObject ? '}' : ']');
}

}  // namespace tspcp
