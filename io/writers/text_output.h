// Text on its way to a file. It is passed on in blocks, so a route of a million stops is never held whole.
#pragma once

#include <array>
#include <charconv>
#include <concepts>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace tspcp {

class TextOutput;

// Writes a whole document. It may be called again, as when a file fails and standard output takes its place.
using Content = std::function<void(TextOutput&)>;

class TextOutput {
 public:
  using Drain = std::function<void(std::string_view block)>;

  // Hands all that `content` writes to `drain`.
  static void pour(const Content& content, Drain drain) {
    TextOutput out(std::move(drain));
    content(out);
    out.flush();
  }

  TextOutput& operator<<(std::string_view text) {
    if (text.size() > block_.size() - used_) flush();
    if (text.size() > block_.size()) {
      drain_(text);
    } else {
      used_ += text.copy(block_.data() + used_, text.size());
    }
    return *this;
  }
  TextOutput& operator<<(char letter) { return *this << std::string_view(&letter, 1); }
  template <std::integral Integer>
  TextOutput& operator<<(Integer number) {
    std::array<char, 24> digits;
    return *this << std::string_view(digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr);
  }

 private:
  static constexpr std::size_t kBlockBytes = 1 << 16;

  explicit TextOutput(Drain drain) : drain_(std::move(drain)), block_(kBlockBytes) {}
  void flush() { drain_({block_.data(), std::exchange(used_, 0)}); }

  Drain drain_;
  std::vector<char> block_;
  std::size_t used_ = 0;
};

// The whole document as one string.
inline std::string collected(const Content& content) {
  std::string text;
  TextOutput::pour(content, [&text](std::string_view block) { text += block; });
  return text;
}

}  // namespace tspcp
