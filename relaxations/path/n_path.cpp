#include "relaxations/path/n_path.h"

namespace tspcp {
namespace {

// A matrix is used if it has fewer cells than this for each live arc: vector code is faster, but scans them
// all.
constexpr std::size_t kCellsPerArc = 5;

// As for the 1-tree, the first call is patient and later ones give up soon (see Ascent::Pace). A step costs
// far more here, so there are fewer steps and calls; more would give fewer but slower nodes.
constexpr Ascent::Pace kThorough = {.method = Ascent::Method::kVolume,
                                    .first_step = 0.1,
                                    .last_step = 1e-4,
                                    .patience = 20,
                                    .shortening = 0.66,
                                    .memory = 0.9};
constexpr Ascent::Pace kQuick = {.method = Ascent::Method::kVolume,
                                 .first_step = 0.3,
                                 .last_step = 0.02,
                                 .patience = 5,
                                 .shortening = 0.5,
                                 .memory = 0.8};
constexpr LagrangianBound::Plan kPlan = {
    .first = {kThorough, 3000, 30}, .later = {kQuick, 60, 20}, .most_calls_per_node = 5};

// The cheapest walk to a node whose last step is not from `neighbour`.
Cost avoiding(const Layer& layer, int node, Cost neighbour) {
  return layer.parents[node] == neighbour ? layer.second[node] : layer.best[node];
}

}  // namespace

NPath::NPath(Model& model)
    : LagrangianBound(model, "lnp", kArcsChanged | kPositionsChanged | kCutoffChanged, model.sink() + 1,
                      kPlan),
      width_(padded(model.sink() + 1)),
      at_position_(model.sink() + 1),
      walk_(model.sink() + 1) {
  model.use_positions();
  forward_.cells.resize(at_position_.size() * 4 * width_);
  backward_.cells.resize(forward_.cells.size());
}

Layer NPath::layer(Table& table, int position) const {
  Cost* first = &table.cells[std::size_t{4} * width_ * position];
  return {first, first + width_, first + 2 * width_, first + 3 * width_, width_};
}

LagrangianBound::Outlook NPath::prepare() {
  for (std::vector<int>& nodes : at_position_) nodes.clear();
  for (int node = 0; node <= model_.sink(); ++node) {
    for_each_bit(model_.positions(node), [&](int position) { at_position_[position].push_back(node); });
  }
  dense_ = at_position_.size() * width_ < kCellsPerArc * arcs_.live().size() * arcs_.arcs_per_port();
  forward_.has_matrix = backward_.has_matrix = false;
  return Outlook::kOpen;
}

void NPath::fill_matrix(Table& table, bool forward) const {
  table.matrix.assign(at_position_.size() * width_, kBlocked);
  for (std::size_t from = 0; from < model_.nodes(); ++from) {
    for (const Link link : arcs_.next(from)) {
      const std::size_t to = arcs_.head(link);
      table.matrix[forward ? from * width_ + to : to * width_ + from] = scale_(arcs_.cost(link.arc));
    }
  }
  table.has_matrix = true;
}

// Only the entries of nodes that may take a position mean anything in its layer.
void NPath::fill(Table& table, bool forward) {
  if (dense_ && !table.has_matrix) fill_matrix(table, forward);
  const int n = model_.sink();
  Layer done{};
  for (int step = 0; step <= n; ++step) {
    const int position = forward ? step : n - step;
    const Layer next = layer(table, position);
    std::fill_n(next.best, 2 * width_, kInfinity);
    if (model_.halted()) return;
    if (step == 0) {
      reach(next, position, 0, -1);
    } else {
      for (const int node : at_position_[forward ? position - 1 : position + 1]) {
        const Cost best = done.best[node];
        const Cost second = done.second[node];
        const int parent = static_cast<int>(done.parents[node]);
        if (best == kInfinity) continue;
        if (dense_) {
          extend_layer(next, &table.matrix[std::size_t{1} * node * width_], node, best, second, parent);
          continue;
        }
        for (const Link link : forward ? arcs_.next(node) : arcs_.pred(node)) {
          const int other = forward ? arcs_.head(link) : link.node;
          reach(next, other, (other == parent ? second : best) + scale_(arcs_.cost(link.arc)), node);
        }
      }
    }
    for (const int node : at_position_[position]) {
      for (Cost* value : {&next.best[node], &next.second[node]}) {
        *value = *value > kInfinity / 2 ? kInfinity : *value + multipliers_[node];
      }
    }
    done = next;
  }
}

Cost NPath::solve() {
  const int n = model_.sink();
  fill(forward_, true);
  if (model_.halted()) return kUnfinished;
  walk_cost_ = layer(forward_, n).best[n];
  if (walk_cost_ == kInfinity) return kInfinity;
  std::ranges::fill(excess_, -1);
  solution_.clear();
  walk_[n] = n;
  for (int position = n; position > 0; --position) {
    const Layer here = layer(forward_, position);
    const int node = walk_[position];
    const bool turns_back = position < n && here.parents[node] == walk_[position + 1];
    walk_[position - 1] = static_cast<int>(turns_back ? here.second_parents[node] : here.parents[node]);
    solution_.push_back(arcs_.find(walk_[position - 1], node));
  }
  for (const int node : walk_) ++excess_[node];
  Cost bound = walk_cost_;
  for (const Cost multiplier : multipliers_) bound -= multiplier;
  return bound;
}

bool NPath::filter(Cost slack, bool /*at_best*/) {
  fill(backward_, false);
  const Cost limit = walk_cost_ + slack;
  for (int node = 1; node < model_.sink() && !model_.halted(); ++node) {
    bool alive = true;
    for_each_bit(model_.positions(node), [&](int position) {
      const Layer in = layer(forward_, position);
      const Layer out = layer(backward_, position);
      const Cost through = std::min(in.best[node] + avoiding(out, node, in.parents[node]),
                                    out.best[node] + avoiding(in, node, out.parents[node]));
      if (through - multipliers_[node] > limit) alive = model_.remove_position(node, position) && alive;
    });
    if (!alive) return false;
  }
  for (int from = 0; from < model_.nodes() && !model_.halted(); ++from) {
    const auto too_dear = [&](Link link) {
      const int to = arcs_.head(link);
      const Cost room = limit - scale_(arcs_.cost(link.arc));
      for (int position = model_.first_position(from), last = model_.last_position(from); position <= last;
           ++position) {
        if (has_bit(model_.positions(from), position) && has_bit(model_.positions(to), position + 1) &&
            avoiding(layer(forward_, position), from, to) +
                    avoiding(layer(backward_, position + 1), to, from) <=
                room) {
          return false;
        }
      }
      return true;
    };
    if (!model_.remove_if(arcs_.next(from), too_dear)) return false;
  }
  return true;
}

}  // namespace tspcp
