// HTML and SVG that is safe by construction: a string that becomes Markup is escaped on the way.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace tspcp::report {

class Markup {
 public:
  Markup() = default;
  Markup(const std::string& text);
  Markup(const char* text) : Markup(std::string(text)) {}

  // For text that is markup already. Never pass it anything that a user wrote.
  static Markup raw(std::string markup);

  const std::string& str() const { return markup_; }
  bool empty() const { return markup_.empty(); }

  Markup& operator+=(const Markup& more) {
    markup_ += more.markup_;
    return *this;
  }
  friend Markup operator+(Markup first, const Markup& second) {
    first += second;
    return first;
  }

 private:
  std::string markup_;
};

struct Attribute {
  Attribute(std::string_view key, const std::string& text) : name(key), value(text) {}
  Attribute(std::string_view key, double number);

  std::string_view name;
  Markup value;
};

Markup tag(const std::string& name, std::initializer_list<Attribute> attributes, const Markup& content = {});

}  // namespace tspcp::report
