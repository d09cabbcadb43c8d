#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace tspcp {

// Says whether a file or folder that was found inside a folder is to be left out.
using SkipTest = std::function<bool(const std::filesystem::directory_entry&)>;

// The paths, with each folder replaced by the files below it in the order of their names. Hidden entries
// are left out, and links to folders are not followed. A path that is missing or cannot be listed stays,
// for its reader to report.
std::vector<std::string> expand_folders(const std::vector<std::string>& paths, const SkipTest& skip);

// One spelling for all names of a file, whether or not it exists yet.
std::filesystem::path resolved(const std::filesystem::path& path);

// Throws UsageError.
void create_folder(const std::string& path);

}  // namespace tspcp
