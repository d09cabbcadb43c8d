#include "io/writers/output_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <system_error>

namespace tspcp {
namespace {

namespace fs = std::filesystem;

constexpr int kMaxLinks = 40;
constexpr mode_t kNewFileMode = 0666;  // before the umask

[[noreturn]] void fail(const std::string& path, int error = errno) {
  throw OutputError(path, std::generic_category().message(error));
}

void write_all(int descriptor, const std::string& path, const Content& content) {
  TextOutput::pour(content, [&](std::string_view block) {
    while (!block.empty()) {
      const ssize_t written = write(descriptor, block.data(), block.size());
      if (written < 0 && errno != EINTR) fail(path);
      if (written > 0) block.remove_prefix(written);
    }
  });
}

// Unlike fs::canonical, this also follows a link to a file that does not exist yet.
fs::path follow_links(fs::path path) {
  std::error_code error;
  for (int links = 0; links < kMaxLinks && fs::is_symlink(path, error); ++links) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  return path;
}

// A hidden file beside the target, removed again unless it is committed.
class Draft {
 public:
  explicit Draft(const std::string& path) : path_(path), target_(follow_links(path)) {
    // Machines that share a folder may share process ids, so a name can be taken.
    for (int attempt = 0; descriptor_ < 0; ++attempt) {
      draft_ = target_.parent_path() / (".tspcp-" + std::to_string(getpid()) + "-" + std::to_string(attempt));
      descriptor_ = open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, kNewFileMode);
      if (descriptor_ < 0 && errno != EEXIST) fail(path_);
    }
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    close(descriptor_);
    if (!committed_) unlink(draft_.c_str());
  }

  void commit(const Content& content) {
    struct stat old = {};
    if (stat(target_.c_str(), &old) == 0) fchmod(descriptor_, old.st_mode & ACCESSPERMS);
    write_all(descriptor_, path_, content);
    if (fsync(descriptor_) != 0 && errno != EINVAL) fail(path_);  // EINVAL: this file system has no fsync
    if (rename(draft_.c_str(), target_.c_str()) != 0) fail(path_);
    committed_ = true;
  }

 private:
  std::string path_;
  fs::path target_;
  fs::path draft_;
  int descriptor_ = -1;
  bool committed_ = false;
};

// Whether the path is a device or a pipe. Throws for one that exists and cannot be written.
bool is_stream(const std::string& path) {
  struct stat status = {};
  if (stat(path.c_str(), &status) != 0) {
    if (errno != ENOENT || path.empty()) fail(path);
    return false;
  }
  if (S_ISDIR(status.st_mode)) fail(path, EISDIR);
  if (access(path.c_str(), W_OK) != 0) fail(path);
  return !S_ISREG(status.st_mode);
}

void write_stream(const std::string& path, const Content& content) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  if (descriptor < 0) fail(path);
  try {
    write_all(descriptor, path, content);
  } catch (...) {
    close(descriptor);
    throw;
  }
  close(descriptor);
}

}  // namespace

void replace_file(const std::string& path, const Content& content) {
  if (is_stream(path)) {
    write_stream(path, content);
  } else {
    Draft(path).commit(content);
  }
}

void replace_file(const std::string& path, std::string_view text) {
  replace_file(path, [text](TextOutput& out) { out << text; });
}

void require_writable(const std::string& path) {
  if (is_stream(path)) return;
  const Draft trial(path);
}

void write_standard_output(const Content& content) { write_all(STDOUT_FILENO, "standard output", content); }

void write_standard_output(std::string_view text) {
  write_standard_output([text](TextOutput& out) { out << text; });
}

}  // namespace tspcp
