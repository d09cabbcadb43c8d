// A parsed XML text. Entities that a file defines are refused, not expanded, and nesting is limited to
// kMaxNesting. Names are compared without their namespace prefix.
#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "io/readers/text/input.h"

namespace tspcp::readers {

using XmlNode = pugi::xml_node;

bool is_xml(const Input& input);

class XmlText {
 public:
  // Throws InputError. `part` names the text in messages, if it is one file of an archive.
  explicit XmlText(const Input& input, const std::string& part = "");

  XmlNode root() const { return document_.document_element(); }
  // Where an element starts in the text of the input.
  std::string_view place(XmlNode element) const;

 private:
  Input input_;
  pugi::xml_document document_;
};

std::string_view local_name(XmlNode element);

// Each gives a null node, or an empty text, if there is none.
XmlNode child_named(XmlNode parent, std::string_view name);
std::string_view attribute_named(XmlNode element, std::string_view name);
// The text directly inside an element.
std::string text_in(XmlNode element);

inline bool is_true(std::string_view value) { return value == "1" || value == "true"; }

// The elements of this name at any depth under `parent`, in the order of the file.
std::vector<XmlNode> descendants_named(XmlNode parent, std::string_view name);

}  // namespace tspcp::readers
