#include "io/readers/text/json_text.h"

#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>

#include "io/limits.h"
#include "io/readers/text/node_index.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

// Feeds the parser, and publishes how far it has read.
struct TrackedIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  reference operator*() const { return *at; }
  TrackedIterator& operator++() {
    *cursor = ++at;
    return *this;
  }
  bool operator==(const TrackedIterator& other) const { return at == other.at; }

  const char* at;
  const char** cursor;
};

// Python writes Infinity and NaN, which JSON lacks. The parser gets a copy with a number of the same length
// in the place of each, so that offsets still hold in the original. Empty if the text has neither.
std::string with_plain_numbers(std::string_view text) {
  if (!contains(text, "Infinity") && !contains(text, "NaN")) return {};
  std::string patched(text);
  bool in_string = false;
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (text[at] == '"') in_string = !in_string;
    if (in_string && text[at] == '\\') ++at;
    if (in_string || !contains("[,:- \n\t", text[at - 1])) continue;
    if (text.substr(at).starts_with("Infinity")) patched.replace(at, 8, "0.000000");
    if (text.substr(at).starts_with("NaN")) patched.replace(at, 3, "0.0");
  }
  return patched;
}

// Receives the parser's events. The text read since the last event holds the new value.
class NodeCollector {
 public:
  NodeCollector(const Input& input, std::vector<JsonNode>& nodes)
      : input_(input),
        nodes_(nodes),
        patched_(with_plain_numbers(input.text())),
        text_(patched_.empty() ? input.text() : patched_),
        cursor_(text_.data()),
        consumed_(cursor_) {}

  void parse() {
    const char* end = cursor_ + text_.size();
    nlohmann::json::sax_parse(TrackedIterator{cursor_, &cursor_}, TrackedIterator{end, &cursor_}, this);
  }

  bool null() { return add(take()); }
  bool boolean(bool /*value*/) { return add(take()); }
  bool number_integer(std::int64_t /*value*/) { return add_number(); }
  bool number_unsigned(std::uint64_t /*value*/) { return add_number(); }
  bool number_float(double /*value*/, const std::string& /*text*/) { return add_number(); }
  bool string(std::string& /*value*/) { return add(take()); }
  bool key(std::string& /*value*/) { return add(take()); }
  bool binary(nlohmann::json::binary_t& /*value*/) { return false; }
  bool start_object(std::size_t /*size*/) { return open(); }
  bool start_array(std::size_t /*size*/) { return open(); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const nlohmann::json::exception& error) {
    const std::string_view place =
        input_.text().substr(std::max<std::ptrdiff_t>(cursor_ - text_.data() - 1, 0), 0);
    const std::string_view message = error.what();
    if (is_number(token) && contains(message, "overflow"))
      input_.fail(place, "the number " + excerpt(token) + " is too large");
    std::string_view cause = message.substr(0, message.find("; last read"));
    if (const std::size_t dash = cause.find(" - "); dash != std::string_view::npos)
      cause.remove_prefix(dash + 3);
    std::string_view near = input_.text().substr(consumed_ - text_.data());
    while (!near.empty() && continues_character(near.front())) near.remove_prefix(1);
    near = Lines(near).next();
    std::string explanation = "not valid JSON: " + std::string(cause);
    if (!near.empty()) explanation += ", at " + excerpt(near);
    input_.fail(place, explanation);
  }

 private:
  std::string_view take() {
    const char* first = consumed_;
    while (first != cursor_ && (is_space(*first) || *first == ',' || *first == ':')) ++first;
    consumed_ = cursor_;
    return {first, static_cast<std::size_t>(cursor_ - first)};
  }

  bool add(std::string_view value) {
    const auto offset = static_cast<std::uint32_t>(value.data() - text_.data());
    nodes_.push_back({offset, static_cast<std::uint32_t>(value.size()), 1});
    return true;
  }

  // To find the end of a number, the parser has read one character past it.
  bool add_number() {
    std::string_view number = take();
    if (!is_digit(number.back())) number.remove_suffix(1);
    return add(number);
  }

  bool open() {
    const std::string_view bracket = take();
    if (open_.size() == kMaxNesting) {
      input_.fail(input_.text().substr(bracket.data() - text_.data()),
                  "brackets are nested too deeply: the limit is " + std::to_string(kMaxNesting));
    }
    open_.push_back(nodes_.size());
    return add(bracket);
  }

  bool close() {
    consumed_ = cursor_;
    nodes_[open_.back()].nodes = nodes_.size() - open_.back();
    open_.pop_back();
    return true;
  }

  const Input& input_;
  std::vector<JsonNode>& nodes_;
  std::string patched_;
  std::string_view text_;  // what the parser reads: the input, or its patched copy
  const char* cursor_;     // the parser has read up to here
  const char* consumed_;   // the last event ended here
  std::vector<std::size_t> open_;
};

bool is_same_key(std::string_view a, std::string_view b) {
  for (;; a.remove_prefix(1), b.remove_prefix(1)) {
    while (a.starts_with('_')) a.remove_prefix(1);
    while (b.starts_with('_')) b.remove_prefix(1);
    if (a.empty() || b.empty()) return a.empty() && b.empty();
    if (lower_case(a.front()) != lower_case(b.front())) return false;
  }
}

// Objects that follow each other, as in JSON Lines or a saved stream, as one list on the same lines. Empty
// for any other text.
std::string as_one_list(std::string_view text) {
  const auto has = [text](std::string_view seam) { return contains(text, seam); };
  if (!trim(text).starts_with('{') || !(has("}\n{") || has("}\n\n{") || has("}{"))) return {};
  std::string list = "[";
  int depth = 0;
  int objects = 0;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (!in_string && c == '{' && depth++ == 0 && ++objects > 1) list += ',';
    if (!in_string && c == '}') --depth;
    list += c;
    if (c == '"') in_string = !in_string;
    if (in_string && c == '\\') list += text.substr(++at, 1);
  }
  return objects > 1 ? list + "]" : "";
}

}  // namespace

JsonText::JsonText(const Input& input, Sequence sequence)
    : list_{input.file(), sequence == Sequence::kAsList ? as_one_list(input.text()) : ""},
      input_(list_.text.empty() ? input : Input(list_)) {
  NodeCollector(input_, nodes_).parse();
}

void JsonValue::fail_on_kind(std::string_view what, std::string_view kind) const {
  std::string found = is_string() ? "text" : excerpt(place());
  if (is_array()) found = "a list";
  if (is_object()) found = "an object";
  fail(std::string(what) + " must be " + std::string(kind) + ", not " + found);
}

std::vector<JsonValue> JsonValue::children() const {
  std::vector<JsonValue> values;
  for (const JsonNode* child = node_ + 1; child != node_ + node_->nodes; child += child->nodes) {
    values.emplace_back(*input_, child);
  }
  return values;
}

std::vector<JsonValue> JsonValue::elements(std::string_view what) const {
  if (!is_array()) fail_on_kind(what, "a list");
  return children();
}

std::vector<JsonValue> JsonValue::pair(std::string_view what) const {
  std::vector<JsonValue> values = elements(what);
  if (values.size() != 2)
    fail(std::string(what) + " must have 2 entries, not " + std::to_string(values.size()));
  return values;
}

std::vector<JsonMember> JsonValue::members_as_written(std::string_view what) const {
  if (!is_object()) fail_on_kind(what, "an object");
  const std::vector<JsonValue> values = children();
  std::vector<JsonMember> found;
  found.reserve(values.size() / 2);
  for (std::size_t k = 0; k < values.size(); k += 2)
    found.push_back({values[k].text("a key"), values[k].word("a key"), values[k + 1]});
  return found;
}

std::optional<JsonValue> JsonValue::find(std::string_view key) const {
  if (!is_object()) return std::nullopt;
  for (const JsonNode* child = node_ + 1; child != node_ + node_->nodes; child += 1 + child[1].nodes) {
    const JsonValue value(*input_, child + 1);
    if (is_same_key(JsonValue(*input_, child).word("a key"), key) && !value.is_null()) return value;
  }
  return std::nullopt;
}

JsonValue JsonValue::get(std::string_view key) const {
  const std::optional<JsonValue> value = find(key);
  if (!value) fail(excerpt(key) + " is missing here");
  return *value;
}

std::string JsonValue::text_at(std::string_view key) const {
  const std::optional<JsonValue> value = find(key);
  return value && (value->is_string() || is_number(value->place())) ? value->text(key) : "";
}

std::optional<JsonValue> JsonValue::first_element() const {
  if (!is_array() || node_->nodes == 1) return std::nullopt;
  return JsonValue(*input_, node_ + 1);
}

std::vector<JsonMember> JsonValue::members(std::string_view what) const {
  std::vector<JsonMember> found = members_as_written(what);
  std::vector<std::string> keys;
  for (JsonMember& member : found) {
    member.key = lower_case(trim(member.key));
    keys.push_back(member.key);
  }
  if (const std::optional<int> repeat = NameIndex(keys).find_repeat()) {
    input_->fail(found[*repeat].key_place,
                 "the key " + excerpt(found[*repeat].key_place) + " is given twice");
  }
  return found;
}

std::string JsonValue::text(std::string_view what) const {
  const std::string_view written = place();
  if (is_number(written)) return std::string(written);
  if (!is_string()) fail_on_kind(what, "text");
  if (!contains(written, "\\")) return std::string(written.substr(1, written.size() - 2));
  return nlohmann::json::parse(written).get<std::string>();
}

std::string_view JsonValue::word(std::string_view what) const {
  const std::string_view written = place();
  if (is_digit(written.front()) || contains("-IN", written.front())) return written;
  if (is_null()) return written.substr(0, 0);
  if (!is_string()) fail_on_kind(what, "a number");
  return trim(written.substr(1, written.size() - 2));
}

std::optional<JsonValue> find_member(const std::vector<JsonMember>& members, std::string_view key) {
  const auto found = std::find_if(members.begin(), members.end(),
                                  [key](const JsonMember& member) { return member.key == key; });
  if (found == members.end() || found->value.is_null()) return std::nullopt;
  return found->value;
}

}  // namespace tspcp::readers
