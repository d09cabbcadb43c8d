#include "io/stored/part_file.h"

#include <algorithm>
#include <charconv>

#include "core/problem/checker.h"
#include "io/input_error.h"
#include "io/writers/result_json.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

// The key that marks a part, and holds its label.
constexpr std::string_view kMarker = "tspcp_part";

// Lists of numbers can be long, so each is one text with blanks between the numbers. That also keeps
// tools that hold numbers as doubles from changing them.
template <class Integer>
std::string numbers_text(const std::vector<Integer>& numbers) {
  std::string text;
  for (const Integer number : numbers) {
    if (!text.empty()) text += ' ';
    text += std::to_string(number);
  }
  return text;
}

template <class Integer>
std::vector<Integer> read_numbers(const Field& field) {
  const std::string text = field.text();
  std::vector<Integer> numbers;
  if (text.empty()) return numbers;
  for (const std::string_view word : pieces(text, ' ')) {
    const char* const end = word.data() + word.size();
    const auto parsed = std::from_chars(word.data(), end, numbers.emplace_back());
    if (parsed.ec != std::errc() || parsed.ptr != end) field.fail("must hold whole numbers");
  }
  return numbers;
}

std::string arcs_text(const std::vector<Arc>& arcs) {
  std::vector<int> ends;
  for (const Arc& arc : arcs) ends.insert(ends.end(), {arc.from, arc.to});
  return numbers_text(ends);
}

std::vector<Arc> read_arcs(const Field& field) {
  const std::vector<int> ends = read_numbers<int>(field);
  if (ends.size() % 2 != 0) field.fail("must hold pairs of nodes");
  std::vector<Arc> arcs;
  for (std::size_t i = 0; i < ends.size(); i += 2) arcs.push_back({ends[i], ends[i + 1]});
  return arcs;
}

Json search_json(const Part& part, int decimals) {
  Json regions = Json::array();
  for (const Region& region : part.regions) {
    regions.push(Json::object({{"used", arcs_text(region.used)},
                               {"avoided", arcs_text(region.avoided)},
                               {"lower_bound", Json::decimal(region.lower_bound, decimals)}}));
  }
  Json cuts = Json::array();
  for (const auto& cut : part.cuts) cuts.push(numbers_text(cut));

  Json search = Json::object(
      {{"directed", part.directed}, {"tour", numbers_text(part.tour)}, {"arcs", arcs_text(part.arcs)}});
  search.set("regions", std::move(regions));
  search.set("cuts", std::move(cuts));
  return search;
}

Part read_search(const Field& search, int decimals) {
  Part part;
  part.directed = search["directed"].boolean();
  part.tour = read_numbers<int>(search["tour"]);
  part.arcs = read_arcs(search["arcs"]);
  for (const Field& region : search["regions"].items()) {
    part.regions.push_back({read_arcs(region["used"]), read_arcs(region["avoided"]),
                            region["lower_bound"].scaled(decimals).value_or(-kInfinity)});
  }
  for (const Field& cut : search["cuts"].items()) part.cuts.push_back(read_numbers<std::int64_t>(cut));
  return part;
}

// The next three functions make the checksum. If what they add, or its order, changed, every stored part
// would be refused as damaged.
void add_to(Fingerprint& print, const Part& part) {
  print.add(part.directed ? "directed" : "undirected");
  print.add(numbers_text(part.tour));
  print.add(arcs_text(part.arcs));
  print.add(std::ssize(part.regions));
  for (const Region& region : part.regions) {
    print.add(arcs_text(region.used));
    print.add(arcs_text(region.avoided));
    print.add(std::abs(region.lower_bound) < kInfinity ? region.lower_bound : -kInfinity);
  }
  print.add(std::ssize(part.cuts));
  for (const auto& cut : part.cuts) print.add(numbers_text(cut));
}

void add_to(Fingerprint& print, const PartLabel& label) {
  print.add(label.split);
  print.add(label.index);
  print.add(static_cast<int>(label.objective));
  print.add(label.decimals);
  print.add(label.upper_bound.value_or(kInfinity));
  print.add(numbers_text(label.bounds));
}

std::string checksum(const InstanceText& text, const PartLabel& label, const Part& part) {
  Fingerprint print;
  add_to(print, text);
  add_to(print, label);
  add_to(print, part);
  return print.text();
}

// Arcs are numbered as in the Circuit, which may add a dummy depot and names the sink by its size. An arc
// from a node to itself stands for skipping the node.
void require_fit(const PartFile& file, const Field& search) {
  const Instance& instance = file.instance;
  const int last_node = instance.size() + (instance.closed() && !instance.starts_in_group ? 0 : 1);
  const auto check_arcs = [&](const std::vector<Arc>& arcs) {
    for (const Arc& arc : arcs) {
      if (arc.from < 0 || arc.to < 0 || arc.from >= last_node || arc.to > last_node) {
        search.fail("names an arc that the instance lacks");
      }
    }
  };
  check_arcs(file.part.arcs);
  for (const Region& region : file.part.regions) {
    check_arcs(region.used);
    check_arcs(region.avoided);
  }
  if (!file.part.tour.empty() && !check_tour(instance, file.part.tour, file.label.objective).feasible()) {
    search.fail("carries a tour that breaks a rule");
  }
  if (instance.decimals(file.label.objective) != file.label.decimals) {
    search.fail("was made for another precision than this version reads; split the instance again");
  }
}

// A part holds the text of its instance, and what the split ruled out holds only for the instance as it was
// read then. A benchmark layout has one meaning, but a planner's table is interpreted, and versions differ
// in that.
bool may_have_been_read_otherwise(const Instance& instance, const std::string& version) {
  return version != TSPCP_VERSION && (instance.layout.starts_with("csv") || !instance.read.columns.empty());
}

bool may_be_part(const std::string& text) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  return first != std::string::npos && text[first] == '{' && text.find(kMarker) != std::string::npos;
}

}  // namespace

PartLabel label_split(const InstanceText& text, const Instance& instance, Objective objective,
                      std::optional<Cost> upper_bound, const std::vector<Part>& parts) {
  PartLabel label;
  label.objective = objective;
  label.decimals = instance.decimals(objective);
  label.upper_bound = upper_bound;

  Fingerprint print;
  add_to(print, text);
  for (const Part& part : parts) {
    add_to(print, part);
    Cost bound = kInfinity;
    for (const Region& region : part.regions) bound = std::min(bound, region.lower_bound);
    label.bounds.push_back(std::max(bound, -kInfinity));
  }
  add_to(print, label);
  label.split = print.text();
  return label;
}

Json part_file_json(const InstanceText& text, const PartLabel& label, const Part& part) {
  Json document = new_document();
  document.set(kMarker, part_label_json(label));
  document.set("checksum", checksum(text, label, part));
  document.set("instance", instance_text_json(text));
  document.set("search", search_json(part, label.decimals));
  return document;
}

bool is_part_file(const Json& document) { return document.find(kMarker) != nullptr; }

std::optional<PartFile> read_part_file(const Source& source) {
  if (!may_be_part(source.text)) return std::nullopt;
  const Json document = parse_document(source);
  if (!is_part_file(document)) return std::nullopt;

  const Field root(document, source.file);
  InstanceText text = read_instance_text(root["instance"]);
  PartFile file;
  file.label = read_part_label(root[kMarker]);
  file.part = read_search(root["search"], file.label.decimals);
  if (root["checksum"].text() != checksum(text, file.label, file.part)) {
    throw InputError(source.file, 0, "this part was changed or damaged: its checksum does not match");
  }
  text.reading.objective = file.label.objective;
  file.instance = read_instance(text.source, text.reading);
  require_fit(file, root["search"]);
  if (may_have_been_read_otherwise(file.instance, root["version"].text())) {
    file.instance.warnings.push_back(
        source.file +
        ": another version of tspcp made this part, and may have used other columns or units; "
        "its bounds hold only if it did not. To be sure, split the instance again");
  }
  return file;
}

}  // namespace tspcp
