"""`tspcp check` and `tspcp bounds`."""

import itertools
from decimal import Decimal

from tests.app.cli.harness import ROOT, ROUND, CommandTest, optimum, random_costs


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


class PlannersCheck(CommandTest):
    ORDERS = (str(ROOT / "instances/orders.csv"), "--speed", "25")
    LATE = "Depot, École, Café du port, Marché, Boulangerie"

    def test_takes_every_route_file(self):
        files = ["r.csv", "r.xlsx", "r.html", "r.gpx", "r.kml", "r.geojson"]
        self.write("bare.csv", "lat,lon\n1,1\n2,2\n1,2\n2,1\n")
        self.write("twins.csv", "name,lat,lon\nHome,1,1\n=Mill,2,2\n=Mill,1,2\n,2,1\n")
        self.write("ids.csv", "Nr;lat;lon\n3;1,5;1\n2;2;2\n1;1;2\n0;2;1\n")
        for words, routes in [(self.ORDERS, files), (["bare.csv"], files), (["twins.csv"], files),
                              (["ids.csv"], files), (["round.json"], files[:3]),
                              ([ROOT / "instances/one-way.atsp"], files[:3])]:
            result = self.result(*words, *(f"--route={name}" for name in routes))
            for name in routes:
                with self.subTest(f"{words[0]} {name}"):
                    verdict = self.document("check", *words, name)
                    self.assertEqual((verdict["tour"], verdict["warnings"]), (result["tour"], []))

    def test_speaks_in_names_and_times_of_day(self):
        verdict = self.document("check", *self.ORDERS, "-", input=self.LATE, status=3)
        self.assertEqual(verdict["violations"][0]["message"],
                         'stop "Marché" is reached at 10:16 and closes at 09:00, 1 h 16 min earlier')
        self.write("a.csv", "id,name,x,y\nA1,Home,0,0\nA2,Mill,1,0\nA3,Mill,0,1\n")
        self.assertIn('stop "Mill" (id:A3) is not visited',
                      self.tspcp("check", "a.csv", "-", input="A1 A2", status=3).stderr)

    def test_refuses_a_drivers_sheet_whose_rows_have_since_been_sorted(self):
        for rows in (["name,x,y", "A,0,0", "B,3,4", "C,3,0", "D,0,4"], ["x,y", "0,0", "3,4", "3,0", "0,4"]):
            self.tspcp(self.write("a.csv", "\n".join(rows)), "--route", "r.html")
            self.write("a.csv", "\n".join(rows[:2] + rows[:1:-1]))
            self.assert_refused("r.html.*sorted since", "check", "a.csv", "r.html")

    def test_a_tour_that_is_only_late_gets_its_route_and_its_report(self):
        self.tspcp("check", *self.ORDERS, "-", "--route", "r.csv", "--plot", "r.html", input=self.LATE,
                   status=3)
        self.assertTrue(self.read("r.csv").splitlines()[0].endswith(",late_min"))
        self.assertRegex(self.read("r.html"), "Broken rules.*Marché&quot; is reached at 10:16")
        self.assertNotIn("Lower bound", self.read("r.html"))
        self.assertEqual(len(self.document("check", *self.ORDERS, "r.csv", status=3)["violations"]), 2)

    def test_draws_a_tour_whatever_it_breaks(self):
        for plot in ("p.svg", "p.html"):
            self.tspcp("check", "round.json", "-", "--plot", plot, input="0 3 2 3 2" + " 3 2" * 10, status=3)
            self.assertIn("broken rules", self.read(plot))

    def test_warns_if_a_result_states_another_value(self):
        self.tspcp(*self.ORDERS, "--objective", "duration", "-o", "r.json")
        same = self.document("check", *self.ORDERS, "r.json", "--objective", "duration")
        self.assertEqual(same["warnings"], [])
        self.assertRegex(self.document("check", *self.ORDERS, "r.json")["warnings"][0],
                         "states the duration .* has the cost")


class GivenOrder(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("a.csv", "name,x,y\nA,0,0\nB,3,4\nC,3,0\nD,0,4\n")

    def test_stands_beside_the_tour(self):
        done = self.tspcp("a.csv", "--plot", "p.html")
        self.assertEqual(self.valid(done.stdout)["given_order"], {"cost": 18, "value": 18, "feasible": True})
        for text in (done.stderr, self.read("p.html")):
            self.assertIn("own order costs 18; this tour saves 4 (22.22%)", text)

    def test_keeps_the_ends_of_the_tour(self):
        for ends, cost in [(["--start=C"], 18), (["--end=B"], 11), (["--start=C", "--end=any"], 11)]:
            self.assertEqual(self.result("a.csv", *ends)["given_order"]["cost"], cost)

    def test_may_break_the_rules(self):
        done = self.tspcp(*PlannersCheck.ORDERS)
        self.assertFalse(self.valid(done.stdout)["given_order"]["feasible"])
        self.assertIn("and is late at 1 stop;", done.stderr)
        self.write("b.json", {**ROUND, "forbidden": [[1, 2]]})
        self.assertEqual(self.result("b.json")["given_order"],
                         {"cost": None, "value": None, "feasible": False})

    def test_means_nothing_for_a_benchmark(self):
        self.assertNotIn("given_order", self.result(ROOT / "instances/one-way.atsp"))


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
