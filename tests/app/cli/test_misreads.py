"""Planners' files that are easy to misread are understood, questioned or refused."""

import csv
import shutil
from decimal import Decimal

from tests.app.cli.harness import ROOT, CommandTest

FOLDER = ROOT / "tests" / "fixtures" / "misreads"


class Misreads(CommandTest):
    def test_each_case_has_its_right_answer(self):
        shutil.copytree(FOLDER, self.folder, dirs_exist_ok=True)
        for case in csv.DictReader(self.read("cases.csv").splitlines()):
            with self.subTest(case["file"]):
                words = [case["file"], *case["flags"].split()]
                if case["status"] == "refused":
                    self.assert_refused(f"{case['file']}:[0-9]+: .*{case['says']}", *words)
                else:
                    self.check_result(self.tspcp(*words).stdout, case)

    def check_result(self, text, case):
        result = self.valid(text)
        self.assertIn(case["says"], text)
        self.assertEqual(result["status"], case["status"])
        self.assertRegex(" ".join(result["warnings"]), case["warns"] or "^$")
        if case["value"]:
            self.assertEqual(result["value"], Decimal(case["value"]))
