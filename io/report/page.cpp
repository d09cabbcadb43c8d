#include "io/report/page.h"

#include <algorithm>
#include <utility>

#include "io/report/wording.h"

namespace tspcp::report {
namespace {

constexpr const char* kHead = R"html(<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
)html";

constexpr const char* kPageStyle = R"css(
* { box-sizing: border-box }
body { max-width: 1050px; margin: 0 auto; padding: 32px 20px; background: #f1f5f9; color: #1e293b;
  font: 15px/1.5 system-ui, sans-serif; overflow-wrap: break-word }
h1 { margin: 0; font-size: 28px; letter-spacing: -.02em }
h2 { margin: 0 0 10px; font-size: 17px }
section, dl div { background: #fff; border: 1px solid #e2e8f0; border-radius: 10px }
section { margin: 16px 0; padding: 18px 24px }
dl { display: flex; flex-wrap: wrap; gap: 12px; margin: 20px 0 16px }
dl div { flex: 1 1 auto; min-width: 130px; padding: 12px 18px }
dt, th, .note { color: #64748b; font-size: 13px }
dd { margin: 0; font-size: 22px; font-weight: 600 }
svg { display: block; width: 100% }
a { color: #2563eb; text-decoration: none }
a:hover { text-decoration: underline }
.note { margin: 6px 0 }
.scroll { max-height: 640px; overflow: auto }
table { width: 100%; border-spacing: 0; font-size: 14px; font-variant-numeric: tabular-nums }
th, td { padding: 6px 10px; border-bottom: 1px solid #e2e8f0; text-align: left }
th { position: sticky; top: 0; background: #fff; font-weight: 600 }
td p { overflow-wrap: anywhere }
tbody tr:hover { background: #f8fafc }
.number { text-align: right }
td.number { white-space: nowrap }
.badge { padding: .1em .6em; border-radius: 1em; font-size: .86em; font-weight: 600; background: #e2e8f0 }
.optimal { background: #d1fae5; color: #065f46 }
.feasible { background: #fef3c7; color: #92400e }
.infeasible, .broken, .error { background: #fee2e2; color: #991b1b }
.swatch { display: inline-block; margin-right: 16px }
.swatch i { display: inline-block; width: 10px; height: 10px; margin-right: 6px; border-radius: 3px }
.bar { width: 260px; max-width: 25vw; border-radius: 4px; background: #f1f5f9 }
.bar div { height: 10px; border-radius: 4px; background: #2563eb }
td .note { margin: 0 }
a.proved { color: #065f46 }
a.open { color: #b45309 }
summary { cursor: pointer; font-weight: 600 }
.comparison :is(th, td) { padding: 6px 7px; vertical-align: top }
.comparison :is(th, td):first-child { position: sticky; left: 0; background: #fff }
.comparison th { z-index: 1 }
.comparison th:first-child { z-index: 2 }
.comparison td .note { font-size: 11px; white-space: normal; overflow-wrap: normal }
th .swatch { margin: 0 }
.pan { overflow-x: auto }
.pan svg { min-width: 720px }
.narrow { display: none }
@media screen and (max-width: 600px) {
  .wide { display: none }
  .narrow { display: block }
  body { padding: 16px 8px }
  section { padding: 14px 10px }
  dl { gap: 8px; margin: 8px 0 }
  dl div { min-width: 100px; padding: 8px 12px }
  dd { font-size: 18px }
  th, td { padding: 6px }
}
@media print {
  body { padding: 0; background: none; print-color-adjust: exact }
  .scroll { max-height: none; overflow: visible }
  .comparison table { font-size: 10px }
  .comparison td .note { font-size: 8px }
  .pan svg { min-width: 0 }
}
)css";

}  // namespace

std::string page(const std::string& title, const std::string& subtitle, const Markup& body,
                 const char* style) {
  const Markup styles = tag("style", {}, Markup::raw(kPageStyle) + Markup::raw(style));
  const Markup head = tag("head", {}, Markup::raw(kHead) + styles + tag("title", {}, title));
  const Markup header = tag("header", {}, tag("h1", {}, title) + note(subtitle));
  const Markup footer = tag("footer", {}, note("Made by tspcp " TSPCP_VERSION));
  const Markup html =
      tag("html", {{"lang", "en"}}, head + tag("body", {}, header + tag("main", {}, body) + footer));
  return "<!DOCTYPE html>\n" + html.str() + "\n";
}

Markup section(const std::string& heading, const Markup& content) {
  return tag("section", {}, tag("h2", {}, heading) + content) + "\n";
}

Markup note(const Markup& content) { return tag("p", {{"class", "note"}}, content); }

Markup badge(const std::string& status) { return tag("span", {{"class", "badge " + status}}, status); }

Markup swatch(const std::string& colour, const std::string& text) {
  return tag("span", {{"class", "swatch"}}, tag("i", {{"style", "background:" + colour}}) + text) + " ";
}

Markup bar(double fraction) {
  const std::string width = "width:" + rounded(100 * std::clamp(fraction, 0.0, 1.0), 1) + "%";
  return tag("div", {{"class", "bar"}}, tag("div", {{"style", width}}));
}

Markup panned(const Markup& chart) { return tag("div", {{"class", "pan"}, {"tabindex", "0"}}, chart); }

Markup by_screen(const Markup& wide, const Markup& narrow) {
  return tag("div", {{"class", "wide"}}, wide) + tag("div", {{"class", "narrow"}}, narrow);
}

Markup figures(const std::vector<Figure>& list) {
  Markup cards;
  for (const Figure& figure : list) {
    cards += tag("div", {}, tag("dt", {}, figure.caption) + tag("dd", {}, figure.value));
  }
  return tag("dl", {}, cards);
}

Table::Table(std::vector<Column> columns) : columns_(std::move(columns)) {}

Markup Table::cell(const std::string& element, std::size_t column, const Markup& content) const {
  if (columns_[column].kind == kText) return tag(element, {}, content);
  return tag(element, {{"class", "number"}}, content);
}

void Table::add_row(const std::vector<Markup>& cells) {
  Markup row;
  for (std::size_t i = 0; i < columns_.size(); ++i) row += cell("td", i, cells.at(i));
  rows_ += tag("tr", {}, row) + "\n";
}

Markup Table::markup() const {
  Markup headings;
  for (std::size_t i = 0; i < columns_.size(); ++i) headings += cell("th", i, columns_[i].heading);
  const Markup table = tag("table", {}, tag("thead", {}, tag("tr", {}, headings)) + tag("tbody", {}, rows_));
  return tag("div", {{"class", "scroll"}, {"tabindex", "0"}}, table);
}

}  // namespace tspcp::report
