#include "io/report/markup.h"

#include <utility>

#include "io/report/wording.h"
#include "io/writers/escapes.h"

namespace tspcp::report {

Markup::Markup(const std::string& text) : markup_(xml_text(text)) {}

Markup Markup::raw(std::string markup) {
  Markup result;
  result.markup_ = std::move(markup);
  return result;
}

Attribute::Attribute(std::string_view key, double number) : Attribute(key, rounded(number, 2)) {}

Markup tag(const std::string& name, std::initializer_list<Attribute> attributes, const Markup& content) {
  std::string element = "<";
  element += name;
  for (const Attribute& attribute : attributes) {
    element.append(" ").append(attribute.name).append("=\"").append(attribute.value.str()).append("\"");
  }
  element.append(">").append(content.str()).append("</").append(name).append(">");
  return Markup::raw(std::move(element));
}

}  // namespace tspcp::report
