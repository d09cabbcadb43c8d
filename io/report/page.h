// The building blocks of an HTML page. A page has no script and loads nothing.
#pragma once

#include <string>
#include <vector>

#include "io/report/markup.h"

namespace tspcp::report {

// `style` is CSS that is laid over that of all pages.
std::string page(const std::string& title, const std::string& subtitle, const Markup& body,
                 const char* style = "");

Markup section(const std::string& heading, const Markup& content);
Markup note(const Markup& content);
Markup badge(const std::string& status);  // coloured by a result's status
Markup swatch(const std::string& colour, const std::string& text);
Markup bar(double fraction);

// On a narrow screen the chart scrolls sideways, so that its text stays legible.
Markup panned(const Markup& chart);
// Shows the one or the other, by the width of the screen.
Markup by_screen(const Markup& wide, const Markup& narrow);

// Headline figures, side by side.
struct Figure {
  std::string caption;
  Markup value;
};
Markup figures(const std::vector<Figure>& list);

class Table {
 public:
  enum Kind { kText, kNumber };
  struct Column {
    Markup heading;
    Kind kind = kNumber;
  };

  explicit Table(std::vector<Column> columns);

  // A cell for each column.
  void add_row(const std::vector<Markup>& cells);
  // A long table scrolls under its headings.
  Markup markup() const;

 private:
  Markup cell(const std::string& element, std::size_t column, const Markup& content) const;

  std::vector<Column> columns_;
  Markup rows_;
};

}  // namespace tspcp::report
