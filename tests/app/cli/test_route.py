"""`--route`: its files are well formed, agree with the result, and keep users' text as text."""

import csv
import json
from decimal import Decimal
from xml.etree import ElementTree

from tests.app.cli.harness import ROOT, CommandTest

GPX = {"": "http://www.topografix.com/GPX/1/1"}
NAMES = ["Dépôt", '=HYPERLINK("x")', "<b>Ærø</b> & \\ søn", "東京; 2"]
VILLAGE = {
    "stops": [{"name": name, "lat": 48 + north, "lon": -1.5 + east}
              for name, north, east in zip(NAMES, [0, 0.25, 0, 0.25], [0, 0.5, 0.5, 0])],
}


class Routes(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("village.json", VILLAGE)

    def rows(self, name):
        with (self.folder / name).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    def test_each_file_has_the_stops_in_the_order_of_the_result(self):
        result = self.result("village.json", "--route", "r.csv", "--route", "r.GPX", "--route", "r.geojson")
        names = result["tour_names"]
        self.assertCountEqual(names, NAMES)

        rows = self.rows("r.csv")
        self.assertEqual([row["visit"] for row in rows], ["1", "2", "3", "4", "5"])
        self.assertEqual([row["name"] for row in rows], [n.replace("=", "'=") for n in names + names[:1]])
        leg, total = list(rows[0])[-2:]
        self.assertEqual(sum(Decimal(row[leg]) for row in rows), result["value"])
        self.assertEqual(Decimal(rows[-1][total]), result["value"])

        gpx = ElementTree.parse(self.folder / "r.GPX").getroot()
        self.assertEqual([name.text for name in gpx.findall("wpt/name", GPX)], names)
        self.assertEqual([name.text for name in gpx.findall("rte/rtept/name", GPX)], names + names[:1])
        self.assertEqual(gpx.find("wpt", GPX).attrib, {"lat": "48", "lon": "-1.5"})

        *points, line = json.loads(self.read("r.geojson"))["features"]
        self.assertEqual([point["properties"]["name"] for point in points], names)
        places = [point["geometry"]["coordinates"] for point in points]
        self.assertEqual(line["geometry"]["coordinates"], places + [[-1.5, 48]])

    def test_each_file_is_read_back_as_the_same_stops(self):
        first = self.result("village.json", "--route", "r.csv", "--route", "r.gpx", "--route", "r.geojson")
        for name in ("r.csv", "r.gpx", "r.geojson"):
            with self.subTest(name):
                again = self.result(name)
                self.assertEqual((again["value"], again["warnings"]), (first["value"], []))
                self.assertCountEqual(again["tour_names"], NAMES)

    def test_the_csv_has_the_notation_of_the_input(self):
        for point, row in [("-1,5", '2;Mühle;"-1,5";2;"2,5";"2,5"'), ("-1.5", "2;Mühle;-1.5;2;2.5;2.5")]:
            with self.subTest(point):
                self.tspcp(self.write("a.csv", f"Name;x;y\nHof;0;0\nMühle;{point};2\n"), "--route", "r.csv")
                self.assertEqual(self.read("r.csv").splitlines()[2], row)
                self.assertEqual(self.result("r.csv")["value"], 5)

    def test_the_readme_shows_what_its_example_prints(self):
        log = self.tspcp(ROOT / "instances/orders.csv", "--speed", "25", "--route", "r.csv").stderr
        readme = (ROOT / "README.md").read_text(encoding="utf-8")
        self.assertNotIn("warning", log)
        self.assertIn((ROOT / "instances/orders.csv").read_text(encoding="utf-8"), readme)
        for row in self.rows("r.csv"):
            self.assertRegex(readme, f"{row['Customer']} .* {row['total_km']}[0.]* +{row['arrival'][:5]}")

    def test_an_open_path_has_no_return(self):
        self.tspcp("round.json", "--end", "any", "--route", "r.csv")
        self.assertEqual([(row["name"], row["start"]) for row in self.rows("r.csv")],
                         [("Depot", "0"), ("Bakery", "1.1"), ("Café <3", "10"), ("Mill", "11.2")])

    def test_check_writes_the_route_of_a_stored_tour(self):
        self.tspcp("round.json", "-o", "r.json", "--route", "solved.csv")
        self.tspcp("check", "round.json", "r.json", "--route", "checked.csv")
        self.assertEqual(self.read("checked.csv"), self.read("solved.csv"))
        self.write("t.txt", "0 1 3 2")
        done = self.tspcp("check", "round.json", "t.txt", "--route", "bad.csv", status=3)
        self.assertIn("bad.csv was not written", done.stderr)
        self.assertEqual(self.names("bad*"), [])

    def test_what_cannot_work_is_refused_before_the_solve(self):
        self.assert_refused(r"\.csv, \.gpx or \.geojson, not 'r\.xlsx'", "round.json", "--route", "r.xlsx")
        self.assert_refused("r.gpx needs a latitude and a longitude", "round.json", "--route", "r.gpx")
        self.assert_refused("two outputs", "round.json", "--route", "r.csv", "--route", "./r.csv")
        self.assert_refused("is an input", self.write("a.csv", "x,y\n0,0\n1,1\n"), "--route", "a.csv")
        self.assertEqual(self.names("r.*"), [])

    def test_an_old_route_stays_when_there_is_no_tour(self):
        done = self.tspcp("round.json", "--upper-bound", "1", "--route", self.write("r.csv", "old"))
        self.assertIn("r.csv was not written", done.stderr)
        self.assertEqual(self.read("r.csv"), "old")

    def test_other_outputs_point_to_it_when_their_name_promises_a_route(self):
        done = self.tspcp("round.json", "-o", "r.geojson", "--tour-out", "r.xlsx")
        self.assertRegex(done.stderr, "-o writes JSON.*use --route r.geojson\n")
        self.assertRegex(done.stderr, "--tour-out writes a TSPLIB tour.*use --route with .csv")
        self.assertEqual(len(self.valid(self.read("r.geojson"))["warnings"]), 2)
        self.assertIn("TOUR_SECTION", self.read("r.xlsx"))
        self.assertNotIn("warning", self.tspcp("round.json", "-o", "r.json", "--tour-out", "r.txt").stderr)
