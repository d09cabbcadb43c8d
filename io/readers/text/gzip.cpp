#include "io/readers/text/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

#include <memory>
#include <new>
#include <vector>

#include "io/input_error.h"
#include "io/limits.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

constexpr int kGzipWindow = 16 + MAX_WBITS;
constexpr std::size_t kChunkBytes = std::size_t{1} << 17;

// Unpacks every member of the file and returns the size. The content goes to `content`, if given.
std::size_t inflate_all(const std::string& file, std::string_view bytes, std::string* content) {
  z_stream stream{};
  if (inflateInit2(&stream, kGzipWindow) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> release(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());

  std::vector<char> chunk(kChunkBytes);
  std::size_t total = 0;
  while (true) {
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = kChunkBytes;
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_BUF_ERROR) throw InputError(file, 0, "the gzip data is cut short");
    if (status != Z_OK && status != Z_STREAM_END) throw InputError(file, 0, "the gzip data is damaged");

    const std::size_t produced = kChunkBytes - stream.avail_out;
    total += produced;
    if (total > kMaxFileBytes) {
      throw InputError(
          file, 0, "the file is too large: it unpacks to more than the limit of " + mebibytes(kMaxFileBytes));
    }
    if (content != nullptr) content->append(chunk.data(), produced);
    if (status != Z_STREAM_END) continue;

    const std::string_view rest = bytes.substr(bytes.size() - stream.avail_in);
    const bool only_padding = !is_gzip(rest) && rest.find_first_not_of('\0') == std::string_view::npos;
    if (only_padding) return total;
    inflateReset(&stream);
  }
}

}  // namespace

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

std::string gunzip(const std::string& file, std::string_view bytes) {
  std::string content;
  content.reserve(inflate_all(file, bytes, nullptr));
  inflate_all(file, bytes, &content);
  return content;
}

}  // namespace tspcp::readers
