"""`tspcp check` and `tspcp bounds`."""

import itertools
from decimal import Decimal

from tests.app.cli.harness import ROUND, CommandTest, optimum, random_costs


class Check(CommandTest):
    def test_prices_what_a_solve_wrote(self):
        self.tspcp("round.json", "-o", "r.json", "--tour-out", "r.tour")
        for tour in ("r.json", "r.tour"):
            verdict = self.document("check", "round.json", tour)
            self.assertEqual([verdict[key] for key in ("feasible", "value", "makespan", "violations")],
                             [True, Decimal("5.1"), Decimal("13.1"), []])

    def test_takes_the_options_of_the_problem(self):
        verdict = self.document("check", "round.json", "-", "--end", "any", "--objective", "makespan",
                                input="0 1 2 3")
        self.assertEqual((verdict["value"], verdict["cost"]), (Decimal("11.2"), Decimal("3.2")))

    def test_names_each_broken_rule(self):
        self.write("ruled.json", {**ROUND, "precedences": [[1, 3]], "fixed": [[0, 1]]})
        done = self.tspcp("check", "ruled.json", "-", input="0 3 1 2", status=3)
        self.assertIn("2 broken rules", done.stderr)
        verdict = self.document("check", "ruled.json", "-", input="0 3 1 2", status=3)
        self.assertCountEqual([entry["rule"] for entry in verdict["violations"]], ["fixed", "precedence"])
        self.assertEqual((verdict["feasible"], verdict["value"]), (False, Decimal("16.9")))

    def test_gives_no_price_to_a_missing_arc(self):
        self.assertIsNone(self.document("check", "round.json", "-", input="0 1 3 2", status=3)["value"])

    def test_refuses_bad_input(self):
        self.assert_refused("9", "check", "round.json", "-", input="0 1 2 9")
        self.assert_refused("only one file", "check", "-", "-", input="")
        self.assert_refused("takes FILE TOUR", "check", "round.json")


class Bounds(CommandTest):
    def setUp(self):
        super().setUp()
        self.costs = random_costs(7, seed=3)
        self.write("a.json", {"costs": self.costs})

    def test_gives_the_plain_value_of_a_relaxation(self):
        matchings = (list(enumerate(heads)) for heads in itertools.permutations(range(7)))
        assignment = min(sum(self.costs[i][j] for i, j in arcs)
                         for arcs in matchings if all(i != j for i, j in arcs))
        report = self.document("bounds", "a.json", "--bound", "ap", "--no-heuristic", "--propagators", "none")
        self.assertIsNone(report["upper_bound"])
        self.assertEqual([(row["bound"], row["value"], row["gap"]) for row in report["bounds"]],
                         [("ap", assignment, None)])

    def test_shows_every_bound_as_json_and_as_a_table(self):
        best = optimum(self.costs)
        done = self.tspcp("bounds", "a.json", "--no-heuristic", "--upper-bound", str(best), "-o", "b.json")
        self.assertRegex(done.stderr, r"bound +value +gap +seconds +arcs +positions\nhk ")
        rows = self.document("bounds", "a.json", "--no-heuristic", "--upper-bound", str(best))["bounds"]
        self.assertEqual([row["bound"] for row in rows], ["hk", "ap", "lnp", "lp", "ng"])
        for row in rows:
            self.assertLessEqual(row["value"], best)
            self.assertAlmostEqual(float(row["gap"]), (best - row["value"]) / best)
            self.assertGreaterEqual(row["arcs"], 7)
