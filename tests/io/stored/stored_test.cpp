#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "io/input_error.h"
#include "io/stored/best_known.h"
#include "io/stored/merge.h"
#include "io/stored/part_file.h"

namespace tspcp {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

InstanceText square() {
  InstanceText text = {
      {"square.json", "{\"costs\": [[0, 1, 2, 1.5], [1, 0, 1, 2],\n[2, 1, 0, 1], [1, 2, 1, 0]]}\n"}};
  text.reading.end = "any";
  return text;
}

Part sample_part() {
  Part part;
  part.directed = true;
  part.arcs = {{0, 1}, {1, 2}, {4, 5}};
  part.regions = {{{{0, 1}}, {{1, 2}, {2, 3}}, 25}, {}};
  part.tour = {0, 1, 2, 3};
  part.cuts = {{1, -2, 9007199254740993}, {}};
  return part;
}

PartLabel label_of(const std::vector<Part>& parts) {
  const InstanceText text = square();
  return label_split(text, read_instance(text.source, text.reading), Objective::kCost, 35, parts);
}

std::string stored(const Part& part) {
  return part_file_json(square(), label_of({part, Part()}), part).dump();
}

std::string refusal(const std::string& text) {
  try {
    read_part_file({"part.json", text});
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::string replaced(std::string text, const std::string& old_text, const std::string& new_text) {
  return text.replace(text.find(old_text), old_text.size(), new_text);
}

TEST(PartFile, ReadsBackWhatWasWritten) {
  const Part part = sample_part();
  const PartFile file = read_part_file({"part.json", stored(part)}).value_or(PartFile());
  EXPECT_FALSE(file.instance.closed());
  EXPECT_EQ(file.instance.file, "square.json");
  EXPECT_EQ(file.label.upper_bound, 35);
  EXPECT_THAT(file.label.bounds, ElementsAre(-kInfinity, kInfinity));
  EXPECT_TRUE(file.part.directed);
  EXPECT_EQ(file.part.arcs, part.arcs);
  EXPECT_EQ(file.part.tour, part.tour);
  EXPECT_EQ(file.part.cuts, part.cuts);
  ASSERT_EQ(file.part.regions.size(), 2);
  EXPECT_EQ(file.part.regions[0].used, part.regions[0].used);
  EXPECT_EQ(file.part.regions[0].avoided, part.regions[0].avoided);
  EXPECT_EQ(file.part.regions[0].lower_bound, 25);
}

TEST(PartFile, WarnsThatAnotherVersionMayHaveReadItsTableOtherwise) {
  const auto warnings = [](const InstanceText& text, const std::string& version) {
    const Instance instance = read_instance(text.source, text.reading);
    const PartLabel label = label_split(text, instance, Objective::kCost, std::nullopt, {Part()});
    const std::string file = replaced(part_file_json(text, label, Part()).dump(), TSPCP_VERSION, version);
    return read_part_file({"part.json", file}).value_or(PartFile()).instance.warnings;
  };
  const InstanceText table = {{"stops.csv", "name,x,y\nA,100,100\nB,300,100\nC,300,400\n"}};
  EXPECT_THAT(warnings(table, "0.1.0"), ElementsAre(HasSubstr("split the instance again")));
  EXPECT_THAT(warnings(table, TSPCP_VERSION), ElementsAre());
  EXPECT_THAT(warnings(square(), "0.1.0"), ElementsAre());
}

TEST(PartFile, IsNotSeenInAnInstanceThatMentionsIt) {
  EXPECT_FALSE(read_part_file({"a.json", R"({"name": "tspcp_part", "costs": [[0]]})"}).has_value());
}

TEST(PartFile, RefusesOneThatWasChanged) {
  const std::string text = stored(sample_part());
  EXPECT_THAT(refusal(replaced(text, "0 1 1 2 4 5", "0 1 1 2")), HasSubstr("checksum"));
  EXPECT_THAT(refusal(replaced(text, "1.5]", "2.5]")), HasSubstr("checksum"));
  EXPECT_THAT(refusal(replaced(text, "\"index\": 1", "\"index\": 2")), HasSubstr("checksum"));
  EXPECT_THAT(refusal(replaced(text, "\"index\": 1", "\"index\": 3")), HasSubstr("tspcp_part.index"));
  EXPECT_THAT(refusal(replaced(text, "\"format\": 1", "\"format\": 2")), HasSubstr("later version"));
}

TEST(PartFile, RefusesOneThatDoesNotFitItsInstance) {
  Part part = sample_part();
  part.regions[1].used = {{1, 6}};
  EXPECT_THAT(refusal(stored(part)), HasSubstr("an arc that the instance lacks"));
  part = sample_part();
  part.tour = {0, 1, 1, 3};
  EXPECT_THAT(refusal(stored(part)), HasSubstr("breaks a rule"));
}

TEST(PartFile, HasASplitIdThatDependsOnEveryPart) {
  EXPECT_EQ(label_of({Part(), sample_part()}).split, label_of({Part(), sample_part()}).split);
  EXPECT_NE(label_of({Part(), sample_part()}).split, label_of({Part(), Part()}).split);
}

// Results of a split in three, whose parts have the bounds 70, 80 and 90.
class Merging : public testing::Test {
 protected:
  void add(int index, Status status, std::optional<Cost> value, std::optional<Cost> bound) {
    Result result;
    result.status = status;
    result.value = value;
    result.lower_bound = bound;
    result.stats.nodes = 5;
    if (value) result.tour = {index, 0};
    if (!is_closed(status)) result.stopped_by = HaltReason::kTimeLimit;
    if (status == Status::kInfeasible) result.conflict = Conflict{{0, 1, 2, 3}, "not here"};
    label_.index = index;
    const std::string text = part_result_json(read_instance(square().source), label_, result).dump();
    results_.push_back(read_part_result(label_.split + ".json", parse_document({"result", text})));
  }
  void add_closed(int index, Cost value) { add(index, Status::kOptimal, value, value); }

  Merged merged() const { return merge_results(results_, {}); }

  PartLabel label_ = {"ours", 1, Objective::kCost, 1, std::nullopt, {70, 80, 90}};
  std::vector<PartResult> results_;
};

TEST_F(Merging, ProvesTheBestTourOfAllParts) {
  add(1, Status::kInfeasible, std::nullopt, std::nullopt);
  add_closed(2, 100);
  add_closed(3, 95);
  const Merged whole = merged();
  EXPECT_EQ(whole.result.status, Status::kOptimal);
  EXPECT_EQ(whole.result.lower_bound, 95);
  EXPECT_EQ(whole.result.stats.nodes, 15);
  EXPECT_THAT(whole.document.dump(), HasSubstr("\"value\": 9.5,"));
  EXPECT_THAT(whole.document.dump(), HasSubstr("\"tour\": [3, 0]"));
  EXPECT_EQ(whole.document.find("part"), nullptr);
}

TEST_F(Merging, CountsAMissingPartAtItsRecordedBound) {
  add_closed(1, 100);
  add_closed(3, 100);
  EXPECT_EQ(merged().result.status, Status::kFeasible);
  EXPECT_EQ(merged().result.lower_bound, 80);
  EXPECT_THAT(merged().result.warnings, ElementsAre("missing part: 2"));
}

TEST_F(Merging, ProvesNothingWithoutAPartEvenIfItsBoundIsHigh) {
  add_closed(1, 85);
  add_closed(2, 85);
  EXPECT_EQ(merged().result.status, Status::kFeasible);
  EXPECT_EQ(merged().result.lower_bound, 85);
}

TEST_F(Merging, TakesTheBestOfRepeatedResults) {
  add(1, Status::kFeasible, 100, 84);
  add(1, Status::kUnknown, std::nullopt, 72);
  add_closed(2, 99);
  add(2, Status::kFeasible, 100, 81);
  add_closed(3, 100);
  const Result whole = merged().result;
  EXPECT_EQ(whole.value, 99);
  EXPECT_EQ(whole.lower_bound, 84);
  EXPECT_EQ(whole.stopped_by, HaltReason::kTimeLimit);
  EXPECT_THAT(whole.warnings, ElementsAre("unfinished part: 1", "repeated parts: 1, 2"));
}

TEST_F(Merging, LeavesOutTheResultsOfAnotherSplit) {
  label_.split = "theirs";
  add_closed(3, 10);
  label_.split = "ours";
  add_closed(1, 100);
  add_closed(2, 100);
  EXPECT_EQ(merged().result.value, 100);
  EXPECT_THAT(merged().result.warnings, ElementsAre("missing part: 3", HasSubstr("theirs.json")));
}

TEST_F(Merging, IsInfeasibleOnlyOnceEveryPartIs) {
  for (int index = 1; index <= 3; ++index) {
    add(index, Status::kInfeasible, std::nullopt, std::nullopt);
    EXPECT_EQ(merged().result.status, index < 3 ? Status::kUnknown : Status::kInfeasible);
    EXPECT_EQ(merged().document.find("conflict") != nullptr, index == 3);
  }
}

TEST_F(Merging, SaysCutoffUnderAnUpperBound) {
  label_.upper_bound = 92;
  for (int index = 1; index <= 3; ++index) add(index, Status::kInfeasible, std::nullopt, std::nullopt);
  EXPECT_EQ(merged().result.status, Status::kCutoff);
  EXPECT_EQ(merged().result.lower_bound, 93);
}

BatchRow compared(const std::string& file, Objective objective = Objective::kCost) {
  const BestKnown table(Source{"best.csv",
                               "Set,File,Objective,Value\n"
                               "a,one/x.tw,cost,8\n"
                               "a,one/x.tw,makespan,20\n"
                               "b,two/x.tw,cost,12.50\n"
                               "c,a280,,10\n"});
  BatchRow row;
  row.value = "10";
  table.compare(row, file, objective);
  return row;
}

TEST(BestKnownTable, TakesTheRowWithTheClosestPath) {
  EXPECT_EQ(compared("/data/one/x.tw").gap_to_best_known, 0.25);
  EXPECT_EQ(compared("/data/two/x.tw.gz").best_known, "12.5");
  EXPECT_EQ(compared("/data/x.tw", Objective::kMakespan).best_known, "20");
  EXPECT_EQ(compared("/data/a280.tsp").gap_to_best_known, 0.0);
}

TEST(BestKnownTable, DoesNotGuess) {
  EXPECT_EQ(compared("/data/x.tw").best_known, "");
  EXPECT_EQ(compared("/data/one/y.tw").best_known, "");
}

TEST(BestKnownTable, RefusesABadTable) {
  EXPECT_THROW(BestKnown(Source{"best.csv", "a,b\n1,2\n"}), InputError);
  EXPECT_THROW(BestKnown(Source{"best.csv", "file,value\nx,many\n"}), InputError);
}

}  // namespace
}  // namespace tspcp
