#include "app/cli/batch/plan.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "app/cli/command_line.h"
#include "app/cli/folders.h"
#include "app/cli/option_values.h"
#include "app/cli/outputs.h"
#include "io/input_error.h"
#include "io/stored/fingerprint.h"
#include "io/writers/characters.h"

namespace tspcp {
namespace {

namespace fs = std::filesystem;

// Leaves room for the key within a file system's limit of 255 bytes.
constexpr std::size_t kMaxNameBytes = 200;

void require_fitting_flags(const Options& options) {
  if (!options.seeds.empty() && options.given.contains("--seed"))
    throw UsageError("--seeds gives each run its seed, so it does not go with --seed");
  for (const Flag* flag : flags_of(kBatch)) {
    if (options.bounds_only && !flag->applies_to(kBounds) && options.given.contains(flag->long_name()))
      throw UsageError(flag->long_name() + " does not apply to --bounds, which runs no search");
  }
}

std::vector<BatchConfig> read_configs(const Options& options) {
  std::vector<BatchConfig> configs;
  for (const std::string& flags : options.configs.empty() ? std::vector<std::string>(1) : options.configs) {
    Options combined = with_config(options, flags);
    require_fitting_flags(combined);
    for (const BatchConfig& earlier : configs) {
      if (earlier.options.given == combined.given)
        throw UsageError("--config '" + flags + "' repeats another");
    }
    combined.threads = combined.threads.value_or(1);
    configs.push_back({flags, std::move(combined)});
  }
  return configs;
}

// Notes, tours, certificates and pictures, which folders of instances often hold.
bool is_companion(const fs::path& path) {
  constexpr std::array kEndings = {".md", ".tour", ".sol", ".cert", ".html", ".svg", ".png", ".pdf"};
  constexpr std::array kStems = {"readme", "license", "best-known"};
  const auto is_ending = [&](const char* ending) { return has_extension(path, ending); };
  const auto is_stem = [&](const char* stem) { return same_word(path.stem().string(), stem); };
  return std::ranges::any_of(kEndings, is_ending) || std::ranges::any_of(kStems, is_stem);
}

std::vector<std::string> find_instances(const Options& options, const std::vector<BatchConfig>& configs) {
  const fs::path out = options.out_folder;
  std::set<fs::path> not_instances = {resolved(out), resolved(out / kResultsFolder),
                                      resolved(out / kSummaryFile)};
  for (const BatchConfig& config : configs) {
    for (const std::string& path : input_paths(config.options)) not_instances.insert(resolved(path));
  }
  const auto skip = [&](const fs::directory_entry& entry) {
    return is_companion(entry.path()) || not_instances.contains(resolved(entry.path()));
  };

  std::vector<std::string> files;
  std::set<fs::path> seen;
  for (const std::string& file : expand_folders(options.paths, skip)) {
    if (seen.insert(resolved(file)).second) files.push_back(file);
  }
  if (files.empty()) throw UsageError("found no instance to solve");
  return files;
}

std::string short_file_name(const std::string& file) {
  const std::string whole = fs::path(file).filename().string();
  std::string name;
  for (std::string_view rest = whole; !rest.empty() && name.size() < kMaxNameBytes;) {
    name += take_character(rest).bytes;
  }
  return name;
}

// Published values are rounded, most to two decimals, and a bound that was cut off below the true value would
// find no tour. So a fraction gets a 5 after its last decimal, which vanishes if the instance has no more.
std::string upper_bound_from(std::string best_known) {
  const std::size_t point = best_known.find('.');
  if (point == std::string::npos || best_known.starts_with('-')) return best_known;
  best_known.resize(std::max(best_known.size(), point + 3), '0');
  return best_known + '5';
}

// `copies` counts the uses of each name: two folders may hold the very same file.
void name_result(BatchRun& run, const Options& options, std::map<std::string, int>& copies) {
  try {
    run.key = run_key(run.file, options);
  } catch (const InputError& error) {
    run.error = error.what();
    return;
  }
  std::string name = short_file_name(run.file) + "." + run.key;
  if (const int copy = ++copies[name]; copy > 1) name += "-" + std::to_string(copy);
  run.result_file = std::string(kResultsFolder) + "/" + name + ".json";
}

}  // namespace

Options BatchPlan::options_of(const BatchRun& run) const {
  Options options = configs[run.config].options;
  if (run.seed) {
    options.settings.seed = *run.seed;
    options.given["--seed"] = std::to_string(*run.seed);
  }
  if (!run.upper_bound.empty()) options.given["--upper-bound"] = options.upper_bound = run.upper_bound;
  if (run.best_prize && !run.best_prize->empty()) options.given["best prize"] = *run.best_prize;
  return options;
}

BatchPlan plan_batch(const Options& options, const BestKnown& best_known) {
  BatchPlan plan;
  plan.configs = read_configs(options);
  const std::vector<std::string> files = find_instances(options, plan.configs);
  std::vector<std::optional<std::uint64_t>> seeds(options.seeds.begin(), options.seeds.end());
  if (seeds.empty()) seeds.emplace_back();

  const Shard shard = options.shard.value_or(Shard());
  std::map<std::string, int> copies;
  std::size_t number = 0;
  for (std::size_t config = 0; config < plan.configs.size(); ++config) {
    const Options& own = plan.configs[config].options;
    for (const std::string& file : files) {
      const bool takes_best_known = own.bounds_only && own.upper_bound.empty();
      const std::string best = takes_best_known && own.settings.objective != Objective::kPrize
                                   ? best_known.value_for(resolved(file), own.settings.objective)
                                   : "";
      for (const std::optional<std::uint64_t>& seed : seeds) {
        BatchRun run = {file, config, seed, upper_bound_from(best)};
        if (takes_best_known) run.best_prize = best_known.value_for(resolved(file), Objective::kPrize);
        name_result(run, plan.options_of(run), copies);
        if (number++ % shard.count + 1 == shard.index) plan.runs.push_back(std::move(run));
      }
    }
  }
  return plan;
}

std::string run_key(const std::string& file, const Options& options) {
  Fingerprint print;
  print.add(TSPCP_VERSION);
  if (options.bounds_only) print.add("bounds");
  for (const auto& [name, value] : options.given) {
    print.add(name);
    print.add(value);
  }
  print.add_file(file);
  for (const std::string& path : {options.stops_file, options.initial_tour_file, options.known_tour_file}) {
    if (!path.empty()) print.add_file(path);
  }
  return print.text();
}

}  // namespace tspcp
