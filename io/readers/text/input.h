// A source being read. It turns a view into its text into a line number, and a word into a number.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/problem/decimal.h"
#include "io/input_error.h"
#include "io/source.h"

namespace tspcp::readers {

// Text to be read as a value, and the place in the file that a message about it names. The two
// differ when a reader has rewritten the text, as for a decimal comma.
struct Token {
  Token(std::string_view word) : text(word), place(word) {}
  Token(std::string_view rewritten, std::string_view original) : text(rewritten), place(original) {}

  std::string_view text;
  std::string_view place;
};

// In a text that a reader has put together: what follows `offset` came from this line of the file.
struct LineMark {
  std::uint32_t offset;
  std::uint32_t line;
};

// Refers to what it is made from.
class Input {
 public:
  explicit Input(const Source& source, const std::vector<LineMark>* lines = nullptr)
      : source_(&source), lines_(lines) {}

  const Source& source() const { return *source_; }
  const std::string& file() const { return source_->file; }
  std::string_view text() const { return source_->text; }

  // 0 unless `place` is a view into text(). Asking in the order of the text takes one pass in all.
  long line_of(std::string_view place) const;

  // Both throw InputError. `place` is a view into text(); any other view gives no line number.
  [[noreturn]] void fail(std::string_view place, const std::string& cause) const;
  [[noreturn]] void fail(const std::string& cause) const;
  // The same error, to be thrown later or never.
  InputError error(std::string_view place, const std::string& cause) const;

  // "line 7: " in front of the remark, for a warning.
  std::string remark(std::string_view place, const std::string& message) const;

  // Each fails on anything else. `what` names the value in the message: "the service time".
  Decimal number(Token token, std::string_view what) const;
  std::int64_t integer(std::string_view word, std::string_view what) const;
  double coordinate(Token token) const;
  // From 1 to kMaxNodes.
  int node_count(std::string_view word, std::string_view what) const;

  // Fails on a formula, such as "=A1", which a sheet holds in place of a value that was never calculated.
  void refuse_formula(Token token, std::string_view what) const;

  // Fails if `nodes` exceeds `limit`, which holds for `what`: "a matrix".
  void limit_nodes(std::string_view place, std::int64_t nodes, int limit, std::string_view what) const;

 private:
  [[noreturn]] void fail_on_number(Token token, std::string_view what) const;

  const Source* source_;
  const std::vector<LineMark>* lines_;
  mutable LineMark last_counted_{0, 1};
};

double to_double(Decimal number);

}  // namespace tspcp::readers
