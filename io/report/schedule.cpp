#include "io/report/schedule.h"

#include <algorithm>
#include <cmath>

#include "io/report/chart.h"
#include "io/report/page.h"
#include "io/report/wording.h"
#include "io/writers/characters.h"
#include "io/writers/itinerary.h"
#include "io/writers/text.h"

namespace tspcp::report {
namespace {

constexpr std::size_t kMostChartRows = 1200;
constexpr int kMostTableRows = 5001;
constexpr double kRowHeight = 22;
constexpr double kTallest = 900;
constexpr int kLongestName = 26;

struct Row {
  int node = 0;
  const Visit* visit = nullptr;  // none for the stops of a conflict
};

std::vector<Row> rows_of(const Result& result) {
  std::vector<Row> rows;
  for (const Visit& visit : result.schedule) rows.push_back({visit.node, &visit});
  if (result.conflict) {
    for (const int node : result.conflict->nodes) rows.push_back({node, nullptr});
  }
  return rows;
}

std::vector<Row> evenly_thinned(const std::vector<Row>& rows) {
  if (rows.size() <= kMostChartRows) return rows;
  std::vector<Row> kept(kMostChartRows);
  for (std::size_t i = 0; i < kMostChartRows; ++i)
    kept[i] = rows[i * (rows.size() - 1) / (kMostChartRows - 1)];
  return kept;
}

// Spans the visits, so that a window that closes long after the tour is cut off at the edge.
Axis time_axis(const Instance& instance, const std::vector<Row>& rows) {
  std::vector<Time> times;
  for (const Row& row : rows) {
    if (row.visit != nullptr) {
      times.insert(times.end(), {row.visit->arrival, row.visit->departure});
      continue;
    }
    for (const Window& window : instance.windows[row.node]) {
      times.insert(times.end(), {window.open, window.close == kInfinity ? window.open : window.close});
    }
  }
  if (times.empty()) times.push_back(0);
  const double low = unscaled(std::ranges::min(times), instance.time_decimals);
  const double high = unscaled(std::ranges::max(times), instance.time_decimals);
  if (instance.seconds_per_time_unit > 0) return clock_axis(low, high, instance.seconds_per_time_unit);
  return number_axis(low, high, unscaled(1, instance.time_decimals));
}

// Time runs to the right, and the rows run down.
class WindowChart {
 public:
  WindowChart(const Instance& instance, const std::vector<Row>& rows) : instance_(instance), rows_(rows) {
    const auto count = static_cast<double>(rows.size());
    row_height_ = std::min(kRowHeight, kTallest / count);
    frame_.x = time_axis(instance, rows);
    frame_.y.high = count;
    int widest = 3;
    const bool all_names_fit = row_height_ >= 14;
    const auto rows_per_name = static_cast<std::size_t>(all_names_fit ? 1 : std::ceil(40 / row_height_));
    for (std::size_t row = 0; row < rows.size(); row += rows_per_name) {
      frame_.y.ticks.push_back({level(row), shortened(stop_name(instance, rows[row].node), kLongestName)});
      widest = std::max(widest, text_width(frame_.y.ticks.back().text));
    }
    frame_.box = {20 + widest * kCharacterWidth, 8, kPictureWidth - 36, 8 + std::round(count * row_height_)};
  }

  Markup draw() const {
    Markup windows;
    Markup visits;
    std::vector<Point> journey;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      const int node = rows_[row].node;
      const std::string about = stop_name(instance_, node) + ", open " + windows_text(instance_, node);
      windows += with_tooltip(draw_windows(row), about);
      const Visit* visit = rows_[row].visit;
      if (visit == nullptr) continue;
      journey.insert(journey.end(), {at(visit->arrival, row), at(visit->departure, row)});
      visits += with_tooltip(draw_visit(row), about + ", served " + moment_text(instance_, visit->start));
    }
    return picture(frame_.box.bottom + 30, "Each visit against its time windows",
                   frame_.grid() + windows + polyline(journey, kMuted, 1) + visits);
  }

 private:
  double level(std::size_t row) const { return static_cast<double>(rows_.size() - row) - 0.5; }

  Point at(Time time, std::size_t row) const {
    return frame_.at(unscaled(time, instance_.time_decimals), level(row));
  }

  Markup span(Time from, Time to, std::size_t row, double share_of_row, const char* colour) const {
    const Point left = at(from, row);
    const double half = std::max(row_height_ * share_of_row, 1.0) / 2;
    return rectangle({left.x, left.y - half, std::max(at(to, row).x, left.x + 1), left.y + half}, colour);
  }

  Markup draw_windows(std::size_t row) const {
    std::vector<Window> windows = instance_.windows[rows_[row].node];
    if (windows.empty()) windows.emplace_back();
    Markup shapes;
    for (const Window& window : windows) {
      const bool in_view = unscaled(window.close, instance_.time_decimals) >= frame_.x.low &&
                           unscaled(window.open, instance_.time_decimals) <= frame_.x.high;
      if (in_view) shapes += span(window.open, window.close, row, 0.7, kPaleBlue);
    }
    return shapes;
  }

  Markup draw_visit(std::size_t row) const {
    const Visit& visit = *rows_[row].visit;
    Markup shapes;
    if (visit.start > visit.arrival) shapes += span(visit.arrival, visit.start, row, 0.2, kAmber);
    if (visit.departure > visit.start) shapes += span(visit.start, visit.departure, row, 0.35, kBlue);
    if (visit.break_start && instance_.rest)
      shapes += span(*visit.break_start, *visit.break_start + instance_.rest->duration, row, 0.35, kGreen);
    const Time late = lateness(instance_, visit);
    if (late > 0) shapes += span(visit.start - late, visit.start, row, 0.2, kRed);
    return shapes + dot(at(visit.start, row), std::max(row_height_ * 0.18, 1.0), late > 0 ? kRed : kInk);
  }

  const Instance& instance_;
  const std::vector<Row>& rows_;
  double row_height_ = 0;
  Frame frame_;
};

std::vector<Figure> time_figures(const Itinerary& itinerary) {
  const Instance& instance = itinerary.instance;
  const Totals totals = itinerary.totals();
  std::vector<Figure> list = {{"Depart", moment_text(instance, totals.depart)},
                              {"Finish", moment_text(instance, totals.finish)},
                              {"Travel", duration_text(instance, totals.travel)},
                              {"Service", duration_text(instance, totals.service)},
                              {"Waiting", duration_text(instance, totals.wait)}};
  if (const std::optional<TakenBreak> rest = itinerary.taken_break())
    list.push_back({"Break", break_text(instance, rest->start)});
  if (totals.late > 0) list.push_back({"Late", duration_text(instance, totals.late)});
  if (const Cost charges = itinerary.late_charges(); charges > 0)
    list.push_back({"Late charges", value_text(charges, instance.cost_decimals)});
  return list;
}

}  // namespace

Markup totals_figures(const Instance& instance, const Result& result) {
  if (result.tour.empty()) return {};
  const Itinerary itinerary = {instance, result.tour, result.schedule};
  std::vector<Figure> list = itinerary.timed() ? time_figures(itinerary) : std::vector<Figure>();
  if (const std::optional<Amount> peak = itinerary.peak_load())
    list.push_back({"Peak load", load_text(instance, *peak)});
  if (const Cost charges = itinerary.skip_charges(); charges > 0)
    list.push_back({"Skip costs", value_text(charges, instance.cost_decimals)});
  if (result.value && (may_skip(instance, result.objective) || instance.max_cost)) {
    const std::string limit =
        instance.max_cost ? " of " + value_text(instance.max_cost, instance.cost_decimals) : "";
    list.push_back(
        {"Cost of the legs",
         with_unit(value_text(itinerary.cost(), instance.cost_decimals) + limit, instance.read.cost_unit)});
  }
  return list.empty() ? Markup() : figures(list);
}

Markup windows_section(const Instance& instance, const Result& result) {
  const std::vector<Row> all = rows_of(result);
  if (instance.windows.empty() || all.empty()) return {};
  const std::vector<Row> rows = evenly_thinned(all);
  Markup legend = swatch(kPaleBlue, "window");
  if (!result.schedule.empty()) {
    legend += swatch(kAmber, "waiting") + swatch(kInk, "start of service") + swatch(kBlue, "service");
  }
  if (Itinerary{instance, result.tour, result.schedule}.taken_break()) legend += swatch(kGreen, "break");
  if (!late_stops(instance, result.schedule).empty()) legend += swatch(kRed, "late");
  if (rows.size() < all.size()) legend += "An even sample of " + counted(rows.size(), "row") + ".";
  return section("Time windows", note(legend) + panned(WindowChart(instance, rows).draw()));
}

Markup schedule_section(const Instance& instance, const Result& result) {
  if (result.tour.empty()) return {};
  const Itinerary itinerary = {instance, result.tour, result.schedule};
  const std::vector<Measure> measures = measures_of(itinerary);
  std::vector<Table::Column> columns = {{"Visit", Table::kText}, {"Stop", Table::kText}};
  for (const Measure& measure : measures) columns.push_back({measure_caption(instance, measure)});
  if (itinerary.timed()) columns.push_back({"Window"});

  Table table(columns);
  itinerary.for_each_step([&](const Step& step) {
    if (step.number > kMostTableRows) return;
    std::vector<Markup> cells = {step.is_return ? "return" : count_text(step.number),
                                 stop_name(instance, step.node)};
    for (const Measure& measure : measures) cells.emplace_back(measure_text(instance, measure, step));
    if (itinerary.timed()) cells.emplace_back(windows_text(instance, step.node));
    table.add_row(cells);
  });
  Markup content = table.markup();
  if (itinerary.steps() > kMostTableRows) {
    content += note("The first " + counted(kMostTableRows, "visit") + "; --route FILE.csv lists them all.");
  }
  return section(itinerary.timed() ? "Schedule" : "Order of visits", content);
}

Markup skipped_section(const Instance& instance, const Result& result) {
  const std::vector<int> skipped = Itinerary{instance, result.tour, {}}.skipped();
  if (skipped.empty()) return {};
  std::vector<Table::Column> columns = {{"Stop", Table::kText}};
  if (result.objective == Objective::kPrize) columns.push_back({"Prize"});
  if (!instance.skip_costs.empty()) columns.push_back({"Skip cost"});
  if (!instance.windows.empty()) columns.push_back({"Window"});
  Table table(columns);
  for (const int node : std::span(skipped).first(std::min<std::size_t>(skipped.size(), kMostTableRows))) {
    std::vector<Markup> cells = {stop_name(instance, node)};
    if (result.objective == Objective::kPrize)
      cells.emplace_back(value_text(instance.prize(node), instance.prize_decimals));
    if (!instance.skip_costs.empty())
      cells.emplace_back(value_text(instance.skip_costs[node], instance.cost_decimals));
    if (!instance.windows.empty()) cells.emplace_back(windows_text(instance, node));
    table.add_row(cells);
  }
  Markup content = table.markup();
  if (skipped.size() > kMostTableRows)
    content += note("The first " + counted(kMostTableRows, "stop") + "; --route FILE.csv lists them all.");
  return section("Skipped: " + counted(std::ssize(skipped), "stop"), content);
}

}  // namespace tspcp::report
