#include "io/readers/tours/stop_words.h"

#include <algorithm>

#include "io/readers/draft/ends.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {
namespace {

constexpr std::string_view kIdMark = "id:";

bool has_id_mark(std::string_view word) { return lower_case(word.substr(0, kIdMark.size())) == kIdMark; }

bool is_bare_text(std::string_view word) { return !is_number(word) && !has_id_mark(word); }

// A spreadsheet saves a name that holds a comma in quotes.
std::string unquoted_word(std::string_view word) {
  const bool quoted = word.size() > 2 && word.starts_with('"') && word.ends_with('"');
  return std::string(quoted ? word.substr(1, word.size() - 2) : word);
}

}  // namespace

StopWords::StopWords(const Input& input, const Instance& instance)
    : input_(input),
      instance_(instance),
      numbers_(instance.ids),
      labels_(instance.labels),
      names_(instance.names) {}

bool StopWords::is_known_text(std::string_view word) const {
  return !is_number(word) && (find_by_text(word, true) || std::ranges::count(instance_.names, word) > 0);
}

std::optional<int> StopWords::find_by_number(std::string_view word) const {
  const std::optional<std::int64_t> number = parse_integer(word);
  return number ? numbers_.find(*number) : std::nullopt;
}

// A stop of a file without ids has its number for one.
std::optional<int> StopWords::find_by_text(std::string_view word, bool names_first) const {
  if (const auto node = names_.find(std::string(word)); node && names_first) return node;
  const std::string text = unquoted_word(has_id_mark(word) ? trim(word.substr(kIdMark.size())) : word);
  if (const std::optional<int> node = labels_.find(text)) return node;
  if (const std::optional<int> node = names_.find(text)) return node;
  if (!is_number(text)) return find_by_folded_name(text);
  return instance_.labels.empty() ? find_by_number(text) : std::nullopt;
}

std::optional<int> StopWords::find_by_folded_name(std::string_view word) const {
  if (folded_names_.empty()) {
    for (int node = 0; node < std::ssize(instance_.names); ++node) {
      const auto [entry, is_new] = folded_names_.try_emplace(folded_words(instance_.names[node]), node);
      if (!is_new || entry->first.empty()) entry->second.reset();
    }
  }
  const auto found = folded_names_.find(folded_words(word));
  return found != folded_names_.end() ? found->second : std::nullopt;
}

void StopWords::fail_on(std::string_view word) const {
  if (const auto count = std::ranges::count(instance_.names, word); count > 1) {
    input_.fail(word, counted(count, "stop") + " have the name " + excerpt(word) +
                          "; give their ids, or a table with more of their columns");
  }
  std::string advice = did_you_mean(word, instance_.names);
  if (advice.empty() && !is_number(word)) advice = did_you_mean(word, instance_.labels);
  if (labels_.find(std::string(word))) {
    advice = ", for a bare number counts rows from 0; write id:" + std::string(word) +
             " for the stop with that id of its own, or put the heading \"id\" above a column of them";
  }
  input_.fail(word, "the instance has no stop " + excerpt(word) + advice);
}

Tour StopWords::by_word(const WordList& words) const {
  const bool among_texts = std::ranges::any_of(words, is_bare_text);
  const auto is_name = [this](std::string_view word) { return names_.find(std::string(word)).has_value(); };
  const bool all_names = among_texts && std::ranges::all_of(words, is_name);
  Tour tour;
  for (const std::string_view word : words) {
    const std::optional<int> node =
        is_number(word) && !among_texts ? find_by_number(word) : find_by_text(word, all_names);
    if (!node) fail_on(word);
    tour.push_back(*node);
  }
  return tour;
}

Tour StopWords::by_position(const WordList& words, int first) const {
  Tour tour;
  for (const std::string_view word : words) {
    const std::int64_t number = input_.integer(word, "the node number");
    if (number < first || number >= first + instance_.size())
      input_.fail(word, "the instance has no stop " + excerpt(word));
    tour.push_back(static_cast<int>(number - first));
  }
  return tour;
}

std::vector<std::string> StopWords::doubts_about(const WordList& words) const {
  if (instance_.labels.empty() || std::ranges::any_of(words, is_bare_text)) return {};
  for (const std::string_view word : words) {
    const std::string number(word);
    const std::optional<int> row = find_by_number(word);
    if (!row || labels_.find(number).value_or(*row) == *row) continue;
    std::string doubt = "bare numbers count rows from 0, so ";
    doubt.append(number).append(" is ").append(stop_in_words(instance_, *row));
    return {doubt.append("; id:").append(number).append(" is the stop whose own id is ").append(number)};
  }
  return {};
}

}  // namespace tspcp::readers
