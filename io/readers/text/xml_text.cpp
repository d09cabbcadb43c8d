#include "io/readers/text/xml_text.h"

#include <algorithm>
#include <new>

#include "io/limits.h"
#include "io/readers/text/text.h"

namespace tspcp::readers {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

// The first element that lies deeper than `levels` under `parent`.
XmlNode find_too_deep(XmlNode parent, int levels) {
  for (const XmlNode child : parent) {
    if (child.type() != pugi::node_element) continue;
    if (const XmlNode found = levels == 0 ? child : find_too_deep(child, levels - 1)) return found;
  }
  return {};
}

void collect_named(XmlNode parent, std::string_view name, std::vector<XmlNode>& found) {
  for (const XmlNode child : parent) {
    if (local_name(child) == name) found.push_back(child);
    collect_named(child, name, found);
  }
}

}  // namespace

bool is_xml(const Input& input) {
  const std::string_view text = trim(input.text());
  return text.starts_with("<?xml") || text.starts_with("<gpx") || text.starts_with("<kml") ||
         (text.starts_with('<') && text.ends_with('>'));
}

XmlText::XmlText(const Input& input, const std::string& part) : input_(input) {
  const auto fail = [&](std::string_view where, const std::string& cause) {
    if (part.empty()) input.fail(where, cause);
    input.fail(part + " inside it: " + cause);
  };
  const std::string_view text = input.text();
  const unsigned options = pugi::parse_default | pugi::parse_doctype | pugi::parse_ws_pcdata_single;
  const pugi::xml_parse_result result =
      document_.load_buffer(text.data(), text.size(), options, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
  if (!result) {
    fail(text.substr(std::min<std::size_t>(result.offset, text.size())),
         "not valid XML: " + lower_case(result.description()));
  }
  for (const XmlNode node : document_) {
    if (node.type() == pugi::node_doctype && contains(node.value(), "<!ENTITY"))
      fail(place(node), "the XML defines entities, which are not expanded; write their text in their place");
  }
  if (const XmlNode deep = find_too_deep(document_, kMaxNesting))
    fail(place(deep), "elements are nested too deeply: the limit is " + std::to_string(kMaxNesting));
}

std::string_view XmlText::place(XmlNode element) const {
  return input_.text().substr(
      std::clamp<std::ptrdiff_t>(element.offset_debug(), 0, std::ssize(input_.text())), 0);
}

std::string_view local_name(XmlNode element) { return without_prefix(element.name()); }

XmlNode child_named(XmlNode parent, std::string_view name) {
  return parent.find_child([name](XmlNode child) { return local_name(child) == name; });
}

std::string_view attribute_named(XmlNode element, std::string_view name) {
  const auto has_name = [name](pugi::xml_attribute attribute) {
    return without_prefix(attribute.name()) == name;
  };
  return element.find_attribute(has_name).value();
}

std::string text_in(XmlNode element) {
  std::string text;
  for (const XmlNode child : element) text += child.value();
  return text;
}

std::vector<XmlNode> descendants_named(XmlNode parent, std::string_view name) {
  std::vector<XmlNode> found;
  collect_named(parent, name, found);
  return found;
}

}  // namespace tspcp::readers
