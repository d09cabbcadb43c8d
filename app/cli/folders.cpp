#include "app/cli/folders.h"

#include <algorithm>

#include "app/solver/run/settings.h"

namespace tspcp {
namespace {

namespace fs = std::filesystem;

void collect(const fs::path& path, const SkipTest& skip, std::vector<std::string>& files) {
  std::error_code error;
  const fs::directory_iterator listing(path, error);
  if (error) {
    files.push_back(path.string());
    return;
  }
  std::vector<fs::directory_entry> entries(fs::begin(listing), fs::end(listing));
  std::sort(entries.begin(), entries.end());
  for (const fs::directory_entry& entry : entries) {
    const bool hidden = entry.path().filename().string().starts_with('.');
    const bool linked_folder = entry.is_symlink(error) && entry.is_directory(error);
    if (!hidden && !linked_folder && !skip(entry)) collect(entry.path(), skip, files);
  }
}

}  // namespace

std::vector<std::string> expand_folders(const std::vector<std::string>& paths, const SkipTest& skip) {
  std::vector<std::string> files;
  for (const std::string& path : paths) collect(path, skip, files);
  return files;
}

fs::path resolved(const fs::path& path) {
  std::error_code error;
  const fs::path absolute = fs::absolute(path, error);
  const fs::path canonical = fs::weakly_canonical(absolute, error);
  return error ? absolute : canonical;
}

void create_folder(const std::string& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw UsageError("cannot create the folder " + path + ": " + error.message());
}

}  // namespace tspcp
