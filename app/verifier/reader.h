// The lines and fields of a certificate. A field of the wrong form is damage; a number out of range fails.
#pragma once

#include "app/verifier/checked.h"

namespace tspcp::verifier {

// The parts of a text between its separators. An empty text has one empty part.
struct Parts {
  std::string_view rest;
  char separator = ' ';
  bool more = true;

  std::string_view next() {
    const std::string_view part = rest.substr(0, rest.find(separator));
    more = part.size() < rest.size();
    rest.remove_prefix(part.size() + (more ? 1 : 0));
    return part;
  }
};

inline int to_index(Exact number, int count) {
  require(number >= 0 && number < count, "a stop, node, port, copy or level is out of range");
  return static_cast<int>(number.value);
}

struct Reader {
  Parts lines, fields;
  std::size_t place = 0;  // of the line at hand, from 1
  std::string_view keyword;

  void expect(bool holds, const char* otherwise) const {
    if (!holds) throw Damaged(place, otherwise);
  }
  Reader& next_line() {
    fields = {lines.next()};
    keyword = fields.next();
    ++place;
    expect(lines.more, "the certificate is cut short");
    return *this;
  }
  Wide parse(std::string_view text) const {
    const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
    expect(!digits.empty() && digits.size() <= 30, "a number of 1 to 30 digits is expected");
    Wide magnitude = 0;
    for (const char digit : digits) {
      expect(digit >= '0' && digit <= '9', "a number has something other than digits");
      magnitude = magnitude * 10 + (digit - '0');
    }
    return text.starts_with('-') ? -magnitude : magnitude;
  }

  // Each of the rest takes the next field, but accept() does so only if it is that word.
  bool accept(std::string_view word) {
    const bool is_next = Parts(fields).next() == word;
    if (is_next) fields.next();
    return is_next;
  }
  Exact number() { return parse(fields.next()); }
  List<Exact> list() {
    List<Exact> numbers;
    if (accept(".")) return numbers;
    for (Parts items{fields.next(), ','}; items.more;) numbers.emplace_back(parse(items.next()));
    return numbers;
  }
  List<std::pair<Wide, Wide>> ranges() {
    List<std::pair<Wide, Wide>> found;
    if (accept(".")) return found;
    for (Parts items{fields.next(), ','}; items.more;) {
      Parts ends{items.next(), '-'};
      const Wide first = parse(ends.next()), last = ends.more ? parse(ends.rest) : first;
      expect(first <= last && (found.empty() || found.back().second < first), "a set does not rise");
      found.emplace_back(first, last);
    }
    return found;
  }
  // The numbers of these three must lie from 0 to below `count`.
  int index(int count) { return to_index(number(), count); }
  List<int> indices(int count) {
    List<int> numbers;
    for (const Exact number : list()) numbers.push_back(to_index(number, count));
    return numbers;
  }
  Bits set(int count) {
    Bits members{count};
    for (const auto& [first, last] : ranges()) {
      for (int member = to_index(last, count); member >= first; --member) members.add(member);
    }
    return members;
  }
};

}  // namespace tspcp::verifier
