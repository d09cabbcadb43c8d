"""Files that the first release wrote still open, and mean what they meant."""

import shutil

from tests.app.cli.harness import ROOT, CommandTest, parse

# Found by dynamic programming, apart from tspcp.
OPTIMA = {"towns": 355, "jobs": 231}


class Format1(CommandTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "tests" / "fixtures" / "format-1", self.folder, dirs_exist_ok=True)

    def test_a_result_is_valid_and_serves_as_a_tour(self):
        old = self.valid(self.read("result.json"))
        verdict = self.document("check", "instances/errands.csv", "result.json")
        self.assertEqual(verdict["value"], old["value"])
        for visit, old_visit in zip(verdict["schedule"], old["schedule"], strict=True):
            self.assertLessEqual(old_visit.items(), visit.items())
        new = self.result("instances/errands.csv", "--initial-tour", "result.json")
        self.assertEqual(new["value"], old["value"])
        self.assertLessEqual(old.keys(), new.keys())

    def test_a_batch_folder_can_be_continued(self):
        before = self.summary("batch")
        results = {name: self.read(name) for name in self.names("batch/results/*")}
        self.tspcp("batch", "instances", "--out", "batch")

        after = self.summary("batch")
        self.assertEqual([row["value"] for row in after], [row["value"] for row in before])
        self.assertEqual(list(after[0])[: len(before[0])], list(before[0]))
        self.assertEqual({name: self.read(name) for name in results}, results)

    def test_a_batch_does_not_reuse_results_that_may_have_been_corrected(self):
        before = self.summary("batch")
        report = self.document("batch", "instances", "--out", "batch")
        self.assertEqual((report["runs"], report["reused"]), (len(before), 0))
        for row in self.summary("batch"):
            self.assertEqual(parse(self.read("batch/" + row["result"]))["version"], report["version"])
        self.assertEqual(self.document("batch", "instances", "--out", "batch")["reused"], len(before))

    def test_old_parts_are_solved_and_merged_with_old_results(self):
        for name, optimum in OPTIMA.items():
            with self.subTest(name):
                old_result = f"part-results/{name}-001.json"
                first = self.result(f"parts/{name}/part-001.json")
                # A heuristic may come upon a better tour than the part itself holds.
                self.assertEqual(first["status"], self.valid(self.read(old_result))["status"])
                self.assertGreaterEqual(first["value"], optimum)
                self.tspcp(f"parts/{name}/part-002.json", "-o", "second.json")
                merged = self.result("merge", old_result, "second.json")
                self.assertEqual((merged["status"], merged["value"]), ("optimal", optimum))
