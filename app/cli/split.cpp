// `tspcp split FILE --parts N --out DIR`

#include <algorithm>
#include <filesystem>

#include "app/cli/commands.h"
#include "app/cli/folders.h"
#include "app/cli/outputs.h"
#include "app/cli/progress.h"
#include "app/cli/task.h"
#include "io/report/wording.h"
#include "io/stored/part_file.h"
#include "io/stored/split_json.h"
#include "io/writers/output_file.h"

namespace tspcp {
namespace {

namespace fs = std::filesystem;

// Padded with zeros, so that a shell lists the parts in order.
std::vector<std::string> part_paths(const fs::path& folder, int count) {
  const std::size_t width = std::max<std::size_t>(3, std::to_string(count).size());
  std::vector<std::string> paths;
  for (int index = 1; index <= count; ++index) {
    std::string number = std::to_string(index);
    number.insert(0, width - number.size(), '0');
    paths.push_back((folder / ("part-" + number + ".json")).string());
  }
  return paths;
}

void require_no_parts(const std::string& folder) {
  std::error_code error;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    const std::string name = entry.path().filename().string();
    if (name.starts_with("part-") && name.ends_with(".json")) {
      throw UsageError(folder + " already holds " + name + "; remove the old parts, or name another folder");
    }
  }
}

// Writes all or none: some of the parts would look like a smaller split.
void write_parts(const InstanceText& text, PartLabel label, const std::vector<Part>& parts,
                 const std::vector<std::string>& paths) {
  std::size_t written = 0;
  try {
    for (; written < parts.size(); ++written) {
      label.index = written + 1;
      replace_file(paths[written], part_file_json(text, label, parts[written]).dump());
    }
  } catch (const OutputError&) {
    std::error_code ignored;
    for (std::size_t i = 0; i < written; ++i) fs::remove(paths[i], ignored);
    throw;
  }
}

}  // namespace

int run_split(const Invocation& call) {
  const Options& options = call.options;
  if (options.parts == 0 || options.out_folder.empty())
    throw UsageError("'tspcp split' needs --parts N and --out DIR");
  require_no_parts(options.out_folder);
  const auto [text, task] = load_text_and_task(options.paths.front(), options);
  require_whole_instance(task);

  const std::vector<std::string> paths = part_paths(options.out_folder, options.parts);
  create_folder(options.out_folder);
  require_safe_outputs({paths.front()}, input_paths(options));
  introduce(task.instance, call.console);

  const std::vector<Part> parts = split(task.instance, task.settings, options.parts, watch(task, call));

  const PartLabel label =
      label_split(text, task.instance, task.settings.objective, task.settings.upper_bound, parts);
  require_no_parts(options.out_folder);  // another split may have finished meanwhile
  write_parts(text, label, parts, paths);
  const int status = deliver(split_json(task.instance, label, parts, paths), call);
  call.console.info("wrote " + report::counted(options.parts, "part") + " to " + options.out_folder);
  return status;
}

}  // namespace tspcp
