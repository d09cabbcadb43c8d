// TSPLIB's TSP, ATSP, SOP and HCP files, with the time windows of LKH-3 and of Ascheuer's ZIB files, the
// shipments of m-PDTSP files, the prizes of OPLib and the groups of GTSPLIB.
#include <algorithm>
#include <array>
#include <utility>

#include "io/readers/benchmarks/benchmarks.h"
#include "io/readers/benchmarks/tsplib_sections.h"
#include "io/readers/draft/choices.h"
#include "io/readers/draft/distances.h"
#include "io/readers/draft/loads.h"
#include "io/readers/draft/times.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

struct WeightType {
  std::string_view name;  // a plain_name()
  Metric metric;
  int dimensions;
};

constexpr std::array<WeightType, 11> kWeightTypes = {{
    {"euc2d", Metric::kRounded, 2},
    {"euc3d", Metric::kRounded, 3},
    {"ceil2d", Metric::kCeiling, 2},
    {"man2d", Metric::kManhattan, 2},
    {"man3d", Metric::kManhattan, 3},
    {"max2d", Metric::kMaximum, 2},
    {"max3d", Metric::kMaximum, 3},
    {"att", Metric::kAtt, 2},
    {"geo", Metric::kGeo, 2},
    {"xray1", Metric::kXray1, 3},
    {"xray2", Metric::kXray2, 3},
}};

constexpr std::string_view kSections =
    "nodecoordsection edgeweightsection displaydatasection edgedatasection fixededgessection "
    "timewindowsection servicetimesection depotsection";
constexpr std::string_view kIgnoredSections = "demandsection toursection";
constexpr std::size_t kFewNodes = 1000;

class TsplibReader {
 public:
  TsplibReader(const Input& input, const ReadOptions& options)
      : input_(input), options_(options), file_(input), type_(file_.choice("TYPE")) {}

  Draft read() {
    read_header();
    read_weights();
    const IdIndex nodes(instance().ids);
    read_display(nodes);
    read_graph(nodes);
    read_ends(nodes);
    read_fixed_edges(nodes);
    if (has_shipments()) read_shipments(nodes);
    if (type_ == "op") read_scores(nodes);
    if (has_groups()) read_groups(nodes);
    if (is_zib()) {
      read_zib_times();
    } else {
      read_times(nodes);
    }
    choose_label();
    return std::move(draft_);
  }

 private:
  Instance& instance() { return draft_.instance; }
  bool is_zib() const { return type_ == "ahpptw" || options_.format == "zib"; }
  bool has_shipments() const { return file_.find("DEMAND_DIMENSION") != nullptr; }
  bool is_path() const { return type_ == "sop" || is_zib(); }
  bool has_groups() const { return type_ == "gtsp" || type_ == "agtsp"; }
  bool is_directed() const { return is_one_of(type_, "atsp atsptw agtsp") || is_path(); }

  // Some keywords and sections mean something in one kind of file alone.
  bool is_read(const TsplibEntry& entry) const {
    if (is_one_of(entry.key, "costlimit nodescoresection")) return type_ == "op";
    if (is_one_of(entry.key, "gtspsets gtspsetsection")) return has_groups();
    if (entry.key == "demandsection") return has_shipments();
    return !entry.is_section || is_one_of(entry.key, kSections);
  }

  void read_header() {
    if (!type_.empty() && !is_one_of(type_, "tsp atsp sop hcp tsptw atsptw ahpptw op gtsp agtsp")) {
      const std::string_view type = file_.get("TYPE").value;
      const bool fleet = contains(type_, "vrp") || type_.starts_with("mtsp");
      input_.fail(type,
                  "TYPE " + excerpt(type) +
                      (fleet ? " describes a fleet, but a tour has one vehicle and no capacity. It" : "") +
                      " is not supported; TSP, ATSP, TSPTW, SOP, HCP, AHPP-TW, OP, GTSP and AGTSP are");
    }
    instance().warnings = file_.warnings();
    for (const TsplibEntry& entry : file_.entries()) {
      if (is_read(entry)) continue;
      if (entry.is_section && !is_one_of(entry.key, kIgnoredSections))
        input_.fail(entry.title, "unknown section " + excerpt(entry.title) + " in a file of this TYPE");
      draft_.warn(input_.remark(entry.title, excerpt(entry.title) + " is ignored"));
    }
    size_ = input_.node_count(Words(file_.get("DIMENSION").value).next(), "DIMENSION");
    if (const TsplibEntry* name = file_.find("NAME")) instance().name = name->value;
    instance().layout = is_zib() ? "zib" : "tsplib";
  }

  // The columns of NODE_COORD_SECTION, when no weight type settles them.
  int declared_dimensions() const { return file_.choice("NODE_COORD_TYPE") == "threedcoords" ? 3 : 2; }

  NodeRows coordinate_rows(const TsplibEntry& section, int dimensions) const {
    return {input_, section, size_, dimensions == 3 ? "id x y z" : "id x y"};
  }

  WeightType coordinate_type() const {
    const std::string name = file_.choice("EDGE_WEIGHT_TYPE");
    const auto found = std::ranges::find(kWeightTypes, name, &WeightType::name);
    if (found != kWeightTypes.end()) return *found;
    if (options_.distance) return {"", Metric::kRounded, declared_dimensions()};
    const TsplibEntry* entry = file_.find("EDGE_WEIGHT_TYPE");
    if (entry == nullptr) {
      input_.fail(file_.get("NODE_COORD_SECTION").title,
                  "EDGE_WEIGHT_TYPE is missing; add it, or choose a rule with --distance");
    }
    input_.fail(entry->value,
                "EDGE_WEIGHT_TYPE " + excerpt(entry->value) +
                    " is not supported; use a type such as EUC_2D, GEO or EXPLICIT, or --distance");
  }

  void read_weights() {
    const std::string weight_type = file_.choice("EDGE_WEIGHT_TYPE");
    const TsplibEntry* matrix = file_.find("EDGE_WEIGHT_SECTION");
    if (type_ == "hcp") {
      // Nodes need no line of their own here, so the file's length does not limit their number.
      if (size_ > std::max(kFewNodes, file_.get("EDGE_DATA_SECTION").value.size())) {
        input_.fail(file_.get("DIMENSION").value, "DIMENSION is " + std::to_string(size_) +
                                                      ", but EDGE_DATA_SECTION reaches far fewer nodes");
      }
    } else if (weight_type == "explicit" || is_path() || (weight_type.empty() && matrix != nullptr)) {
      read_tsplib_matrix(input_, options_, file_, size_, is_path(), draft_);
    } else {
      if (matrix != nullptr) input_.fail(matrix->title, "a matrix needs EDGE_WEIGHT_TYPE: EXPLICIT");
      read_coordinates();
      return;
    }
    instance().ids = consecutive_ids(size_, 1);
  }

  void read_coordinates() {
    const WeightType type = coordinate_type();
    const NodeRows rows = coordinate_rows(file_.get("NODE_COORD_SECTION"), type.dimensions);
    instance().ids = rows.ids();
    Coordinates coordinates;
    coordinates.metric = type.metric;
    coordinates.points.reserve(size_);
    for (int row = 0; row < size_; ++row) coordinates.points.push_back(rows.point(row));
    draft_.coordinates = std::move(coordinates);
  }

  void read_display(const IdIndex& nodes) {
    const TsplibEntry* section = file_.find("DISPLAY_DATA_SECTION");
    const int dimensions = section != nullptr ? 2 : declared_dimensions();
    if (section == nullptr && !draft_.coordinates) section = file_.find("NODE_COORD_SECTION");
    if (section == nullptr) return;
    const NodeRows rows = coordinate_rows(*section, dimensions);
    for (const int row : rows.rows_of(nodes)) instance().display.push_back(rows.point(row));
  }

  // EDGE_DATA_SECTION lists the only edges that exist. In an HCP each costs 1.
  void read_graph(const IdIndex& nodes) {
    const TsplibEntry* section = file_.find("EDGE_DATA_SECTION");
    if (section == nullptr) return;
    const std::string format = file_.choice("EDGE_DATA_FORMAT");
    if (!format.empty() && !is_one_of(format, "edgelist adjlist")) {
      const std::string_view written = file_.get("EDGE_DATA_FORMAT").value;
      input_.fail(written, "EDGE_DATA_FORMAT " + excerpt(written) + " is neither EDGE_LIST nor ADJ_LIST");
    }
    if (draft_.coordinates) compute_distances(input_, options_, draft_);
    std::vector<WeightedArc> arcs;
    const auto add = [&](int from, int to) {
      const Cost cost = type_ == "hcp" ? 1 : instance().costs(from, to);
      if (cost != kInfinity) arcs.push_back({{from, to}, cost});
    };
    for (const Arc edge : read_edges(input_, nodes, *section, format == "adjlist")) {
      add(edge.from, edge.to);
      if (!is_directed()) add(edge.to, edge.from);
    }
    instance().costs = Weights::sparse(size_, std::move(arcs));
  }

  void read_ends(const IdIndex& nodes) {
    if (const TsplibEntry* section = file_.find("DEPOT_SECTION")) {
      std::vector<std::string_view> depots = first_words(section->value, 3);
      if (!depots.empty() && depots.back() == "-1") depots.pop_back();
      if (depots.size() > 1) input_.fail(depots[1], "DEPOT_SECTION lists several depots, but a tour has one");
      if (!depots.empty()) instance().start = read_node(input_, nodes, depots.front());
    }
    instance().end = is_path() ? size_ - 1 : instance().start;
  }

  void read_fixed_edges(const IdIndex& nodes) {
    const TsplibEntry* section = file_.find("FIXED_EDGES_SECTION");
    if (section == nullptr) return;
    std::vector<Arc> edges = read_edges(input_, nodes, *section, false);
    for (const Arc edge : edges) {
      if (edge.from != edge.to) continue;
      input_.fail(section->title,
                  "a fixed edge joins node " + std::to_string(instance().ids[edge.from]) + " to itself");
    }
    (is_directed() ? instance().fixed_arcs : instance().fixed_edges) = std::move(edges);
  }

  void read_shipments(const IdIndex& nodes) {
    read_capacity(input_, file_.get("CAPACITY").value, "CAPACITY", draft_);
    const TsplibEntry& section = file_.get("DEMAND_SECTION");
    const std::string_view stated = file_.get("DEMAND_DIMENSION").value;
    const std::int64_t goods = input_.integer(stated, "DEMAND_DIMENSION");
    if (goods < 0 || goods > std::ssize(section.value) / size_)
      input_.fail(stated, "DEMAND_DIMENSION " + excerpt(stated) + " does not fit DEMAND_SECTION");
    std::string columns = "id";
    for (int column = 1; column <= goods; ++column) columns += " demand";
    const NodeRows rows(input_, section, size_, columns);
    const std::vector<int> row_of = rows.rows_of(nodes);
    for (int column = 1; column <= goods; ++column) read_shipment(rows, row_of, column);
  }

  // A column has the amount at its origin, its negative at its destination, and 0 elsewhere.
  void read_shipment(const NodeRows& rows, const std::vector<int>& row_of, int column) {
    const auto word = [&](int node) { return rows.word(row_of[node], column); };
    const auto demand = [&](int node) { return to_double(input_.number(word(node), "the demand")); };
    std::vector<int> ends;
    for (int node = 0; node < size_; ++node) {
      if (demand(node) != 0) ends.push_back(node);
    }
    if (ends.empty()) return;
    if (ends.size() != 2 || demand(ends[0]) != -demand(ends[1])) {
      input_.fail(
          word(ends.back()),
          "column " + std::to_string(column) +
              " of the demands must have one origin, and one destination with the negative of its amount");
    }
    if (demand(ends[0]) < 0) std::swap(ends[0], ends[1]);
    instance().shipments.push_back(
        {ends[0], ends[1], read_amount(input_, word(ends[0]), "the demand", draft_)});
  }

  void read_scores(const IdIndex& nodes) {
    read_max_cost(input_, file_.get("COST_LIMIT").value, "COST_LIMIT", draft_);
    const NodeRows rows(input_, file_.get("NODE_SCORE_SECTION"), size_, "id score");
    int node = 0;
    for (const int row : rows.rows_of(nodes)) {
      input_.number(rows.word(row, 1), "the score");
      read_prize(input_, rows.word(row, 1), node++, draft_);
    }
  }

  // Each set has its number, its nodes and -1.
  void read_groups(const IdIndex& nodes) {
    if (const TsplibEntry* depots = file_.find("DEPOT_SECTION"))
      input_.fail(depots->title,
                  "a GTSP file has no depot; give that node a set of its own, and list it first");
    const TsplibEntry& section = file_.get("GTSP_SET_SECTION");
    Words words(section.value);
    std::int64_t members = 0;
    for (std::string_view number = words.next(); !number.empty(); number = words.next()) {
      input_.integer(number, "the number of the set");
      std::vector<int>& group = instance().groups.emplace_back();
      for (std::string_view word = words.next(); word != "-1"; word = words.next(), ++members) {
        if (word.empty()) input_.fail(number, "set " + excerpt(number) + " lacks its closing -1");
        join_group(input_, word, read_node(input_, nodes, word), group, draft_);
      }
      if (group.empty()) input_.fail(number, "set " + excerpt(number) + " has no node");
    }
    const TsplibEntry* stated = file_.find("GTSP_SETS");
    if (stated != nullptr && input_.integer(stated->value, "GTSP_SETS") != std::ssize(instance().groups)) {
      input_.fail(stated->value, "GTSP_SETS is " + std::string(stated->value) +
                                     ", but GTSP_SET_SECTION lists " +
                                     counted(std::ssize(instance().groups), "set"));
    }
    if (members < size_) {
      input_.fail(section.title, "DIMENSION is " + std::to_string(size_) + ", but the sets hold " +
                                     counted(members, "node") +
                                     "; a node that must be visited needs a set of its own");
    }
    instance().starts_in_group = true;
    instance().start = instance().end = kAnyNode;
  }

  TimeReader start_timetable() {
    draft_.costs_are_times = true;
    draft_.timetable.stops.resize(size_);
    return {input_, options_, draft_};
  }

  void read_times(const IdIndex& nodes) {
    if (type_.ends_with("tw") || file_.find("TIME_WINDOW_SECTION") != nullptr) {
      const NodeRows rows(input_, file_.get("TIME_WINDOW_SECTION"), size_, "id earliest latest");
      TimeReader times = start_timetable();
      int node = 0;
      for (const int row : rows.rows_of(nodes))
        times.add_window(node++, rows.word(row, 1), rows.word(row, 2));
    }
    if (const TsplibEntry* section = file_.find("SERVICE_TIME_SECTION")) {
      const NodeRows rows(input_, *section, size_, "id service");
      TimeReader times = start_timetable();
      int node = 0;
      for (const int row : rows.rows_of(nodes)) times.set_service(node++, rows.word(row, 1));
    } else if (const TsplibEntry* service = file_.find("SERVICE_TIME")) {
      TimeReader times = start_timetable();
      for (int node = 0; node < size_; ++node) {
        if (node != instance().start) times.set_service(node, service->value);
      }
    }
  }

  // The ids in this section are unreliable in the published files, so it is read by position.
  void read_zib_times() {
    const NodeRows rows(input_, file_.get("TIME_WINDOW_SECTION"), size_, "id: processing [release, deadline]",
                        true);
    TimeReader times = start_timetable();
    for (int node = 0; node < size_; ++node) {
      times.set_service(node, rows.word(node, 1));
      times.add_window(node, rows.word(node, 2), rows.word(node, 3));
    }
    // Most files repeat with -1 what the ends of the path already say.
    std::erase_if(instance().precedences,
                  [this](Arc rule) { return rule.from == 0 || rule.to == size_ - 1; });
  }

  void choose_label() {
    if (is_one_of(type_, "tsp atsp sop hcp op gtsp agtsp")) instance().type = type_;
    if (type_ != "tsp" || draft_.coordinates || instance().costs.is_symmetric()) return;
    instance().type = "atsp";
    draft_.warn("TYPE is TSP, but the matrix is not symmetric; it is solved as an ATSP");
  }

  const Input& input_;
  const ReadOptions& options_;
  TsplibFile file_;
  std::string type_;  // a plain_name()
  int size_ = 0;
  Draft draft_;
};

}  // namespace

Draft read_tsplib(const Input& input, const ReadOptions& options) {
  return TsplibReader(input, options).read();
}

}  // namespace tspcp::readers
