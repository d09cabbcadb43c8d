// A JSON value whose numbers are kept as text, so that no decimal passes through a double.
// Members stay in the order in which they were set.
#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/writers/text_output.h"

namespace tspcp {

class Json {
 public:
  enum class Kind { kNull, kBoolean, kNumber, kString, kArray, kObject, kStreamedList };

  // A list of texts longer than this in all gets a line for each.
  static constexpr std::size_t kLongTexts = 80;

  Json() = default;
  Json(bool value) : Json(Kind::kBoolean, value ? "true" : "false") {}
  template <std::integral Integer>
  Json(Integer value) : Json(Kind::kNumber, std::to_string(value)) {}
  Json(double) = delete;  // say which: real() or decimal()
  Json(std::string text) : Json(Kind::kString, std::move(text)) {}
  Json(std::string_view text) : Json(std::string(text)) {}
  Json(const char* text) : Json(std::string(text)) {}

  // `literal` is a number as JSON spells it.
  static Json number(std::string literal) { return {Kind::kNumber, std::move(literal)}; }
  // scaled x 10^-decimals; null if absent or infinite.
  static Json decimal(std::optional<std::int64_t> scaled, int decimals);
  // The shortest text that reads back as the same double; null if absent or not finite.
  static Json real(std::optional<double> value);
  static Json text_or_null(std::string_view text) { return text.empty() ? Json() : Json(text); }

  static Json object(std::initializer_list<std::pair<std::string_view, Json>> members);
  static Json object() { return {Kind::kObject, ""}; }
  static Json array() { return {Kind::kArray, ""}; }
  template <class Item>
  static Json array(const std::vector<Item>& items) {
    Json result = array();
    for (const Item& item : items) result.push(item);
    return result;
  }

  // A list that is never held in memory: each item is written, as JSON, only when the document is. So what
  // `write_item` refers to must outlive the document.
  struct StreamedList {
    std::size_t size = 0;
    bool one_line = true;  // if not, a line for each item
    std::function<void(TextOutput& out, std::size_t index)> write_item;
  };
  Json(StreamedList list)
      : kind_(Kind::kStreamedList), streamed_(std::make_shared<const StreamedList>(std::move(list))) {}

  void push(Json item) { items_.push_back(std::move(item)); }
  // Replaces the member in its place, or adds it at the end.
  void set(std::string_view key, Json value);
  void erase(std::string_view key);

  Kind kind() const { return kind_; }
  // A string's content, or the literal of a number or a boolean.
  const std::string& text() const { return text_; }
  // An array's items, or an object's values.
  const std::vector<Json>& items() const { return items_; }
  const std::vector<std::string>& keys() const { return keys_; }
  const Json* find(std::string_view key) const;

  // The document, ending in a newline. Short records and lists of numbers take one line each.
  void write(TextOutput& out) const;
  std::string dump() const;

 private:
  Json(Kind kind, std::string text) : kind_(kind), text_(std::move(text)) {}

  bool is_container() const { return kind_ >= Kind::kArray; }
  bool fits_one_line() const;
  void write(TextOutput& out, int depth) const;

  Kind kind_ = Kind::kNull;
  std::string text_;
  std::vector<std::string> keys_;
  std::vector<Json> items_;
  std::shared_ptr<const StreamedList> streamed_;
};

}  // namespace tspcp
