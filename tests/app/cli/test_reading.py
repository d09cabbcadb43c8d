"""What the commands make of a user's files and reading options."""

from tests.app.cli.harness import CommandTest

NEGATIVE = """TYPE: ATSP
DIMENSION: 3
EDGE_WEIGHT_FORMAT: FULL_MATRIX
EDGE_WEIGHT_SECTION
0 -4 8
2 0 3
5 9 0
"""


class NegativeTimes(CommandTest):
    def test_no_command_takes_negative_costs_as_times(self):
        self.write("tour.txt", "1 2 3")
        for text in (NEGATIVE, NEGATIVE + "EDGE_DATA_SECTION\n1 2\n2 3\n3 1\n-1\n"):
            self.write("gain.atsp", text)
            self.assertEqual(self.result("gain.atsp")["value"], 4)
            for words in (["solve", "gain.atsp"], ["bounds", "gain.atsp"], ["check", "gain.atsp", "tour.txt"],
                          ["split", "gain.atsp", "--parts", "2", "--out", "parts"]):
                with self.subTest(words):
                    self.assert_refused("the arc from 1 to 2", *words, "--objective", "makespan")
