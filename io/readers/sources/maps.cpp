#include "io/readers/sources/maps.h"

#include <map>

namespace tspcp::readers {
namespace {

constexpr int kMostRepeats = 9;  // a heading numbers its window with one digit

class XmlData {
 public:
  explicit XmlData(Records& records) : records_(records) {}

  void add_children(XmlNode parent) {
    for (const XmlNode child : parent) {
      if (is_element(child) && !is_beside_the_point(child)) add(child);
    }
  }

 private:
  static bool is_element(XmlNode node) { return node.type() == pugi::node_element; }

  // GPX's own "time" says when the point was recorded, and what has a place of its own traces the road.
  static bool is_beside_the_point(XmlNode element) {
    const std::string_view name = local_name(element);
    return element.attribute("lat") ||
           ((name == "time" || name == "link") && element.parent().attribute("lat"));
  }

  void add(XmlNode element) {
    const std::string name(local_name(element));
    if (name == "Data" || name == "SimpleData") {  // KML's two ways to name a value
      return set(std::string(attribute_named(element, "name")),
                 text_in(name == "Data" ? child_named(element, "value") : element));
    }
    const bool is_innermost = !element.find_child(is_element);
    std::string text = is_innermost ? text_in(element) : "";
    for (const pugi::xml_attribute attribute : element.attributes()) {
      const std::string key = attribute.name();
      if (is_one_of(key, "unit units") && is_innermost) {
        text.append(" ").append(attribute.value());
      } else if (!key.starts_with("xml") && !contains(key, ':') && key != "schemaUrl") {
        set(std::string(name).append(" ").append(key), attribute.value());
      }
    }
    if (!trim(text).empty()) set(name, text);
    add_children(element);
  }

  void set(const std::string& key, std::string_view value) {
    const int count = std::min(++counts_[key], kMostRepeats);
    records_.set(count == 1 ? key : key + " " + std::to_string(count), value);
  }

  Records& records_;
  std::map<std::string, int> counts_;
};

}  // namespace

void add_xml_data(XmlNode parent, Records& records) { XmlData(records).add_children(parent); }

}  // namespace tspcp::readers
