import csv
import json
import os
import shutil
import unittest

from tests.scripts.script_case import ScriptCase

AWKWARD = "it's a {} $folder"

# Runs a job at once, an array task by task, and prints the number of the job.
SBATCH = """#!/usr/bin/env bash
job=$(cat)
echo "$*" >>submitted
tasks=1
[[ $* =~ --array\\ 1-([0-9]+) ]] && tasks=${BASH_REMATCH[1]}
for task in $(seq "$tasks"); do SLURM_ARRAY_TASK_ID=$task bash -c "$job" >&2; done
echo "$(grep -c . submitted);cluster"
"""


class RecipeChecks:
    def test_shards_fill_one_summary(self):
        optima = [self.write_atsp(f"{AWKWARD}/{seed}.atsp", seed) for seed in range(4)]
        self.script(f"cluster/{self.scheduler}-batch", 3, f"{AWKWARD} out", AWKWARD, "--config", "--bound ap")
        with open(self.folder / f"{AWKWARD} out" / "summary.csv") as summary:
            rows = sorted(csv.DictReader(summary), key=lambda row: row["file"])
        self.assertEqual([int(row["value"]) for row in rows], optima)
        self.assertEqual({row["status"] for row in rows}, {"optimal"})
        self.assertIn("--bound ap", rows[0]["config"])

    def test_parts_merge_into_the_optimum(self):
        optimum = self.write_atsp("a.atsp", 1)
        split = ["a.atsp", "--no-heuristic", "--bound", "ap"]
        self.script(f"cluster/{self.scheduler}-split", 4, AWKWARD, *split, "--", "--seed", 7)
        result = json.loads((self.folder / AWKWARD / "result.json").read_text())
        self.assertEqual((result["status"], result["value"]), ("optimal", optimum))
        parts = [json.loads(part.read_text()) for part in (self.folder / AWKWARD / "results").iterdir()]
        self.assertEqual([part["settings"]["seed"] for part in parts], [7] * 4)

    def test_an_earlier_split_is_kept(self):
        self.write_atsp("a.atsp", 1)
        earlier = self.write("out/results/part-1.json", "earlier")
        done = self.script(f"cluster/{self.scheduler}-split", 2, "out", "a.atsp", status=2)
        self.assertIn("earlier run", done.stderr)
        self.assertEqual(earlier.read_text(), "earlier")

    def test_bad_usage_shows_the_usage(self):
        done = self.script(f"cluster/{self.scheduler}-batch", "many", "out", "in", status=2)
        self.assertIn("SHARDS DIR PATH", done.stderr)


@unittest.skipUnless(shutil.which("parallel"), "needs GNU parallel")
class ParallelTest(RecipeChecks, ScriptCase):
    scheduler = "parallel"

    def test_a_bad_file_costs_only_its_row(self):
        optimum = self.write_atsp("in/good.atsp", 1)
        self.write("in/bad.atsp", "TYPE: ATSP\nDIMENSION: many\n")
        self.script("cluster/parallel-batch", 2, "out", "in", status=2)
        with open(self.folder / "out" / "summary.csv") as summary:
            outcomes = {row["status"]: row["value"] for row in csv.DictReader(summary)}
        self.assertEqual(outcomes, {"optimal": str(optimum), "error": ""})


class SlurmStandInTest(RecipeChecks, ScriptCase):
    scheduler = "slurm"

    def setUp(self):
        super().setUp()
        sbatch = self.write("bin/sbatch", SBATCH, executable=True)
        self.environment["PATH"] = f"{sbatch.parent}{os.pathsep}{os.environ['PATH']}"

    def test_the_last_job_waits_for_the_array(self):
        self.write_atsp("a.atsp", 1)
        self.assertEqual(self.script("cluster/slurm-batch", 2, "out", "a.atsp").stdout, "2\n")
        array, last = (self.folder / "submitted").read_text().splitlines()
        self.assertTrue(array.endswith("--array 1-2"), array)
        self.assertTrue(last.endswith("--dependency afterany:1"), last)
