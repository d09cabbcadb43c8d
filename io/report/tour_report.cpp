// The picture and the page of one result, or of a tour that was checked.
#include <array>
#include <cctype>

#include "io/report/effort.h"
#include "io/report/map.h"
#include "io/report/page.h"
#include "io/report/report.h"
#include "io/report/schedule.h"
#include "io/report/shapes.h"
#include "io/report/terminal.h"
#include "io/report/verdicts.h"
#include "io/report/wording.h"
#include "io/writers/characters.h"
#include "io/writers/itinerary.h"
#include "io/writers/names.h"
#include "io/writers/result_json.h"
#include "io/writers/text.h"

namespace tspcp {
namespace report {
namespace {

constexpr double kPhoneWidth = 380;
constexpr const char* kPlacedByCost = "No coordinates: stops are placed so that distances resemble costs.";

// In the order of Status and of HaltReason.
constexpr std::array kMeanings = {"no better tour exists", "a better tour may exist",
                                  "no tour meets the rules", "no tour meets the upper bound",
                                  "no tour was found"};
constexpr std::array kStops = {"",
                               " · stopped by the time limit",
                               " · stopped by the node limit",
                               " · stopped at the gap asked for",
                               " · stopped by the memory limit",
                               " · interrupted"};
constexpr std::array kValueCaptions = {"Cost", "Makespan", "Duration", "Prize"};  // in the order of Objective

std::string status_of(const Result& result, const Verdict* verdict) {
  if (verdict != nullptr) return verdict->feasible() ? "feasible" : "broken";
  return std::string(name_in(kStatusNames, result.status));
}

// A value of the objective, with its unit. One with charges is no distance, and has none.
std::string objective_text(const Instance& instance, const Result& result, std::optional<Cost> value) {
  if (result.objective == Objective::kPrize) return scale_of(instance, result.objective).tour_text(value);
  const std::string unit =
      result.objective == Objective::kCost ? instance.read.cost_unit : time_unit_of(instance);
  return with_unit(value_text(value, instance.decimals(result.objective)),
                   value && !has_charges(instance) ? unit : "");
}

std::string outcome_text(const Instance& instance, const Result& result, const Verdict* verdict) {
  const std::string text =
      counted(instance.size(), "stop") + (instance.closed() ? " · closed tour · " : " · open path · ");
  if (verdict == nullptr)
    return text + kMeanings[static_cast<int>(result.status)] + kStops[static_cast<int>(result.stopped_by)];
  return text + "checked, not solved · " + counted(verdict->violations.size(), "broken rule");
}

Markup headline(const Instance& instance, const Result& result, const Verdict* verdict) {
  std::vector<Figure> list = {
      {"Status", badge(status_of(result, verdict))},
      {kValueCaptions[static_cast<int>(result.objective)], objective_text(instance, result, result.value)}};
  if (verdict != nullptr) return figures(list);
  if (const ValueScale scale = scale_of(instance, result.objective); scale.is_prize()) {
    list.push_back({"Most possible", scale.text(result.lower_bound)});
  } else {
    list.insert(list.end(), {{"Lower bound", objective_text(instance, result, result.lower_bound)},
                             {"Gap", gap_text(relative_gap(result.value, result.lower_bound))}});
  }
  list.push_back({"Solve time", seconds_text(result.stats.seconds)});
  return figures(list);
}

Markup saving_section(const Instance& instance, const Result& result) {
  std::string text = result.value ? saving_text(instance, result.objective, *result.value) : "";
  if (text.empty()) return {};
  text.front() = static_cast<char>(std::toupper(text.front()));
  return section(result.objective == Objective::kPrize ? "Without a plan" : "What the plan saves",
                 tag("p", {}, text + "."));
}

Markup violations_section(const Verdict& verdict) {
  Markup items;
  for (const Violation& violation : verdict.violations) items += tag("li", {}, violation.message);
  return items.empty() ? items : section("Broken rules", tag("ul", {}, items));
}

Markup conflict_section(const Instance& instance, const Result& result) {
  if (!result.conflict) return {};
  Markup content = tag("p", {}, result.conflict->reason);
  const std::vector<int>& nodes = result.conflict->nodes;
  constexpr std::size_t kMostListed = 1000;
  if (!nodes.empty() && nodes.size() <= kMostListed) {
    Table table({{"Stop", Table::kText}, {"Id"}, {"Window"}});
    for (const int node : nodes) {
      table.add_row(
          {stop_name(instance, node), std::to_string(instance.ids[node]), windows_text(instance, node)});
    }
    content += table.markup();
  }
  return section("Why no tour exists", content);
}

// Tells the reader at a glance whether the file was understood.
Markup reading_note(const Instance& instance) {
  const std::string line = reading_line(instance);
  return line.empty() ? Markup() : note(instance.file + ": " + line);
}

Markup warnings_section(const Result& result) {
  Markup items;
  for (const std::string& warning : result.warnings) items += tag("li", {}, warning);
  return items.empty() ? items : section("Warnings", tag("ul", {}, items));
}

// How the map shows the stops that are not visited.
std::vector<std::string> remarks_on_left_out(const Instance& instance, const Tour& tour) {
  std::vector<std::string> remarks;
  if (!Itinerary{instance, tour, {}}.skipped().empty()) remarks.emplace_back("Amber rings are skipped.");
  if (!tour.empty() && !instance.groups.empty())
    remarks.emplace_back("Grey dots are the other stops of the groups.");
  return remarks;
}

Markup route_section(const Instance& instance, const Result& result) {
  const Layout layout = lay_out(instance);
  Markup legend;
  if (!result.tour.empty()) legend += swatch(kGreen, "start");
  if (result.tour.size() > 1 && !instance.closed()) legend += swatch(kAmber, "end");
  if (result.conflict) legend += swatch(kRed, "in conflict");
  if (!late_stops(instance, result.schedule).empty()) legend += swatch(kRed, "late");
  for (const std::string& remark : remarks_on_left_out(instance, result.tour)) legend += remark + " ";
  if (!result.tour.empty()) legend += "Numbers give the order of the visits. ";
  if (layout.from_costs) legend += kPlacedByCost;
  const std::string heading = result.tour.empty() ? "Stops" : "Route";
  const auto map = [&](double width) {
    const Drawing route = draw_route(instance, result, layout, width);
    return picture(route.height, heading, route.shapes, width);
  };
  if (!has_captions(instance, result)) return section(heading, note(legend) + map(kPictureWidth));
  // Shrunk to a phone, the captions could not be read, so a phone gets a map of its own.
  return section(heading, note(legend) + by_screen(map(kPictureWidth), map(kPhoneWidth)));
}

// SVG does not wrap text.
std::vector<std::string> wrapped(std::string text, std::size_t width) {
  std::vector<std::string> lines;
  while (text.size() > width && text.rfind(' ', width) != std::string::npos) {
    const std::size_t space = text.rfind(' ', width);
    lines.push_back(text.substr(0, space));
    text.erase(0, space + 1);
  }
  lines.push_back(text);
  return lines;
}

Markup captioned_route(const Instance& instance, const Result& result, const Verdict* verdict) {
  const Layout layout = lay_out(instance);
  const Drawing route = draw_route(instance, result, layout, kPictureWidth);
  std::string heading = shortened(title_of(instance), 60) + ": " + status_of(result, verdict);
  if (result.value) {
    heading.append(", ").append(name_in(kObjectiveNames, result.objective)).append(" ");
    heading += objective_text(instance, result, result.value);
  }
  std::vector<std::string> lines;
  if (result.conflict) lines = wrapped(shortened(result.conflict->reason, 1500), 130);
  lines.insert(lines.begin(), outcome_text(instance, result, verdict));
  if (!late_stops(instance, result.schedule).empty()) lines.emplace_back("Stops in red are served late.");
  for (const std::string& remark : remarks_on_left_out(instance, result.tour)) lines.push_back(remark);
  if (layout.from_costs) lines.emplace_back(kPlacedByCost);

  Point pen{24, 30};
  Markup shapes = tag("g", {{"font-size", 18}, {"font-weight", 600}}, label(pen, heading, "start", kInk));
  for (const std::string& line : lines) {
    pen.y += 20;
    shapes += label(pen, line, "start");
  }
  shapes += tag("g", {{"transform", "translate(0 " + rounded(pen.y, 0) + ")"}}, route.shapes);
  return picture(pen.y + route.height, heading, shapes);
}

std::string result_page(const Instance& instance, const Result& result, const Verdict* verdict) {
  const bool solved = verdict == nullptr;
  Markup body = headline(instance, result, verdict) + totals_figures(instance, result) +
                reading_note(instance) + warnings_section(result) +
                (solved ? saving_section(instance, result) : violations_section(*verdict)) +
                conflict_section(instance, result) + route_section(instance, result);
  if (result.value) body += schedule_section(instance, result) + skipped_section(instance, result);
  body += windows_section(instance, result);
  if (solved) body += progress_section(instance, result) + effort_section(result);
  return page(title_of(instance), outcome_text(instance, result, verdict), body);
}

}  // namespace
}  // namespace report

std::string tour_svg(const Instance& instance, const Result& result, const Verdict* verdict) {
  return report::captioned_route(instance, result, verdict).str() + "\n";
}

std::string tour_html(const Instance& instance, const Result& result, const Verdict* verdict) {
  return report::result_page(instance, result, verdict);
}

}  // namespace tspcp
