// Matrices that share their sheet with something else, and those that JSON writes as objects.
#include "tests/io/readers/reading.h"

namespace tspcp::reading {
namespace {

constexpr const char* kBlockCosts = "0 5 7 / 4 0 2 / 6 3 0";

TEST(MatrixBlock, IsFoundAmongWorkings) {
  for (const char* text : {",A,B,C\nA,0,5,7\nB,4,0,2\nC,6,3,0\n\nOrder,1,2,3\nTotal,13\n",
                           ",A,B,C\nA,0,5,7\nB,4,0,2\nC,6,3,0\nSource: the map\nBest,13\n",
                           ",A,B,C,,Order,Leg\nA,0,5,7,,1,5\nB,4,0,2,,2,2\nC,6,3,0,,3,6\n,,,,,Sum,13\n",
                           ",A,B,C,Total\nA,0,5,7,12\nB,4,0,2,6\nC,6,3,0,9\nTotal,10,8,9,27\n\nBest,13\n",
                           ",Al.,Be.,Ch.\nAlton,0,5,7\nBeck,4,0,2\nChurch,6,3,0\n\nBest,13\n",
                           "0,5,7\n4,0,2\n6,3,0\n\n0,1,1\n1,0,1\n1,1,0\n"}) {
    const Instance instance = read_text(text);
    EXPECT_EQ(costs_of(instance), kBlockCosts) << text;
    EXPECT_TRUE(warned(instance, "only the matrix of 3 stops is read")) << text;
  }
}

TEST(MatrixBlock, MayHaveSeveralRowsOfLabels) {
  for (const char* text :
       {",,70,90,80\nZip,id,0,1,2\n70,0,0,5,7\n90,1,4,0,2\n80,2,6,3,0\n",
        ",,70,90,80\n,,11,33,22\n70,11,0,5,7\n90,33,4,0,2\n80,22,6,3,0\n",
        ",,A,B,C\n,,1,2,3\nA,1,0,5,7\nB,2,4,0,2\nC,3,6,3,0\n",
        ",,1,2,3\n,,A,B,C\n1,A,0,5,7\n2,B,4,0,2\n3,C,6,3,0\n", ",A,B,C\n,1,2,3\nA,0,5,7\nB,4,0,2\nC,6,3,0\n",
        ",,To,,\n,,A,B,C\nFrom,A,0,5,7\n,B,4,0,2\n,C,6,3,0\n",
        ",,,,,A,B,C\n,,,,A,0,5,7\n,,,,B,4,0,2\n,,,,C,6,3,0\n"}) {
    const Instance instance = read_text(text);
    EXPECT_EQ(costs_of(instance), kBlockCosts) << text;
    EXPECT_TRUE(is_clean(instance)) << text;
  }
}

TEST(MatrixBlock, NeverCostsAStop) {
  for (const char* text :
       {",A,B,C\nA,0,5,7\nB,4,0,2\nC,6,3,0\nD,1,9,8\n", ",B,C,D\nA,5,7,9\nB,0,2,8\nC,3,0,4\nD,1,9,0\n",
        ",B,C,D\nA,NA,NA,9\nB,0,2,8\nC,3,0,4\nD,1,9,0\n", ",A,B,C,D\nB,4,0,2,8\nC,6,3,0,4\nD,1,9,8,0\n",
        ",A,B,C,D\nA,0,5,7,9\nB,4,0,2,8\nC,6,3,0,4\n"}) {
    EXPECT_TRUE(refused(text, "matrix")) << text;
  }
  const std::string upper = ",A,B,C,,D,E,F\nA,0,1,2,,3,4,5\nB,1,0,6,,7,8,9\nC,2,6,0,,1,2,3\n";
  const std::string lower = "D,3,7,1,,0,4,5\nE,4,8,2,,4,0,6\nF,5,9,3,,5,6,0\n";
  EXPECT_TRUE(refused(upper + lower, "the labels along the top"));
  EXPECT_TRUE(refused(upper + "\n" + lower, "the labels along the top"));
  EXPECT_EQ(read_text(",Yard,B,C,D\nDepot,,5,7,9\nB,5,,2,8\nC,7,2,,4\nD,9,8,4,\n").size(), 4);
  EXPECT_EQ(read_text(",5,7,9\n5,,2,8\n7,2,,4\n9,8,4,\n").size(), 4);
  EXPECT_EQ(read_text("0,5,7,9\n5,0,2,8\n7,2,0,4\n\n9,8,4,0\n").size(), 4);
}

TEST(JsonObjects, KeyedByStopsAreAMatrix) {
  for (const char* text :
       {R"({"A": {"C": 7, "B": 5}, "B": {"A": 4, "B": null, "C": 2}, "C": {"A": 6, "B": 3, "C": 0}})",
        R"({"0": {"0": 0, "1": 5, "2": 7}, "1": {"0": 4, "1": 0, "2": 2}, "2": {"0": 6, "1": 3, "2": 0}})",
        R"({"km": {"A": {"B": 5, "C": 7}, "B": {"A": 4, "C": 2}, "C": {"A": 6, "B": 3}}})",
        R"({"A": {"B": {"weight": 5}, "C": {"weight": 7}}, "B": {"A": {"weight": 4}, "C": {"weight": 2}},
            "C": {"A": {"weight": 6}, "B": {"weight": 3}}})",
        R"({"A": [0, 5, 7], "B": [4, 0, 2], "C": [6, 3, 0]})"}) {
    const Instance instance = read_text(text);
    EXPECT_EQ(costs_of(instance), kBlockCosts) << text;
    EXPECT_TRUE(is_clean(instance)) << text;
  }
  EXPECT_EQ(costs_of(read_text(R"({"A": {"B": 5, "C": 7}, "B": {"C": 2}})")), "0 5 7 / 5 0 2 / 7 2 0");
}

TEST(JsonObjects, MayHoldStopsUnderTheirNames) {
  for (const char* text : {R"({"A": {"x": 0, "y": 1}, "B": {"x": 2, "y": 3}, "C": {"y": 5, "x": 4}})",
                           R"({"x": {"A": 0, "B": 2, "C": 4}, "y": {"C": 5, "A": 1, "B": 3}})",
                           R"({"A": [0, 1], "B": [2, 3], "C": [4, 5]})",
                           "{\"name\": \"A\", \"x\": 0, \"y\": 1}\n{\"name\": \"B\", \"x\": 2, \"y\": 3}\n"
                           "{\"name\": \"C\", \"x\": 4, \"y\": 5}\n"}) {
    const Instance instance = read_text(text);
    EXPECT_EQ(places_of(instance), "0,1 / 2,3 / 4,5") << text;
    EXPECT_EQ(instance.names, (Names{"A", "B", "C"})) << text;
  }
}

}  // namespace
}  // namespace tspcp::reading
