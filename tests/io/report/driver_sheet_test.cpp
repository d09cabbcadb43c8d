#include <gmock/gmock.h>

#include "io/report/links.h"
#include "io/report/report.h"
#include "tests/io/writers/morning.h"

namespace tspcp::report {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

std::string sheet_of(const Morning& morning) {
  return collected([&](TextOutput& out) { write_driver_sheet(out, morning.itinerary()); });
}

RouteColumn column_with(const std::string& heading, const std::string& cell) {
  return {heading, RouteColumn::Kind::kInput, [cell](const Step&) { return cell; }};
}

std::vector<std::string> calls_to(const std::string& heading, const std::string& cell) {
  std::vector<std::string> links;
  for (const PhoneNumber& number : phone_numbers({column_with(heading, cell)}, Step()))
    links.push_back(number.link);
  return links;
}

TEST(DriverSheet, HasEachVisitWithItsTimeAndTheColumnsOfTheInput) {
  Morning morning;
  morning.set_table({"Client", "<i>Tél."}, {"Depot", "", "=Mill", "", "Café", "06 39 98 12 34 <script>"});
  const std::string html = sheet_of(morning);
  EXPECT_THAT(html, HasSubstr("2</span><h2>Café &quot;&lt;3&quot;, Rue &amp; Co</h2><time>08:30</time>"));
  EXPECT_THAT(html, HasSubstr("<small>&lt;i&gt;Tél.</small> <bdi>06 39 98 12 34 &lt;script&gt;</bdi>"));
  EXPECT_THAT(html, HasSubstr("<small>Wait</small> <bdi>18 min</bdi>"));
  EXPECT_THAT(html, HasSubstr("<h2>Back at Depot</h2><time>09:10</time>"));
  EXPECT_THAT(html, HasSubstr(R"(<a href="tel:0639981234">Call 06 39 98 12 34</a>)"));
  EXPECT_THAT(html, HasSubstr(R"(destination=-0.00001,2.5" rel="noreferrer">Navigate)"));
  EXPECT_THAT(html,
              AllOf(HasSubstr("default-src 'none'"), Not(HasSubstr("<script")), Not(HasSubstr("src="))));
}

TEST(DriverSheet, GivesTheWindowsWithoutATableAndMarksWhoIsLate) {
  Morning morning;
  morning.instance.stop_table = nullptr;
  morning.instance.windows[1] = {{480, 530}};
  EXPECT_THAT(sheet_of(morning), AllOf(HasSubstr("<small>Open</small> <bdi>08:00 – 08:50</bdi>"),
                                       HasSubstr("<small>Late</small> <bdi>5 min</bdi>")));
}

TEST(DriverSheet, CallsPhoneNumbersAndNothingElse) {
  EXPECT_THAT(calls_to("Mobile no", "(202) 555-0100 x12"), ElementsAre("tel:2025550100"));
  EXPECT_THAT(calls_to("Telefon", "030/23125 100"), ElementsAre("tel:03023125100"));
  EXPECT_THAT(calls_to("phone", "06.39.98.12.34 / 06.39.98.56.78"),
              ElementsAre("tel:0639981234", "tel:0639985678"));
  EXPECT_THAT(calls_to("Note", "Ring +44 (0)20 7946 0000, gate 123456"), ElementsAre("tel:+442079460000"));
  EXPECT_THAT(calls_to("Phone", "none, see 12"), IsEmpty());
  EXPECT_THAT(calls_to("Hotel", "0639981234"), IsEmpty());
  EXPECT_THAT(calls_to("Height", "+47.123456"), IsEmpty());
}

TEST(DriverSheet, NavigatesToTheAddressOfAStopWithoutCoordinates) {
  const std::vector<RouteColumn> columns = {column_with("E-mail address", "a@example.org"),
                                            column_with("City", "Nantes"), column_with("Street", "1 R&D #2")};
  EXPECT_THAT(navigation_link(Instance(), columns, Step()),
              testing::EndsWith("&destination=Nantes%2C%201%20R%26D%20%232"));
  EXPECT_EQ(navigation_link(Instance(), {columns[0], columns[1]}, Step()), "");
}

}  // namespace
}  // namespace tspcp::report
