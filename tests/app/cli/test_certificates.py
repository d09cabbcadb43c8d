"""--certificate, verify, and batch --certify."""

import gzip
import shutil

from tests.app.cli.harness import ROOT, ROUND, CommandTest, parse, scattered_points

CLAIMS = ("status", "value", "lower_bound")


class Verify(CommandTest):
    def certified(self, file, *problem, solve=()):
        result = self.result(file, "--certificate", "proof", *problem, *solve)
        finding = self.document("verify", file, "proof", *problem)
        self.assertTrue(finding["verified"])
        self.assertIsNone(finding["failure"])
        self.assertEqual([finding[key] for key in CLAIMS], [result[key] for key in CLAIMS])
        return finding["status"]

    def test_each_status_is_established(self):
        self.assertEqual(self.certified("round.json"), "optimal")
        self.assertEqual(self.certified("round.json", "--end", "any"), "optimal")
        self.assertEqual(self.certified("round.json", "--skip-cost", "0.5"), "optimal")
        self.assertEqual(self.certified("round.json", "--upper-bound", "5"), "cutoff")
        self.assertEqual(self.certified("round.json", "--return-by", "11"), "infeasible")
        self.write("large.csv", scattered_points(900))
        self.assertEqual(self.certified("large.csv", solve=("--gap", "5%")), "feasible")
        self.write("one.json", {"costs": [[0]]})
        self.assertEqual(self.certified("one.json"), "optimal")

    def test_a_proof_of_another_problem_fails_at_a_named_step(self):
        self.result("round.json", "--certificate", "proof")
        self.write("cheaper.json", {**ROUND, "costs": [[0, 1.1, 5, 0.1], [6, 0, 0.9, 7], [0.1, 8, 0, 1.2],
                                                       [1.9, 0.1, None, 0]]})
        done = self.tspcp("verify", "cheaper.json", "proof", "-q", status=3)
        finding = parse(done.stdout)
        self.assertEqual([finding[key] for key in ("verified", *CLAIMS)], [False, "unknown", None, None])
        failure = finding["failure"]
        self.assertTrue(self.read("proof").splitlines()[failure["line"] - 1].startswith(failure["step"]))
        self.assertIn(f"proof:{failure['line']}: the step '{failure['step']}' fails", done.stderr)

    def test_what_is_no_certificate_is_bad_input(self):
        self.result("round.json", "--certificate", "proof")
        whole = self.read("proof")
        self.assert_refused("round.json:1: ", "verify", "round.json", "round.json")
        self.assert_refused("absent", "verify", "round.json", "absent")
        self.assert_refused("cut:", "verify", "round.json", self.write("cut", whole.removesuffix("end\n")))
        self.write("later", whole.replace(" 1\n", " 2\n", 1))
        self.assert_refused("later:1: ", "verify", "round.json", "later")

    def test_a_certificate_may_be_packed_or_piped(self):
        self.result("round.json", "--certificate", "proof")
        (self.folder / "proof.gz").write_bytes(gzip.compress(self.read("proof").encode()))
        self.assertTrue(self.document("verify", "round.json", "proof.gz")["verified"])
        self.assertTrue(self.document("verify", "round.json", "-", input=self.read("proof"))["verified"])

    def test_what_cannot_be_covered_is_refused_before_the_solve(self):
        for cause, *options in [("objective", "--objective", "makespan"), ("late costs", "--late-cost", "1"),
                                ("limit on the cost", "--max-cost", "9"), ("capacity", "--capacity", "9")]:
            self.assert_refused(f"cannot cover .*{cause}", "round.json", "--certificate", "proof", *options)
        self.tspcp("split", "round.json", "--parts", "2", "--out", "parts")
        self.assert_refused("cannot cover a part", "parts/part-001.json", "--certificate", "proof")
        self.assertEqual(self.names("proof"), [])
        self.assert_refused("is an input", "round.json", "--certificate", "round.json")
        self.result("round.json", "--certificate", "proof")
        self.assert_refused("cannot cover late costs", "verify", "round.json", "proof", "--late-cost", "1")

    def test_stored_certificates_of_format_1_hold(self):
        shutil.copytree(ROOT / "tests" / "fixtures" / "certificates-1", self.folder / "stored")
        keywords = set()
        for name in self.names("stored/*.cert"):
            finding = self.document("verify", name.removesuffix(".cert"), name)
            self.assertEqual(finding["status"], "optimal", name)
            for words in map(str.split, self.read(name).splitlines()):
                keywords.add(" ".join(words[:2]) if words[0] == "split" else words[0])
        self.assertLessEqual({"subtour", "parity", "star", "cycle", "crossing", "exit", "fan", "blossom",
                              "late", "period", "duals", "tree", "measure", "order", "labels", "pieces",
                              "phases", "split arc", "split visit", "split count"}, keywords)


class Batch(CommandTest):
    def test_every_run_is_certified_and_kept(self):
        self.write("late.json", {**ROUND, "stops": [{}, {}, {"windows": [[1, 2]], "late_cost": 1}, {}]})
        command = ("batch", "round.json", "late.json", "--out", "out", "--certify")
        self.tspcp(*command, status=2)
        good, refused = self.summary()
        self.assertEqual((good["status"], refused["status"]), ("optimal", "error"))
        self.assertIn("cannot cover late costs", refused["message"])
        self.assertGreaterEqual(float(good["check_seconds"]), 0)
        result = self.valid(self.read(f"out/{good['result']}"))
        self.assertEqual(result["certificate"]["file"], good["certificate"])
        self.assertTrue(self.document("verify", "round.json", f"out/{good['certificate']}")["verified"])
        self.assertIn("Certificates verified", self.read("out/report.html"))
        self.assertEqual(self.document(*command, status=2)["reused"], 1)
        (self.folder / "out" / good["certificate"]).unlink()
        self.assertEqual(self.document(*command, status=2)["reused"], 0)

    def test_a_certificate_in_a_folder_is_no_instance(self):
        self.write("days/round.json", ROUND)
        self.result("days/round.json", "--certificate", "days/round.cert")
        self.assertEqual(self.document("batch", "days", "--out", "out")["runs"], 1)

    def test_a_result_without_a_certificate_is_not_reused(self):
        self.tspcp("batch", "round.json", "--out", "out")
        self.assertEqual(self.summary()[0]["certificate"], "")
        self.assertEqual(self.document("batch", "round.json", "--out", "out", "--certify")["reused"], 0)
        self.assert_refused("--certify", "batch", "round.json", "--out", "out", "--certify", "--bounds")
