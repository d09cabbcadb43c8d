#include "io/readers/benchmarks/tsplib_file.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "io/readers/benchmarks/benchmarks.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

constexpr std::string_view kKeys =
    "name type dimension edgeweighttype edgeweightformat edgedataformat nodecoordtype displaydatatype "
    "servicetime costlimit gtspsets";
constexpr std::string_view kRemarks = "comment optimal optimum bestknown tspsol";
constexpr std::size_t kMostWarnings = 5;
constexpr std::size_t kMostEntries = 100;
constexpr int kHeaderLinesToDetect = 500;

// "KEY: value", "KEY = value", "KEY value" for a known key, or the title of a section.
std::optional<TsplibEntry> parse_keyword(std::string_view line) {
  if (!is_letter(line.front())) return std::nullopt;
  const std::size_t mark = line.find_first_of(":=");
  const bool marked = mark != std::string_view::npos;
  for (const std::string_view title : {Words(line).next(), trim(line.substr(0, mark))}) {
    if (!std::ranges::all_of(title,
                             [](char c) { return is_letter(c) || c == '_' || c == '-' || c == ' '; })) {
      continue;
    }
    TsplibEntry entry{plain_name(title), title, trim(line.substr(title.size()))};
    if (entry.value.starts_with(':') || entry.value.starts_with('='))
      entry.value = trim(entry.value.substr(1));
    if (entry.key == "fixededges") entry.key = "fixededgessection";
    entry.is_section = entry.key.ends_with("section");
    if (entry.is_section || entry.key == "eof" || is_one_of(entry.key, kKeys) ||
        is_one_of(entry.key, kRemarks)) {
      return entry;
    }
  }
  if (!marked) return std::nullopt;
  const std::string_view title = trim(line.substr(0, mark));
  return TsplibEntry{plain_name(title), title, trim(line.substr(mark + 1))};
}

// An m-PDTSP file has both keywords. One of them alone belongs to a fleet's layout.
bool declares_shipments(std::string_view text) {
  bool capacity = false;
  bool goods = false;
  Lines lines(text);
  for (std::string_view line = lines.next_data(); !line.empty(); line = lines.next_data()) {
    const std::optional<TsplibEntry> entry = parse_keyword(line);
    capacity = capacity || (entry && entry->key == "capacity");
    goods = goods || (entry && entry->key == "demanddimension");
  }
  return capacity && goods;
}

}  // namespace

bool is_tsplib(const Input& input) {
  Lines lines(input.text());
  for (int count = 0; count < kHeaderLinesToDetect; ++count) {
    const std::string_view line = lines.next();
    if (line.empty()) break;
    const std::optional<TsplibEntry> entry = parse_keyword(line);
    if (!entry) continue;
    if (entry->key == "dimension" && is_number(entry->value)) return true;
    if (entry->key == "type" && is_one_of(plain_name(entry->value), "tsp atsp sop hcp tour")) return true;
    if (is_one_of(entry->key,
                  "edgeweighttype nodecoordsection edgeweightsection edgedatasection toursection")) {
      return true;
    }
  }
  return false;
}

TsplibFile::TsplibFile(const Input& input) : input_(input) {
  Lines lines(input.text());
  bool in_section = false;
  for (std::string_view line = lines.next_data(); !line.empty(); line = lines.next_data()) {
    std::optional<TsplibEntry> entry = parse_keyword(line);
    if (entry && entry->key == "eof") {
      in_section = false;
      if (declares_shipments(lines.rest())) continue;  // some were appended to a complete SOP file
      if (contains(lines.rest(), "_SECTION")) ignore(line, "the data after EOF");
      break;
    }
    if (entry) {
      in_section = entry->is_section;
      add(std::move(*entry));
    } else if (in_section) {
      std::string_view& body = entries_.back().value;
      body = std::string_view(body.data(), line.data() + line.size() - body.data());
    } else if (is_number(Words(line).next())) {
      input.fail(line, "numbers outside a section; a line such as NODE_COORD_SECTION must come before them");
    } else {
      ignore(line, excerpt(line));
    }
  }
}

void TsplibFile::ignore(std::string_view place, const std::string& what) {
  if (warnings_.size() < kMostWarnings) warnings_.push_back(input_.remark(place, what + " is ignored"));
}

bool TsplibFile::is_known(std::string_view key) {
  if (!is_one_of(key, "capacity demanddimension")) return is_one_of(key, kKeys);
  if (!has_shipments_) has_shipments_ = declares_shipments(input_.text());
  return *has_shipments_;
}

void TsplibFile::add(TsplibEntry entry) {
  if (is_one_of(entry.key, kRemarks)) return;
  if (!entry.is_section && !is_known(entry.key)) {
    ignore(entry.title, "the keyword " + excerpt(entry.title));
    return;
  }
  if (const TsplibEntry* earlier = find(entry.key)) {
    if (!entry.is_section && earlier->value == entry.value) return;
    input_.fail(entry.title, excerpt(entry.title) + " is given twice");
  }
  if (entries_.size() == kMostEntries) input_.fail(entry.title, "too many sections");
  entries_.push_back(std::move(entry));
}

const TsplibEntry* TsplibFile::find(std::string_view key) const {
  const auto found = std::ranges::find(entries_, plain_name(key), &TsplibEntry::key);
  return found == entries_.end() ? nullptr : &*found;
}

const TsplibEntry& TsplibFile::get(std::string_view key) const {
  const TsplibEntry* entry = find(key);
  if (entry == nullptr)
    input_.fail(input_.text().substr(input_.text().size()), std::string(key) + " is missing");
  return *entry;
}

std::string TsplibFile::choice(std::string_view key) const {
  const TsplibEntry* entry = find(key);
  return entry == nullptr ? std::string() : plain_name(Words(entry->value).next());
}

}  // namespace tspcp::readers
