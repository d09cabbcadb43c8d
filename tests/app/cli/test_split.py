"""`tspcp split`, the solve of a part, and `tspcp merge`."""

from decimal import Decimal

from tests.app.cli.harness import CommandTest, optimum, random_costs, tour_cost

COSTS = random_costs(8, seed=5)
BEST = optimum(COSTS)
# Without these, the split itself would prove so small an instance.
WEAK = ("--bound", "none", "--no-heuristic")


class Split(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("a.json", {"costs": COSTS})

    def solve_parts(self, file, *words, count=3, out="parts"):
        listing = self.document("split", file, "--parts", str(count), "--out", out, *words)
        results = []
        for part in listing["parts"]:
            results.append(self.write(f"{out}-results/{part['index']}.json", self.tspcp(part["file"]).stdout))
            label = self.valid(self.read(results[-1]))["part"]
            self.assertEqual((label["split"], label["index"], label["count"]),
                             (listing["split"], part["index"], count))
        return results

    def test_all_parts_prove_the_optimum(self):
        for out, words in [("weak", WEAK), ("default", ())]:
            merged = self.result("merge", *self.solve_parts("a.json", *words, out=out))
            self.assertEqual((merged["status"], merged["value"], merged["lower_bound"]),
                             ("optimal", BEST, BEST))
            self.assertEqual(tour_cost(COSTS, merged["tour"]), BEST)
            self.assertEqual(self.names(f"{out}/*"), [f"{out}/part-00{index}.json" for index in (1, 2, 3)])

    def test_without_any_one_part_there_is_a_bound_but_no_proof(self):
        results = self.solve_parts("a.json", "--bound", "ap", "--no-heuristic")
        for index, left_out in enumerate(results, 1):
            merged = self.result("merge", *(result for result in results if result != left_out))
            self.assertIn(merged["status"], ("feasible", "unknown"))
            self.assertLessEqual(merged["lower_bound"], BEST)
            self.assertEqual(merged["merge"]["missing"], [index])

    def test_names_repeated_and_foreign_results(self):
        results = self.solve_parts("a.json", *WEAK)
        self.tspcp("a.json", "-o", "whole.json")
        foreign = ["whole.json", "parts/part-001.json", self.write("cut-short.json", ""),
                   *self.solve_parts("round.json", count=1, out="other")]
        merged = self.result("merge", *foreign, "parts-results", results[1])
        self.assertEqual((merged["status"], merged["value"]), ("optimal", BEST))
        self.assertEqual((merged["merge"]["repeated"], merged["merge"]["foreign"]), ([2], foreign))
        self.assert_refused("whole.json: this is not the result of a part", "merge", "whole.json")
        self.assert_refused("is an input", "merge", "parts-results", "-o", results[0])

    def test_a_part_needs_no_other_file_and_no_option(self):
        self.write("matrix.csv", "0,1.5,9\n9,0,2\n1,9,0\n")
        self.write("stops.csv", "name,earliest,latest\nA,,\nB,5,50\nC,,\n")
        self.tspcp("split", "matrix.csv", "--stops", "stops.csv", "--end", "any", "--objective", "makespan",
                   "--parts", "2", "--out", "parts")
        (self.folder / "matrix.csv").unlink()
        (self.folder / "stops.csv").unlink()
        self.tspcp("batch", "parts", "--out", "out")
        merged = self.result("merge", "out")
        self.assertEqual([merged[key] for key in ("status", "objective", "value", "closed", "tour_names")],
                         ["optimal", "makespan", Decimal(7), False, ["A", "B", "C"]])

    def test_the_upper_bound_travels_with_the_parts(self):
        merged = self.result("merge", *self.solve_parts("a.json", *WEAK, f"--upper-bound={BEST - 1}"))
        self.assertEqual(merged["status"], "cutoff")

    def test_an_infeasible_instance_stays_infeasible(self):
        self.write("cycle.json", {"costs": COSTS, "precedences": [[1, 2], [2, 1]]})
        self.assertEqual(self.result("merge", *self.solve_parts("cycle.json"))["status"], "infeasible")

    def test_refuses_what_would_spoil_a_proof(self):
        self.tspcp("split", "a.json", "--parts", "3", "--out", "parts")
        part = "parts/part-003.json"
        self.assert_refused("already holds part-", "split", "a.json", "--parts", "2", "--out", "parts")
        self.assert_refused("needs --parts", "split", "a.json", "--out", "more")
        self.assert_refused("whole instance", "split", part, "--parts", "2", "--out", "more")
        for option in ("--upper-bound=5", "--end=any", "--objective=makespan"):
            self.assert_refused("fixed when an instance is split", part, option)
        self.assert_refused("checksum", self.write("edited.json", self.read(part).replace("[[", "[[1", 1)))
