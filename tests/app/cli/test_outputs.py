"""Files that a solve writes: none is lost, half written or put in the place of an input."""

import os
import re
import resource
import signal
import stat
import subprocess
import sys
from decimal import Decimal
from pathlib import Path
from xml.etree import ElementTree

from tests.app.cli.harness import PATIENCE, ROOT, TSPCP, CommandTest, scattered_points


class Outputs(CommandTest):
    def test_writes_each_file_and_nothing_else(self):
        done = self.tspcp("round.json", "-o", "r.json", "--tour-out", "r.tour", "--plot", "r.SVG")
        self.assertEqual(done.stdout, "")
        self.assertEqual(self.names("*"), ["r.SVG", "r.json", "r.tour", "round.json"])
        self.assertEqual(self.valid(self.read("r.json"))["value"], Decimal("5.1"))
        self.assertIn("TOUR_SECTION\n0\n1\n2\n3\n-1\n", self.read("r.tour"))
        self.assertTrue(ElementTree.fromstring(self.read("r.SVG")).tag.endswith("svg"))
        self.tspcp("round.json", "--plot", "r.html")
        self.assertIn("Café &lt;3", self.read("r.html"))

    def test_keeps_an_old_tour_file_when_there_is_no_tour(self):
        done = self.tspcp("round.json", "--upper-bound", "1", "--tour-out", self.write("r.tour", "old"))
        self.assertIn("r.tour was not written", done.stderr)
        self.assertEqual(self.read("r.tour"), "old")

    def test_replaces_a_file_in_one_step_and_keeps_links_and_permissions(self):
        target = self.folder / self.write("deep/r.json", "old")
        target.chmod(0o600)
        (self.folder / "link.json").symlink_to("deep/r.json")
        with target.open() as earlier_reader:
            self.tspcp("round.json", "-o", "link.json")
            self.assertEqual(earlier_reader.read(), "old")
        self.assertEqual(self.valid(self.read("deep/r.json"))["status"], "optimal")
        self.assertEqual(stat.S_IMODE(target.stat().st_mode), 0o600)

    def test_writes_into_a_named_pipe(self):
        os.mkfifo(self.folder / "pipe")
        process = self.start("round.json", "-o", "pipe")
        self.assertEqual(self.valid(self.read("pipe"))["status"], "optimal")
        self.assertEqual(process.wait(PATIENCE), 0)

    def test_refuses_an_unwritable_path_before_the_solve(self):
        self.write("large.csv", scattered_points(3000))
        for option, path in [("-o", "absent/r.json"), ("-o", "."), ("--tour-out", "round.json/r.tour"),
                             ("--plot", "absent/r.svg"), ("-o", "n" * 300)]:
            with self.subTest(path):
                self.assert_refused("cannot write " + re.escape(path), "large.csv", option, path)

    def test_never_overwrites_an_input_or_another_output(self):
        before = self.read("round.json")
        (self.folder / "alias.json").symlink_to("round.json")
        self.assert_refused("is an input", "round.json", "-o", "./round.json")
        self.assert_refused("is an input", "round.json", "--tour-out", "alias.json")
        self.assert_refused("is an input", "check", "round.json", self.write("t.txt", "0 1 2 3"), "-o",
                            "t.txt")
        with (self.folder / "round.json").open() as source:
            self.assert_refused("is an input", "-", "-o", "round.json", stdin=source)
        self.assert_refused("two outputs", "round.json", "-o", "r", "--tour-out", "./r")
        self.assertEqual(self.read("round.json"), before)

    def test_a_late_failure_puts_the_result_on_standard_output(self):
        def allow_only_tiny_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))

        self.write("r.json", "old")
        result = self.result("round.json", "-q", "-o", "r.json", "--tour-out", "r.tour", status=1,
                             preexec_fn=allow_only_tiny_files)
        self.assertEqual(result["value"], Decimal("5.1"))
        self.assertEqual(self.read("r.json"), "old")
        self.assertEqual(self.names("*"), ["r.json", "r.tour", "round.json"])

    def test_a_closed_standard_output_costs_only_itself(self):
        reader, writer = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, writer)
        done = self.tspcp("round.json", "--tour-out", "r.tour", stdout=writer, status=1)
        self.assertIn("cannot write standard output", done.stderr)
        self.assertIn("cost 5.1", self.read("r.tour"))

    def test_a_signal_keeps_the_best_tour(self):
        self.write("large.csv", scattered_points(3000))
        for number in (signal.SIGINT, signal.SIGTERM):
            with self.subTest(number.name):
                process = self.start("large.csv", "--threads", "1", "-o", "r.json")
                next(line for line in process.stderr if re.search(r" tour \d", line))
                process.send_signal(number)
                process.send_signal(number)
                self.assertEqual(process.wait(PATIENCE), 0)
                result = self.valid(self.read("r.json"))
                self.assertEqual((result["status"], result["stopped_by"]), ("feasible", "signal"))
                self.assertEqual(self.document("check", "large.csv", "r.json")["value"], result["value"])


class Manual(CommandTest):
    def test_the_python_example_prints_what_it_says(self):
        page = (ROOT / "docs/results.md").read_text(encoding="utf-8")
        example = re.search("```python\n(.*?)```", page, re.DOTALL)[1]
        printed = subprocess.check_output([sys.executable, "-c", example], text=True, timeout=PATIENCE,
                                          env={**os.environ, "PATH": str(Path(TSPCP).parent)})
        self.assertEqual(printed, example.rpartition("# ")[2])
