// Typed access to a document that tspcp wrote earlier. Whatever is missing or of the wrong kind is an
// InputError that names the file and the key.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/source.h"
#include "io/writers/json.h"

namespace tspcp {

// Throws InputError, also for a "format" that is newer than this version.
Json parse_document(const Source& source);

// A view: the value must outlive it.
class Field {
 public:
  Field(const Json& value, std::string file, std::string path = "")
      : value_(&value), file_(std::move(file)), path_(std::move(path)) {}

  bool is_null() const { return value_->kind() == Json::Kind::kNull; }
  bool is(std::string_view word) const {
    return value_->kind() == Json::Kind::kString && value_->text() == word;
  }
  bool has(std::string_view key) const { return value_->find(key) != nullptr; }
  Field operator[](std::string_view key) const;
  std::vector<std::string> keys() const;
  std::vector<Field> items() const;
  std::vector<std::string> texts() const;

  std::string text() const;     // null is the empty text
  std::string literal() const;  // a number as it was written; null is the empty text
  bool boolean() const;
  double real() const;
  std::int64_t integer(std::int64_t least = 0, std::int64_t most = INT64_MAX) const;
  // The number times 10^decimals, which must be whole; empty for null.
  std::optional<std::int64_t> scaled(int decimals) const;
  template <class Enum>
  Enum choice(std::span<const std::string_view> names) const {
    return static_cast<Enum>(place_among(names));
  }

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  const Json& as(Json::Kind kind, const std::string& expected) const;
  std::size_t place_among(std::span<const std::string_view> names) const;

  const Json* value_;
  std::string file_;
  std::string path_;
};

}  // namespace tspcp
