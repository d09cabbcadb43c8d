#include "io/source.h"

#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <new>
#include <system_error>
#include <utility>

#include "io/input_error.h"
#include "io/limits.h"
#include "io/readers/text/encoding.h"
#include "io/readers/text/gzip.h"
#include "io/readers/text/text.h"
#include "io/readers/text/zip.h"

namespace tspcp {
namespace {

constexpr const char* kOutOfMemory = "the file is too large for the memory available";

void limit_size(const std::string& file, std::size_t bytes) {
  if (bytes <= kMaxFileBytes) return;
  throw InputError(file, 0, "the file is too large: the limit is " + readers::mebibytes(kMaxFileBytes));
}

[[noreturn]] void fail_to_read(const std::string& file) {
  const std::string reason = std::generic_category().message(errno);
  throw InputError(file, 0, "cannot read the file: " + reason);
}

std::string read_all(const std::string& file, std::FILE* stream) try {
  std::string bytes;
  struct stat status {};
  if (fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode)) {
    limit_size(file, status.st_size);
    bytes.reserve(status.st_size);
  }
  std::array<char, 1 << 16> chunk;
  while (const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), stream)) {
    limit_size(file, bytes.size() + count);
    bytes.append(chunk.data(), count);
  }
  if (std::ferror(stream) != 0) fail_to_read(file);
  return bytes;
} catch (const std::bad_alloc&) {
  throw InputError(file, 0, kOutOfMemory);
}

struct CloseFile {
  void operator()(std::FILE* stream) const { std::fclose(stream); }
};

}  // namespace

Source decode_source(std::string file, std::string bytes) {
  Source source{std::move(file), std::move(bytes), {}};
  limit_size(source.file, source.text.size());
  try {
    if (readers::is_gzip(source.text)) source.text = readers::gunzip(source.file, source.text);
    if (readers::is_zip(source.text)) source.archive.swap(source.text);
    readers::decode_text(source);
  } catch (const std::bad_alloc&) {
    throw InputError(source.file, 0, kOutOfMemory);
  }
  limit_size(source.file, source.text.size());
  return source;
}

Source load_source(const std::string& path) {
  if (path == "-") return decode_source(kStandardInput, read_all(kStandardInput, stdin));
  const std::unique_ptr<std::FILE, CloseFile> stream(std::fopen(path.c_str(), "rb"));
  if (!stream) fail_to_read(path);
  return decode_source(path, read_all(path, stream.get()));
}

}  // namespace tspcp
