#include "tests/io/readers/reading.h"

namespace tspcp::reading {
namespace {

using Groups = std::vector<std::vector<int>>;
using SkipCosts = std::vector<std::optional<Cost>>;
using Prizes = std::vector<Cost>;

// Four stops, every arc between which costs 2.
std::string json_choices(const std::string& stops, const std::string& more = "") {
  return R"({"costs": [[0, 2, 2, 2], [2, 0, 2, 2], [2, 2, 0, 2], [2, 2, 2, 0]], "stops": [)" + stops + "]" +
         more + "}";
}

const ReadOptions kForPrize = {.objective = Objective::kPrize};

TEST(ReadChoices, FillTheOtherPrizesWithTheirDefaults) {
  const std::string text =
      json_choices(R"({}, {"prize": 2.5}, {"required": true}, {})", R"(, "groups": [[3]])");
  const Instance instance = read_text(text, kForPrize);
  EXPECT_EQ(instance.prizes, (Prizes{0, 25, 10, 0}));
  EXPECT_EQ(instance.prize_decimals, 1);
  EXPECT_EQ(instance.required, (std::vector<char>{0, 0, 1, 0}));
  EXPECT_TRUE(is_clean(instance));
  EXPECT_TRUE(warned(read_text(text), "they count under --objective prize"));
}

TEST(ReadChoices, GiveTheOptionsSkipCostOnlyToStopsThatCouldBeSkipped) {
  const std::string text =
      json_choices(R"({"skip_cost": 1}, {"skip_cost": 3}, {"required": true, "skip_cost": 1}, {})");
  EXPECT_EQ(read_text(text).skip_costs, (SkipCosts{{}, 3, {}, {}}));
  EXPECT_EQ(read_text(text, {.skip_cost = "9"}).skip_costs, (SkipCosts{{}, 3, {}, 9}));
  EXPECT_EQ(read_text(text, {.end = "3", .skip_cost = "9"}).skip_costs, (SkipCosts{{}, 3, {}, {}}));
}

TEST(ReadChoices, KeepCostsSkipCostsAndTheLimitInOneUnit) {
  const Instance plain = read_text(json_choices("{}, {}, {}, {}"), {.skip_cost = "0.5", .max_cost = "7.99"});
  EXPECT_EQ(plain.costs(0, 1), 20);
  EXPECT_EQ(plain.skip_costs[1], 5);
  EXPECT_EQ(plain.max_cost, 79);
  EXPECT_FALSE(plain.timed());

  const Instance late = read_text(json_choices(R"({}, {"windows": [[0, 1]]}, {}, {})", R"(, "max_cost": 6)"),
                                  {.late_cost = "0.125", .skip_cost = "0.5"});
  EXPECT_EQ(late.costs(0, 1), 2000);
  EXPECT_EQ(late.skip_costs[1], 500);
  EXPECT_EQ(late.max_cost, 6000);
  EXPECT_EQ(late.travel_time(0, 1), 2);
}

TEST(ReadChoices, RefuseWhatCouldOverflow) {
  const std::string plain = json_choices("{}, {}, {}, {}");
  EXPECT_TRUE(refused(json_choices(R"({}, {"prize": -1}, {}, {})"), R"(f:1: the prize "-1" is negative)"));
  EXPECT_TRUE(
      refused(json_choices(R"({}, {"prize": 1e17}, {}, {})"), "f:1: the prize \"1e17\" is too large"));
  EXPECT_TRUE(
      refused(json_choices(R"({}, {"prize": 1e15}, {"prize": 0.5}, {})"), "the prizes are too large"));
  EXPECT_TRUE(refused(plain, "the skip costs are too large", {.skip_cost = "4e15"}));
  EXPECT_TRUE(refused(plain, "the limit on the cost is too large", {.skip_cost = "0.5", .max_cost = "1e15"}));
}

TEST(ReadChoices, RefuseAMemberThatIsAnythingElse) {
  const auto with = [](const std::string& stop, const std::string& rules) {
    return json_choices("{}, {" + stop + "}, {}, {}", ",\n\"groups\": " + rules);
  };
  EXPECT_EQ(read_text(with("", "[[3, 1], [2]]")).groups, (Groups{{3, 1}, {2}}));
  EXPECT_TRUE(refused(with("", "[[]]"), "f:2: a group needs a stop"));
  EXPECT_TRUE(refused(with("", "[[1, 2], [2]]"), "f:2: stop 2 is in a group already"));
  EXPECT_TRUE(refused(with("", "[[1, 2]]"), "f:2: stop 2 is in a group, of which", {.end = "2"}));
  EXPECT_TRUE(refused(with(R"("prize": 2)", "[[1, 2]]"), "cannot have a prize"));
  EXPECT_TRUE(refused(with(R"("skip_cost": 0)", "[[1, 2]]"), "cannot have a skip cost"));
  EXPECT_TRUE(refused(with(R"("required": true)", "[[1, 2]]"), "cannot be required"));
  EXPECT_TRUE(
      refused(with("", R"([[1, 2]], "shipments": [{"from": 3, "to": 1, "amount": 1}])"), "in a shipment"));
}

TEST(ReadChoices, BarAStopThatNoWindowIsLeftForIfToursCanDoWithoutIt) {
  const std::string text = json_choices(R"({}, {"windows": [[0, 5]], "service": 9}, {}, {})");
  EXPECT_TRUE(refused(text, "--finish-by-close cannot be met", {.finish_by_close = true}));
  const Instance instance = read_text(text, {.finish_by_close = true, .objective = Objective::kPrize});
  EXPECT_TRUE(warned(instance, "so no tour may go there"));
  EXPECT_EQ(instance.forbidden.size(), 6);
}

constexpr const char* kChoiceTable =
    "name,x,y,Value (EUR),Skip cost,Mandatory,Group\n"
    "A,0,0,,,,\n"
    "B,3,4,€2.50,8,no,\n"
    "C,6,8,7,,x,\n"
    "D,1,1,,,,dock\n"
    "E,2,1,-,,,Dock\n";

TEST(ChoiceColumns, AreOnlyOfferedUntilAnOptionCallsForThem) {
  const Instance instance = read_text(kChoiceTable);
  EXPECT_EQ(account_of(instance), "name=name x=x y=y / Value (EUR) Skip cost Mandatory Group");
  EXPECT_TRUE(warned(instance, R"(could be prize; --objective prize or --column prize=)"));
  EXPECT_TRUE(warned(instance, "--skip-cost or --column skip-cost="));
  EXPECT_TRUE(warned(instance, "could be group; --column group=Group would read it"));
}

TEST(ChoiceColumns, AreReadOnRequest) {
  const Instance prized =
      read_text(kChoiceTable, {.columns = {{"group", "Group"}}, .objective = Objective::kPrize});
  EXPECT_EQ(prized.prizes, (Prizes{0, 25, 70, 0, 0}));
  EXPECT_EQ(prized.required, (std::vector<char>{0, 0, 1, 0, 0}));
  EXPECT_EQ(prized.groups, (Groups{{3, 4}}));
  EXPECT_TRUE(prized.skip_costs.empty());
  const Instance charged = read_text(kChoiceTable, {.decimals = 0, .skip_cost = "5"});
  EXPECT_EQ(charged.skip_costs, (SkipCosts{{}, 8, {}, 5, 5}));
  EXPECT_TRUE(charged.prizes.empty() && charged.groups.empty());
}

TEST(ChoiceColumns, HaveHeadingsInEachLanguage) {
  for (const std::string headings : {"Umsatz;Pflicht", "Valeur;Obligatoire", "Beneficio;Obligatorio",
                                     "Ricavo;Obbligatorio", "Lucro;Obrigatório", "Opbrengst;Verplicht"}) {
    const Instance instance = read_text("x;y;" + headings + "\n0;0;;\n1;1;2,5;sí\n2;2;4;nein\n", kForPrize);
    EXPECT_EQ(instance.prizes, (Prizes{0, 25, 40})) << headings;
    EXPECT_EQ(instance.required, (std::vector<char>{0, 1, 0})) << headings;
  }
}

TEST(ChoiceColumns, NeverGuess) {
  const Instance ranked = read_text("x,y,Priority\n0,0,\n1,1,1\n2,2,3\n", kForPrize);
  EXPECT_TRUE(ranked.prizes.empty());
  EXPECT_TRUE(warned(ranked, "--column prize=Priority would read it"));
  EXPECT_TRUE(refused("x,y,Required\n0,0,\n1,1,maybe\n", "f:3: \"maybe\" does not say whether", kForPrize));
  EXPECT_TRUE(refused("x,y,Profit,Revenue\n0,0,1,2\n1,1,3,4\n", "could be prize; choose one", kForPrize));
  EXPECT_TRUE(refused("x,y,Profit\n0,0,1\n1,1,3\n2,2,#N/A\n", "f:4:", kForPrize));
}

std::string three_nodes(const std::string& header, const std::string& sections) {
  return header + "\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 8\n" +
         sections;
}

TEST(OrienteeringLayouts, OplibHasScoresAndALimit) {
  const std::string scores = "NODE_SCORE_SECTION\n3 7\n1 4\n2 0\n";
  const Instance instance = read_text(three_nodes("TYPE: OP\nCOST_LIMIT: 12", scores));
  EXPECT_EQ(instance.prizes, (Prizes{4, 0, 7}));
  EXPECT_EQ(instance.max_cost, 12);
  EXPECT_EQ(objective_of(instance, {}), Objective::kPrize);
  EXPECT_TRUE(is_clean(instance));
  EXPECT_TRUE(refused(three_nodes("TYPE: OP", scores), "COST_LIMIT is missing"));

  const Instance plain = read_text(three_nodes("TYPE: TSP\nCOST_LIMIT: 12", ""));
  EXPECT_FALSE(plain.max_cost);
  EXPECT_TRUE(warned(plain, "\"COST_LIMIT\" is ignored"));
}

TEST(OrienteeringLayouts, OptwRoundsDownByItsCoordinates) {
  const std::string top = "2\n4 1 1 0 700\n0 0 0 0 0 0 0 0 90\n";
  const Instance instance = read_text(top + "1 2 2 10 25 1 2 1 2 5 30\n");
  EXPECT_EQ(instance.layout, "optw");
  EXPECT_EQ(costs_of(instance), "0 2.8 / 2.8 0");
  EXPECT_EQ(timetable_of(instance), "[0,90] / [5,30]+10");
  EXPECT_EQ(instance.prizes, (Prizes{0, 25}));
  EXPECT_EQ(objective_of(instance, {}), Objective::kPrize);
  EXPECT_EQ(costs_of(read_text(top + "1 0 0.29 10 25 1 0 5 30\n")), "0 0.29 / 0.29 0");
  EXPECT_TRUE(
      refused(top + "1 2 2 0 1 1 0 5 30\n2 2 2 0 1 1 0 5 30\n", "f:5: the third number promises 1 customer"));
}

TEST(GtspLayout, HasGroupsAndNoDepot) {
  const auto gtsp = [](const std::string& sets) {
    return three_nodes("TYPE: GTSP\nGTSP_SETS: 2", "GTSP_SET_SECTION\n" + sets);
  };
  const std::string text = gtsp("1 3 2 -1\n2 1 -1\n");
  const Instance instance = read_text(text);
  EXPECT_EQ(instance.groups, (Groups{{2, 1}, {0}}));
  EXPECT_TRUE(instance.starts_in_group && instance.start == kAnyNode && instance.end == kAnyNode);
  EXPECT_TRUE(refused(gtsp("1 3 2 1 -1\n"), "f:2: GTSP_SETS is 2"));
  EXPECT_TRUE(refused(gtsp("1 3 -1\n2 1 -1\n"), "the sets hold 2 nodes"));
  EXPECT_TRUE(refused(gtsp("1 3 2 -1\n2 1\n"), "f:11: set \"2\" lacks its closing -1"));
  EXPECT_TRUE(refused(text, "has no depot", {.start = "1"}));
  EXPECT_TRUE(refused(text, "cannot have times", {.return_by = "50"}));
  EXPECT_TRUE(refused(text, "cannot have loads", {.capacity = "5"}));
}

}  // namespace
}  // namespace tspcp::reading
