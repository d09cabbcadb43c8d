// Workbooks as two programs really write them; tests/fixtures/workbooks/README.md describes the sheets.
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

}  // namespace
}  // namespace tspcp::reading
