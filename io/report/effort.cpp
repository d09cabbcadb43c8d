#include "io/report/effort.h"

#include <algorithm>
#include <functional>

#include "io/report/chart.h"
#include "io/report/page.h"
#include "io/report/wording.h"
#include "io/writers/text.h"
#include "io/writers/value_scale.h"

namespace tspcp::report {
namespace {

// Early bounds and tours can be so far off that the end of the run would be one flat line.
Axis value_axis(const std::vector<Curve>& curves, int decimals) {
  std::vector<double> values;
  std::vector<double> finals;
  for (const Curve& curve : curves) {
    for (const Point& point : curve.points) values.push_back(point.y);
    if (!curve.points.empty()) finals.push_back(curve.points.back().y);
  }
  const auto [low, high] = std::ranges::minmax(finals);
  const double reach = std::max(2 * (high - low), 0.25 * std::max(-low, high));
  const double unit = unscaled(1, decimals);
  return number_axis(std::max(std::ranges::min(values), low - reach) - unit,
                     std::min(std::ranges::max(values), high + reach) + unit, unit);
}

std::string methods_text(const Result& result) {
  const MethodsUsed& used = result.settings;
  std::vector<std::string> parts;
  if (!used.search.empty()) parts.push_back("search " + used.search);
  if (!used.bounds.empty()) parts.push_back("bound " + joined(used.bounds, ", "));
  if (!used.branching.empty()) parts.push_back("branching " + used.branching);
  parts.push_back(counted(used.threads, "thread"));
  parts.push_back(counted(result.stats.nodes, "search node"));
  if (result.stats.labels > 0) parts.push_back(counted(result.stats.labels, "label"));
  parts.push_back(seconds_text(result.stats.cpu_seconds) + " of CPU");
  parts.push_back(rounded(result.stats.peak_memory_mb, 0) + " MB");
  return joined(parts, " · ");
}

}  // namespace

Markup progress_section(const Instance& instance, const Result& result) {
  const ValueScale scale = scale_of(instance, result.objective);
  const auto height = [&scale](Cost value) {
    return unscaled(scale.shown(value).value_or(0), scale.decimals);
  };
  std::vector<Progress> history = result.stats.history;
  history.push_back({result.stats.seconds, result.value, result.lower_bound, result.stats.nodes});
  Curve tours{kBlue, {}};
  Curve bounds{kAmber, {}};
  for (const Progress& moment : history) {
    if (moment.value) tours.points.push_back({moment.seconds, height(*moment.value)});
    if (moment.lower_bound) bounds.points.push_back({moment.seconds, height(*moment.lower_bound)});
  }
  if (result.conflict || (tours.points.empty() && bounds.points.empty())) return {};

  const std::vector<Curve> curves = {bounds, tours};
  const std::string bound = scale.is_prize() ? "most prize possible" : "lower bound";
  const Markup chart = step_chart("The best tour and the " + bound + " over time",
                                  seconds_axis(history.front().seconds, history.back().seconds),
                                  value_axis(curves, scale.decimals), curves);
  return section("Tour and bound over time",
                 note(swatch(kBlue, "best tour") + swatch(kAmber, bound)) + panned(chart));
}

Markup effort_section(const Result& result) {
  std::vector<PropagatorStats> shares = result.stats.propagators;
  if (result.stats.heuristic_seconds > 0)
    shares.push_back({"Finding tours", 0, 0, 0, result.stats.heuristic_seconds});
  double measured = 0;
  for (const PropagatorStats& share : shares) measured += share.seconds;
  const double total = std::max({measured, result.stats.cpu_seconds, 1e-9});
  shares.push_back({"Reading, search and the rest", 0, 0, 0, total - measured});
  std::ranges::sort(shares, std::greater<>(), &PropagatorStats::seconds);

  Table table(
      {{"Work", Table::kText}, {"", Table::kText}, {"Share"}, {"Time"}, {"Calls"}, {"Removals"}, {"Fails"}});
  for (const PropagatorStats& share : shares) {
    const auto count = [&](std::int64_t number) { return share.calls > 0 ? count_text(number) : ""; };
    table.add_row({share.name, bar(share.seconds / total), rounded(100 * share.seconds / total, 0) + "%",
                   seconds_text(share.seconds), count(share.calls), count(share.removals),
                   count(share.fails)});
  }
  return section("Where the time went", note(methods_text(result)) + table.markup());
}

}  // namespace tspcp::report
