// Writing files so that a reader, or a crash, never meets half of one.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "io/writers/text_output.h"

namespace tspcp {

// The message reads "cannot write PATH: CAUSE".
struct OutputError : std::runtime_error {
  OutputError(const std::string& path, const std::string& cause)
      : std::runtime_error("cannot write " + path + ": " + cause) {}
};

// Writes a draft beside the file and renames it into place. A symbolic link is followed, and a file
// that exists keeps its permissions. A device or a pipe is written directly. Throws OutputError.
void replace_file(const std::string& path, const Content& content);
void replace_file(const std::string& path, std::string_view text);

// Throws OutputError if replace_file would fail for lack of a folder or of permission. Changes nothing.
void require_writable(const std::string& path);

// Throws OutputError.
void write_standard_output(const Content& content);
void write_standard_output(std::string_view text);

}  // namespace tspcp
