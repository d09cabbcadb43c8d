// TSPLIB files and the layouts of the time-window benchmarks.
#include "core/problem/checker.h"
#include "tests/io/readers/reading.h"

namespace tspcp::reading {
namespace {

std::string points(const std::string& weight_type, int size, const std::string& rows) {
  return "TYPE: TSP\nDIMENSION: " + std::to_string(size) + "\nEDGE_WEIGHT_TYPE: " + weight_type +
         "\nNODE_COORD_SECTION\n" + rows + "\n";
}

std::string matrix(const std::string& type, int size, const std::string& numbers,
                   const std::string& format = "FULL_MATRIX") {
  return "TYPE: " + type + "\nDIMENSION: " + std::to_string(size) +
         "\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + format + "\nEDGE_WEIGHT_SECTION\n" + numbers +
         "\n";
}

Cost arc_length(const std::string& weight_type, const std::string& rows) {
  return read_text(points(weight_type, 2, rows)).costs(0, 1);
}

TEST(TsplibReader, KnowsEveryWeightType) {
  const std::string plane = "1 0 0\n2 10 2.02e1";
  EXPECT_EQ(arc_length("EUC_2D", plane), 23);
  EXPECT_EQ(arc_length("CEIL_2D", "1 0 0\n2 10 20"), 23);
  EXPECT_EQ(arc_length("MAN_2D", plane), 30);
  EXPECT_EQ(arc_length("MAX_2D", plane), 20);
  EXPECT_EQ(arc_length("ATT", plane), 8);
  EXPECT_EQ(arc_length("GEO", "1 0 -0.30\n2 0 0.30"), 112);
  const std::string space = "1 0 0 0\n2 20 -30 60";
  EXPECT_EQ(arc_length("EUC_3D", space), 70);
  EXPECT_EQ(arc_length("MAN_3D", space), 110);
  EXPECT_EQ(arc_length("MAX_3D", space), 60);
  EXPECT_EQ(arc_length("XRAY1", space), 6000);
  EXPECT_EQ(arc_length("XRAY2", space), 5217);
}

TEST(TsplibReader, KnowsAllNineMatrixFormats) {
  const std::vector<std::pair<const char*, const char*>> formats = {
      {"FULL_MATRIX", "9 1 2 3 1 1e+030 4\n5 2 4 inf 6 3 5 6 -"},
      {"UPPER_ROW", "1 2 3 4 5 6"},
      {"LOWER_COL", "1 2 3 4 5 6"},
      {"LOWER_ROW", "1 2 4 3 5 6"},
      {"UPPER_COL", "1 2 4 3 5 6"},
      {"UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"},
      {"LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"},
      {"LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"},
      {"UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"}};
  for (const auto& format : formats) {
    EXPECT_EQ(costs_of(read_text(matrix("TSP", 4, format.second, format.first))),
              "0 1 2 3 / 1 0 4 5 / 2 4 0 6 / 3 5 6 0")
        << format.first;
  }
}

TEST(TsplibReader, ReadsKeywordsAsPeopleTypeThem) {
  const Instance instance = read_text(
      "\n name = my round \ntype:\ttsp (by me)\nComment: a\nComment: b\ndimension 2\nEdge Weight Type : "
      "euc_2d\n"
      "fixed_edges :\n7 0\n-1\nnode_coord_section:\n# home\n000 0 0\n\n7\t+30 40 \n  eof\nSome prose.");
  EXPECT_EQ(instance.name, "my round");
  EXPECT_EQ(costs_of(instance), "0 50 / 50 0");
  EXPECT_EQ(instance.ids, (std::vector<std::int64_t>{0, 7}));
  EXPECT_EQ(instance.fixed_edges, std::vector<Arc>(1, Arc{1, 0}));
  EXPECT_TRUE(instance.costs.is_geometric());
  EXPECT_EQ(instance.display.at(1).y, 40);
  EXPECT_TRUE(instance.warnings.empty());
}

TEST(TsplibReader, DrawsByDisplayDataOrInDecimalDegrees) {
  EXPECT_EQ(read_text(matrix("TSP", 2, "0 1 1 0\nDISPLAY_DATA_SECTION\n2 5 6\n1 3 4")).display.at(1).x, 5);
  const Instance globe = read_text(points("GEO", 1, "1 47.30 -8.15"));
  EXPECT_TRUE(globe.display_is_geographic);
  EXPECT_NEAR(globe.display.at(0).x, 47.5, 1e-9);
  EXPECT_NEAR(globe.display.at(0).y, -8.25, 1e-9);
}

TEST(TsplibReader, AnSopIsAPathWithPrecedences) {
  for (const std::string dimension : {"3\n", ""}) {
    const Instance instance = read_text(matrix("SOP", 3, dimension + "0 1 9\n-1 0 2\n-1 -1 0"));
    EXPECT_EQ(costs_of(instance), "0 1 9 / - 0 2 / - - 0");
    EXPECT_EQ(instance.precedences, (std::vector<Arc>{{0, 1}, {0, 2}, {1, 2}}));
    EXPECT_EQ(instance.end, 2);
  }
  EXPECT_EQ(costs_of(read_text(matrix("ATSP", 2, "0 -1 -2.50 0"))), "0 -1 / -2.5 0");
}

TEST(TsplibReader, AnHcpIsSparseWithUnitCosts) {
  for (const std::string edges :
       {"EDGE_LIST\nEDGE_DATA_SECTION\n1 2\n3 2\n-1", "ADJ_LIST\nEDGE_DATA_SECTION\n2 1 3 -1\n-1"}) {
    const Instance instance = read_text("TYPE: HCP\nDIMENSION: 3\nEDGE_DATA_FORMAT: " + edges);
    EXPECT_TRUE(instance.costs.is_sparse());
    EXPECT_EQ(costs_of(instance), "0 1 - / 1 0 1 / - 1 0");
  }
}

TEST(TsplibReader, WarnsWhereItCouldBeMisread) {
  const Instance lopsided = read_text(matrix("TSP", 2, "0 1 2 0"));
  EXPECT_EQ(lopsided.type, "atsp");
  EXPECT_TRUE(warned(lopsided, "not symmetric"));
  EXPECT_TRUE(warned(read_text(points("EUC_2D", 2, "1 0 0\n2 .3 .4")), "--distance exact"));
  EXPECT_TRUE(warned(read_text(points("GEO", 2, "1 47.85 8.99\n2 47.1 8.7")), "--distance haversine"));
  EXPECT_TRUE(
      warned(read_text("CAPACITY: 5\n" + points("EUC_2D", 1, "1 0 0")), "line 1: the keyword \"CAPACITY\""));
  const Instance noisy = read_text(matrix("ATSP", 2, "0 1234.5678901234567 0.30000000000000004 0"));
  EXPECT_EQ(costs_of(noisy), "0 1234.56789 / 0.3 0");
  EXPECT_TRUE(warned(noisy, "decimals were dropped"));
}

TEST(TsplibReader, NamesTheLineAndTheCause) {
  EXPECT_TRUE(refused(points("EUC_2D", 3, "1 0 0\n2 1 1"),
                      "f:6: DIMENSION is 3, but NODE_COORD_SECTION lists 2 nodes"));
  EXPECT_TRUE(refused(points("EUC_2D", 1, "1 0 0\n2 1 1"),
                      "f:6: DIMENSION is 1, but NODE_COORD_SECTION lists 2 nodes"));
  EXPECT_TRUE(refused(points("EUC_2D", 2, "1 0 0\n2 nan 1"), "f:6: the coordinate \"nan\" is not a number"));
  EXPECT_TRUE(refused(points("EUC_2D", 2, "1 0 0\n1 1 1"), "f:6: node 1 is listed twice"));
  EXPECT_TRUE(refused(points("EUC_2D", 2, "1 0 0 0\n2 1 1 1"), "f:5: expected \"id x y\""));
  EXPECT_TRUE(refused(points("EUC_9D", 1, "1 0 0"), "f:3: EDGE_WEIGHT_TYPE \"EUC_9D\""));
  EXPECT_TRUE(refused(matrix("CVRP", 1, "0"), "f:1: TYPE \"CVRP\""));
  EXPECT_TRUE(refused(matrix("ATSP", 2, "0 100\n200"), "f:7: DIMENSION 2 needs 4 numbers"));
  EXPECT_TRUE(refused(matrix("ATSP", 2, "0 1\n2 0\n3"), "f:8: DIMENSION 2 needs 4 numbers"));
  EXPECT_TRUE(refused(matrix("ATSP", 2, "0 1\n2o 0"), "f:7: the matrix entry \"2o\" is not a number"));
  EXPECT_TRUE(refused(matrix("TSP", 2, "0 1 1 0\nFIXED_EDGES_SECTION\n1 3"), "f:8: there is no node \"3\""));
  EXPECT_TRUE(refused(matrix("TSP", 2, "0 1 1 0\nPICKUP_SECTION"), "f:7: unknown section"));
}

TEST(TsplibReader, RefusesWhatIsPastALimit) {
  EXPECT_TRUE(refused(matrix("TSP", 2'000'000'000, "0"), "f:2: 2000000000 nodes are too many"));
  EXPECT_TRUE(refused(matrix("TSP", 14'000, "0"), "needs 196000000 numbers"));
  EXPECT_TRUE(refused("TYPE: HCP\nDIMENSION: 4000000\nEDGE_DATA_SECTION\n1 2", "far fewer nodes"));
  EXPECT_EQ(read_text(matrix("ATSP", 2, "0 4503599627370496 1 0")).costs(0, 1), kMaxTotal / 2);
  EXPECT_TRUE(refused(matrix("ATSP", 2, "0 -4503599627370497 1 0"), "too large"));
  EXPECT_TRUE(refused(points("EUC_2D", 2, "1 0 0\n2 1e300 0"), "too large"));
  EXPECT_TRUE(refused(points("EUC_2D", 2, "1 0 0\n2 1e9 0"), "too large for --decimals 9", {.decimals = 9}));
}

TEST(WindowReaders, ReadTheMatrixLayoutAndLangevins) {
  const Instance usual =
      read_text("3\n0 5 7\n4 0 2.5\n7 3 0\n0 90\n6 9.25\n0 40\n# Sum of service times: 0\n");
  EXPECT_EQ(usual.layout, "window-matrix");
  EXPECT_EQ(usual.type, "tsptw");
  EXPECT_EQ(times_of(usual), "0 5 7 / 4 0 2.5 / 7 3 0");
  EXPECT_EQ(timetable_of(usual), "[0,90] / [6,9.25] / [0,40]");

  const Instance langevin = read_text("3\n6 9\n0 40\n0 90\n0 5 7\n4 0 2.5\n7 3 0\n");
  EXPECT_EQ(langevin.layout, "langevin");
  EXPECT_EQ(costs_of(langevin), costs_of(usual));
  EXPECT_EQ(timetable_of(langevin), "[6,9] / [0,40] / [0,90]");
  EXPECT_TRUE(langevin.closed());
  EXPECT_EQ(langevin.start, 2);
}

TEST(WindowReaders, NoSizeOfMatrixIsTakenForAnotherLayout) {
  for (int size = 1; size <= 9; ++size) {
    std::string text = std::to_string(size) + "\n";
    for (int k = 1; k <= size * size; ++k) text += k % size == 0 ? "1\n" : "1 ";
    for (int k = 0; k < size; ++k) text += "0 50\n";
    EXPECT_EQ(read_text(text).layout, "window-matrix") << size;
  }
}

TEST(WindowReaders, DumasDistancesAreFlooredAndThenShortened) {
  const Instance instance = read_text(
      "!! sample\n\nCUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME\n"
      "1 0 0 0 .00 90 0\n2 10.6 0 0 5 20 3\n3 21.2 0 0 0 50 0\n999 0 0 0 0 0 0\n");
  EXPECT_EQ(costs_of(instance), "0 10 20 / 10 0 10 / 20 10 0");
  EXPECT_EQ(timetable_of(instance), "[0,90] / [5,20]+3 / [0,50]");
  EXPECT_EQ(instance.display.size(), 3);
}

TEST(WindowReaders, PotvinBengioCostsIncludeServiceToSixDigits) {
  const Instance instance = read_text("2\n1 0 0 0 0 90 0\n37 1 1 40 5 20 10");
  EXPECT_EQ(costs_of(instance), "0 1.41421 / 11.4142 0");
  EXPECT_EQ(timetable_of(instance), "[0,90] / [5,20]");
  EXPECT_EQ(instance.ids.back(), 37);
}

TEST(WindowReaders, ZibProcessingIsTimeButNotCost) {
  const Instance instance = read_text(
      "TYPE: AHPP-TW\nDIMENSION: 3\nTIME_WINDOW_SECTION\n0 : 0 [ 0, 0]\n2 : 70 [5,60]\n3 : 0 [0, 900]\n"
      "EDGE_WEIGHT_SECTION\n-1 2 1000000\n-1 0 4\n-1 -1 0\nEOF\n----\nSome prose: 6:00:00\n");
  const Verdict verdict = check_tour(instance, {0, 1, 2});
  EXPECT_EQ(instance.layout, "zib");
  EXPECT_TRUE(verdict.feasible());
  EXPECT_EQ(verdict.cost, 6);
  EXPECT_EQ(verdict.makespan, 79);
}

TEST(WindowReaders, LkhNamesItsDepot) {
  const Instance instance = read_text(matrix(
      "TSPTW", 2, "0 4 5 0\nTIME_WINDOW_SECTION\n2 0 50\n1 3 9\nDEPOT_SECTION\n2\n-1\nSERVICE_TIME: 2"));
  EXPECT_EQ(timetable_of(instance), "[3,9]+2 / [0,50]");
  EXPECT_EQ(instance.start, 1);
  EXPECT_TRUE(instance.closed());
}

TEST(WindowReaders, NameTheLineAndTheCause) {
  EXPECT_TRUE(
      refused("2\n0 5\n5 0\n0 90\n40 20\n", "f:5: the window closes at \"20\", before it opens at \"40\""));
  EXPECT_TRUE(refused("2\n0 5\n-5 0\n0 90\n0 20\n", "f:3: the travel time \"-5\" is negative"));
  EXPECT_TRUE(refused("2\n0 5\n5 0\n0 90\n", "f:4: the matrix and windows of 2 nodes take 8 numbers"));
  EXPECT_TRUE(refused("2\n0 5\n5 0\n", "--format csv-matrix", {.format = "window-matrix"}));
  EXPECT_TRUE(refused("2\n0 5\n5 0\n0 1e16\n0 20\n", "f:4: the window's end \"1e16\" is too large"));
  EXPECT_TRUE(refused("2\n0 5.25\n5 0\n0 1e15\n0 20\n", "the times are too large"));
  EXPECT_TRUE(refused("3\n1 0 0 0 0 90 0\n2 1 1 0 5 20 10\n", "f:1: the first line promises 3 nodes"));
  EXPECT_TRUE(refused("C1\nVEHICLE\n25 200\nCUST NO. XCOORD.\n0 0 0 0 0 9 0\n",
                      "f:2: this vehicle routing file describes a fleet"));
}

}  // namespace
}  // namespace tspcp::reading
