// Workbooks as two programs really write them, which tests/fixtures/workbooks/README.md describes, and others
// that are made up here.
#include "tests/io/readers/packing.h"
#include "tests/io/readers/reading.h"

namespace tspcp::reading {
namespace {

Instance read_workbook(const std::string& program, const std::string& sheet) {
  return read_instance(load_source(TSPCP_SOURCE_DIR "/tests/fixtures/workbooks/" + program + ".xlsx"),
                       {.sheet = sheet});
}

TEST(Workbook, GivesWhatItsCellsShow) {
  for (const char* program : {"openpyxl", "libreoffice"}) {
    const Instance stops = read_workbook(program, "stops");
    EXPECT_EQ(stops.layout, "xlsx");
    EXPECT_EQ(stops.names, (Names{"Café", "Mill & Co", "Quay"}));
    EXPECT_EQ(costs_of(stops), "0 50 30 / 50 0 40 / 30 40 0");
    EXPECT_EQ(timetable_of(stops), "[480,1080] / [540,570.25]+10 / [540,1500]+5");
    EXPECT_EQ(stops.stop_table->headings(), (Names{"Name", "x", "y", "Open", "Close", "Service"}));
    EXPECT_TRUE(is_clean(stops));
    EXPECT_EQ(timetable_of(read_workbook(program, "Dates")), "[1320,1800] / [1500,2880]");
    EXPECT_EQ(costs_of(read_workbook(program, "Changeover")), "0 90 20 / 45 0 - / 5 10 0");
  }
}

TEST(Workbook, SaysWhichSheetItReads) {
  EXPECT_TRUE(warned(read_workbook("libreoffice", ""),
                     "the sheet \"Stops\" is read, and not \"Dates\", \"Changeover\""));
  EXPECT_TRUE(says(error_of([] { read_workbook("openpyxl", "Stosp"); }), "did you mean \"Stops\"?"));
  EXPECT_TRUE(says(error_of([] { read_workbook("openpyxl", "Empty"); }), "is empty"));
}

TEST(Workbook, TakesNoFormulaForAnEmptyCell) {
  EXPECT_EQ(costs_of(read_workbook("libreoffice", "Formulas")), "0 5 / 5 0");
  EXPECT_TRUE(says(error_of([] { read_workbook("openpyxl", "Formulas"); }),
                   ":3: the coordinate \"=A2+3\" is a formula without its value"));
}

// A cell's content, as XML. "text" and "=formula=value" are what they seem, and "5@1" is 5 in the first
// format.
std::string cell_xml(const std::string& cell) {
  if (cell.empty()) return "<c/>";
  if (cell.front() == '=') {
    const std::size_t end = cell.rfind('=');
    return "<c><f>" + cell.substr(1, end - 1) + "</f><v>" + cell.substr(end + 1) + "</v></c>";
  }
  if (std::isdigit(cell.front()) == 0 || cell.find(':') != std::string::npos)
    return "<c t='inlineStr'><is><t>" + cell + "</t></is></c>";
  const std::size_t at = std::min(cell.find('@'), cell.size());
  return "<c s='0" + cell.substr(std::min(at + 1, cell.size())) + "'><v>" + cell.substr(0, at) + "</v></c>";
}

// A format is a code, or the number of a built-in one after "#".
std::string workbook_of(const std::vector<Names>& rows, const Names& formats = {}, const Names& merges = {}) {
  std::string sheet = "<worksheet><sheetData>";
  for (const Names& row : rows) {
    sheet += "<row>";
    for (const std::string& cell : row) sheet += cell_xml(cell);
    sheet += "</row>";
  }
  sheet += "</sheetData><mergeCells>";
  for (const std::string& range : merges) sheet += "<mergeCell ref='" + range + "'/>";
  std::string codes;
  std::string styles = "<xf/>";
  for (std::size_t k = 0; k < formats.size(); ++k) {
    const bool built_in = formats[k].front() == '#' && std::isdigit(formats[k][1]) != 0;
    const std::string id = built_in ? formats[k].substr(1) : std::to_string(200 + k);
    if (!built_in) codes += "<numFmt numFmtId='" + id + "' formatCode='" + formats[k] + "'/>";
    styles += "<xf numFmtId='" + id + "'/>";
  }
  return packing::pack(
      {{"_rels\\.rels", "<R><Relationship Type='x/officeDocument' Target='/a/Book%201.xml'/></R>"},
       {"a\\book 1.xml", "<workbook><sheets><sheet name='S' r:id='1'/></sheets></workbook>"},
       {"a/_rels/book 1.xml.rels",
        "<R><Relationship Id='1' Target='../b/./s.xml'/><Relationship Type='x/styles' Target='t.xml'/></R>"},
       {"a/t.xml", "<s><numFmts>" + codes + "</numFmts><cellXfs>" + styles + "</cellXfs></s>"},
       {"b/s.xml", sheet + "</mergeCells></worksheet>"}});
}

TEST(NumberFormats, SayWhatANumberIs) {
  for (const auto& [format, number] : {std::pair{"0.00\" h\"", "1.5"},
                                       {"General\\ \\s", "5400"},
                                       {"[Blue]0\" min\";-0;\"-\"", "90"},
                                       {"00\\:00", "130"},
                                       {"0\"h\"00", "130"},
                                       {"#32", "0.0625"},
                                       {"#55", "0.0625"},
                                       {"[h]:mm\" Std\"", "0.0625"},
                                       {"yyyy-mm-dd hh:mm", "1.0625"},
                                       {"#,##0.00_);(#,##0.00)", "90"},
                                       {"0.0E+00", "90"}}) {
    const Instance instance = read_text(workbook_of(
        {{"x", "y", "open", "service"}, {"0", "0", "8:00", number + std::string("@1")}}, {format}));
    EXPECT_EQ(timetable_of(instance), "[480,]+90") << format;
    EXPECT_TRUE(is_clean(instance)) << format;
  }
  const std::vector<Names> matrix = {{"", "A", "B"}, {"A", "0@1", "850@1"}, {"B", "2500@2", "0"}};
  const std::string by_size = "[&lt;1000]0\" m\";0.0,\" km\"";
  EXPECT_EQ(costs_of(read_text(workbook_of(matrix, {by_size, by_size}))), "0 850 / 2500 0");
  EXPECT_EQ(costs_of(read_text(workbook_of(matrix, {"0\" m\"", "0\" km\""}))), "0 850 / 2500000 0");
  EXPECT_TRUE(is_clean(read_text(workbook_of(matrix, {"0.00\\ [$€-407]", "\"EUR \"0"}))));
  const Instance plane = read_text(workbook_of({{"x", "y"}, {"0@1", "0@1"}, {"3@1", "4@1"}}, {"0.0\" km\""}));
  EXPECT_EQ(costs_of(plane) + " " + plane.read.cost_unit, "0 5 / 5 0 km");
  EXPECT_EQ(
      places_of(read_text(workbook_of({{"lat", "lon"}, {"33.5@1", "70.5@2"}}, {"0.0\"° S\"", "0.00°"}))),
      "-33.5,70.5");
}

TEST(NumberFormats, ThatAreNotUnderstoodAreNamedWhereTheyCount) {
  const auto with = [](const std::string& heading) {
    return read_text(workbook_of({{"x", "y", heading}, {"0", "0", "3@1"}}, {"0\" slots\""}));
  };
  EXPECT_TRUE(warned(with("service"), "the number format \"0\" slots\"\" is not understood"));
  EXPECT_TRUE(is_clean(with("shelf")));
}

TEST(NumberFormats, TellTimesOnTheFirstDayFromHoursPastMidnight) {
  const auto window = [](const std::string& open, const std::string& close, const std::string& format) {
    return timetable_of(
        read_text(workbook_of({{"x", "y", "open", "close"}, {"0", "0", open, close}}, {format})));
  };
  EXPECT_EQ(window("1.25@1", "1.5@1", "#22"), "[360,720]");
  EXPECT_EQ(window("0.75@1", "1.25@1", "#22"), "[1080,1800]");
  EXPECT_EQ(window("1.25@1", "1.5@1", "[h]:mm"), "[1800,2160]");
  const auto service = [](const std::string& cell, const std::string& format) {
    return timetable_of(read_text(workbook_of({{"x", "y", "service (mm:ss)"}, {"0", "0", cell}}, {format})));
  };
  EXPECT_EQ(service("0.0625@1", "[mm]:ss"), "+90");
  EXPECT_EQ(service("0.0625@1", "h:mm"), "+1.5");
}

TEST(Workbook, QuestionsFormulasThatWereNeverCalculated) {
  const auto with_service = [](const std::string& first, const std::string& second) {
    return workbook_of({{"x", "y", "service"}, {"0", "0", first}, {"3", "4", second}});
  };
  EXPECT_TRUE(
      warned(read_text(with_service("=A2*5=0", "=A3*5=0")), "line 2: the formula \"=A2*5\" is stored as 0"));
  EXPECT_TRUE(is_clean(read_text(with_service("=A2*5=0", "=A3*5=15"))));
  EXPECT_TRUE(refused(with_service("0", "=A3*5="), "f:3: the service time \"=A3*5\" is a formula without"));
  EXPECT_TRUE(warned(read_text(workbook_of({{"x", "y", "gate"}, {"0", "0", "=A2="}})), "never calculated"));
}

TEST(Workbook, MergedCellsHoldForAllThatTheyCover) {
  const std::string stops =
      workbook_of({{"x", "y", "window", "", "service"}, {"0", "0", "8:00-9:00", "", "5"}, {"3", "4"}}, {},
                  {"C1:D1", "C2:D3", "E2:E3"});
  EXPECT_EQ(timetable_of(read_text(stops)), "[480,540]+5 / [480,540]+5");
  const std::string matrix = workbook_of(
      {{"Costs"}, {"", "A", "B", "C"}, {"A", "0", "5"}, {"B", "4", "0", "2"}, {"C", "6", "3", "0"}}, {},
      {"A1:D1", "C3:D3"});
  EXPECT_EQ(costs_of(read_text(matrix)), "0 5 5 / 4 0 2 / 6 3 0");
}

}  // namespace
}  // namespace tspcp::reading
