#include "io/readers/draft/matrix_builder.h"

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

MatrixBuilder::MatrixBuilder(const Input& input, int size)
    : input_(input), size_(size), largest_allowed_(kMaxTotal / size) {
  input.limit_nodes({}, size, kMaxMatrixNodes, "a matrix");
  cells_ = PackedIntegers(index(size, 0));
}

void MatrixBuilder::set_unusual(int from, int to, Token token) {
  if (from == to && (is_number(token.text) || is_placeholder(token.text))) return;
  const std::optional<Decimal> parsed = parse_decimal(token.text);
  if (!parsed && is_infinity(token.text)) return;
  const Decimal number = parsed ? *parsed : input_.number(token, "the matrix entry");

  if (std::abs(number.digits) > largest_allowed_ &&
      std::abs(rescale(number, 0).value_or(kInfinity)) > largest_allowed_) {
    input_.fail(token.place, "the matrix entry " + excerpt(token.place) + " is too large: the limit with " +
                                 counted(size_, "node") + " is " + std::to_string(largest_allowed_));
  }
  if (number.digits < 0 && first_negative_.empty()) first_negative_ = token.place;
  cells_.set(index(from, to), number.digits);
  if (number.decimals == 0) return;
  if (decimals_.empty()) decimals_.resize(cells_.size());
  decimals_[index(from, to)] = std::min(number.decimals, kMostStoredDecimals);
}

void MatrixBuilder::mirror() {
  for (int row = 0; row < size_; ++row) {
    for (int column = 0; column < row; ++column) {
      std::size_t given = index(row, column);
      std::size_t image = index(column, row);
      if (cells_[given] == kInfinity) std::swap(given, image);
      cells_.set(image, cells_[given]);
      if (!decimals_.empty()) decimals_[image] = decimals_[given];
    }
  }
}

int MatrixBuilder::choose_decimals(const ReadOptions& options) const {
  std::vector<std::int64_t> largest_digits(kMostStoredDecimals + 1, 0);  // among entries of equal decimals
  for (std::size_t k = 0; k < cells_.size(); ++k) {
    if (cells_[k] == kInfinity) continue;
    largest_digits[decimals_[k]] = std::max(largest_digits[decimals_[k]], std::abs(cells_[k]));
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
  if (options.decimals) {
    decimals = std::min(written, *options.decimals);
  } else if (written > std::max(kExactDecimals, kExactDigits - whole_digits)) {
    decimals = std::max(kRoundedDecimals, kRoundedDigits - whole_digits);
  }
  decimals = std::min(decimals, kMaxDecimals);
  while (decimals > 0 && rescale(largest, decimals).value_or(kInfinity) > largest_allowed_) --decimals;
  return decimals;
}

int MatrixBuilder::scale(const ReadOptions& options, std::string_view what, Draft& draft) {
  if (decimals_.empty()) return 0;
  const int kept = choose_decimals(options);
  bool dropped = false;
  for (std::size_t k = 0; k < cells_.size(); ++k) {
    if (cells_[k] == kInfinity || decimals_[k] == kept) continue;
    dropped = dropped || decimals_[k] > kept;
    cells_.set(k, rescale({cells_[k], decimals_[k]}, kept).value());
  }
  if (dropped) {
    draft.warn("decimals were dropped: the " + std::string(what) + " are rounded to " +
               counted(kept, "decimal") + "; --decimals asks for another precision");
  }
  return kept;
}

void MatrixBuilder::store_as_costs(const ReadOptions& options, Draft& draft) {
  draft.instance.cost_decimals = scale(options, "costs", draft);
  draft.instance.costs = Weights::packed_matrix(size_, std::move(cells_));
  draft.negative_time = first_negative_;
}

void MatrixBuilder::store_as_times(const ReadOptions& options, Draft& draft) {
  draft.instance.time_decimals = scale(options, "times", draft);
  draft.instance.times = Weights::packed_matrix(size_, std::move(cells_));
  draft.negative_time = first_negative_;
}

}  // namespace tspcp::readers
