#include "core/heuristics/draft_tour.h"

#include <algorithm>
#include <span>
#include <tuple>

namespace tspcp {
namespace {

// keep() rewrites the array if there are more pieces than the first number, or if it moves no more vertices
// than the second. Each piece slows every place(), while each rewrite costs the vertices that it moves.
constexpr std::size_t kMostPieces = 24;
constexpr int kCheapRewrite = 2000;

}  // namespace

DraftTour::DraftTour(std::vector<int> order)
    : size_(static_cast<int>(order.size())), order_(std::move(order)), index_(size_) {
  for (int k = 0; k < size_; ++k) index_[order_[k]] = k;
  reset_pieces();
}

DraftTour::Place DraftTour::place_in_pieces(int index) const {
  const Piece* piece = pieces_.data();
  while (static_cast<unsigned>(index - piece->low) > static_cast<unsigned>(piece->high - piece->low)) ++piece;
  const int step = piece->reversed ? -1 : 1;
  const int next =
      index != piece->back() ? index + step : (piece == &pieces_.back() ? pieces_.front() : piece[1]).front();
  const int previous =
      index != piece->front() ? index - step : (piece == pieces_.data() ? pieces_.back() : piece[-1]).back();
  return {piece->rank + step * (index - piece->front()), order_[next], order_[previous]};
}

// Returns the piece that now begins at this rank.
std::size_t DraftTour::cut_before(int rank) {
  std::size_t k = 0;
  while (k < pieces_.size() && pieces_[k].rank + pieces_[k].length() <= rank) ++k;
  if (k == pieces_.size() || pieces_[k].rank == rank) return k;
  Piece& head = pieces_[k];
  Piece tail = head;
  const int kept = rank - head.rank;
  tail.rank = rank;
  if (head.reversed) {
    head.low = head.high - kept + 1;
    tail.high = head.low - 1;
  } else {
    head.high = head.low + kept - 1;
    tail.low = head.high + 1;
  }
  pieces_.insert(pieces_.begin() + static_cast<std::ptrdiff_t>(k) + 1, tail);
  return k + 1;
}

void DraftTour::reverse(int first, int last) {
  if (first == last || last - first + 1 == size_) return;
  const std::size_t begin = cut_before(first);
  const std::size_t end = cut_before(last + 1);
  std::reverse(pieces_.data() + begin, pieces_.data() + end);
  for (std::size_t k = begin; k < end; ++k) {
    pieces_[k].reversed = !pieces_[k].reversed;
    pieces_[k].rank = first;
    first += pieces_[k].length();
  }
}

void DraftTour::exchange(int a, int b, int c, int d) {
  // Name each edge by its end of lower rank, going round.
  const bool forward = place(a).next == b;
  const int one = place(forward ? a : b).rank;
  const int other = place(forward ? c : d).rank;
  reverse(std::min(one, other) + 1, std::max(one, other));
}

void DraftTour::write(int start, const int* vertices, int count) {
  for (int k = 0, index = start; k < count; ++k, index = index + 1 == size_ ? 0 : index + 1) {
    order_[index] = vertices[k];
    index_[vertices[k]] = index;
  }
}

void DraftTour::reset_pieces() {
  pieces_.assign(1, {0, size_ - 1, 0, false});
  kept_ = pieces_;
}

// Moves often undo each other, and leave neighbours in the array next to each other again.
void DraftTour::join_pieces() {
  std::size_t last = 0;
  for (const Piece& piece : std::span(pieces_).subspan(1)) {
    Piece& joined = pieces_[last];
    const bool rising =
        piece.front() == joined.back() + 1 && piece.front() == piece.low && joined.back() == joined.high;
    const bool falling =
        piece.front() == joined.back() - 1 && piece.front() == piece.high && joined.back() == joined.low;
    if (rising || falling) {
      joined = {std::min(joined.low, piece.low), std::max(joined.high, piece.high), joined.rank, falling};
    } else {
      pieces_[++last] = piece;
    }
  }
  pieces_.resize(last + 1);
}

void DraftTour::keep() {
  join_pieces();
  rewrite(pieces_.size() > kMostPieces ? size_ : kCheapRewrite);
  kept_ = pieces_;
}

void DraftTour::checkpoint() {
  rewrite(size_);
  journal_.clear();
  spans_.clear();
}

// The longest stretch of the array stays where it is, and the other pieces are written after it.
void DraftTour::rewrite(int most_moved) {
  const int count = static_cast<int>(pieces_.size());
  if (count == 1) return reset_pieces();
  const auto at = [&](int k) -> const Piece& { return pieces_[(k + count) % count]; };
  // The piece that ends the array may go on at its beginning.
  const auto wraps = [&](int k) {
    const Piece& onward = at(k + (at(k).reversed ? -1 : 1));
    return at(k).high == size_ - 1 && onward.low == 0 && onward.reversed == at(k).reversed;
  };
  int anchor = 0;
  int longest = 0;
  for (int k = 0; k < count; ++k) {
    const int length = at(k).length() + (wraps(k) ? at(k + (at(k).reversed ? -1 : 1)).length() : 0);
    if (length > longest) std::tie(anchor, longest) = std::pair(k, length);
  }
  if (size_ - longest > most_moved) return;
  const int step = at(anchor).reversed ? -1 : 1;
  moved_.clear();
  for (int k = wraps(anchor) ? 2 : 1; k < count; ++k) {
    const Piece& piece = at(anchor + step * k);
    moved_.insert(moved_.end(), order_.begin() + piece.low, order_.begin() + piece.high + 1);
    if (piece.reversed != at(anchor).reversed) std::reverse(moved_.end() - piece.length(), moved_.end());
  }
  const int start = (at(anchor).low + longest) % size_;
  const int length = static_cast<int>(moved_.size());
  const int before_wrap = std::min(length, size_ - start);
  // Once the journal is long, one copy of the whole array stands for all later entries.
  if (spans_.empty() || spans_.back().second < size_) {
    if (journal_.size() > 2 * order_.size()) {
      journal_.insert(journal_.end(), order_.begin(), order_.end());
      spans_.emplace_back(0, size_);
    } else {
      journal_.insert(journal_.end(), order_.begin() + start, order_.begin() + start + before_wrap);
      journal_.insert(journal_.end(), order_.begin(), order_.begin() + length - before_wrap);
      spans_.emplace_back(start, length);
    }
  }
  write(start, moved_.data(), length);
  reset_pieces();
}

void DraftTour::roll_back() {
  reset_pieces();
  for (; !spans_.empty(); spans_.pop_back()) {
    const auto [start, length] = spans_.back();
    write(start, journal_.data() + journal_.size() - length, length);
    journal_.resize(journal_.size() - length);
  }
}

}  // namespace tspcp
