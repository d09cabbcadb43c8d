#include "io/readers/text/zip.h"

#include <minizip/unzip.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <filesystem>

#include "io/limits.h"
#include "io/readers/text/encoding.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

constexpr int kExactLetterCase = 1;  // minizip's way to say so

// An open archive. minizip reads it through callbacks, which here serve bytes from memory.
class Unzipper {
 public:
  explicit Unzipper(const Source& source) : input_(source), bytes_(source.archive) {
    zlib_filefunc64_def callbacks{};
    callbacks.opaque = this;
    callbacks.zopen64_file = [](void* self, const void*, int) { return self; };
    callbacks.zread_file = [](void* self, void*, void* buffer, uLong size) -> uLong {
      return static_cast<Unzipper*>(self)->read(static_cast<char*>(buffer), size);
    };
    callbacks.ztell64_file = [](void* self, void*) -> ZPOS64_T { return static_cast<Unzipper*>(self)->at_; };
    callbacks.zseek64_file = [](void* self, void*, ZPOS64_T offset, int origin) -> long {
      return static_cast<Unzipper*>(self)->seek(offset, origin) ? 0 : -1;
    };
    callbacks.zclose_file = [](void*, void*) { return 0; };
    callbacks.zerror_file = [](void*, void*) { return 0; };
    handle_ = unzOpen2_64("", &callbacks);
    require(handle_ != nullptr);
  }
  Unzipper(const Unzipper&) = delete;
  Unzipper& operator=(const Unzipper&) = delete;
  ~Unzipper() { unzClose(handle_); }

  std::vector<std::string> names() const {
    std::vector<std::string> names;
    for (int status = unzGoToFirstFile(handle_); status != UNZ_END_OF_LIST_OF_FILE;
         status = unzGoToNextFile(handle_)) {
      std::array<char, 512> name{};
      require(status == UNZ_OK && unzGetCurrentFileInfo64(handle_, nullptr, name.data(), name.size() - 1,
                                                          nullptr, 0, nullptr, 0) == UNZ_OK);
      if (names.size() == kMaxArchiveFiles)
        input_.fail("the archive holds too many files: the limit is " + std::to_string(kMaxArchiveFiles));
      names.emplace_back(name.data());
    }
    return names;
  }

  // minizip stops at the size that the archive states, so checking that is enough.
  std::optional<std::string> unpack(const std::string& name, std::size_t most_bytes) const {
    if (unzLocateFile(handle_, name.c_str(), kExactLetterCase) != UNZ_OK) return std::nullopt;
    unz_file_info64 info{};
    require(unzGetCurrentFileInfo64(handle_, &info, nullptr, 0, nullptr, 0, nullptr, 0) == UNZ_OK);
    if ((info.flag & 1) != 0) input_.fail("the archive has a password; save it without one");
    if (info.uncompressed_size > most_bytes)
      input_.fail("the file is too large: it unpacks to more than the limit of " + mebibytes(kMaxFileBytes));
    require(unzOpenCurrentFile(handle_) == UNZ_OK);
    std::string content;
    std::array<char, 1 << 16> chunk;
    while (const int count = unzReadCurrentFile(handle_, chunk.data(), chunk.size())) {
      require(count > 0);
      content.append(chunk.data(), count);
    }
    require(content.size() == info.uncompressed_size && unzCloseCurrentFile(handle_) == UNZ_OK);
    return content;
  }

 private:
  void require(bool sound) const {
    if (!sound) input_.fail("the workbook or zip archive is damaged or cut short");
  }

  std::size_t read(char* buffer, std::size_t size) {
    const std::size_t count = bytes_.copy(buffer, size, at_);
    at_ += count;
    return count;
  }

  bool seek(std::uint64_t offset, int origin) {
    if (origin == ZLIB_FILEFUNC_SEEK_CUR) offset += at_;
    if (origin == ZLIB_FILEFUNC_SEEK_END) offset += bytes_.size();
    if (offset > bytes_.size()) return false;
    at_ = offset;
    return true;
  }

  Input input_;
  std::string_view bytes_;
  std::size_t at_ = 0;
  unzFile handle_ = nullptr;
};

std::string with_percent_signs_decoded(std::string_view text) {
  std::string decoded;
  for (; !text.empty(); text.remove_prefix(1)) {
    unsigned char code = 0;
    const bool is_escape = text.size() > 2 && text.front() == '%' &&
                           std::from_chars(text.data() + 1, text.data() + 3, code, 16).ptr == text.data() + 3;
    decoded += is_escape ? static_cast<char>(code) : text.front();
    if (is_escape) text.remove_prefix(2);
  }
  return decoded;
}

}  // namespace

bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }

std::string resolve_part(std::string_view from, std::string_view reference) {
  std::string path = with_percent_signs_decoded(reference);
  std::ranges::replace(path, '\\', '/');
  if (!path.starts_with('/')) path.insert(0, from.substr(0, from.rfind('/') + 1));
  return std::filesystem::path(path).lexically_normal().relative_path().string();
}

ZipArchive::ZipArchive(const Source& source) : source_(source) {
  for (const std::string& stored : Unzipper(source).names()) {
    names_.push_back(resolve_part("", stored));
    stored_names_.emplace(lower_case(names_.back()), stored);
  }
}

std::optional<Source> ZipArchive::text_of(const std::string& name) {
  if (!has(name)) return std::nullopt;
  std::optional<std::string> bytes =
      Unzipper(source_).unpack(stored_names_[lower_case(name)], kMaxFileBytes - unpacked_);
  if (!bytes) return std::nullopt;
  unpacked_ += bytes->size();
  Source part{source_.file, std::move(*bytes)};
  decode_text(part);
  return part;
}

}  // namespace tspcp::readers
