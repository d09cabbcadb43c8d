// A cyclic order in an array, on which reversals can be tried out.
//
// Most chains of Lin-Kernighan moves are given up, and so are most kicks. So a reversal only cuts a short
// list of pieces of the array, whatever its length. Keeping a chain rewrites the array only if that is
// cheap or the list has grown long, and can in turn be rolled back to a checkpoint.
#pragma once

#include <vector>

namespace tspcp {

class DraftTour {
 public:
  struct Place {
    int rank;
    int next;
    int previous;
  };

  explicit DraftTour(std::vector<int> order);

  int size() const { return size_; }
  const std::vector<int>& order() const { return order_; }  // as of the last checkpoint

  Place place(int vertex) const {
    const int index = index_[vertex];
    if (pieces_.size() > 1) return place_in_pieces(index);
    return {index, order_[index + 1 == size_ ? 0 : index + 1], order_[(index == 0 ? size_ : index) - 1]};
  }

  // Reverses the ranks from `first` to `last`, which are in order.
  void reverse(int first, int last);
  // Replaces the edges a-b and c-d by a-c and b-d. Going from a to b leads on to c and then d.
  void exchange(int a, int b, int c, int d);

  void discard() { pieces_ = kept_; }
  void keep();

  void checkpoint();
  void roll_back();

 private:
  struct Piece {
    int low;  // indices into the array
    int high;
    int rank;  // of its first vertex
    bool reversed;

    int length() const { return high - low + 1; }
    int front() const { return reversed ? high : low; }
    int back() const { return reversed ? low : high; }
  };

  Place place_in_pieces(int index) const;
  std::size_t cut_before(int rank);
  void join_pieces();
  void rewrite(int most_moved);
  void reset_pieces();
  void write(int start, const int* vertices, int count);

  int size_;
  std::vector<int> order_;
  std::vector<int> index_;
  std::vector<Piece> pieces_;
  std::vector<Piece> kept_;
  std::vector<int> moved_;
  // For roll_back(): the old contents of each overwritten stretch of `order_`, and its start and length.
  std::vector<int> journal_;
  std::vector<std::pair<int, int>> spans_;
};

}  // namespace tspcp
