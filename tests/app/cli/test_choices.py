"""Stops that may be skipped, groups and the limit on the cost, as the commands show them."""

import csv
import json

from tests.app.cli.harness import CommandTest

# Within 20 km, the van serves the mill and either the bakery or the clinic. The farm is too far.
BUSY = """id,name,lat,lon,profit,required,phone
d,Depot,52.52,13.40,,,
b,Bakery,52.47,13.40,30,,
f,Farm,52.90,13.40,90,,+49 30 5550100
c,Clinic,52.58,13.40,40.5,,
m,Mill,52.52,13.41,5,yes,
"""
PRIZE = ("--objective", "prize", "--max-cost", "20")
SETS = ("TYPE: GTSP\nDIMENSION: 5\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
        "1 0 0\n2 90 0\n3 3 0\n4 0 90\n5 0 4\nGTSP_SET_SECTION\n1 2 3 -1\n2 4 5 -1\n3 1 -1\n")


class ChoiceTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("busy.csv", BUSY)
        self.write("plan.txt", "Depot, Mill, Clinic\n")
        self.write("sets.gtsp", SETS)

    def assert_plan(self, result):
        self.assertEqual((result["value"], result["prize"]["collected"]), (120, 45.5))
        self.assertEqual([result[key] for key in ("skipped", "skipped_ids", "skipped_names")],
                         [[1, 2], ["b", "f"], ["Bakery", "Farm"]])


class CheckedChoiceTest(ChoiceTest):
    def test_people_are_shown_the_prize_and_the_skipped_stops(self):
        done = self.tspcp("check", "busy.csv", "plan.txt", *PRIZE, "--plot", "report.html")
        self.assert_plan(json.loads(done.stdout))
        self.assertIn("feasible: prize 45.5 of 165.5", done.stderr)
        self.assertIn("skipped: Bakery, Farm", done.stderr)
        for text in ("45.5 of 165.5", "Skipped: 2 stops", "Amber rings are skipped"):
            self.assertIn(text, self.read("report.html"))

    def test_routes_list_the_skipped_stops_and_are_read_again(self):
        names = [f"route.{extension}" for extension in ("csv", "xlsx", "geojson", "kml", "gpx", "html")]
        self.tspcp("check", "busy.csv", "plan.txt", *PRIZE,
                   *(word for name in names for word in ("--route", name)))
        rows = list(csv.reader(self.read("route.csv").splitlines()))
        self.assertEqual([row[0] for row in rows[1:]], ["1", "2", "3", "4", "skipped", "skipped"])
        for name in names:
            if name != "route.xlsx":
                self.assertIn("Farm", self.read(name))
            again = self.document("check", "busy.csv", name, *PRIZE)
            self.assert_plan(again)
            self.assertEqual(again["warnings"], [])
        for name in ("route.csv", "route.xlsx", "route.geojson"):
            as_instance = self.document("check", name, "plan.txt", *PRIZE)
            self.assertEqual(as_instance["skipped_names"], ["Bakery", "Farm"])

    def test_a_skipped_row_among_the_visits_gets_a_warning(self):
        self.write("moved.csv", "visit,name\n1,Depot\nskipped,Bakery\n2,Mill\n")
        result = self.document("check", "busy.csv", "moved.csv", *PRIZE)
        self.assertEqual(result["tour"], [0, 4])
        self.assertIn('line 3: this row says "skipped"', result["warnings"][0])

    def test_a_tour_without_a_depot_may_be_given_from_any_stop(self):
        result = self.document("check", "sets.gtsp", self.write("cycle.txt", "1 3 5\n"))
        self.assertEqual((result["tour"], result["value"], result["closed"]), ([3, 5, 1], 12, True))

    def test_charges_go_with_the_cost_alone(self):
        for option in ("--skip-cost", "--late-cost"):
            self.assert_refused(f"{option} adds to the cost", "busy.csv", *PRIZE, option, "1")


class SolvedChoiceTest(ChoiceTest):
    def test_the_best_prize_is_proved(self):
        result = self.result("busy.csv", *PRIZE, "--initial-tour", self.write("mill.txt", "0 4\n"),
                             "--known-tour", "plan.txt")
        self.assert_plan(result)
        self.assertEqual((result["status"], result["prize"]["most"]), ("optimal", 45.5))
        self.assertLess(result["cost"], 20)
        self.assertFalse(result["given_order"]["feasible"])

    def test_a_skip_cost_is_paid_where_it_is_less_than_the_detour(self):
        result = self.result("busy.csv", "--skip-cost", "15")
        self.assertEqual((result["skipped_names"], result["value"] - result["cost"]), (["Farm"], 15))

    def test_the_start_may_stay_alone(self):
        result = self.result("round.json", "--objective", "prize", "--max-cost", "1", "--route", "alone.csv")
        self.assertEqual((result["tour"], result["skipped"], result["cost"]), ([0], [1, 2, 3], 0))
        again = self.document("check", "round.json", "alone.csv", "--objective", "prize")
        self.assertEqual(again["tour"], [0])

    def test_one_stop_of_each_group_is_visited(self):
        result = self.result("sets.gtsp", "--plot", "sets.svg")
        self.assertEqual((result["tour"][0], result["value"], result["skipped"]), (3, 12, []))

    def test_an_overfull_day_names_the_limit_and_the_way_out(self):
        reason = self.result("busy.csv", "--max-cost", "20")["conflict"]["reason"]
        self.assertRegex(reason, "costs more than the limit of 20.*--objective prize")

    def test_parts_keep_the_rules(self):
        self.tspcp("split", "busy.csv", *PRIZE, "--parts", "2", "--out", "parts")
        self.tspcp("batch", "parts", "--out", "solved")
        merged = self.result("merge", "solved")
        self.assert_plan(merged)
        self.assertEqual(merged["prize"]["most"], 45.5)

    def test_a_batch_compares_the_prize_that_is_collected(self):
        self.write("best.csv", "file,objective,value\nbusy.csv,prize,91\nbusy.csv,cost,infeasible\n")
        self.tspcp("batch", "busy.csv", "--out", "out", "--max-cost", "20", "--best-known", "best.csv",
                   "--config", "--objective prize", "--config", "")
        found = [(row["prize_collected"], row["best_known"], row["gap_to_best_known"])
                 for row in self.summary()]
        self.assertEqual(found, [("45.5", "91", "0.5"), ("", "infeasible", "0")])

    def test_a_best_known_prize_is_the_upper_bound_of_the_bounds(self):
        self.write("best.csv", "file,objective,value\nbusy.csv,prize,45.5\n")
        self.tspcp("batch", "busy.csv", "--out", "out", *PRIZE, "--bounds", "--bound", "lp",
                   "--best-known", "best.csv")
        row, = self.summary()
        self.assertEqual(row["upper_bound"], "120")
        self.assertGreaterEqual(float(row["prize_most"]), 45.5)
