#include "io/stored/field.h"

#include <algorithm>
#include <cstdlib>

#include "core/problem/decimal.h"
#include "io/input_error.h"
#include "io/readers/text/json_text.h"
#include "io/writers/result_json.h"

namespace tspcp {
namespace {

Json copy_of(const readers::JsonValue& value) {
  constexpr std::string_view kWhat = "a value";
  if (value.is_null()) return {};
  if (value.is_string()) return value.text(kWhat);
  if (value.is_array()) {
    Json array = Json::array();
    for (const readers::JsonValue& item : value.elements(kWhat)) array.push(copy_of(item));
    return array;
  }
  if (value.is_object()) {
    Json object = Json::object();
    for (const readers::JsonMember& member : value.members(kWhat))
      object.set(member.key, copy_of(member.value));
    return object;
  }
  const std::string_view word = value.place();
  return word == "true" || word == "false" ? Json(word == "true") : Json::number(std::string(word));
}

}  // namespace

Json parse_document(const Source& source) {
  const readers::Input input(source);
  Json document = copy_of(readers::JsonText(input).root());
  const Field root(document, source.file);
  if (root.has("format") && root["format"].integer(1) > kFormat) {
    root["format"].fail("is " + root["format"].literal() + ", which needs a later version of tspcp");
  }
  return document;
}

Field Field::operator[](std::string_view key) const {
  const Json* const member = as(Json::Kind::kObject, "an object").find(key);
  if (member == nullptr) fail("lacks \"" + std::string(key) + "\"");
  return {*member, file_, (path_.empty() ? "" : path_ + ".") + std::string(key)};
}

std::vector<std::string> Field::keys() const { return as(Json::Kind::kObject, "an object").keys(); }

std::vector<Field> Field::items() const {
  std::vector<Field> fields;
  for (const Json& item : as(Json::Kind::kArray, "a list").items()) {
    fields.emplace_back(item, file_, path_ + "[" + std::to_string(fields.size()) + "]");
  }
  return fields;
}

std::vector<std::string> Field::texts() const {
  std::vector<std::string> list;
  for (const Json& item : as(Json::Kind::kArray, "a list").items()) {
    if (item.kind() != Json::Kind::kString) fail("must be a list of texts");
    list.push_back(item.text());
  }
  return list;
}

std::string Field::text() const { return is_null() ? "" : as(Json::Kind::kString, "text").text(); }

std::string Field::literal() const { return is_null() ? "" : as(Json::Kind::kNumber, "a number").text(); }

bool Field::boolean() const { return as(Json::Kind::kBoolean, "true or false").text() == "true"; }

double Field::real() const {
  return std::strtod(as(Json::Kind::kNumber, "a number").text().c_str(), nullptr);
}

std::int64_t Field::integer(std::int64_t least, std::int64_t most) const {
  const std::optional<std::int64_t> number = scaled(0);
  if (!number || *number < least || *number > most) {
    fail("must be a whole number from " + std::to_string(least) + " to " + std::to_string(most));
  }
  return *number;
}

std::optional<std::int64_t> Field::scaled(int decimals) const {
  if (is_null()) return std::nullopt;
  const std::optional<Decimal> number = parse_decimal(literal());
  if (number && number->decimals > decimals) fail("has too many decimals");
  const std::optional<std::int64_t> result = number ? rescale(*number, decimals) : std::nullopt;
  if (!result) fail("is too large");
  return result;
}

void Field::fail(const std::string& cause) const {
  throw InputError(file_, 0, (path_.empty() ? "the document" : "\"" + path_ + "\"") + " " + cause);
}

const Json& Field::as(Json::Kind kind, const std::string& expected) const {
  if (value_->kind() != kind) fail("must be " + expected);
  return *value_;
}

std::size_t Field::place_among(std::span<const std::string_view> names) const {
  const std::string name = text();
  const auto place = std::ranges::find(names, name);
  if (place == names.end()) fail("has the unknown value '" + name + "'");
  return place - names.begin();
}

}  // namespace tspcp
