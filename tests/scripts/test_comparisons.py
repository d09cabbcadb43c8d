from tests.scripts.script_case import ScriptCase, table_rows

# Three stops on a line, 10 apart, with 5 of service at each of the last two: every tour costs 50.
WINDOWS = "3\n0 10 20\n15 0 15\n25 15 0\n0 500\n0 100\n0 100\n# Sum of service times: 10\n"


class ComparePeerTest(ScriptCase):
    def setUp(self):
        super().setUp()
        self.optimum = self.write_atsp("a b.atsp", 1)

    def compare(self, peer, *options, status=0):
        self.write("peer", f"#!/bin/sh\n{peer}\n", executable=True)
        done = self.script("compare-peer", "--peer", "./peer {} {seed}", *options, "a b.atsp", status=status)
        return table_rows(done.stdout)

    def test_both_are_timed_and_the_peer_leaves_nothing(self):
        peer = f'grep -q ATSP "$1" && touch litter "$1.sol" && echo best {self.optimum}.00'
        rows = self.compare(peer, "--peer-value", "best (.*)", "--flags=--bound ap")
        self.assertEqual(rows["a b.atsp"][0], str(self.optimum))
        self.assertEqual(rows["**Proved**"][1:3], ["1 of 1", "1 of 1"])
        self.assertEqual(rows["**Mean**"][1:3], rows["a b.atsp"][1:3])
        self.assertEqual({file.name for file in self.folder.iterdir()}, {"a b.atsp", "peer"})

    def test_a_different_value_is_shown_and_fails(self):
        rows = self.compare("echo best $2", "--peer-value", "best (.*)", "--seeds", 2, status=1)
        self.assertEqual(rows["a b.atsp"][0], f"**1 or {self.optimum}**")

    def test_a_peer_without_a_proof_counts_as_the_limit(self):
        for peer, cell in [("sleep 600", "limit"), ("exit 3", "failed")]:
            rows = self.compare(peer, "--time-limit", 1)
            self.assertEqual(rows["a b.atsp"][2:], [cell, ""])
            self.assertEqual(rows["**Proved**"][2], "0 of 1")
            self.assertEqual(float(rows["**Mean**"][2]), 1)

    def test_the_command_needs_a_place_for_the_instance(self):
        self.assertIn("needs {}", self.script("compare-peer", "--peer", "true", "a b.atsp", status=2).stderr)


class PaperTablesTest(ScriptCase):
    """Tiny instances stand in for the public ones, under their names."""

    def setUp(self):
        super().setUp()
        self.write("data/tsptw/AFG/rbg010a.tw", WINDOWS)
        self.known = {"atsp/br17.atsp": self.write_atsp("data/atsp/br17.atsp", 1), "tsptw/AFG/rbg010a.tw": 50}

    def tables(self, *names, status=0):
        rows = "".join(f"{file},cost,{value},yes\n" for file, value in self.known.items())
        self.write("known.csv", "file,objective,value,proven\n" + rows)
        options = ["--best-known", "known.csv", "--jobs", 2, *(f"--table={name}" for name in names)]
        return self.script("paper-tables", "data", *options, status=status)

    def test_every_table_runs(self):
        self.write("data/tsptw/SolomonPesant/rc201.0", WINDOWS)
        points = "1 0 0\n2 3 0\n3 3 4\n4 0 4\n"
        header = "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
        self.write("data/tsplib/gr96.tsp", header + points)
        self.known.update({"tsptw/SolomonPesant/rc201.0": 50, "tsplib/gr96.tsp": 14})
        self.assertEqual(self.tables().stdout.count("## "), 9)

    def test_our_figures_stand_beside_the_papers(self):
        rows = table_rows(self.tables("ducomman-1").stdout)
        self.assertEqual(rows["hk"][:2], ["1", "1 / 1"])
        self.assertEqual([cell.split(" / ")[1] for cell in rows["br17.atsp"][6:9]], ["0.50", "12", "0"])

    def test_root_bounds_leave_out_service_times(self):
        self.assertEqual(table_rows(self.tables("focacci-1").stdout)["rbg010a.tw"][2], "40 / 148")

    def test_classes_are_summed_up(self):
        self.assertEqual(table_rows(self.tables("ducomman-3").stdout)["Ascheuer, ap"][:2], ["1", "1 / 35"])

    def test_root_gaps_come_from_a_batch_of_bounds(self):
        rows = table_rows(self.tables("ducomman-2").stdout)
        self.assertEqual((rows["Ascheuer, ap"][0], rows["rbg010a.tw"][1]), ("1", "0"))
        self.known["tsptw/AFG/rbg010a.tw"] -= 1
        self.assertIn("cuts off the best known tour", self.tables("ducomman-2", status=1).stderr)

    def test_a_contradicted_value_fails(self):
        self.known["atsp/br17.atsp"] -= 1
        done = self.tables("ducomman-1", status=1)
        self.assertIn("cutoff with value None", done.stderr)
        self.assertEqual(table_rows(done.stdout)["hk"][1], "0 / 1")
