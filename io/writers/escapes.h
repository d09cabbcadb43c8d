// Users' text, made harmless for each place that it goes to. Names come from files that anyone may have
// written, and must stay text: never markup, a formula, or a command to the terminal.
#pragma once

#include <string>
#include <string_view>

namespace tspcp {

// With its quotes. Bytes that are not UTF-8, as in some file names, become U+FFFD.
std::string json_literal(std::string_view text);

// For content and for attributes in double quotes. Bytes that are not UTF-8, and characters that XML forbids,
// become U+FFFD.
std::string xml_text(std::string_view text);

// In quotes if it needs them. Text that a spreadsheet would take for a formula gets a leading ', but a
// negative number does not.
std::string csv_cell(std::string_view text);

// For one line of a terminal. Control characters, those that change the direction of the text, and bytes that
// are not UTF-8 become '?'.
std::string printable(std::string_view text);

}  // namespace tspcp
