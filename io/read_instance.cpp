#include "io/read_instance.h"

#include <algorithm>
#include <array>
#include <new>
#include <utility>

#include "io/limits.h"
#include "io/readers/benchmarks/benchmarks.h"
#include "io/readers/draft/choices.h"
#include "io/readers/draft/distances.h"
#include "io/readers/draft/ends.h"
#include "io/readers/draft/late_costs.h"
#include "io/readers/draft/loads.h"
#include "io/readers/draft/plausibility.h"
#include "io/readers/draft/timetable.h"
#include "io/readers/draft/working_day.h"
#include "io/readers/sources/sources.h"
#include "io/readers/tables/roles.h"
#include "io/readers/text/node_index.h"
#include "io/readers/text/text.h"

namespace tspcp {
namespace readers {
namespace {

struct Benchmark {
  std::string_view name;
  bool (*detect)(const Input&);  // null if another row's reader recognises it
  Draft (*read)(const Input&, const ReadOptions&);
};

// In the order in which they are tried.
constexpr std::array<Benchmark, 7> kBenchmarks = {{
    {"tsplib", is_tsplib, read_tsplib},
    {"zib", nullptr, read_tsplib},
    {"optw", is_optw, read_optw},
    {"dumas", is_dumas, read_dumas},
    {"potvin-bengio", is_potvin_bengio, read_potvin_bengio},
    {"langevin", is_langevin, read_langevin},
    {"window-matrix", is_window_matrix, read_window_matrix},
}};

// Null for a planner's file.
const Benchmark* find_benchmark(const Input& input, const std::string& format) {
  if (format.empty() && is_structured(input)) return nullptr;
  for (const Benchmark& layout : kBenchmarks) {
    if (format.empty() ? layout.detect != nullptr && layout.detect(input) : layout.name == format)
      return &layout;
  }
  return nullptr;
}

void check_text(const Input& input) {
  if (trim(input.text()).empty() && input.source().archive.empty()) input.fail("the file is empty");
  if (input.text().size() <= kMaxLineBytes || is_structured(input)) return;
  Lines lines(input.text());
  for (std::string_view line = lines.next(); !line.empty(); line = lines.next()) {
    if (line.size() <= kMaxLineBytes) continue;
    input.fail(line, "the line is too long: the limit is " + mebibytes(kMaxLineBytes));
  }
}

void check_options(const Input& input, const ReadOptions& options) {
  if (!options.format.empty() && std::ranges::count(layout_names(), options.format) == 0)
    input.fail("--format " + excerpt(options.format) + " is not a known layout");
  if (options.decimals && (*options.decimals < 0 || *options.decimals > kMaxDecimals)) {
    input.fail("--decimals must be from 0 to " + std::to_string(kMaxDecimals));
  }
  if (options.speed && !(*options.speed >= kMinSpeed && *options.speed <= kMaxSpeed)) {
    input.fail("--speed must be from 1e-9 to 1e9");
  }
}

// With `--stops`, the roles of a stop belong to that file, and so does `--sheet` unless the instance is a
// workbook itself.
ReadOptions options_for(bool stops_file, const Input& instance, const ReadOptions& options) {
  ReadOptions own = options;
  own.stops.reset();
  if (!options.stops) return own;
  std::erase_if(own.columns, [stops_file](const ColumnChoice& choice) {
    return (kind_of(role_named(choice.role).value_or(Role::kName)) == TableKind::kStops) != stops_file;
  });
  if (stops_file) own.format.clear();
  if (stops_file && !instance.source().archive.empty()) own.sheet.clear();
  return own;
}

Draft read_draft(const Input& input, const Benchmark* benchmark, const ReadOptions& options) {
  if (benchmark == nullptr) return read_planner_file(input, options);
  if (!options.columns.empty())
    input.fail("--column does not apply to the layout " + std::string(benchmark->name) +
               ", whose columns are fixed");
  Draft draft = benchmark->read(input, options);
  if (draft.instance.layout.empty()) draft.instance.layout = benchmark->name;
  return draft;
}

void warn_about_idle_options(const Input& input, const ReadOptions& options, Draft& draft) {
  if (options.distance && !draft.coordinates && !draft.instance.costs.is_sparse())
    draft.warn("--distance is ignored: the file gives its costs as a matrix");
  if (!options.missing.empty() && draft.coordinates && !draft.instance.times)
    draft.warn("--missing is ignored: the costs come from coordinates");
  if (!options.sheet.empty() && input.source().archive.empty() &&
      (!options.stops || options.stops->archive.empty()))
    draft.warn("--sheet is ignored: the file is not a workbook");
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

void label(const Source& source, Instance& instance) {
  instance.file = source.file;
  if (instance.name.empty()) instance.name = name_from(source.file);
  if (!instance.windows.empty()) instance.type = instance.type == "op" ? "optw" : "tsptw";
  if (instance.type.empty()) instance.type = instance.costs.is_symmetric() ? "tsp" : "atsp";
  instance.warnings.insert(instance.warnings.begin(), source.warnings.begin(), source.warnings.end());
}

Instance read(const Source& source, const ReadOptions& options) {
  const Input input(source);
  check_text(input);
  check_options(input, options);
  const Benchmark* benchmark = find_benchmark(input, options.format);
  Draft draft = read_draft(input, benchmark, options_for(false, input, options));
  warn_about_idle_options(input, options, draft);

  if (draft.instance.ids.empty()) draft.instance.ids = consecutive_ids(draft.size(), 0);
  if (draft.coordinates) compute_distances(input, options, draft);
  if (options.stops) read_stops_file(*options.stops, options_for(true, input, options), draft);
  apply_ends(input, options, draft);
  apply_departure(input, options, draft);
  read_working_day(input, options, draft);
  apply_timetable(input, options, draft);
  apply_loads(input, options, draft);
  apply_choices(input, options, draft);
  narrow_windows(input, options, draft);
  if (benchmark == nullptr || options.stops) {
    check_plausibility(options, draft);
    draft.instance.read.cost_unit = symbol_of(draft.cost_unit);
    draft.instance.read.time_unit = symbol_of(draft.time_unit);
  }
  apply_late_costs(input, options, draft);
  require_no_rule_on_start(input, draft.instance);
  label(source, draft.instance);
  return std::move(draft.instance);
}

}  // namespace
}  // namespace readers

std::vector<std::string_view> layout_names() {
  std::vector<std::string_view> names = readers::planner_layouts();
  for (const readers::Benchmark& layout : readers::kBenchmarks) names.push_back(layout.name);
  return names;
}

std::vector<std::string_view> role_names() {
  std::vector<std::string_view> names;
  names.reserve(readers::kRoleCount);
  for (int role = 0; role < readers::kRoleCount; ++role)
    names.push_back(name_of(static_cast<readers::Role>(role)));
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
