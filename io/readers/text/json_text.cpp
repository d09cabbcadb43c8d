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

// Receives the parser's events. The text read since the last event holds the new value.
class NodeCollector {
 public:
  NodeCollector(const Input& input, std::vector<JsonNode>& nodes)
      : input_(input), nodes_(nodes), cursor_(input.text().data()), consumed_(cursor_) {}

  void parse() {
    const char* end = cursor_ + input_.text().size();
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
    const char* last_read = cursor_ == input_.text().data() ? cursor_ : cursor_ - 1;
    const std::string_view place(last_read, last_read);
    const std::string_view message = error.what();
    if (is_number(token) && contains(message, "overflow"))
      input_.fail(place, "the number " + excerpt(token) + " is too large");
    std::string_view cause = message.substr(0, message.find("; last read"));
    if (const std::size_t dash = cause.find(" - "); dash != std::string_view::npos)
      cause.remove_prefix(dash + 3);
    std::string_view near = input_.text().substr(consumed_ - input_.text().data());
    while (!near.empty() && continues_character(near.front())) near.remove_prefix(1);
    near = Lines(near).next();
    std::string explanation = "not valid JSON: " + std::string(cause);
    if (!near.empty()) explanation += ", at " + excerpt(near);
    if (near.starts_with("Infinity")) explanation += "; write null for a missing arc or an open window";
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
    const auto offset = static_cast<std::uint32_t>(value.data() - input_.text().data());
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
      input_.fail(bracket, "brackets are nested too deeply: the limit is " + std::to_string(kMaxNesting));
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
  const char* cursor_;    // the parser has read up to here
  const char* consumed_;  // the last event ended here
  std::vector<std::size_t> open_;
};

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

}  // namespace

JsonText::JsonText(const Input& input) : input_(input) { NodeCollector(input, nodes_).parse(); }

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

std::vector<JsonMember> JsonValue::members(std::string_view what) const {
  if (!is_object()) fail_on_kind(what, "an object");
  const std::vector<JsonValue> values = children();
  std::vector<JsonMember> found;
  std::vector<std::string> keys;
  for (std::size_t k = 0; k < values.size(); k += 2) {
    keys.push_back(lower_case(trim(values[k].text("a key"))));
    found.push_back({keys.back(), values[k].word("a key"), values[k + 1]});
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
  if (is_digit(written.front()) || written.front() == '-') return written;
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
