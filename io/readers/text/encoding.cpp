#include "io/readers/text/encoding.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <string_view>
#include <utility>

#include "io/readers/text/input.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kReplacementCharacter = "\xEF\xBF\xBD";

// Files that planners have, and that are not text: how each begins, and what to do with it.
constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kOtherFiles = {{
    {"\xD0\xCF\x11\xE0",
     "this is an old .xls workbook, or one with a password; save it as plain .xlsx or as CSV"},
    {"%PDF-", "this is a PDF document; save its table as CSV or .xlsx"},
    {"SQLite format 3", "this is a GeoPackage or another database; export its points as GeoJSON or CSV"},
    {"\0\0\x27\x0A"sv, "this is a shapefile; export its points as GeoJSON or CSV"},
}};

// Converts from one encoding to UTF-8.
class Converter {
 public:
  Converter(const Input& input, const char* encoding) : handle_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(handle_) == -1)
      input.fail("this system cannot decode " + excerpt(encoding) + "; save the file as UTF-8");
  }
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() { iconv_close(handle_); }

  // False if the bytes are not valid in the encoding.
  bool append(std::string_view bytes, std::string& text) {
    char* in = const_cast<char*>(bytes.data());  // iconv only reads them
    std::size_t in_left = bytes.size();
    while (in_left > 0) {
      char* out = buffer_.data();
      std::size_t out_left = buffer_.size();
      const bool stopped = iconv(handle_, &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1);
      if (stopped && errno != E2BIG) return false;
      text.append(buffer_.data(), buffer_.size() - out_left);
    }
    return true;
  }

 private:
  iconv_t handle_;
  std::array<char, 4096> buffer_{};
};

// The name of a 16- or 32-bit encoding, from a byte-order mark or from the zero bytes of ASCII text.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 4) return nullptr;
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0) return "UTF-16BE";
  return nullptr;
}

bool is_ascii(std::string_view bytes) {
  unsigned char all = 0;
  for (const char c : bytes) all |= static_cast<unsigned char>(c);
  return all < 0x80;
}

// The length of the UTF-8 character at the front; 0 if it is malformed, overlong or a surrogate.
std::size_t character_length(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes.front());
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t length = 2 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  if (bytes.size() < length) return 0;
  std::uint32_t code = lead & (0x7FU >> length);
  for (const char c : bytes.substr(1, length - 1)) {
    if (!continues_character(c)) return 0;
    code = code << 6 | (c & 0x3F);
  }
  constexpr std::array<std::uint32_t, 5> kSmallest = {0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  return code < kSmallest[length] || code > 0x10FFFF || surrogate ? 0 : length;
}

// The offset of the first byte that is not UTF-8, or the size.
std::size_t valid_prefix(std::string_view bytes) {
  std::size_t at = 0;
  while (at < bytes.size()) {
    const std::size_t length = character_length(bytes.substr(at));
    if (length == 0) break;
    at += length;
  }
  return at;
}

// XML may name its encoding. Text that is UTF-8 all the same was saved again by an editor, and is left alone.
void decode_as_declared(Source& source) {
  std::string_view declaration = std::string_view(source.text).substr(0, source.text.find('>'));
  const std::size_t key = declaration.starts_with("<?xml") ? declaration.find("encoding") : std::string::npos;
  if (key == std::string::npos || valid_prefix(source.text) == source.text.size()) return;
  declaration.remove_prefix(std::min(declaration.find_first_of("\"'", key), declaration.size() - 1) + 1);
  const std::string name(
      take_while(declaration, [](char c) { return is_letter(c) || is_digit(c) || contains("-_", c); }));
  if (name.empty() || plain_name(name).starts_with("utf")) return;
  std::string converted;
  if (Converter(Input(source), name.c_str()).append(source.text, converted))
    source.text = std::move(converted);
}

// Keeps what is valid UTF-8, so that one stray byte does not garble every name.
void repair_as_windows_1252(Source& source) {
  const Input input(source);
  std::string_view rest = source.text;
  const std::size_t first_fault = valid_prefix(rest);
  if (first_fault == rest.size()) return;
  source.warnings.push_back(
      input.remark(rest.substr(first_fault), "the text is not UTF-8 and was read as Windows-1252"));

  Converter converter(input, "WINDOWS-1252");
  std::string text;
  while (!rest.empty()) {
    const std::size_t valid = valid_prefix(rest);
    text += rest.substr(0, valid);
    if (!converter.append(rest.substr(valid, 1), text)) text += kReplacementCharacter;
    rest.remove_prefix(std::min(valid + 1, rest.size()));
  }
  source.text = std::move(text);
}

// In place; `to` is no longer than `from`.
void replace_all(std::string& text, std::string_view from, std::string_view to) {
  std::size_t read = text.find(from);
  if (read == std::string::npos) return;
  std::size_t write = read;
  while (read < text.size()) {
    read += from.size();
    write += to.copy(text.data() + write, to.size());
    const std::size_t kept = std::min(text.find(from, read), text.size()) - read;
    std::char_traits<char>::move(text.data() + write, text.data() + read, kept);
    read += kept;
    write += kept;
  }
  text.resize(write);
}

void replace_lookalikes(std::string& text) {
  replace_all(text, "\xEF\xBB\xBF", "");   // byte-order mark
  replace_all(text, "\xE2\x80\x8B", "");   // zero-width space
  replace_all(text, "\xC2\xA0", " ");      // no-break space
  replace_all(text, "\xE2\x80\xAF", " ");  // narrow no-break space
  replace_all(text, "\xE2\x88\x92", "-");  // minus sign
}

}  // namespace

void decode_text(Source& source) {
  const Input input(source);
  std::string& text = source.text;
  for (const auto& [signature, advice] : kOtherFiles) {
    if (text.starts_with(signature)) input.fail(std::string(advice));
  }
  if (const char* encoding = wide_encoding(text)) {
    std::string converted;
    if (!Converter(input, encoding).append(text, converted)) {
      input.fail(std::string("the file begins as ") + encoding + " text but is damaged or cut short");
    }
    text = std::move(converted);
  }
  replace_all(text, "\r\n", "\n");
  replace_all(text, "\r", "\n");
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    input.fail(input.text().substr(zero), "a zero byte: this is not a text file");
  }
  if (is_ascii(text)) return;
  decode_as_declared(source);
  repair_as_windows_1252(source);
  replace_lookalikes(text);
}

}  // namespace tspcp::readers
