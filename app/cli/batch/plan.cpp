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

std::vector<BatchConfig> read_configs(const Options& options) {
  std::vector<BatchConfig> configs;
  for (const std::string& flags : options.configs.empty() ? std::vector<std::string>(1) : options.configs) {
    Options combined = with_config(options, flags);
    for (const BatchConfig& earlier : configs) {
      if (earlier.options.given == combined.given)
        throw UsageError("--config '" + flags + "' repeats another");
    }
    combined.threads = combined.threads.value_or(1);
    configs.push_back({flags, std::move(combined)});
  }
  return configs;
}

// Notes, tours and pictures, which folders of instances often hold.
bool is_companion(const fs::path& path) {
  constexpr std::array kEndings = {".md", ".tour", ".sol", ".html", ".svg", ".png", ".pdf"};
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

// `copies` counts the uses of each name: two folders may hold the very same file.
BatchRun plan_run(const std::string& file, std::size_t config, const Options& options,
                  std::map<std::string, int>& copies) {
  BatchRun run = {file, config};
  try {
    run.key = run_key(file, options);
  } catch (const InputError& error) {
    run.error = error.what();
    return run;
  }
  std::string name = short_file_name(file) + "." + run.key;
  if (const int copy = ++copies[name]; copy > 1) name += "-" + std::to_string(copy);
  run.result_file = std::string(kResultsFolder) + "/" + name + ".json";
  return run;
}

}  // namespace

BatchPlan plan_batch(const Options& options) {
  BatchPlan plan;
  plan.configs = read_configs(options);
  const std::vector<std::string> files = find_instances(options, plan.configs);

  const Shard shard = options.shard.value_or(Shard());
  std::map<std::string, int> copies;
  std::size_t number = 0;
  for (std::size_t config = 0; config < plan.configs.size(); ++config) {
    for (const std::string& file : files) {
      BatchRun run = plan_run(file, config, plan.configs[config].options, copies);
      if (number++ % shard.count + 1 == shard.index) plan.runs.push_back(std::move(run));
    }
  }
  return plan;
}

std::string run_key(const std::string& file, const Options& options) {
  Fingerprint print;
  print.add(TSPCP_VERSION);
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
