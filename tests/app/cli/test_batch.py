"""`tspcp batch`: its rows, what it reuses, and what survives a crash."""

import os
import signal
from pathlib import Path

from tests.app.cli.harness import PATIENCE, CommandTest, optimum, parse, random_costs, scattered_points

BATCH = ("batch", "set", "--out", "out")


def living_processes():
    """The parent of each process that is not a zombie."""
    parents = {}
    for path in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, parent = path.read_text(errors="replace").rpartition(")")[2].split()[:2]
        except (OSError, ValueError):
            continue  # it ended meanwhile
        if state != "Z":
            parents[int(path.parent.name)] = int(parent)
    return parents


class BatchTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.optima = {}
        for seed, name in enumerate(["set/a.json", "set/b.json", "set/deep/a.json"]):
            self.add(name, seed)

    def add(self, name, seed):
        costs = random_costs(6, seed)
        self.optima[self.write(name, {"costs": costs})] = str(optimum(costs))

    def values(self, out="out"):
        return {row["file"]: row["value"] for row in self.summary(out) if row["status"] == "optimal"}


class Rows(BatchTest):
    def test_solves_each_file_under_each_configuration(self):
        report = self.document(*BATCH, "--jobs", "2", "--seed", "3", "--config", "--bound hk",
                               "--config=--bound ap --seed 4")
        self.assertEqual((report["runs"], report["statuses"]["optimal"]), (6, 6))
        rows = self.summary()
        self.assertEqual([(row["file"], row["value"]) for row in rows], 2 * list(self.optima.items()))
        self.assertEqual([row["config"] for row in rows], 3 * ["'--bound hk"] + 3 * ["'--bound ap --seed 4"])
        settings = [self.valid(self.read("out/" + row["result"]))["settings"] for row in rows]
        self.assertEqual([(used["bound"], used["seed"], used["threads"]) for used in settings],
                         3 * [(["hk"], 3, 1)] + 3 * [(["ap"], 4, 1)])
        self.assertIn("deep/a.json", self.read("out/report.html"))

    def test_a_bad_file_costs_its_own_row(self):
        self.write("set/ab.tsp", "DIMENSION: many\n")
        report = self.document(*BATCH, "=absent.tsp", status=2)
        self.assertEqual([error["file"] for error in report["errors"]], ["set/ab.tsp", "=absent.tsp"])
        self.assertEqual(self.values(), self.optima)
        self.assertEqual((self.summary()[-1]["file"], self.summary()[-1]["status"]),
                         ("'=absent.tsp", "error"))

    def test_copies_get_a_result_each_and_a_file_named_twice_gets_one(self):
        self.add("set/copy/a.json", seed=0)
        self.tspcp(*BATCH, "./set/b.json")
        self.assertEqual(self.values(), self.optima)
        self.assertEqual(len(self.names("out/results/*")), 4)

    def test_skips_its_own_output_and_what_is_no_instance(self):
        for name in ("set/README.md", "set/.hidden", "set/a.opt.tour"):
            self.write(name, "words")
        for out in ("set/out", "set/out/"):
            self.assertEqual(self.document("batch", "set", "--out", out)["runs"], 3)

    def test_may_write_into_the_folder_that_it_reads(self):
        for reused in (0, 3):
            report = self.document("batch", "set", "--out", "set")
            self.assertEqual((report["runs"], report["reused"]), (3, reused))

    def test_compares_with_the_best_known_values(self):
        twice = 2 * int(self.optima["set/deep/a.json"])
        self.write("set/table.csv",
                   f"file,value\nset/a.json,{self.optima['set/a.json']}\ndeep/a.json,{twice}\n")
        self.tspcp(*BATCH, "--best-known", "set/table.csv")
        self.assertEqual([row["gap_to_best_known"] for row in self.summary()], ["0", "", "-0.5"])

    def test_bad_usage_is_refused_before_any_work(self):
        self.assert_refused("needs --out", "batch", "set")
        self.assert_refused("--shard: expected", *BATCH, "--shard", "3/2")
        self.assert_refused("--config '--bound x'", *BATCH, "--config", "--bound x")
        self.assert_refused("--jobs does not apply", *BATCH, "--config", "--jobs 2")
        self.assert_refused("repeats another", *BATCH, "--config", "--seed 2", "--config", "--seed=2")
        self.assert_refused("cannot create", "batch", "set", "--out", "round.json")
        (self.folder / "empty").mkdir()
        self.assert_refused("no instance", "batch", "empty", "--out", "out")
        self.assertEqual(self.names("out"), [])


class Seeds(BatchTest):
    def test_each_configuration_runs_with_each_seed(self):
        self.tspcp(*BATCH, "--seeds", "7,1-2,2", "--config", "--bound hk", "--config", "--bound ap")
        rows = self.summary()
        self.assertEqual([row["seed"] for row in rows], 6 * ["1", "2", "7"])
        for row in rows:
            result = self.valid(self.read("out/" + row["result"]))
            self.assertEqual([row["seed"], row["size"], row["root_bound"]],
                             [str(result["settings"]["seed"]), "6", str(result["stats"]["root_bound"])])
        self.assertIn("Performance profile", self.read("out/report.html"))

    def test_more_seeds_keep_the_results_of_the_first(self):
        self.tspcp(*BATCH, "--seed", "2")
        self.assertEqual(self.document(*BATCH, "--seeds", "1-3")["reused"], 3)

    def test_bad_lists_are_refused(self):
        for seeds in ("3-1", "1-", "a", "1,,2", "0-18446744073709551615"):
            self.assert_refused("--seeds: expected", *BATCH, "--seeds", seeds)
        self.assert_refused("does not go with --seed", *BATCH, "--seeds", "1-2", "--config", "--seed 3")


class Bounds(BatchTest):
    WORDS = ("--bound", "ap,hk", "--no-heuristic")

    def test_each_file_and_bound_has_a_row_as_the_command_gives_it(self):
        self.write("known.csv", "file,value\n" + "".join(f"{f},{best}\n" for f, best in self.optima.items()))
        report = self.document(*BATCH, "--bounds", *self.WORDS, "--best-known", "known.csv")
        self.assertEqual((report["runs"], report["not_started"], report["statuses"]["bounded"]), (3, 0, 6))
        keys = ("bound", "value", "gap", "arcs", "positions")
        expected = [[file, *(str(bound[key]) for key in keys)] for file, best in self.optima.items()
                    for bound in self.document("bounds", file, *self.WORDS, "--upper-bound", best)["bounds"]]
        self.assertEqual([[row[key] for key in ("file", *keys)] for row in self.summary()], expected)
        self.assertEqual([row["gap_to_best_known"] for row in self.summary()], [row[3] for row in expected])
        self.assertIn("deep/", self.read("out/report.html"))

    def test_a_rounded_best_known_value_cuts_off_no_tour(self):
        self.write("known.csv", "file,value\nfine.json,2.5\n")
        self.write("fine.json", {"costs": [[0, 0.504, 9], [9, 0, 1], [1, 9, 0]]})
        self.tspcp("batch", "fine.json", "--out", "out", "--bounds", *self.WORDS, "--best-known", "known.csv")
        self.assertEqual([row["value"] for row in self.summary()], ["2.504", "2.504"])

    def test_results_are_reused_but_not_across_commands(self):
        self.write("set/bad.tsp", "DIMENSION: many\n")
        reused = [self.document(*BATCH, *words, status=2)["reused"]
                  for words in ([], ["--bounds"], ["--bounds"], [])]
        self.assertEqual(reused, [0, 0, 3, 3])

    def test_options_of_the_search_are_refused(self):
        self.assert_refused("--search does not apply", *BATCH, "--bounds", "--config", "--search dp")


class Reuse(BatchTest):
    def reused(self, *words):
        count = self.document(*BATCH, *words)["reused"]
        self.assertEqual(self.values(), self.optima)
        return count

    def test_only_the_same_file_and_flags_are_reused(self):
        self.assertEqual(self.reused("--seed", "2", "--no-heuristic"), 0)
        self.assertEqual(self.reused("--no-heuristic", "--config", "--seed 2", "--jobs", "2", "-q"), 3)
        self.assertEqual(self.reused(), 0)
        self.add("set/b.json", seed=9)
        self.assertEqual(self.reused(), 2)
        self.write("out/" + self.summary()[0]["result"], '{"format": 1, "sta')
        self.assertEqual(self.reused(), 2)

    def test_a_changed_side_file_is_noticed(self):
        words = ("--initial-tour", self.write("start.txt", "0 1 2 3 4 5"))
        self.assertEqual([self.reused(*words), self.reused(*words)], [0, 3])
        self.write("start.txt", "0 2 1 3 4 5")
        self.assertEqual(self.reused(*words), 0)

    def test_shards_share_a_folder_and_leave_the_summary_to_the_last_run(self):
        shards = [self.start(*BATCH, "--shard", shard) for shard in ("1/2", "2/2")]
        self.assertEqual([parse(shard.communicate(timeout=PATIENCE)[0])["runs"] for shard in shards], [2, 1])
        self.assertEqual(self.names("out/*"), ["out/results"])
        self.assertEqual(self.reused(), 3)


class Mishaps(BatchTest):
    def start_long_solve(self):
        """Starts a batch, and returns it and its child once that works on the third of four files."""
        self.write("set/c.csv", scattered_points(3000))
        batch = self.start(*BATCH, "-v")
        next(line for line in batch.stderr if line.startswith("set/b.json"))
        children = self.wait_for(lambda: [pid for pid, up in living_processes().items() if up == batch.pid])
        return batch, children[0]

    def test_a_crash_costs_its_own_row(self):
        batch, child = self.start_long_solve()
        os.kill(child, signal.SIGKILL)
        self.assertEqual(batch.wait(PATIENCE), 1)
        self.assertEqual(self.values(), self.optima)
        self.assertIn("crashed", self.summary()[2]["message"])

    def test_a_killed_batch_takes_its_children_and_keeps_its_results(self):
        batch, child = self.start_long_solve()
        batch.kill()
        self.wait_for(lambda: child not in living_processes())
        (self.folder / "set/c.csv").unlink()
        self.assertEqual(self.document(*BATCH)["reused"], 2)
        self.assertEqual(self.values(), self.optima)

    def test_an_interrupted_result_is_not_taken_for_finished(self):
        self.assert_stops(self.start_long_solve()[0], reused=0)
        again = self.start(*BATCH)
        next(line for line in again.stderr if line.startswith("["))
        self.assert_stops(again, reused=2)

    def assert_stops(self, batch, reused):
        batch.terminate()
        self.assertEqual(batch.wait(PATIENCE), 0)
        report = parse(batch.stdout.read())
        self.assertEqual([report[key] for key in ("stopped_by", "reused", "not_started")],
                         ["signal", reused, 1])
        self.assertEqual(self.summary()[2]["stopped_by"], "signal")
