#include "io/report/links.h"

#include <algorithm>

#include "io/readers/text/spelling.h"
#include "io/readers/text/text.h"
#include "io/writers/route/globe.h"
#include "io/writers/text.h"

namespace tspcp::report {
namespace {

// Phones of every make open this address in a map, which they do not all do for a "geo:" link.
constexpr const char* kDirections = "https://www.google.com/maps/dir/?api=1&destination=";

// Words of headings, in lower case and without accents.
constexpr std::string_view kStreetWords =
    "address street adresse rue strasse anschrift direccion calle indirizzo endereco morada adres straat";
constexpr std::string_view kTownWords =
    "zip postcode postal city town state country plz ort stadt cp ville ciudad cap citta cep cidade plaats";
constexpr std::string_view kPhoneWords =
    "phone phones telephone tel mobile mob cell cellphone contact telefon telefonnummer telnr handy mobil "
    "rufnummer portable telefono movil celular cellulare telefone telemovel telefoon telefoonnummer gsm "
    "телефон 电话 電話";

// A local number may be as short as this, and no number is longer than that.
constexpr int kLeastPhoneDigits = 6;
constexpr int kMostPhoneDigits = 15;

std::string percent_encoded(std::string_view text) {
  constexpr std::string_view kHex = "0123456789ABCDEF";
  std::string encoded;
  for (const char byte : text) {
    if (readers::is_letter(byte) || readers::is_digit(byte) || readers::contains("-._/", byte)) {
      encoded += byte;
    } else {
      encoded += {'%', kHex[(byte >> 4) & 15], kHex[byte & 15]};
    }
  }
  return encoded;
}

bool is_headed(const RouteColumn& column, std::string_view words) {
  return std::ranges::any_of(readers::folded_words(column.heading),
                             [words](const std::string& word) { return readers::is_one_of(word, words); });
}

// Empty unless the stop has a street. An "e-mail address" is none.
std::string address_of(const std::vector<RouteColumn>& columns, const Step& step) {
  std::vector<std::string> parts;
  bool has_street = false;
  for (const RouteColumn& column : columns) {
    const std::string cell = column.cell(step);
    if (cell.empty() || readers::contains(cell, '@')) continue;
    const bool is_street = is_headed(column, kStreetWords);
    if (is_street || is_headed(column, kTownWords)) parts.push_back(cell);
    has_street = has_street || is_street;
  }
  return has_street ? joined(parts, ", ") : "";
}

// `text` has only digits and the signs that people put between them.
void add_phone_number(std::string_view text, std::vector<PhoneNumber>& numbers) {
  const auto digits = std::ranges::count_if(text, readers::is_digit);
  if (digits > kMostPhoneDigits && readers::contains(text, '/')) {  // a slash between two numbers
    for (const std::string_view piece : pieces(text, '/')) add_phone_number(piece, numbers);
  }
  if (digits < kLeastPhoneDigits || digits > kMostPhoneDigits) return;
  text.remove_suffix(text.size() - text.find_last_of("0123456789") - 1);
  text.remove_prefix(text.find_first_not_of(" .-/)"));

  std::string dialled(text);
  const bool international = readers::contains(text, '+');
  // In "+44 (0)20", the zero is for those who call from within the country.
  if (const auto zero = dialled.find("(0)"); international && zero != std::string::npos)
    dialled.erase(zero, 3);
  std::erase_if(dialled, [](char letter) { return !readers::is_digit(letter); });
  numbers.push_back({std::string(text), (international ? "tel:+" : "tel:") + dialled});
}

}  // namespace

std::string link_to(const std::string& path) { return "./" + percent_encoded(path); }

std::string navigation_link(const Instance& instance, const std::vector<RouteColumn>& columns,
                            const Step& step) {
  if (on_the_globe(instance)) {
    const Point place = place_on_globe(instance, step.node);
    return kDirections + shortest_fixed_text(place.x) + "," + shortest_fixed_text(place.y);
  }
  const std::string address = address_of(columns, step);
  return address.empty() ? "" : kDirections + percent_encoded(address);
}

std::vector<PhoneNumber> phone_numbers(const std::vector<RouteColumn>& columns, const Step& step) {
  std::vector<PhoneNumber> numbers;
  for (const RouteColumn& column : columns) {
    if (!column.role.empty()) continue;
    const std::string cell = column.cell(step);
    const bool for_phones = is_headed(column, kPhoneWords);
    // Without the heading's word for it, "+1.234567" is a decimal.
    const std::string_view inside = for_phones ? "0123456789 ()-/." : "0123456789 ()-/";
    const std::string_view openers = for_phones ? "+(0123456789" : "+";
    for (std::size_t begin = cell.find_first_of(openers); begin < cell.size();) {
      const std::size_t end = cell.find_first_not_of(inside, begin + 1);
      add_phone_number(std::string_view(cell).substr(begin, end - begin), numbers);
      begin = cell.find_first_of(openers, end);
    }
  }
  return numbers;
}

}  // namespace tspcp::report
