#include "propagators/circuit/all_different.h"

namespace tspcp {
namespace {

constexpr int kNobody = -1;
constexpr Link kUnmatched = {kNoArc, 0};

}  // namespace

AllDifferent::AllDifferent(Model& model)
    : Propagator(model, "alldiff", kArcsChanged),
      matched_(model.nodes(), kUnmatched),
      owner_(model.sink() + 1, kNobody),
      claim_on_(model.nodes(), {kNobody, kUnmatched}),
      alternating_(model.nodes(), arcs_.count() * arcs_.arcs_per_port()),
      components_(model.nodes()) {
  queue_.reserve(model.nodes());
}

// Each node on the path takes the successor that the one before has given up.
void AllDifferent::grant(Claim claim, int root) {
  for (;; claim = claim_on_[claim.node]) {
    matched_[claim.node] = claim.link;
    owner_[arcs_.head(claim.link)] = claim.node;
    if (claim.node == root) return;
  }
}

// Searches breadth first from an unmatched node for a successor that has no owner.
bool AllDifferent::augment(int root) {
  queue_.clear();
  queue_.push_back(root);
  for (std::size_t k = 0; k < queue_.size() && matched_[root].arc == kNoArc; ++k) {
    const int node = queue_[k];
    for (const Link link : arcs_.next(node)) {
      const int owner = owner_[arcs_.head(link)];
      if (owner == kNobody) {
        grant({node, link}, root);
        break;
      }
      if (claim_on_[owner].node != kNobody) continue;
      claim_on_[owner] = {node, link};
      queue_.push_back(owner);
    }
  }
  for (const int node : queue_) claim_on_[node].node = kNobody;
  return matched_[root].arc != kNoArc;
}

bool AllDifferent::remove_unsupported() {
  alternating_.clear();
  for (int node = 0; node < model_.nodes(); ++node) {
    for (const Link link : arcs_.next(node)) alternating_.add_arc(owner_[arcs_.head(link)]);
    alternating_.end_node();
  }
  components_.find(alternating_);
  for (int node = 0; node < model_.nodes(); ++node) {
    const auto on_no_cycle = [&](Link link) {
      return components_.component(owner_[arcs_.head(link)]) != components_.component(node);
    };
    if (!model_.remove_if(arcs_.next(node), on_no_cycle)) return false;
  }
  return true;
}

bool AllDifferent::propagate() {
  for (Link& link : matched_) {
    if (link.arc == kNoArc || arcs_.is_live(link.arc)) continue;
    owner_[arcs_.head(link)] = kNobody;
    link = kUnmatched;
  }
  for (int node = 0; node < model_.nodes(); ++node) {
    if (matched_[node].arc != kNoArc) continue;
    if (model_.halted()) return true;
    if (!augment(node)) return false;
  }
  return remove_unsupported();
}

}  // namespace tspcp
