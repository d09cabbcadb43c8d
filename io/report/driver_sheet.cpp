// The page that the driver takes along: an entry for each visit, which is a card on a phone and a few lines
// on paper.

#include "io/report/links.h"
#include "io/report/page.h"
#include "io/report/report.h"
#include "io/report/wording.h"
#include "io/stored/fingerprint.h"
#include "io/writers/route/columns.h"
#include "io/writers/text.h"

namespace tspcp {
namespace report {
namespace {

constexpr const char* kSheetStyle = R"css(
body { max-width: 760px; font-size: 16px }
ol { margin: 12px 0; padding: 0; list-style: none }
li { display: grid; grid-template-columns: auto minmax(0, 1fr) auto; column-gap: 10px; margin: 8px 0;
  padding: 10px 12px; background: #fff; border: 1px solid #e2e8f0; border-radius: 10px; overflow-wrap: anywhere }
li h2, li p { margin: 0; font-size: inherit }
li h2, li time, .visit { font-size: 18px; font-weight: 700; font-variant-numeric: tabular-nums }
li time, .visit { white-space: nowrap }
.visit { min-width: 1.3em; color: #64748b; text-align: right }
li > div { grid-column: 2 / 4 }
li p span { display: inline-block; margin-right: .8em; white-space: pre-line; vertical-align: top }
li small, li .minor { color: #475569; font-size: 13px }
.skipped h3 { margin: 20px 0 0; break-after: avoid }
.skipped ul { margin: 0; padding: 0 }
.skipped li { background: none; border-color: #94a3b8; border-style: dashed }
.skipped li::after { display: none }
.late, .late small { color: #b91c1c; font-weight: 700 }
nav { display: flex; flex-wrap: wrap; column-gap: 8px }
nav a { flex: 1 1 auto; margin-top: 8px; padding: 11px 8px; border-radius: 8px; background: #dbeafe;
  color: #1e40af; font-size: 14px; font-weight: 600; text-align: center }
@page { margin: 12mm }
@media print {
  body { max-width: none; color: #000; font-size: 12px; line-height: 1.35 }
  h1 { font-size: 20px }
  li { grid-template-columns: auto auto 22% minmax(0, 1fr) auto; margin: 0; padding: 4px 0; border-radius: 0;
    border-width: 0 0 1px; border-color: #94a3b8; break-inside: avoid }
  li h2, li time, .visit { font-size: 13px }
  .visit { min-width: 2.4em; order: -2 }
  li time { order: -1 }
  li > div { grid-column: 4 }
  li::after { content: ""; grid-column: 5; width: 14px; height: 14px; margin-right: 2px; border: 1px solid #000 }
  li small, li .minor { font-size: 10px }
  nav { display: none }
}
)css";

// A line breaks between such items rather than inside one.
Markup captioned(const std::string& caption, const std::string& text) {
  return tag("span", {}, tag("small", {}, caption) + " " + tag("bdi", {}, text)) + " ";
}

class DriverSheet {
 public:
  explicit DriverSheet(const Itinerary& itinerary)
      : instance_(itinerary.instance),
        columns_(input_columns(instance_)),
        measures_(measures_of(itinerary)) {}

  Markup entry(const Step& step) const {
    const Markup title =
        tag("span", {{"class", "visit"}},
            step.is_return || step.is_skipped ? "" : std::to_string(step.number)) +
        tag("h2", {}, (step.is_return ? "Back at " : "") + stop_name(instance_, step.node)) +
        tag("time", {}, step.times != nullptr ? moment_text(instance_, step.times->start) : "");
    // The columns that the solver had no use for, such as an address or a note, are those that the driver
    // needs. The others follow in small print.
    Markup prominent;
    if (step.times != nullptr && step.times->break_start) {
      const Time start = *step.times->break_start;
      prominent += tag("b", {},
                       captioned(start < step.times->arrival ? "Break on the way here" : "Break on arrival",
                                 break_text(instance_, start)));
    }
    Markup small_print = measured(step);
    for (const RouteColumn& column : columns_) {
      const std::string cell = column.cell(step);
      if (step.is_return || cell.empty() || column.role == "name") continue;
      (column.role.empty() || column.role == "id" ? prominent : small_print) +=
          captioned(column.heading, cell);
    }
    const Markup details =
        tag("p", {}, prominent) + tag("p", {{"class", "minor"}}, small_print) + buttons(step);
    return tag("li", {}, title + tag("div", {}, details)) + "\n";
  }

 private:
  // The title has the start of the visit, so other moments are given only where they differ from it.
  Markup measured(const Step& step) const {
    Markup line;
    for (const Measure& measure : measures_) {
      if (step.is_skipped) break;
      std::string text = measure_text(instance_, measure, step);
      const bool in_title =
          measure.kind == Measure::Kind::kMoment && text == moment_text(instance_, step.times->start);
      if (text.empty() || in_title || measure.heading == "total" || measure.heading == "break_start")
        continue;
      if (measure.kind == Measure::Kind::kCost) text = with_unit(text, instance_.read.cost_unit);
      const Markup item = captioned(std::string(measure.caption), text);
      line += measure.heading == "late" ? tag("b", {{"class", "late"}}, item) : item;
    }
    if (columns_.empty() && !instance_.windows.empty() && !instance_.windows[step.node].empty())
      line += captioned("Open", windows_text(instance_, step.node));
    return line;
  }

  Markup buttons(const Step& step) const {
    Markup links;
    // A skipped stop is not driven to, but may need a call.
    if (const std::string link = navigation_link(instance_, columns_, step);
        !link.empty() && !step.is_skipped)
      links += tag("a", {{"href", link}, {"rel", "noreferrer"}}, "Navigate");
    for (const PhoneNumber& number : phone_numbers(columns_, step))
      links += tag("a", {{"href", number.link}}, "Call " + number.text);
    return tag("nav", {}, links);
  }

  const Instance& instance_;
  std::vector<RouteColumn> columns_;
  std::vector<Measure> measures_;
};

}  // namespace
}  // namespace report

void write_driver_sheet(TextOutput& out, const Itinerary& itinerary) {
  using namespace report;
  const DriverSheet sheet(itinerary);
  Markup entries;
  std::vector<std::string> numbers;  // for `tspcp check`
  Markup skipped;
  itinerary.for_each_row([&](const Step& step) {
    (step.is_skipped ? skipped : entries) += sheet.entry(step);
    if (!step.is_return && !step.is_skipped)
      numbers.push_back(std::to_string(itinerary.instance.ids[step.node]));
  });
  if (!skipped.empty())
    skipped = tag("div", {{"class", "skipped"}},
                  tag("h3", {}, "Skipped: not on this tour") + tag("ul", {}, skipped));
  out << page(title_of(itinerary.instance), joined(totals_lines(itinerary), " · "),
              tag("ol",
                  {{"data-tour", joined(numbers, " ")},
                   {"data-visits", fingerprint_of_visits(itinerary.instance, itinerary.tour)}},
                  entries) +
                  skipped,
              kSheetStyle);
}

}  // namespace tspcp
