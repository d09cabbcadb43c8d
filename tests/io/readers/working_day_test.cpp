// Loads, shipments, the break, and the options that narrow windows.
#include "tests/io/readers/reading.h"

namespace tspcp::reading {
namespace {

// "10: 1-3 2+4 1>2:5": the capacity, the deliveries, the pickups and the shipments.
std::string cargo_of(const Instance& instance) {
  const auto amount = [&](Amount value) { return format_decimal(value, instance.load_decimals); };
  std::string text = (instance.capacity ? amount(*instance.capacity) : "") + ":";
  for (const auto& [sign, amounts] :
       {std::pair("-", instance.deliveries), std::pair("+", instance.pickups)}) {
    for (int node = 0; node < std::ssize(amounts); ++node) {
      if (amounts[node] > 0) text += " " + std::to_string(node) + sign + amount(amounts[node]);
    }
  }
  for (const Shipment& shipment : instance.shipments)
    text += " " + std::to_string(shipment.from) + ">" + std::to_string(shipment.to) + ":" +
            amount(shipment.amount);
  return text;
}

std::string cargo_under_capacity(const std::string& table) {
  return cargo_of(read_text(table, {.capacity = "10"}));
}

std::string json_day(const std::string& stop, const std::string& rules) {
  return R"({"stops": [{"x": 0, "y": 0}, {"x": 3, "y": 4, "name": "A")" + stop + "},\n" +
         R"({"x": 6, "y": 8}])" + rules + "}";
}

TEST(Loads, JsonAmountsShareTheirDecimals) {
  const std::string text =
      json_day(R"(, "delivery": 3, "pickup": 0.5)",
               R"(, "capacity": 7.125, "shipments": [{"from": "A", "to": 2, "amount": 1.25}])");
  EXPECT_EQ(cargo_of(read_text(text)), "7.125: 1-3 1+0.5 1>2:1.25");
  EXPECT_TRUE(is_clean(read_text(text)));
  EXPECT_EQ(cargo_under_capacity(text), "10: 1-3 1+0.5 1>2:1.25");
  EXPECT_TRUE(warned(read_text(json_day(R"(, "pickup": 1)", "")), "nothing limits the load"));
  EXPECT_TRUE(warned(read_text(json_day("", R"(, "capacity": 1)")), "the capacity changes nothing"));
  const Instance noisy = read_text(json_day(R"(, "pickup": 0.30000000000000004)", R"(, "capacity": 1e9)"));
  EXPECT_EQ(cargo_of(noisy), "1000000000: 1+0.3");
  EXPECT_TRUE(warned(noisy, "the amounts are rounded"));
}

TEST(Loads, RefusesNegativeAmountsAndOverflow) {
  EXPECT_TRUE(refused(json_day(R"(, "delivery": -1)", ""), "f:1: the delivery \"-1\" is negative"));
  EXPECT_TRUE(refused(json_day("", R"(, "capacity": 1e16)"), "f:2: the capacity \"1e16\" is too large"));
  EXPECT_TRUE(refused(json_day(R"(, "delivery": 5e15, "pickup": 5e15)", ""),
                      "f:1: the pickup \"5e15\" is too large"));
  EXPECT_TRUE(refused(json_day(R"(, "delivery": 5e15)", R"(, "capacity": 0.5)"), "too fine"));
  EXPECT_TRUE(refused(json_day("", R"(, "shipments": [{"from": 1, "to": 1, "amount": 1}])"),
                      "f:2: a shipment must name two"));
  EXPECT_TRUE(refused(json_day("", R"(, "shipments": [{"from": 1, "to": 2, "size": 1}])"), "unknown key"));
  EXPECT_TRUE(refused("x,y,demand\n0,0,\n1,1,-2\n", "f:3: the amount \"-2\" is negative", {.capacity = "5"}));
}

TEST(Loads, ATableHasThemOnlyOnRequest) {
  for (const std::string table :
       {"x,y,Weight (kg)\n0,0,\n3,4,2.5\n", R"([{"x": 0, "y": 0}, {"x": 3, "y": 4, "delivery": 2.5}])"}) {
    EXPECT_EQ(cargo_of(read_text(table)), ":");
    EXPECT_TRUE(
        warned(read_text(table), "is ignored, but could be delivery; --capacity or --column delivery="));
    EXPECT_EQ(cargo_under_capacity(table), "10: 1-2.5");
    EXPECT_EQ(cargo_of(read_text(table, {.columns = {{"pickup", "3"}}})), ": 1+2.5");
  }
}

TEST(Loads, ReadsHeadingsInSeveralLanguages) {
  for (const std::string headings :
       {"Delivery qty;Pickup qty", "weight_kg;pickup_kg", "Lieferung (kg);Abholung (kg)",
        "Livraison;Ramassage", "Entrega;Recogida", "Consegna;Ritiro", "Quantidade;Recolha",
        "Levering;Ophalen", "Weight (delivery);Weight (pickup)"}) {
    EXPECT_EQ(cargo_under_capacity("x;y;" + headings + "\n0;0;;\n3;4;1,5;2 kg\n"), "10: 1-1.5 1+2")
        << headings;
  }
  EXPECT_TRUE(refused("x,y,weight,volume\n0,0,1,2\n", "both \"weight\" and \"volume\" could be delivery",
                      {.capacity = "5"}));
  EXPECT_TRUE(refused("x,y,weight\n0,0,1 t\n1,1,2 kg\n", "f:3: the amounts are in both", {.capacity = "5"}));
}

TEST(Loads, NumbersOfOtherKindsAreNoAmounts) {
  EXPECT_EQ(cargo_under_capacity("x,y,Delivery no,Unload (min),Pickup,Weight\n0,0,4711,5,9:00,2\n"),
            "10: 0-2");
}

TEST(Loads, AColumnOfWordsSaysWhichAnAmountIs) {
  const std::string table = "x,y,Type,Qty\n0,0,depot,\n1,1,Pickup,2\n2,2,delivery,3\n";
  EXPECT_EQ(cargo_under_capacity(table), "10: 2-3 1+2");
  EXPECT_TRUE(
      refused(table + "3,3,swap,1\n", "f:5: this stop has an amount, but \"swap\"", {.capacity = "5"}));
}

TEST(Loads, AShipmentIsPartOfTheOtherRowsDelivery) {
  const auto table = [](const std::string& target, const std::string& delivery) {
    return "name,x,y,delivery,pickup,deliver to\nDepot,0,0,,,\nMill,1,1,,4," + target + "\nBakery,2,2," +
           delivery + ",,\n";
  };
  EXPECT_EQ(cargo_under_capacity(table("bakery", "6")), "10: 2-2 1>2:4");
  EXPECT_EQ(cargo_under_capacity(table("Bakery", "")), "10: 1>2:4");
  EXPECT_EQ(cargo_under_capacity(table("Depot", "6")), "10: 2-6 1+4");
  EXPECT_TRUE(refused(table("Bakery", "3"), "f:4: this stop's delivery is 3, but other rows send it 4",
                      {.capacity = "5"}));
  EXPECT_TRUE(
      refused(table("Bakerry", ""), "f:3: \"Bakerry\" under \"deliver to\" is not", {.capacity = "5"}));
  EXPECT_TRUE(refused(table("Mill", ""), "own stop", {.capacity = "5"}));
}

TEST(Loads, AfterNamesEarlierStops) {
  const std::string table =
      "id,name,x,y,after\n7,Depot,0,0,\n8,Mill,1,1,-\n9,Farm,2,1,\n3,Bakery,2,2,Mill; 9\n";
  EXPECT_TRUE(warned(read_text(table), "--column after=after would read it"));
  EXPECT_TRUE(read_text(table, {.capacity = "5"}).precedences.empty());
  EXPECT_EQ(read_text(table, {.columns = {{"after", "after"}}}).precedences,
            (std::vector<Arc>{{1, 3}, {2, 3}}));
}

TEST(Loads, ReadsTheShipmentsOfMPdtsp) {
  const std::string sop = "TYPE: SOP\nDIMENSION: 3\nEDGE_WEIGHT_SECTION\n0 1 2\n-1 0 3\n-1 -1 0\n";
  const std::string demands = "CAPACITY: 5\nDEMAND_DIMENSION: 3\nDEMAND_SECTION\n1 2 0 0\n2 -2 0 4\n3 0 0 ";
  for (const std::string& text : {sop + demands + "-4\nEOF\n", sop + "EOF\n" + demands + "-4\nEOF\n"}) {
    EXPECT_EQ(cargo_of(read_text(text)), "5: 0>1:2 1>2:4");
    EXPECT_TRUE(is_clean(read_text(text)));
  }
  EXPECT_TRUE(refused(sop + demands + "-3\n", "f:12: column 3 of the demands"));
}

TEST(TheBreak, ComesFromJsonOrTheOption) {
  const std::string text = json_day("", R"(, "break": {"duration": 45, "window": [690, 780]})");
  EXPECT_EQ(read_text(text, {.decimals = 0}).rest, (Break{45, {690, 780}}));
  EXPECT_EQ(read_text(text, {.decimals = 0, .rest = "0:30@11:00-12:00"}).rest, (Break{30, {660, 720}}));
  EXPECT_EQ(read_text(text, {.decimals = 0, .rest = "1.5@12"}).rest, (Break{15, {120, 120}}));
  EXPECT_TRUE(warned(read_text(text, {.rest = "45min@12:00"}), "there is a break, but"));
  ReadOptions options = with_stops("service\n0\n1\n2\n");
  options.decimals = 0;
  EXPECT_EQ(read_text(text, options).rest, (Break{45, {690, 780}}));
}

TEST(TheBreak, RefusesWhatIsNone) {
  const auto with = [](const std::string& rest) { return json_day("", ", \"break\": " + rest); };
  EXPECT_TRUE(
      refused(with(R"({"duration": -1, "window": [1, 2]})"), "f:2: the break's duration \"-1\" is negative"));
  EXPECT_TRUE(
      refused(with(R"({"duration": 1, "window": [1, null]})"), "f:2: the break's window needs an end"));
  EXPECT_TRUE(refused(with(R"({"duration": 1, "window": [3, 2]})"), "before it opens"));
  EXPECT_TRUE(
      refused(json_day(R"(, "service": 5e15)", ""), "too large", {.decimals = 0, .rest = "5e15@1-2"}));
  EXPECT_TRUE(refused(json_day("", ""), "such as 45min@11:30-13:00", {.rest = "45min"}));
  EXPECT_TRUE(refused("lat,lon\n1,1\n2,2\n", "needs --speed", {.rest = "45min@12:00"}));
}

TEST(NarrowedWindows, ReturnByLimitsTheLastVisit) {
  const std::string table = "x,y,windows\n0,0,0-50;60-90\n3,4,\n6,8,20-80\n";
  EXPECT_EQ(timetable_of(read_text(table, {.return_by = "55"})), "[0,50] /  / [20,80]");
  EXPECT_EQ(timetable_of(read_text(table, {.end = "any", .return_by = "55"})), "[0,50] / [0,55] / [20,55]");
  EXPECT_EQ(timetable_of(read_text("x,y\n0,0\n3,4\n", {.end = "1", .return_by = "1:00"})), " / [0,60]");
  EXPECT_TRUE(refused(table, "--return-by 10 is before stop 2 opens", {.end = "2", .return_by = "10"}));
  EXPECT_TRUE(refused(table, "needs a closed tour", {.end = "any", .late_cost = "1", .return_by = "55"}));
}

TEST(NarrowedWindows, FinishByCloseLeavesRoomForTheService) {
  const std::string table = "x,y,windows,service\n0,0,0-90,5\n3,4,0-5;10-20;20-30,15\n";
  EXPECT_EQ(timetable_of(read_text(table, {.finish_by_close = true})), "[0,90]+5 / [10,15]+15");
  EXPECT_TRUE(refused(table + "6,8,0-5,6\n", "the service at stop 2 is longer", {.finish_by_close = true}));
}

}  // namespace
}  // namespace tspcp::reading
