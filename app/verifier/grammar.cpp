// Reads a whole certificate without an instance, so that damage is found before any step is replayed.
#include "app/verifier/rules.h"

namespace tspcp::verifier {

// N is a number, L a list, S a set and # the number of a new row. A bar parts alternatives.
static constexpr std::string_view kLinesOfCases =
    "subtour # N S,parity # N S,star # N,cycle # N out|in L,crossing # N N S S L,exit # N S N N,"
    "fan # N S N,blossom # N N S L,late # N S L,period # N N N N,duals N N L L L,tree N L,measure,order L,"
    "labels forward|backward N N L L L,pieces L L,phases L L L,close,"
    "split arc|order N N,split visit N S,split count # N N S S";

// Takes the fields of a form. It returns false as soon as a word does not match.
static bool take_form(Reader& line, std::string_view form, std::size_t& rows) {
  const auto take = [&](std::string_view field) {
    if (field == "#") line.expect(line.number() == rows++, "the rows are not numbered in turn");
    if (field == "N") line.number();
    if (field == "L") line.list();
    if (field == "S") line.ranges();
    return field.size() == 1 || line.accept(field);
  };
  Parts fields{form};
  bool matches = fields.next() == line.keyword;
  while (matches && fields.more) {
    matches = false;
    for (Parts options{fields.next(), '|'}; options.more && !matches;) matches = take(options.next());
  }
  return matches;
}

void check_grammar(Reader& line) {
  if (!line.lines.rest.starts_with("tspcp-certificate ")) throw Damaged(1, "this is no certificate");
  line.expect(line.next_line().accept("1") && !line.fields.more, "the certificate has a format other than 1");
  std::size_t rows = 0;
  const auto take_line = [&](std::string_view forms, const char* otherwise) {
    line.next_line();
    for (Parts left{forms, ','}; !take_form(line, left.next(), rows);) line.expect(left.more, otherwise);
    // These two rows go on with any number of sets, which a form cannot say.
    while (line.keyword == "parity" && line.fields.more) line.ranges();
    for (Exact handles = line.keyword == "star" ? line.number() : 0; handles > 0; handles -= 1) line.ranges();
    while (line.keyword == "star" && line.fields.more) {
      line.number();
      line.ranges();
    }
    line.expect(!line.fields.more, "the line has too many fields");
  };
  take_line("tour L", "the tour is expected");
  std::size_t cases = line.lines.rest.starts_with("bound none\n") ? 0 : 1;
  take_line("bound none|infinite|N", "the bound is expected");
  take_line("upper-bound none|N", "the upper bound is expected");
  take_line("graph directed|undirected L", "the graph is expected");
  while (cases > 0) {
    take_line(kLinesOfCases, "a row, a step, a split or `close` is expected");
    if (line.keyword == "split") ++cases;
    if (line.keyword == "close") --cases;
  }
  take_line("end", "`end` is expected");
  line.expect(line.lines.rest.empty(), "there is text after `end`");
}

}  // namespace tspcp::verifier
