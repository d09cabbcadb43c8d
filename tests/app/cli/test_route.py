"""`--route`: its files are well formed, agree with the result, and keep users' text as text."""

import csv
import json
import os
import re
import zipfile
from decimal import Decimal
from xml.etree import ElementTree

from tests.app.cli.harness import ROOT, CommandTest

GPX = {"": "http://www.topografix.com/GPX/1/1"}
SHEET = {"": "http://schemas.openxmlformats.org/spreadsheetml/2006/main"}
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
        files = ["r.csv", "r.xlsx", "r.gpx", "r.kml", "r.geojson"]
        first = self.result("village.json", *(f"--route={name}" for name in files))
        for name in files:
            with self.subTest(name):
                again = self.result(name)
                self.assertEqual(again["value"], first["value"])
                self.assertRegex(" ".join(again["warnings"]), "it lacks" if name == "r.gpx" else "^$")
                self.assertCountEqual(again["tour_names"], NAMES)

    def test_windows_survive_in_each_file_that_has_the_columns(self):
        files = ["r.csv", "r.xlsx", "r.kml", "r.geojson"]
        first = self.result(ROOT / "instances/orders.csv", "--speed=25",
                            *(f"--route={name}" for name in files))
        for name in files:
            with self.subTest(name):
                again = self.result(name, "--speed=25")
                self.assertEqual((again["totals"], again["warnings"]), (first["totals"], []))

    def workbook(self, name):
        """The rows under the headings. A text is a string, and a number is a pair with its format."""
        with zipfile.ZipFile(self.folder / name) as archive:
            sheet, strings, styles = (ElementTree.fromstring(archive.read(f"xl/{part}.xml"))
                                      for part in ("worksheets/sheet1", "sharedStrings", "styles"))
        self.assertIsNone(sheet.find(".//f", SHEET))
        codes = {"1": "0", "2": "0.00"}
        codes.update((code.get("numFmtId"), code.get("formatCode")) for code in styles.find("numFmts", SHEET))

        def content(cell):
            value = cell.findtext("v", namespaces=SHEET)
            if cell.get("t") == "s":
                return strings[int(value)].findtext("t", namespaces=SHEET)
            style = styles.find("cellXfs", SHEET)[int(cell.get("s"))]
            return round(float(value), 9), codes[style.get("numFmtId")]

        headings, *rows = ({re.sub(r"\d", "", cell.get("r")): content(cell) for cell in row}
                           for row in sheet.find("sheetData", SHEET))
        return [{headings[column]: cell for column, cell in row.items()} for row in rows]

    def test_the_workbook_has_real_numbers_and_times_and_keeps_text_as_text(self):
        self.write("a.csv", "Name;x;y;From;Zip;Kilos;Code;Note\n"
                            "Hof;0;0;6:00;04400;2;1234567890123456789;_x0041_\n"
                            "=Mühle;-1,50;2;27:00;44000;0,5;1;=1+1\n")
        self.tspcp("a.csv", "--speed", "60", "--route", "r.xlsx")
        home, mill, _ = self.workbook("r.xlsx")
        self.assertEqual((home["Zip"], home["Code"], home["Note"]),
                         ("04400", "1234567890123456789", "_x005F_x0041_"))
        self.assertEqual([mill[heading] for heading in ("Name", "Zip", "Code", "Note")],
                         ["=Mühle", "44000", "1", "=1+1"])
        self.assertEqual([mill[heading] for heading in ("visit", "x", "Kilos", "total", "From", "start")],
                         [(2, "0"), (-1.5, "0.00"), (0.5, "0.0"), (2.5, "0.0"), (1.125, "[h]:mm"),
                          (1.125, "[h]:mm:ss")])

    def test_a_cell_too_long_for_a_workbook_costs_that_file_alone(self):
        self.write("a.csv", f"x,y,note\n0,0,{'n' * 40000}\n1,1,\n")
        done = self.tspcp("a.csv", "--route", "r.xlsx", "--route", "r.csv", status=1)
        self.assertIn("32,767 characters", done.stderr)
        self.assertEqual((self.valid(done.stdout)["status"], self.names("r.*")), ("optimal", ["r.csv"]))

    def test_only_a_workbook_needs_its_library(self):
        for version in range(1, 100):  # the loader stops at the damaged file of the name that it wants
            self.write(f"lib/libxlsxwriter.so.{version}", "")
        broken = {**os.environ, "LD_LIBRARY_PATH": str(self.folder / "lib")}
        self.assert_refused("libxlsxwriter.* is not installed", "round.json", "--route", "r.xlsx", env=broken)
        self.tspcp("round.json", "--route", "r.csv", env=broken)
        self.assertEqual(self.names("r.*"), ["r.csv"])

    def test_the_csv_has_the_notation_of_the_input(self):
        for point, row in [("-1,5", '2;Mühle;"-1,5";2;"2,5";"2,5"'), ("-1.5", "2;Mühle;-1.5;2;2.5;2.5")]:
            with self.subTest(point):
                self.tspcp(self.write("a.csv", f"Name;x;y\nHof;0;0\nMühle;{point};2\n"), "--route", "r.csv")
                self.assertEqual(self.read("r.csv").splitlines()[2], row)
                self.assertEqual(self.result("r.csv")["value"], 5)

    def test_the_readme_shows_what_its_example_prints(self):
        example = ROOT / "instances/busy-day.csv"
        log = self.tspcp(example, "--speed", "25", "--objective", "prize", "--route", "r.csv").stderr
        readme = (ROOT / "README.md").read_text(encoding="utf-8")
        self.assertNotIn("warning", log)
        self.assertIn(example.read_text(encoding="utf-8"), readme)
        rows = self.rows("r.csv")
        for row in rows:
            if row["visit"] != "skipped":
                self.assertRegex(readme, f"{row['Customer']} .* {row['total_km']}[0.]* +{row['arrival'][:5]}")
        skipped = ", ".join(row["Customer"] for row in rows if row["visit"] == "skipped")
        self.assertIn(f"skipped: {skipped}\n", readme)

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
        self.assert_refused(r"\.csv, \.xlsx, .* or \.geojson, not 'r\.ods'", "round.json", "--route", "r.ods")
        self.assert_refused("r.kml needs a latitude and a longitude", "round.json", "--route", "r.kml")
        self.assert_refused("r.gpx needs a latitude and a longitude", "round.json", "--route", "r.gpx")
        self.assert_refused("two outputs", "round.json", "--route", "r.csv", "--route", "./r.csv")
        self.assert_refused("is an input", self.write("a.csv", "x,y\n0,0\n1,1\n"), "--route", "a.csv")
        self.assertEqual(self.names("r.*"), [])

    def test_an_old_route_stays_when_there_is_no_tour(self):
        done = self.tspcp("round.json", "--upper-bound", "1", "--route", self.write("r.csv", "old"))
        self.assertIn("r.csv was not written", done.stderr)
        self.assertEqual(self.read("r.csv"), "old")

    def test_other_outputs_point_to_it_when_their_name_promises_a_route(self):
        done = self.tspcp("round.json", "-o", "r.geojson", "--tour-out", "r.ods")
        self.assertRegex(done.stderr, "-o writes JSON.*use --route r.geojson\n")
        self.assertRegex(done.stderr, "--tour-out writes a TSPLIB tour.*use --route with .csv")
        self.assertEqual(len(self.valid(self.read("r.geojson"))["warnings"]), 2)
        self.assertIn("TOUR_SECTION", self.read("r.ods"))
        self.assertNotIn("warning", self.tspcp("round.json", "-o", "r.json", "--tour-out", "r.txt").stderr)
