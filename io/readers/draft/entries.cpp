#include "io/readers/draft/entries.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/limits.h"

namespace tspcp::readers {
namespace {

// Entries are exact up to this many decimals, or up to this many digits of the largest.
constexpr int kExactDecimals = 9;
constexpr int kExactDigits = 12;
// Longer ones are the noise of floating point, which would only slow the proof. They keep this much.
constexpr int kRoundedDecimals = 6;
constexpr int kRoundedDigits = 9;

constexpr int kMostStoredDecimals = 255;

}  // namespace

bool is_infinity(std::string_view word) {
  if (word.starts_with('-')) return false;
  return word == "\xE2\x88\x9E" || is_one_of(plain_name(word), "inf infinity");
}

bool is_placeholder(std::string_view word) {
  return is_infinity(word) || is_one_of(word, "- -- * \xE2\x80\x93 \xE2\x80\x94") ||
         is_one_of(plain_name(word), "x na nan null none");
}

Decimal without_noise(Decimal number, std::string_view amounts, Draft& draft) {
  if (number.decimals <= kExactDecimals) return number;
  const std::string warning = "decimals were dropped: the " + std::string(amounts) + " are rounded to " +
                              counted(kExactDecimals, "decimal");
  if (std::ranges::count(draft.instance.warnings, warning) == 0) draft.warn(warning);
  const std::int64_t digits = rescale(number, kExactDecimals).value_or(kInfinity);
  return parse_decimal(format_decimal(digits, kExactDecimals)).value_or(number);
}

MissingValues::MissingValues(const ReadOptions& options) {
  for (const std::string& value : options.missing) {
    if (const std::optional<Decimal> number = parse_decimal(value)) numbers_.push_back(*number);
    words_.push_back(lower_case(value));
  }
}

bool MissingValues::contains(std::string_view word) const {
  if (empty()) return false;
  const std::optional<Decimal> number = parse_decimal(word);
  if (!number) return std::ranges::find(words_, lower_case(word)) != words_.end();
  return std::ranges::any_of(numbers_, [&number](Decimal other) {
    return other.digits == number->digits && other.decimals == number->decimals;
  });
}

Entries::Entries(const Input& input, const ReadOptions& options, std::size_t count, int nodes)
    : input_(input),
      missing_(options),
      decimals_asked_(options.decimals),
      nodes_(nodes),
      largest_allowed_(kMaxTotal / nodes),
      digits_(count) {}

void Entries::skip(Token token) const {
  if (is_number(token.text) || is_placeholder(token.text) || missing_.contains(token.text)) return;
  input_.number(token, "the matrix entry");
}

void Entries::set_unusual(std::size_t at, Token token) {
  if (missing_.contains(token.text)) return;
  const std::optional<Decimal> parsed = parse_decimal(token.text);
  // "#N/A" is a formula that failed, and says nothing about the road.
  if (!parsed && is_placeholder(token.text) && !token.text.starts_with('#')) return;
  const Decimal number = parsed ? *parsed : input_.number(token, "the matrix entry");

  if (std::abs(number.digits) > largest_allowed_ &&
      std::abs(rescale(number, 0).value_or(kInfinity)) > largest_allowed_) {
    input_.fail(token.place, "the matrix entry " + excerpt(token.place) + " is too large: the limit with " +
                                 counted(nodes_, "node") + " is " + std::to_string(largest_allowed_));
  }
  if (number.digits < 0 && !first_negative_) {
    first_negative_ =
        input_.error(token.place, "the travel time " + excerpt(token.place) +
                                      " is negative; costs may be negative, but times may not. If it "
                                      "means \"no road\", add --missing=" +
                                      std::string(token.text));
  }
  digits_.set(at, number.digits);
  if (number.decimals == 0) return;
  if (decimals_.empty()) decimals_.resize(digits_.size());
  decimals_[at] = std::min(number.decimals, kMostStoredDecimals);
}

void Entries::copy(std::size_t from, std::size_t to) {
  digits_.set(to, digits_[from]);
  if (!decimals_.empty()) decimals_[to] = decimals_[from];
}

int Entries::choose_decimals() const {
  std::vector<std::int64_t> largest_digits(kMostStoredDecimals + 1, 0);  // among entries of equal decimals
  for (std::size_t k = 0; k < digits_.size(); ++k) {
    if (digits_[k] == kInfinity) continue;
    largest_digits[decimals_[k]] = std::max(largest_digits[decimals_[k]], std::abs(digits_[k]));
  }
  int written = 0;
  Decimal largest;
  for (int decimals = 0; decimals <= kMostStoredDecimals; ++decimals) {
    const Decimal candidate{largest_digits[decimals], decimals};
    if (candidate.digits > 0) written = decimals;
    if (to_double(candidate) > to_double(largest)) largest = candidate;
  }
  if (written == 0) return 0;

  const int whole_digits = static_cast<int>(std::floor(std::log10(to_double(largest)))) + 1;
  int decimals = written;
  if (decimals_asked_) {
    decimals = std::min(written, *decimals_asked_);
  } else if (written > std::max(kExactDecimals, kExactDigits - whole_digits)) {
    decimals = std::max(kRoundedDecimals, kRoundedDigits - whole_digits);
  }
  decimals = std::min(decimals, kMaxDecimals);
  while (decimals > 0 && rescale(largest, decimals).value_or(kInfinity) > largest_allowed_) --decimals;
  return decimals;
}

ScaledEntries Entries::finish(EntryUse use, Draft& draft) {
  draft.negative_time = first_negative_;
  const int kept = decimals_.empty() ? 0 : choose_decimals();
  bool dropped = false;
  for (std::size_t k = 0; k < decimals_.size(); ++k) {
    if (!has(k) || decimals_[k] == kept) continue;
    dropped = dropped || decimals_[k] > kept;
    digits_.set(k, rescale({digits_[k], decimals_[k]}, kept).value());
  }
  if (dropped) {
    draft.warn(std::string("decimals were dropped: the ") + (use == EntryUse::kCosts ? "costs" : "times") +
               " are rounded to " + counted(kept, "decimal") + "; --decimals asks for another precision");
  }
  return {std::move(digits_), kept};
}

void store_weights(EntryUse use, Weights weights, int decimals, Draft& draft) {
  if (use == EntryUse::kCosts) {
    draft.instance.costs = std::move(weights);
    draft.instance.cost_decimals = decimals;
  } else {
    draft.instance.times = std::move(weights);
    draft.instance.time_decimals = decimals;
  }
}

}  // namespace tspcp::readers
