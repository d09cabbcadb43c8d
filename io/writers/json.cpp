#include "io/writers/json.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "core/problem/decimal.h"
#include "core/problem/types.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

// A list of texts longer than this in all gets a line for each.
constexpr std::size_t kLongTexts = 80;

std::string string_literal(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

std::string new_line(int depth) { return "\n" + std::string(2 * depth, ' '); }

}  // namespace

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

std::string Json::dump() const {
  std::string out;
  write(out, 0);
  return out + '\n';
}

bool Json::fits_one_line() const {
  std::size_t text_length = 0;
  for (const Json& item : items_) {
    if (item.is_container()) return false;
    if (item.kind_ == Kind::kString) text_length += item.text_.size();
  }
  return text_length <= kLongTexts;
}

void Json::write(std::string& out, int depth) const {
  if (kind_ == Kind::kNull) {
    out += "null";
  } else if (kind_ == Kind::kString) {
    out += string_literal(text_);
  } else if (!is_container()) {
    out += text_;
  } else {
    const bool one_line = fits_one_line();
    out += kind_ == Kind::kArray ? '[' : '{';
    for (std::size_t i = 0; i < items_.size(); ++i) {
      if (i > 0) out += one_line ? ", " : ",";
      if (!one_line) out += new_line(depth + 1);
      if (kind_ == Kind::kObject) out += string_literal(keys_[i]) + ": ";
      items_[i].write(out, depth + 1);
    }
    if (!one_line) out += new_line(depth);
    out += kind_ == Kind::kArray ? ']' : '}';
  }
}

}  // namespace tspcp
