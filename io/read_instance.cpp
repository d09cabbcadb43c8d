#include "io/read_instance.h"

#include <algorithm>
#include <array>
#include <new>
#include <utility>

#include "io/limits.h"
#include "io/readers/benchmarks/benchmarks.h"
#include "io/readers/draft/distances.h"
#include "io/readers/draft/timetable.h"
#include "io/readers/sources/sources.h"
#include "io/readers/tables/tables.h"
#include "io/readers/text/node_index.h"
#include "io/readers/text/text.h"

namespace tspcp {
namespace readers {
namespace {

struct Layout {
  std::string_view name;
  bool (*detect)(const Input&);  // null if another row's reader recognises it, or for the last resort
  Draft (*read)(const Input&, const ReadOptions&);
};

// In the order in which they are tried.
constexpr std::array<Layout, 10> kLayouts = {{
    {"json", is_json, read_json},
    {"osrm", nullptr, read_json},
    {"tsplib", is_tsplib, read_tsplib},
    {"zib", nullptr, read_tsplib},
    {"dumas", is_dumas, read_dumas},
    {"potvin-bengio", is_potvin_bengio, read_potvin_bengio},
    {"langevin", is_langevin, read_langevin},
    {"window-matrix", is_window_matrix, read_window_matrix},
    {"csv-stops", is_csv_stops, read_csv_stops},
    {"csv-matrix", nullptr, read_csv_matrix},
}};

const Layout& choose_layout(const Input& input, const std::string& format) {
  for (const Layout& layout : kLayouts) {
    if (format.empty() ? layout.detect != nullptr && layout.detect(input) : layout.name == format)
      return layout;
  }
  if (!format.empty()) input.fail("--format " + excerpt(format) + " is not a known layout");
  return kLayouts.back();
}

void check_text(const Input& input) {
  if (trim(input.text()).empty()) input.fail("the file is empty");
  if (input.text().size() <= kMaxLineBytes || is_json(input)) return;
  Lines lines(input.text());
  for (std::string_view line = lines.next(); !line.empty(); line = lines.next()) {
    if (line.size() <= kMaxLineBytes) continue;
    input.fail(line,
               "the line is too long: the limit is " + std::to_string(kMaxLineBytes / kMebibyte) + " MiB");
  }
}

void check_options(const Input& input, const ReadOptions& options) {
  if (options.decimals && (*options.decimals < 0 || *options.decimals > kMaxDecimals)) {
    input.fail("--decimals must be from 0 to " + std::to_string(kMaxDecimals));
  }
  if (options.speed && !(*options.speed >= kMinSpeed && *options.speed <= kMaxSpeed)) {
    input.fail("--speed must be from 1e-9 to 1e9");
  }
}

// The value of --start or --end: "any", an id, or a stop's name.
int find_end(const Input& input, const Instance& instance, const std::string& option,
             const std::string& value) {
  if (plain_name(value) == "any") return kAnyNode;
  const std::optional<std::int64_t> id = parse_integer(value);
  std::optional<int> node = id ? IdIndex(instance.ids).find(*id) : std::nullopt;
  if (!node) node = NameIndex(instance.names).find(value);
  if (node) return *node;
  const auto range = std::ranges::minmax(instance.ids);
  input.fail(option + " " + excerpt(value) + " is not one stop of this file, whose ids run from " +
             std::to_string(range.min) + " to " + std::to_string(range.max));
}

void apply_ends(const Input& input, const ReadOptions& options, Instance& instance) {
  if (!options.start.empty()) {
    const bool was_closed = instance.closed();
    instance.start = find_end(input, instance, "--start", options.start);
    if (was_closed) instance.end = instance.start;
  }
  if (!options.end.empty()) instance.end = find_end(input, instance, "--end", options.end);
}

// The file's name without its folder, without ".gz", and without an extension that starts with a letter.
std::string name_from(std::string_view file) {
  file.remove_prefix(file.rfind('/') + 1);
  if (file.ends_with(".gz")) file.remove_suffix(3);
  const std::size_t dot = file.rfind('.');
  const bool has_extension =
      dot != std::string_view::npos && dot > 0 && dot + 1 < file.size() && is_letter(file[dot + 1]);
  return std::string(has_extension ? file.substr(0, dot) : file);
}

void label(const Source& source, const Layout& layout, Instance& instance) {
  instance.file = source.file;
  if (instance.name.empty()) instance.name = name_from(source.file);
  if (instance.layout.empty()) instance.layout = layout.name;
  if (!instance.windows.empty()) instance.type = "tsptw";
  if (instance.type.empty()) instance.type = instance.costs.is_symmetric() ? "tsp" : "atsp";
  instance.warnings.insert(instance.warnings.begin(), source.warnings.begin(), source.warnings.end());
}

Instance read(const Source& source, const ReadOptions& options) {
  const Input input(source);
  check_text(input);
  check_options(input, options);
  const Layout& layout = choose_layout(input, options.format);
  Draft draft = layout.read(input, options);

  if (draft.instance.ids.empty()) draft.instance.ids = consecutive_ids(draft.size(), 0);
  if (draft.coordinates) {
    compute_distances(input, options, draft);
  } else if (options.distance && !draft.instance.costs.is_sparse()) {
    draft.warn("--distance is ignored: the file gives its costs as a matrix");
  }
  if (options.stops) add_stops(*options.stops, options, draft);
  apply_timetable(input, options, draft);
  apply_ends(input, options, draft.instance);
  label(source, layout, draft.instance);
  return std::move(draft.instance);
}

}  // namespace
}  // namespace readers

std::vector<std::string_view> layout_names() {
  std::vector<std::string_view> names;
  names.reserve(readers::kLayouts.size());
  for (const readers::Layout& layout : readers::kLayouts) names.push_back(layout.name);
  return names;
}

Instance read_instance(const Source& source, const ReadOptions& options) {
  try {
    return readers::read(source, options);
  } catch (const std::bad_alloc&) {
    readers::Input(source).fail("the instance is too large for the memory available");
  }
}

}  // namespace tspcp
