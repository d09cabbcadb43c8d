#include "core/heuristics/rebuilder.h"

namespace tspcp {
namespace {

// A longer string would leave too few nodes to take from a second one nearby.
constexpr int kLongestString = 35;

}  // namespace

// The other node of a precedence that binds the two to nothing else, as a pickup and its delivery; or -1.
int Rebuilder::partner_of(int node) const {
  const auto count = [this](int of) {
    return precedences_.earlier(of).size() + precedences_.later(of).size();
  };
  if (count(node) != 1) return -1;
  const int other =
      precedences_.earlier(node).empty() ? precedences_.later(node)[0] : precedences_.earlier(node)[0];
  return count(other) == 1 ? other : -1;
}

void Rebuilder::take_out(int node) {
  if (std::exchange(is_out_[node], 1) == 0) out_.push_back(node);
}

void Rebuilder::ruin(std::span<const int> nodes, std::span<const int> near, int most) {
  const int last = static_cast<int>(nodes.size()) - 1;
  const int wanted = random_.between(1, std::min(most, last / 2 + 1));
  for (const int node : out_) is_out_[node] = 0;
  out_.clear();
  for (const int node : near) {
    if (std::ssize(out_) >= wanted) break;
    const int place =
        is_out_[node] != 0 ? 0 : static_cast<int>(std::ranges::find(nodes, node) - nodes.begin());
    if (place == 0 || place >= last) continue;
    const int length = random_.between(1, std::min(kLongestString, wanted - static_cast<int>(out_.size())));
    const int first = std::max(place - random_.below(length), 1);
    for (int k = first; k < std::min(first + length, last); ++k) take_out(nodes[k]);
  }
  for (std::size_t k = 0; last == circuit_.size() && k < out_.size(); ++k) {
    if (const int partner = partner_of(out_[k]); partner >= 0) take_out(partner);
  }
  tour_.assign(nodes, is_out_);
  if (random_.below(2) == 0) random_.shuffle(out_);
}

bool Rebuilder::recreate() {
  return std::ranges::all_of(out_, [this](int node) {
    if (std::exchange(is_out_[node], 0) == 0) return true;  // It came back with its partner.
    const int partner = circuit_.timed() || circuit_.loads().bind() ? -1 : partner_of(node);
    if (partner < 0) return tour_.insert(node);
    is_out_[partner] = 0;
    return precedences_.earlier(node).empty() ? tour_.insert_pair(node, partner)
                                              : tour_.insert_pair(partner, node);
  });
}

}  // namespace tspcp
