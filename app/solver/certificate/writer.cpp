#include "app/solver/certificate/writer.h"

#include <unordered_map>

#include "app/solver/certificate/row_lines.h"
#include "relaxations/lp/program/core_matrix.h"

namespace tspcp::certificate {
namespace {

constexpr int kFormat = 1;

// What is needed of a case to prove a bound: the steps that narrow it, up to the first that has the bound. If
// there is none, the case rests on its sides, or is closed by propagation.
struct Excerpt {
  Excerpt(const proof::Case& whole, Cost bound) : last(&whole) {
    for (std::size_t k = 0; last != nullptr && k < last->steps().size();) {
      const proof::Step& step = last->steps()[k++];
      if (step.bound < bound && !step.narrows) continue;
      if (const auto* search = std::get_if<const proof::Case*>(&step.reason)) {
        last = *search;
        k = 0;
        directed &= last->directed();
        continue;
      }
      steps.push_back(&step.reason);
      if (step.bound >= bound) last = nullptr;
    }
    if (last != nullptr && last->decision() == nullptr) last = nullptr;
  }

  std::vector<const proof::Reason*> steps;
  const proof::Case* last;  // whose split comes after them; null if there is none
  bool directed = true;     // false if it goes on with a relaxation on undirected edges
};

std::string head(const Result& result, std::optional<Cost> upper_bound, const std::vector<int>& stops,
                 bool directed) {
  const auto optional = [](Line line, std::optional<Cost> value, std::string_view otherwise) {
    return value ? line.number(*value) : line.word(otherwise);
  };
  std::string text;
  for (const Line& line : {Line("tspcp-certificate").number(kFormat), Line("tour").list(result.tour),
                           optional(Line("bound"), result.lower_bound,
                                    result.status == Status::kInfeasible ? "infinite" : "none"),
                           optional(Line("upper-bound"), upper_bound, "none"),
                           Line("graph").word(directed ? "directed" : "undirected").list(stops)})
    text += line.text() + '\n';
  return text;
}

class Writer {
 public:
  Writer(const Circuit& circuit, Names names, Cost bound, std::string& text)
      : circuit_(circuit), names_(std::move(names)), bound_(bound), text_(text) {}

  void write_case(const proof::Case& whole, bool has_rows);

 private:
  // The numbers of the rows that the case at hand may use. A cut that returns from a pool is a new object
  // with an old text.
  struct Scope {
    std::unordered_map<const void*, int> by_object;
    std::unordered_map<std::string, int> by_text;
  };

  void put(const Line& line) { text_.append(line.text()) += '\n'; }
  template <class Row, class... Context>
  int number_of(const Row& row, const Context&... context);
  void state_rows(const proof::Reason& step);
  void state_rows_below(const proof::Case& parent);
  template <class Rows>
  Line& add_multipliers(Line& line, const Rows& rows) const;
  Line& add_duals(Line& line, const proof::Duals& duals) const;

  void write_step(const proof::OneTree& tree);
  void write_step(const proof::Duals& duals);
  void write_step(const proof::LayeredDuals& duals);
  void write_step(const proof::Level& level);
  void write_step(const proof::LeastTimes& /*step*/) { put(Line("measure")); }
  void write_step(const proof::Triples& triples);
  void write_step(const proof::Labels& labels);
  void write_step(const proof::Case* /*search*/) {}  // An excerpt has its steps instead.
  void write_count(const Line& fields, const void* first, const void* second);
  bool write_split(const proof::Branching& branching);

  const Circuit& circuit_;
  Names names_;
  Cost bound_;
  std::string& text_;
  Scope scope_;
  int rows_ = 0;
};

// States the row if it is not in the scope.
template <class Row, class... Context>
int Writer::number_of(const Row& row, const Context&... context) {
  if (const auto known = scope_.by_object.find(&row); known != scope_.by_object.end()) return known->second;
  const auto [rule, fields] = line_of(row, context..., names_);
  const auto [entry, is_new] = scope_.by_text.try_emplace(std::string(rule) + fields.text(), rows_);
  if (is_new) text_ += Line(rule).number(rows_++).text() + fields.text() + '\n';
  return scope_.by_object[&row] = entry->second;
}

// The rows that state decisions come with their splits.
void Writer::state_rows(const proof::Reason& step) {
  const auto* labels = std::get_if<proof::Labels>(&step);
  if (const auto* duals = labels != nullptr ? labels->duals.get() : std::get_if<proof::Duals>(&step)) {
    for (const auto& [cut, multiplier] : duals->cuts) {
      if (multiplier != 0 && !cut->is_local()) number_of(*cut, circuit_);
    }
  } else if (const auto* layered = std::get_if<proof::LayeredDuals>(&step)) {
    for (const auto& [row, multiplier] : layered->rows) {
      if (multiplier != 0 && !row->is_local) number_of(*row, layered->level);
    }
  }
}

void Writer::state_rows_below(const proof::Case& parent) {
  for (const proof::Case* side : parent.sides()) {
    const Excerpt excerpt(*side, bound_);
    for (const proof::Reason* step : excerpt.steps) state_rows(*step);
    if (excerpt.last != nullptr) state_rows_below(*excerpt.last);
  }
}

// The multiplier of a cut that sets a lower limit is negative, and that of its row positive.
template <class Rows>
Line& Writer::add_multipliers(Line& line, const Rows& rows) const {
  std::vector<int> numbers;
  std::vector<Wide> multipliers;
  for (const auto& [row, multiplier] : rows) {
    if (multiplier == 0) continue;
    numbers.push_back(scope_.by_object.at(row.get()));
    multipliers.push_back(multiplier < 0 ? -multiplier : multiplier);
  }
  return line.list(numbers).list(multipliers);
}

// The multipliers of out-ports cancel in the checker's bound.
Line& Writer::add_duals(Line& line, const proof::Duals& duals) const {
  line.number(duals.scale).list(names_.in_order(0, std::span(duals.ports).last(names_.nodes())));
  return add_multipliers(line, duals.cuts);
}

void Writer::write_step(const proof::OneTree& tree) {
  put(Line("tree").number(tree.scale).list(names_.in_order(0, std::span(tree.nodes))));
}

void Writer::write_step(const proof::Duals& duals) { put(add_duals(Line("duals").number(0), duals)); }

void Writer::write_step(const proof::LayeredDuals& duals) {
  Line line = Line("duals").number(duals.level).number(duals.scale);
  put(add_multipliers(line.list(names_.in_order(duals.level, std::span(duals.entries))), duals.rows));
}

void Writer::write_step(const proof::Level& level) {
  const int number = names_.add_level(level);
  if (number == 1) {
    std::vector<Window> spans = names_.in_order(0, std::span(level.spans));
    spans.front() = level.spans.back();
    std::array<std::vector<Time>, 2> ends;
    for (const auto [open, close] : spans) {
      ends[0].push_back(open);
      ends[1].push_back(close);
    }
    put(Line("pieces").list(ends[0]).list(ends[1]));
  }
  std::vector<Time> copies;
  for (const auto& [node, piece, phase] : names_.in_order(number, std::span(level.copies))) {
    if (node != 0) copies.insert(copies.end(), {names_.node(node), piece, phase.open, phase.close});
  }
  put(Line("phases").list(level.openings).list(level.closings).list(copies));
}

void Writer::write_step(const proof::Triples& triples) {
  std::vector<int> nodes;
  for (const std::array<int, 3>& triple : triples.nodes)
    nodes.insert(nodes.end(), triple.begin(), triple.end());
  put(Line("order").list(names_.nodes(nodes)));
}

void Writer::write_step(const proof::Labels& labels) {
  const proof::Duals costs_alone{.ports = std::vector<Cost>(names_.nodes())};
  put(add_duals(Line("labels").word(labels.forward ? "forward" : "backward").number(labels.reach),
                labels.duals ? *labels.duals : costs_alone));
}

// The rows of the two sides share a number.
void Writer::write_count(const Line& fields, const void* first, const void* second) {
  scope_.by_object[first] = scope_.by_object[second] = rows_;
  text_ += Line("split count").number(rows_++).text() + fields.text() + '\n';
}

// A certificate has the side first on which an arc is taken, a copy is visited or a count is reached. Returns
// true if that is the second side of the branching.
bool Writer::write_split(const proof::Branching& branching) {
  const auto is_taking = [](const Region& side) {
    const auto is_loop = [](Arc arc) { return arc.from == arc.to; };
    if (!side.crossings.empty()) return side.crossings.front()->twice;
    if (!side.assumed.empty()) return side.assumed.front()->limit < 0;
    return !std::ranges::all_of(side.used, is_loop) || std::ranges::any_of(side.avoided, is_loop);
  };
  const bool swapped = is_taking(branching.sides[1]);
  const Region& taking = branching.sides[swapped ? 1 : 0];
  const Region& other = branching.sides[swapped ? 0 : 1];
  const int level = branching.level;
  if (!taking.crossings.empty()) {
    const auto cut_of = [](const Region& side) {
      return static_cast<const CutCrossing&>(*side.crossings.front()).cut.get();
    };
    write_count(count_inside(taking.crossings.front()->ports, cut_of(taking)->limit, names_), cut_of(taking),
                cut_of(other));
  } else if (!taking.assumed.empty()) {
    const layered::Row::Block& block = taking.assumed.front()->blocks.front();
    write_count(Line()
                    .number(level)
                    .number(1)
                    .set(names_.copies(level, block.tails))
                    .set(names_.copies(level, block.heads)),
                taking.assumed.front().get(), other.assumed.front().get());
  } else if (!other.barred.empty()) {
    std::vector<int> copies;
    for (const int copy : other.barred) copies.push_back(names_.copy(level, copy));
    put(Line("split visit").number(level).set(copies));
  } else if (taking.used.empty()) {
    put(Line("split visit").number(0).set({names_.node(taking.avoided.front().from)}));
  } else {
    put(Line("split arc")
            .number(names_.node(taking.used.front().from))
            .number(names_.node(taking.used.front().to)));
  }
  return swapped;
}

// The cuts of a tree hold at its root, so they are stated there once, and `has_rows` is true below. Those of
// a case by order hold only within it.
void Writer::write_case(const proof::Case& whole, bool has_rows) {
  const Excerpt excerpt(whole, bound_);
  for (const proof::Reason* step : excerpt.steps) {
    if (!has_rows) state_rows(*step);
    std::visit([this](const auto& own) { write_step(own); }, *step);
  }
  if (excerpt.last == nullptr) return put(Line("close"));
  std::array<const proof::Case*, 2> sides = excerpt.last->sides();
  if (const Arc* pair = std::get_if<Arc>(excerpt.last->decision())) {
    put(Line("split order").number(names_.node(pair->from)).number(names_.node(pair->to)));
    const Scope shared = scope_;
    for (const proof::Case* side : sides) {
      write_case(*side, false);
      scope_ = shared;
    }
    return;
  }
  if (!has_rows) state_rows_below(*excerpt.last);
  if (write_split(std::get<proof::Branching>(*excerpt.last->decision()))) std::swap(sides[0], sides[1]);
  for (const proof::Case* side : sides) write_case(*side, true);
}

}  // namespace

std::string write(const Circuit& circuit, const proof::Case& root, const Result& result,
                  std::optional<Cost> upper_bound) {
  const bool has_bound = result.lower_bound || result.status == Status::kInfeasible;
  const Cost bound = result.lower_bound.value_or(kInfinity);
  const Names names(circuit, result.tour.empty() ? Tour() : circuit.from_stops(result.tour),
                    root.directed() && Excerpt(root, bound).directed);
  std::vector<int> stops(circuit.size() - 1);
  for (int node = 1; node < circuit.size(); ++node) stops[names.node(node) - 1] = circuit.stop(node);
  std::string text = head(result, upper_bound, stops, names.directed());
  if (has_bound) Writer(circuit, names, bound, text).write_case(root, false);
  text += "end\n";
  return text;
}

std::string write_for_single_stop(const Instance& instance, const Result& result,
                                  std::optional<Cost> upper_bound) {
  return head(result, upper_bound, std::vector<int>(instance.closed() ? 0 : 1), true) + "close\nend\n";
}

}  // namespace tspcp::certificate
