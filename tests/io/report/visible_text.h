#pragma once

#include <string>

#include "io/writers/text.h"

namespace tspcp::report {

// The pieces of text between the tags, each followed by a bar.
inline std::string visible_text(const std::string& html) {
  std::string text;
  for (const std::string_view piece : pieces(html, '<')) {
    const std::string_view content = piece.substr(piece.find('>') + 1);
    if (!content.empty()) text.append(content).append("|");
  }
  return text;
}

}  // namespace tspcp::report
