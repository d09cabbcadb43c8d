"""What the commands make of a user's files and reading options."""

import os
import signal
import zipfile

from tests.app.cli.harness import PATIENCE, ROOT, CommandTest

WORKBOOK = ROOT / "tests" / "fixtures" / "workbooks" / "libreoffice.xlsx"

NEGATIVE = """TYPE: ATSP
DIMENSION: 3
EDGE_WEIGHT_FORMAT: FULL_MATRIX
EDGE_WEIGHT_SECTION
0 -4 8
2 0 3
5 9 0
"""


class NegativeTimes(CommandTest):
    def test_no_command_takes_negative_costs_as_times(self):
        self.write("tour.txt", "1 2 3")
        for text in (NEGATIVE, NEGATIVE + "EDGE_DATA_SECTION\n1 2\n2 3\n3 1\n-1\n"):
            self.write("gain.atsp", text)
            self.assertEqual(self.result("gain.atsp")["value"], 4)
            for words in (["solve", "gain.atsp"], ["bounds", "gain.atsp"], ["check", "gain.atsp", "tour.txt"],
                          ["split", "gain.atsp", "--parts", "2", "--out", "parts"]):
                with self.subTest(words):
                    self.assert_refused("the arc from 1 to 2", *words, "--objective", "makespan")


STOPS = """id,name,lat,lon,open,close,service,note
11,Yard,59.91,10.75,8:00,18:00,20,
12,"Café, old",59.985,10.752,,9:00,10,=1+1
13,Quay,59.915,10.905,9:30,,-,
14,Farm,59.95,10.82,,,5,
"""


class SavedRoutes(CommandTest):
    def test_each_kind_reads_back_as_the_same_problem(self):
        self.write("stops.csv", STOPS)
        first = self.result("stops.csv", "--speed", "30", "--route", "r.csv", "--route", "r.geojson",
                            "--route", "r.gpx")
        for name in ("r.csv", "r.geojson"):
            with self.subTest(name):
                again = self.result(name, "--speed", "30")
                self.assertEqual(again["warnings"], [])
                for key in ("value", "tour_ids", "tour_names", "totals"):
                    self.assertEqual(again[key], first[key])
        places = self.result("r.gpx")
        untimed = self.result("stops.csv", "--column", "earliest=", "--column", "latest=")
        self.assertEqual(places["value"], untimed["value"])
        self.assertRegex(" ".join(places["warnings"]), "lacks any windows, service times")


class Limits(CommandTest):
    def test_the_time_limit_ends_the_wait_for_a_file(self):
        os.mkfifo(self.folder / "silent")
        for words in (["solve", "silent"], ["bounds", "silent"], ["round.json", "--stops", "silent"],
                      ["round.json", "--initial-tour", "silent"],
                      ["split", "silent", "--parts", "2", "--out", "parts"]):
            with self.subTest(words):
                self.assert_refused("longer than the time limit", *words, "--time-limit", "0.01")

    def test_the_memory_limit_ends_the_reading_of_a_large_file(self):
        self.write("in/large.csv", "x,y\n" + "1,2\n" * 4_000_000)
        self.assert_refused("large.csv: reading .* memory limit of 40 MB", "in/large.csv",
                            "--memory-limit", "40")
        self.tspcp("batch", "in", "--out", "out", "--memory-limit", "40", status=2)
        self.assertIn("memory limit of 40 MB", self.read("out/summary.csv"))

    def test_a_signal_ends_the_wait_for_a_pipe(self):
        os.mkfifo(self.folder / "silent")
        process = self.start("silent")
        with open(self.folder / "silent", "w"):
            process.send_signal(signal.SIGTERM)
            self.assertEqual(process.wait(PATIENCE), -signal.SIGTERM)


class StoredOptions(CommandTest):
    def solve_in_parts(self, *words):
        self.tspcp("split", *words, "--parts", "2", "--out", "parts")
        for number, part in enumerate(self.names("parts/*")):
            self.tspcp(part, "-o", f"result-{number}.json")
        return self.result("merge", *self.names("result-*"))["value"]

    def test_a_part_carries_its_workbook_and_its_sheet(self):
        self.assertEqual(self.solve_in_parts(str(WORKBOOK), "--sheet", "Changeover"), 75)

    def test_a_part_carries_the_options_that_say_what_the_file_means(self):
        self.write("arcs.csv", "a,b,toll,km\nA,B,1,9\nB,C,-1,9\nC,D,1,9\nD,A,1,9\nA,C,5,9\nB,D,7,9\n")
        self.write("stops.csv", "name,close\nA,0900\nB,0830\nC,0900\nD,0900\n")
        self.assertEqual(self.solve_in_parts("arcs.csv", "--column", "cost=toll", "--missing=-1", "--stops",
                                             "stops.csv", "--clock", "--depart", "8:00"), 14)

    def test_a_batch_tells_apart_every_value_of_a_repeated_option(self):
        self.write("in/a.csv", "0,1,9\n9,0,1\n1,9,0\n")
        self.tspcp("batch", "in", "--out", "out", "--config=--missing 1 --missing 5",
                   "--config=--missing 2 --missing 5")
        self.assertEqual(sorted(row["value"] for row in self.summary()), ["27", "3"])


class Archives(CommandTest):
    def pack(self, name, files):
        with zipfile.ZipFile(self.folder / name, "w", zipfile.ZIP_DEFLATED) as archive:
            for path, text in files.items():
                archive.writestr(path, text)
        return name

    def test_a_kmz_is_read_as_its_kml(self):
        marks = "".join(f"<Placemark><Point><coordinates>5,{north}</coordinates></Point></Placemark>"
                        for north in (50, 51))
        result = self.result(self.pack("map.kmz", {"doc.kml": f"<kml>{marks}</kml>"}))
        self.assertEqual((result["instance"]["layout"], str(result["value"])), ("kml", "222.39"))

    def test_other_archives_are_told_what_to_do(self):
        self.assert_refused("save the sheet as .xlsx", self.pack("sheet.ods", {"content.xml": "<a/>"}))
        self.assert_refused("unpack it", self.pack("files.zip", {"a.csv": "x,y"}))

    def test_the_unpacked_size_is_checked_before_unpacking(self):
        path = self.folder / self.pack("vast.kmz", {"doc.kml": "<kml/>"})
        packed = bytearray(path.read_bytes())
        stated_size = packed.index(b"PK\x01\x02") + 24
        packed[stated_size:stated_size + 4] = (2**30).to_bytes(4, "little")
        path.write_bytes(packed)
        self.assert_refused("more than the limit of 512 MiB", "vast.kmz")

    def test_a_small_workbook_cannot_make_a_vast_table(self):
        cells = "<c t='s'><v>0</v></c>" * 600
        self.pack("vast.xlsx", {
            "xl/workbook.xml": "<workbook><sheets><sheet name='S' id='1'/></sheets></workbook>",
            "xl/_rels/workbook.xml.rels": "<all><Relationship Id='1' Target='s.xml'/></all>",
            "xl/sharedStrings.xml": f"<sst><si><t>{'a' * 2**20}</t></si></sst>",
            "xl/s.xml": f"<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>"})
        self.assert_refused("the table is too large", "vast.xlsx")
