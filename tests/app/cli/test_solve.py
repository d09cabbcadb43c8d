"""The result, the options and the messages of `tspcp solve`."""

import os
import pty
import re
from decimal import Decimal

import jsonschema

from tests.app.cli.harness import (ROOT, CommandTest, load_schema, optimum, parse, random_costs,
                                   scattered_points)


class Results(CommandTest):
    def test_gives_the_tour_with_names_and_schedule(self):
        result = self.result("round.json")
        self.assertEqual((result["status"], result["value"], result["lower_bound"]),
                         ("optimal", Decimal("5.1"), Decimal("5.1")))
        self.assertEqual(result["tour"], [0, 1, 2, 3])
        self.assertEqual(result["tour_names"], ["Depot", "Bakery", "Café <3", "Mill"])
        self.assertEqual(result["schedule"][2],
                         {"node": 2, "name": "Café <3", "arrival": 2, "wait": 8, "start": 10, "departure": 10,
                          "late": 0})
        self.assertEqual(result["schedule"][4]["arrival"], Decimal("13.1"))
        self.assertEqual(self.names("*"), ["round.json"])

    def test_reads_standard_input(self):
        result = self.result("solve", "-", "--objective", "makespan", input=self.read("round.json"))
        self.assertEqual((result["objective"], result["value"]), ("makespan", Decimal("13.1")))

    def test_leaves_an_open_path_open(self):
        result = self.result("round.json", "--end", "ANY")
        self.assertEqual((result["value"], result["closed"]), (Decimal("3.2"), False))

    def test_names_a_conflict(self):
        self.write("island.json", {"costs": [[0, 1, None], [1, 0, None], [1, 1, 0]]})
        result = self.result("island.json")
        self.assertEqual(result["status"], "infeasible")
        self.assertIn(2, result["conflict"]["nodes"])

    def test_stops_at_the_time_limit(self):
        result = self.result(self.write("large.csv", scattered_points(3000)), "--time-limit", "0.1")
        self.assertEqual(result["stopped_by"], "time_limit")

    def test_examples_fit_both_schemas(self):
        examples = sorted(ROOT.glob("instances/*.json"))
        self.assertTrue(examples)
        for example in examples:
            with self.subTest(example.name):
                jsonschema.validate(parse(example.read_text(encoding="utf-8")), load_schema("instance"))
                self.assertEqual(self.result(example)["status"], "optimal")


class Options(CommandTest):
    def test_upper_bound_is_inclusive_and_rounds_down(self):
        for status, bounds in [("optimal", "5.1 0.51e1 9e17 1e300 inf"), ("cutoff", "5.0999 -5 -1e300")]:
            for bound in bounds.split():
                with self.subTest(bound):
                    self.assertEqual(self.result("round.json", f"--upper-bound={bound}")["status"], status)

    def test_upper_bound_may_be_negative(self):
        self.write("gains.json", {"costs": [[0, -2, -1], [-1, 0, -2], [-1, -1, 0]]})
        self.assertEqual(self.result("gains.json", "--upper-bound", "-5")["value"], -5)
        self.assertEqual(self.result("gains.json", "--upper-bound=-5.5")["status"], "cutoff")

    def test_values_match_in_any_spelling_and_the_last_wins(self):
        costs = random_costs(8, seed=1)
        result = self.result(self.write("a.json", {"costs": costs}), "--bound", "lp", "--bound", "AP,Hk,ap",
                             "--branching", "enforce_sparse", "--hk-directed=InOut", "--ap-filter", "LP",
                             "--no-lc-first", "--lc-first", "--no-heuristic", "--seed", "7", "--threads", "1")
        self.assertEqual(result["value"], optimum(costs))
        settings = result["settings"]
        self.assertCountEqual(settings["bound"], ["ap", "hk"])
        keys = ("branching", "hk_directed", "ap_filter", "lc_first", "seed")
        self.assertEqual([settings[key] for key in keys], ["EnforceSparse", "in-out", "lp", True, 7])

    def test_bad_usage_says_why(self):
        for words, pattern in [
            ("--bound hk,magic", "--bound: expected .*lnp.*'magic'"),
            ("--bound none,hk", "'none' cannot be part of a list"),
            ("--bound none --branching RemoveMaxRC", "RemoveMaxRC"),
            ("--time-limit -1", "--time-limit: expected"),
            ("--gap nan", "--gap: expected a number"),
            ("--upper-bound 12km", "--upper-bound: expected a number"),
            ("--threads 0", "--threads: expected a whole number"),
            ("--seed", "--seed needs a value"),
            ("--ap-cuts=no", "--ap-cuts takes no value"),
            ("--timelimit 5", "unknown option --timelimit"),
            ("--jobs 2", "--jobs does not apply"),
            ("--plot tour.png", r"\.svg or \.html"),
            ("other.json", "'other.json' is one word too many"),
        ]:
            with self.subTest(words):
                self.assert_refused(pattern, "round.json", *words.split())
        self.assert_refused("takes FILE", "solve")
        self.assert_refused("absent.tsp", "absent.tsp", "-q")

    def test_a_slip_gets_the_word_that_was_meant(self):
        for words, meant in [
            ("round.json --timelimit=5", "--time-limit"), ("round.json -seed 3", "--seed"),
            ("round.json --time 5", "--time-unit' or '--time-limit"),
            ("batch round.json --job 2", "--jobs"),
            ("round.json --objective makspan", "makespan"), ("chek round.json t", "check"),
            ("slove", "solve"), ("help", "--help"),
        ]:
            with self.subTest(words):
                self.assert_refused(f"did you mean '{meant}'", *words.split())
        self.assert_refused("unknown option --colour\n", "round.json", "--colour")
        self.assert_refused("a command comes first", "round.json", "bounds")
        self.assertEqual(self.result(self.write("slove", self.read("round.json")))["status"], "optimal")

    def test_limits_take_units(self):
        result = self.result("round.json", "--time-limit", "5m", "--memory-limit", "2G", "--gap", "0%")
        self.assertEqual((result["status"], result["warnings"]), ("optimal", []))
        self.assert_refused("such as 90, 90s, 5m or 1.5h, not '5G'", "round.json", "--time-limit", "5G")

    def test_a_gap_of_five_is_obeyed_with_a_warning(self):
        self.assertRegex(self.result("round.json", "--gap", "5")["warnings"][0], "500%.*--gap 5%")
        for gap in ("5%", "500%", "0.05"):
            self.assertEqual(self.result("round.json", "--gap", gap)["warnings"], [])
        batch = self.tspcp("batch", "round.json", "--out", "out", "--gap", "5", "--config", "", "--config",
                           "--seed 2")
        self.assertEqual(batch.stderr.count("--gap 5%"), 1)

    def test_initial_tour_is_checked_and_used(self):
        self.assert_refused("bad.txt.*breaks a rule", "round.json", "--initial-tour",
                            self.write("bad.txt", "0 1 3 2"))
        result = self.result("round.json", "--initial-tour", self.write("fair.txt", "0 2 1 3"),
                             "--no-heuristic", "--known-tour", self.write("best.txt", "0 1 2 3"))
        self.assertEqual(result["value"], Decimal("5.1"))
        values = [step["value"] for step in result["stats"]["history"] if step["value"] is not None]
        self.assertEqual(values[0], Decimal("21.9"))


class Messages(CommandTest):
    def test_quiet_is_silent_and_a_log_is_plain(self):
        self.assertEqual(self.tspcp("round.json", "-q").stderr, "")
        log = self.tspcp("round.json", "-v").stderr
        self.assertIn("optimal: cost 5.1", log)
        self.assertIn("Depot > Bakery > Café <3 > Mill > Depot", log)
        self.assertNotIn("\033", log)

    def test_names_cannot_steer_the_terminal(self):
        self.write("a.json", {"name": "a\033[2Jb", "costs": [[0, 1], [1, 0]]})
        self.assertNotIn("\033", self.tspcp("a.json").stderr)

    def on_terminal(self, *words, until):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        self.tspcp(*words, stderr=terminal, env={**os.environ, "TERM": "xterm"})
        shown = b""
        while until.encode() not in shown:
            shown += os.read(screen, 4096)
        return shown.decode()

    def test_a_terminal_gets_one_updating_line(self):
        shown = self.on_terminal(self.write("a.json", {"costs": random_costs(8, seed=1)}), until="optimal")
        self.assertRegex(shown, r"\r\033\[K[^\n]* gap [^\n]*\r\033\[Koptimal: ")

    def test_a_terminal_gets_the_route_as_a_table(self):
        shown = self.on_terminal("round.json", until="waiting 8")
        self.assertRegex(shown, r"\n +3  Café <3 +0\.9 +2\.0 +2 +8 +10\r\n")
        self.assertIn("4 stops, total 5.1\r\n0 to 13.1: travel 5.1, waiting 8", shown)

    def test_no_words_at_all_give_the_usage(self):
        self.assert_refused(r"(?s)^Proves .*\nUsage: tspcp FILE.*\n  batch .*\nExamples:\n")

    def test_help_is_grouped_and_has_examples(self):
        self.assertRegex(self.tspcp("--help").stdout, r"(?s)merge.*\nLimits:\n.*\nMethods:\n.*\nExamples:\n")
        self.assertNotIn("--time-limit", self.tspcp("check", "-h").stdout)
        self.assertEqual(self.tspcp("--version").stdout, f"tspcp {self.result('round.json')['version']}\n")

    def test_the_manual_has_every_option(self):
        manual = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
        for command in ("solve", "bounds", "batch", "check", "split", "merge"):
            options = re.findall(r"^  (?:-\w, )?(--[\w-]+)", self.tspcp(command, "--help").stdout,
                                 re.MULTILINE)
            self.assertIn("--help", options)
            self.assertEqual([option for option in options if not re.search(f"`{option}[ `]", manual)], [])
