"""Loads, shipments and the break, as the commands show them."""

import csv
import json

from tests.app.cli.harness import CommandTest

# In this order the van waits at the clinic, which leaves room for the break.
VAN = """name,lat,lon,earliest,latest,service,delivery,pickup
Depot,52.52,13.40,11:00,18:00,,,
Bakery,52.49,13.43,11:00,11:30,10,6,
Clinic,52.54,13.35,13:00,14:00,15,1.5,8
"""
DAY = ("--speed", "30", "--capacity", "10", "--break", "45min@11:45-12:30")

# The cheapest tour, 0 1 2, would carry 9.
CARGO = {"costs": [[0, 1, 5], [5, 0, 1], [1, 5, 0]], "capacity": 5,
         "stops": [{}, {"pickup": 4}, {"delivery": 5}]}


class DayTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("van.csv", VAN)
        self.write("cargo.json", CARGO)
        self.write("order.txt", "0 1 2\n")

    def assert_day(self, result):
        self.assertEqual([visit["load"] for visit in result["schedule"]], [7.5, 1.5, 8, 8])
        self.assertEqual(result["break"], {"after": 1, "start": 705, "end": 750})
        totals = result["totals"]
        self.assertEqual((totals["peak_load"], totals["break"]), (8, 45))
        spent = sum(totals[key] for key in ("travel", "service", "wait", "break"))
        self.assertEqual(totals["depart"] + spent, totals["finish"])


class CheckedDayTest(DayTest):
    def test_the_document_has_the_load_and_the_break(self):
        self.assert_day(self.document("check", "van.csv", "order.txt", *DAY))

    def test_a_break_that_is_not_owed_is_null(self):
        result = self.document("check", "van.csv", "order.txt", "--speed", "30", "--break", "45min@17:00")
        self.assertEqual((result["break"], result["totals"]["break"]), (None, 0))

    def test_a_break_on_the_way_is_no_travel(self):
        result = self.document("check", "cargo.json", "order.txt", "--capacity", "9", "--break", "7@0.5")
        self.assertEqual([result["totals"][key] for key in ("travel", "break", "finish")], [3, 7, 10])

    def test_a_load_needs_no_times(self):
        result = self.document("check", "cargo.json", "order.txt", status=3)
        self.assertEqual([violation["rule"] for violation in result["violations"]], ["load"])
        self.assertEqual(result["schedule"][1], {"node": 1, "load": 9})
        self.assertEqual(result["totals"], {"peak_load": 9})

    def test_routes_show_both_and_are_read_again(self):
        names = [f"route.{extension}" for extension in ("csv", "xlsx", "geojson", "kml", "gpx", "html")]
        self.tspcp("check", "van.csv", "order.txt", *DAY, "--plot", "report.html",
                   *(word for name in names for word in ("--route", name)))
        rows = list(csv.DictReader(self.read("route.csv").splitlines()))
        self.assertEqual([row["break_start"] for row in rows], ["", "", "11:45:00", ""])
        self.assertEqual([row["load"] for row in rows], ["7.5", "1.5", "8", "8"])
        line = json.loads(self.read("route.geojson"))["features"][-1]
        self.assertEqual(line["properties"]["route_break"], "Break from 11:45:00 to 12:30:00, after Bakery")
        for name in ("route.gpx", "route.kml"):
            self.assertIn("after the break at 11:45:00, load 8", self.read(name))
        for name in ("route.html", "report.html"):
            self.assertIn("11:45 – 12:30", self.read(name))
            self.assertIn("8 of 10", self.read(name))
        for name in names:
            self.assert_day(self.document("check", "van.csv", name, *DAY))
        for name in ("route.csv", "route.xlsx"):
            again = self.document("check", name, "order.txt", *DAY)
            self.assert_day(again)
            self.assertEqual(again["warnings"], [])


class SolvedDayTest(DayTest):
    def test_the_result_has_the_load_and_the_break(self):
        self.assert_day(self.result("van.csv", *DAY))

    def test_the_capacity_rules_out_the_cheapest_tour(self):
        result = self.result("cargo.json")
        self.assertEqual((result["status"], result["tour"], result["value"]), ("optimal", [0, 2, 1], 15))
        self.assertEqual(result["totals"], {"peak_load": 5})

    def test_the_files_own_order_may_be_overloaded(self):
        named = [{**stop, "name": name} for stop, name in zip(CARGO["stops"], "ABC")]
        result = self.result(self.write("named.json", {**CARGO, "stops": named}))
        self.assertEqual(result["given_order"], {"cost": 3, "value": 3, "feasible": False})

    def test_a_single_stop_has_a_load(self):
        alone = {"costs": [[0]], "stops": [{"pickup": 2}], "capacity": 2}
        self.assertEqual(self.result(self.write("alone.json", alone))["schedule"], [{"node": 0, "load": 2}])
        self.assertEqual(self.result("alone.json", "--capacity", "1")["status"], "infeasible")

    def test_parts_keep_the_options(self):
        self.tspcp("split", "van.csv", *DAY, "--return-by", "17:00", "--finish-by-close", "--parts", "2",
                   "--out", "parts")
        parts = self.names("parts/*.json")
        for number, part in enumerate(parts):
            self.tspcp(part, "-o", f"result-{number}.json")
        self.assert_day(self.result("merge", *self.names("result-*.json")))
        self.assert_refused("--capacity is fixed", parts[0], "--capacity", "20")
