// The lines and fields of a certificate, and their grammar.
#pragma once

#include <string_view>

#include "app/verifier/bits.h"

namespace tspcp::verifier {

// The parts of a text between its separators. An empty text has one empty part.
struct Parts {
  std::string_view rest;
  char separator;
  bool more = true;

  std::string_view next();
};

// Each call takes the next field. It throws Damaged if that has the wrong form, and Failure if a number in it
// is out of range.
class Line {
 public:
  Line(std::size_t place, std::string_view text) : place(place), fields_{text, ' '} { keyword = word(); }

  std::size_t place;  // in the file, from 1
  std::string_view keyword;

  bool has_more() const { return fields_.more; }
  std::string_view word();
  bool accept(std::string_view word);  // This takes the field only if it is that word.
  Exact number();
  List<Exact> list();
  // The numbers of these three lie from 0 to below `count`.
  int index(int count);
  List<int> indices(int count);
  Bits set(int count);
  // Checks the form alone of a field for each letter: N for a number, L for a list and S for a set.
  void skip(std::string_view forms);

 private:
  Wide parse(std::string_view digits) const;
  template <class Visit>
  void for_each_number(const Visit& visit);
  template <class Visit>
  void for_each_range(const Visit& visit);

  Parts fields_;
};

class Lines {
 public:
  explicit Lines(std::string_view text) : lines_{text, '\n'} {}
  Line next();
  bool has_more() const { return !lines_.rest.empty(); }

 private:
  Parts lines_;
  std::size_t count_ = 0;
};

// Requires that the number lies from 0 to below `count`.
int to_index(Exact number, int count);

// Reads the whole text without an instance, and throws Damaged unless it is a certificate of format 1.
void check_grammar(std::string_view certificate);

}  // namespace tspcp::verifier
