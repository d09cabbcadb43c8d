#include "app/verifier/text.h"

#include <map>

#include "app/verifier/verify.h"

namespace tspcp::verifier {

std::string_view Parts::next() {
  const std::string_view part = rest.substr(0, rest.find(separator));
  more = part.size() < rest.size();
  rest.remove_prefix(part.size() + (more ? 1 : 0));
  return part;
}

Line Lines::next() {
  const std::string_view text = lines_.next();
  ++count_;
  if (!lines_.more) throw Damaged(count_, "the certificate is cut short");
  return {count_, text};
}

std::string_view Line::word() {
  const std::string_view field = fields_.next();
  if (field.empty()) throw Damaged(place, "a field is missing");
  return field;
}

bool Line::accept(std::string_view word) {
  Parts ahead = fields_;
  if (ahead.next() != word) return false;
  fields_ = ahead;
  return true;
}

Wide Line::parse(std::string_view digits) const {
  constexpr Wide kTooLarge = Wide{1'000'000'000'000'000} * 1'000'000'000'000'000;
  const bool negative = digits.starts_with('-');
  digits.remove_prefix(negative ? 1 : 0);
  if (digits.empty()) throw Damaged(place, "a number is missing");
  Wide magnitude = 0;
  for (const char digit : digits) {
    if (digit < '0' || digit > '9') throw Damaged(place, "a number has something other than digits");
    magnitude = magnitude * 10 + (digit - '0');
    if (magnitude >= kTooLarge) throw Damaged(place, "a number has more than 30 digits");
  }
  return negative ? -magnitude : magnitude;
}

template <class Visit>
void Line::for_each_number(const Visit& visit) {
  if (accept(".")) return;
  for (Parts items{word(), ','}; items.more;) visit(parse(items.next()));
}

template <class Visit>
void Line::for_each_range(const Visit& visit) {
  if (accept(".")) return;
  Wide last = -1;
  for (Parts items{word(), ','}; items.more;) {
    Parts ends{items.next(), '-'};
    const Wide first = parse(ends.next());
    const bool rises = first > last;
    last = ends.more ? parse(ends.rest) : first;
    if (!rises || last < first || ends.rest.starts_with('-')) throw Damaged(place, "a set does not rise");
    visit(first, last);
  }
}

int to_index(Exact number, int count) {
  require(number >= 0 && number < count, "a stop, node, port, copy or level is out of range");
  return static_cast<int>(number.value);
}

Exact Line::number() { return parse(word()); }

int Line::index(int count) { return to_index(number(), count); }

List<Exact> Line::list() {
  List<Exact> numbers;
  for_each_number([&](Wide number) { numbers.emplace_back(number); });
  return numbers;
}

List<int> Line::indices(int count) {
  List<int> numbers;
  for_each_number([&](Wide number) { numbers.push_back(to_index(number, count)); });
  return numbers;
}

Bits Line::set(int count) {
  Bits members(count);
  for_each_range([&](Wide first, Wide last) {
    for (int member = to_index(last, count); member >= first; --member) members.add(member);
  });
  return members;
}

void Line::skip(std::string_view forms) {
  for (const char form : forms) {
    if (form == 'N') number();
    if (form == 'L') for_each_number([](Wide) {});
    if (form == 'S') for_each_range([](Wide, Wide) {});
  }
}

namespace {

// The fields of the lines of a case, as for Line::skip(). Those of a row begin with #, for its number.
const std::map<std::string_view, std::string_view> kForms = {{"subtour", "#NS"},
                                                             {"parity", "#NS"},
                                                             {"star", "#N"},
                                                             {"cycle", "#N"},
                                                             {"crossing", "#NNSSL"},
                                                             {"exit", "#NSNN"},
                                                             {"fan", "#NSN"},
                                                             {"blossom", "#NNSL"},
                                                             {"late", "#NSL"},
                                                             {"period", "#NNNN"},
                                                             {"duals", "NNLLL"},
                                                             {"tree", "NL"},
                                                             {"measure", ""},
                                                             {"order", "L"},
                                                             {"labels forward", "NNLLL"},
                                                             {"labels backward", "NNLLL"},
                                                             {"pieces", "LL"},
                                                             {"phases", "LLL"},
                                                             {"split arc", "NN"},
                                                             {"split order", "NN"},
                                                             {"split visit", "NS"},
                                                             {"split count", "#NNSS"},
                                                             {"close", ""}};

void check_fields(Line& line, Exact& rows) {
  std::string name(line.keyword.substr(0, 20));
  if (name == "split" || name == "labels") name.append(" ").append(line.word().substr(0, 20));
  const auto form = kForms.find(name);
  if (form == kForms.end()) throw Damaged(line.place, "a row, a step, a split or `close` is expected");
  if (form->second.starts_with('#')) {
    if (line.number() != rows) throw Damaged(line.place, "the rows are not numbered in turn from 0");
    rows += 1;
  }
  line.skip(form->second);
  if (name == "parity") {
    while (line.has_more()) line.skip("S");
  } else if (name == "star") {
    for (Exact handles = line.number(); handles > 0; handles -= 1) line.skip("S");
    while (line.has_more()) line.skip("NS");
  } else if (name == "cycle") {
    if (!line.accept("out") && !line.accept("in")) throw Damaged(line.place, "`out` or `in` is expected");
    line.skip("L");
  }
}

}  // namespace

void check_grammar(std::string_view certificate) {
  if (!certificate.starts_with("tspcp-certificate ")) throw Damaged(1, "this is no certificate");
  Lines lines(certificate);
  Line line = lines.next();
  if (line.number() != 1) throw Damaged(1, "the certificate has a format other than 1");
  // Moves on to the next line, which must have the keyword if one is given.
  const auto advance = [&](const std::string& keyword) -> Line& {
    if (line.has_more()) throw Damaged(line.place, "the line has too many fields");
    line = lines.next();
    if (keyword.empty() || line.keyword == keyword) return line;
    throw Damaged(line.place, "`" + keyword + "` is expected");
  };
  advance("tour").skip("L");
  const bool has_proof = !advance("bound").accept("none");
  if (has_proof && !line.accept("infinite")) line.skip("N");
  if (!advance("upper-bound").accept("none")) line.skip("N");
  if (!advance("graph").accept("directed") && !line.accept("undirected")) {
    throw Damaged(line.place, "`directed` or `undirected` is expected");
  }
  line.skip("L");
  Exact rows = 0;
  for (std::size_t cases = has_proof ? 1 : 0; cases > 0;) {
    check_fields(advance(""), rows);
    if (line.keyword == "split") ++cases;
    if (line.keyword == "close") --cases;
  }
  if (advance("end").has_more() || lines.has_more()) throw Damaged(line.place, "there is text after `end`");
}

}  // namespace tspcp::verifier
