#include "io/readers/sources/sources.h"

#include <algorithm>
#include <array>
#include <utility>

#include "io/readers/sources/json_instance.h"
#include "io/readers/sources/json_tables.h"
#include "io/readers/sources/maps.h"
#include "io/readers/sources/services.h"
#include "io/readers/sources/workbook.h"
#include "io/readers/text/csv.h"

namespace tspcp::readers {
namespace {

constexpr int kRowsToFindHeader = 60;

// Has either a reader or an adapter to a table.
struct JsonLayout {
  std::string_view name;
  bool (*detect)(JsonValue root);
  Draft (*read)(JsonValue root, const ReadOptions& options);
  Sheet (*adapt)(JsonValue root);
};

// In the order in which they are tried. What is none of them is a faulty instance.
constexpr std::array<JsonLayout, 9> kJsonLayouts = {{
    {"json", is_json_instance, read_json_instance, nullptr},
    {"geojson", is_geojson, nullptr, geojson_sheet},
    {"google-distance-matrix", is_google_distance_matrix, read_google_distance_matrix, nullptr},
    {"google-routes", is_google_routes, read_google_routes, nullptr},
    {"valhalla", is_valhalla, read_valhalla, nullptr},
    {"openrouteservice", is_openrouteservice, read_openrouteservice, nullptr},
    {"osrm", is_osrm, read_osrm, nullptr},
    {"graphhopper", is_graphhopper, read_graphhopper, nullptr},
    {"json-records", is_json_records, nullptr, records_sheet},
}};

constexpr std::array<std::string_view, 3> kTextLayouts = {"csv-stops", "csv-arcs", "csv-matrix"};
constexpr std::array<std::string_view, 3> kMarkupLayouts = {"xlsx", "gpx", "kml"};

// A sheet, and the layout that it came in; none for delimited text, whose layout is the kind of its table.
struct NamedSheet {
  Sheet sheet;
  std::string_view layout;
};

// The delimiter is the likeliest one that reveals a header.
Sheet delimited_sheet(const Input& input, const ReadOptions& options, HeaderFound enough) {
  const std::vector<char> delimiters = likely_delimiters(input.text());
  char chosen = delimiters.front();
  HeaderFound best = HeaderFound::kNone;
  for (std::size_t k = 0; delimiters.size() > 1 && k < delimiters.size() && best != HeaderFound::kComplete;
       ++k) {
    try {
      const HeaderFound found = look_for_header(split_csv(input, delimiters[k], kRowsToFindHeader), options);
      if (found < enough || found <= best) continue;
      best = found;
      chosen = delimiters[k];
    } catch (const InputError&) {
      if (k == 0) throw;  // with an unlikely delimiter, quotes may well not pair up
    }
  }
  return {split_csv(input, chosen)};
}

NamedSheet map_sheet(const Input& input) {
  const XmlText document(input);
  const std::string_view root = local_name(document.root());
  if (root == "gpx") return {gpx_sheet(input, document), "gpx"};
  if (root == "kml") return {kml_sheet(input, document), "kml"};
  input.fail("this is XML that begins with " + excerpt(root) +
             ", and neither GPX nor KML; save its table as CSV or .xlsx, or ask the service for JSON");
}

NamedSheet archive_sheet(const Input& input, const ReadOptions& options) {
  ZipArchive archive(input.source());
  if (is_workbook(archive)) return {workbook_sheet(input, archive, options.sheet), "xlsx"};
  if (std::optional<Sheet> map = kmz_sheet(input, archive)) return {std::move(*map), "kml"};
  if (archive.has("content.xml")) input.fail("this is an OpenDocument file; save the sheet as .xlsx or CSV");
  input.fail("this zip archive is neither an .xlsx workbook nor a KMZ map; unpack it");
}

// Any file but JSON.
NamedSheet sheet_in(const Input& input, const ReadOptions& options, HeaderFound enough) {
  if (!input.source().archive.empty()) return archive_sheet(input, options);
  const bool is_text_table = std::ranges::count(kTextLayouts, options.format) > 0;
  if (is_xml(input) && !is_text_table) return map_sheet(input);
  return {delimited_sheet(input, options, enough)};
}

Draft read_named_sheet(const Input& input, const NamedSheet& named, const ReadOptions& options) {
  if (std::ranges::count(kMarkupLayouts, options.format) > 0 && options.format != named.layout)
    input.fail("this is not " + options.format + ", as --format says");
  try {
    Draft draft = read_sheet(named.sheet, options);
    if (!named.layout.empty()) draft.instance.layout = named.layout;
    return draft;
  } catch (const InputError& error) {
    if (named.sheet.other_choice.empty()) throw;
    throw InputError(error, " (" + named.sheet.other_choice + ")");
  }
}

const JsonLayout& choose_json_layout(JsonValue root, const ReadOptions& options) {
  const auto named = std::ranges::find(kJsonLayouts, options.format, &JsonLayout::name);
  if (named != kJsonLayouts.end()) return *named;
  // A bare list may be an instance's stops or costs, but only as a table does it have columns to choose.
  const bool wants_table = root.is_array() && !options.columns.empty();
  for (const JsonLayout& layout : kJsonLayouts) {
    if (!(wants_table && layout.name == "json") && layout.detect(root)) return layout;
  }
  return kJsonLayouts.front();
}

Draft read_json(const Input& input, const ReadOptions& options) {
  const JsonText document(input, JsonText::Sequence::kAsList);
  const JsonValue root = document.root();
  refuse_other_json(root);
  const JsonLayout& layout = choose_json_layout(root, options);
  if (layout.adapt != nullptr) return read_named_sheet(input, {layout.adapt(root), layout.name}, options);
  Draft draft = layout.read(root, options);
  draft.instance.layout = layout.name;
  return draft;
}

}  // namespace

bool is_json(const Input& input) {
  const std::string_view text = trim(input.text());
  // JSON under a comment or in a code fence is not valid, but the message should speak of JSON.
  const bool wrapped = (text.starts_with('/') || text.starts_with("```")) &&
                       (text.ends_with('}') || contains(text, "\n{") || contains(text, "\n["));
  return text.starts_with('{') || text.starts_with('[') || wrapped;
}

bool is_structured(const Input& input) {
  return !input.source().archive.empty() || is_json(input) || is_xml(input);
}

Draft read_planner_file(const Input& input, const ReadOptions& options) {
  const bool named_json = std::ranges::count(kJsonLayouts, options.format, &JsonLayout::name) > 0;
  if (named_json || (options.format.empty() && is_json(input))) return read_json(input, options);
  return read_named_sheet(input, sheet_in(input, options, HeaderFound::kComplete), options);
}

Sheet stops_sheet(const Input& input, const ReadOptions& options) {
  if (!is_json(input)) return sheet_in(input, options, HeaderFound::kSomeRoles).sheet;
  const JsonText document(input, JsonText::Sequence::kAsList);
  return is_geojson(document.root()) ? geojson_sheet(document.root()) : records_sheet(document.root());
}

void read_stops_file(const Source& stops, const ReadOptions& options, Draft& draft) {
  const Input input(stops);
  for (const std::string& warning : stops.warnings) draft.warn(stops.file + ": " + warning);
  add_stops(stops_sheet(input, options), options, draft);
}

std::vector<std::string_view> planner_layouts() {
  std::vector<std::string_view> names(kTextLayouts.begin(), kTextLayouts.end());
  names.insert(names.end(), kMarkupLayouts.begin(), kMarkupLayouts.end());
  for (const JsonLayout& layout : kJsonLayouts) names.push_back(layout.name);
  return names;
}

}  // namespace tspcp::readers
