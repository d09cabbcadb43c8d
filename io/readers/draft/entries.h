// Collects costs or travel times as they are written, and scales them to common decimals.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/problem/packed_integers.h"
#include "io/readers/draft/draft.h"
#include "io/readers/text/input.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {

// "inf", "Infinity" or the sign for it.
bool is_infinity(std::string_view word);

// What people write in place of a number: "-", "x", "NA", "inf" and the like.
bool is_placeholder(std::string_view word);

// Drops the decimals of a stop's amount that can only be the noise of floating point, with a warning.
Decimal without_noise(Decimal number, std::string_view amounts, Draft& draft);

// The values of `--missing`. Numbers match in any spelling, and words in any letter case.
class MissingValues {
 public:
  explicit MissingValues(const ReadOptions& options);

  bool empty() const { return words_.empty(); }
  bool contains(std::string_view word) const;

 private:
  std::vector<Decimal> numbers_;
  std::vector<std::string> words_;
};

// The weights of arcs, all with the same decimals. kInfinity stands for a missing arc.
struct ScaledEntries {
  PackedIntegers values;
  int decimals = 0;
};

enum class EntryUse { kCosts, kTimes };

// An entry that is never set is missing, as is a placeholder or a value of `--missing`.
class Entries {
 public:
  // The more `nodes` a tour has, the smaller each entry must be.
  Entries(const Input& input, const ReadOptions& options, std::size_t count, int nodes);

  void set(std::size_t at, Token token) {
    const std::optional<std::int64_t> whole = parse_digits(token.text);
    if (whole && *whole <= largest_allowed_ && missing_.empty()) {
      digits_.set(at, *whole);
    } else {
      set_unusual(at, token);
    }
  }
  // For an entry that plays no part, as on a diagonal: it must only look like one.
  void skip(Token token) const;

  bool has(std::size_t at) const { return digits_[at] != kInfinity; }
  void copy(std::size_t from, std::size_t to);

  // Ends the collection. The draft learns of rounding and of negative entries. Times come after costs.
  ScaledEntries finish(EntryUse use, Draft& draft);

 private:
  void set_unusual(std::size_t at, Token token);
  int choose_decimals() const;

  Input input_;
  MissingValues missing_;
  std::optional<int> decimals_asked_;
  int nodes_;
  std::int64_t largest_allowed_;
  PackedIntegers digits_;
  std::vector<std::uint8_t> decimals_;  // of each entry; empty while all are whole
  std::optional<InputError> first_negative_;
};

// Makes `weights` the draft's costs or its travel times.
void store_weights(EntryUse use, Weights weights, int decimals, Draft& draft);

}  // namespace tspcp::readers
