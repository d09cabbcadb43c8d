// A parsed JSON text whose values still know their place in the file, and whose numbers keep their
// digits. It takes 12 bytes a value and refuses nesting deeper than kMaxNesting. Infinity and NaN count
// as numbers.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/readers/text/input.h"

namespace tspcp::readers {

// The values in the order of the file; an object's keys are values too.
struct JsonNode {
  std::uint32_t offset;  // of its first character
  std::uint32_t length;  // of a scalar; 1 for the bracket of an array or object
  std::uint32_t nodes;   // how many it spans, itself included
};

struct JsonMember;

// A view into a JsonText. Where a function takes `what`, it fails on a value of the wrong kind, and
// `what` names the value in the message.
class JsonValue {
 public:
  JsonValue(const Input& input, const JsonNode* node) : input_(&input), node_(node) {}

  // The scalar as written, or the opening bracket.
  std::string_view place() const { return input_->text().substr(node_->offset, node_->length); }

  bool is_null() const { return place().front() == 'n'; }
  bool is_string() const { return place().front() == '"'; }
  bool is_array() const { return place().front() == '['; }
  bool is_object() const { return place().front() == '{'; }

  std::vector<JsonValue> elements(std::string_view what) const;
  // Exactly two elements.
  std::vector<JsonValue> pair(std::string_view what) const;
  // With keys in lower case and without spaces around them. Also fails on a repeated key.
  std::vector<JsonMember> members(std::string_view what) const;
  std::vector<JsonMember> members_as_written(std::string_view what) const;
  // A string with its escapes resolved, or a number as written.
  std::string text(std::string_view what) const;
  // A number, or the inside of a string, to be read as a number or a time. Empty for null.
  std::string_view word(std::string_view what) const;

  // A member, by its key in any letter case and with or without underscores. Empty if it is absent or null,
  // or if this is no object.
  std::optional<JsonValue> find(std::string_view key) const;
  // The same, but fails without it.
  JsonValue get(std::string_view key) const;
  // The text of a member that is a string or a number; otherwise empty.
  std::string text_at(std::string_view key) const;
  // Empty unless this is a list that has one.
  std::optional<JsonValue> first_element() const;

  const Input& input() const { return *input_; }
  [[noreturn]] void fail(const std::string& cause) const { input_->fail(place(), cause); }

 private:
  std::vector<JsonValue> children() const;
  [[noreturn]] void fail_on_kind(std::string_view what, std::string_view kind) const;

  const Input* input_;
  const JsonNode* node_;
};

struct JsonMember {
  std::string key;
  std::string_view key_place;
  JsonValue value;
};

// Empty if the key is absent or its value is null.
std::optional<JsonValue> find_member(const std::vector<JsonMember>& members, std::string_view key);

class JsonText {
 public:
  // What to make of several objects in a row.
  enum class Sequence { kRefused, kAsList };

  // Throws InputError.
  explicit JsonText(const Input& input, Sequence sequence = Sequence::kRefused);
  JsonText(const JsonText&) = delete;
  JsonText& operator=(const JsonText&) = delete;

  JsonValue root() const { return {input_, nodes_.data()}; }

 private:
  Source list_;  // a sequence, rewritten
  Input input_;
  std::vector<JsonNode> nodes_;
};

}  // namespace tspcp::readers
