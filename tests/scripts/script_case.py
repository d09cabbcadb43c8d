"""A scratch folder, and a way to run the scripts in it."""

import itertools
import os
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TSPCP = os.path.abspath(os.environ.get("TSPCP", ROOT / "build" / "tspcp"))


class ScriptCase(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        self.environment = dict(os.environ, TSPCP=TSPCP, HOME=scratch.name, PYTHONDONTWRITEBYTECODE="1")

    def script(self, name, *arguments, status=0):
        command = [ROOT / "scripts" / name, *map(str, arguments)]
        done = subprocess.run(command, cwd=self.folder, env=self.environment, capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done

    def write(self, name, text, executable=False):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        if executable:
            path.chmod(0o755)
        return path

    def write_atsp(self, name, seed):
        """Writes a random instance of 7 nodes, and returns its optimum."""
        generator = random.Random(seed)
        costs = [[generator.randint(1, 99) for _ in range(7)] for _ in range(7)]
        header = "TYPE: ATSP\nDIMENSION: 7\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
        rows = "\n".join(" ".join(map(str, row)) for row in costs)
        self.write(name, f"{header}EDGE_WEIGHT_SECTION\n{rows}\nEOF\n")
        tours = ((0, *middle, 0) for middle in itertools.permutations(range(1, 7)))
        return min(sum(costs[a][b] for a, b in zip(tour, tour[1:])) for tour in tours)


def table_rows(markdown):
    """The cells of each row of the tables, by the first cell."""
    rows = [line[2:-2].split(" | ") for line in markdown.splitlines() if line.startswith("| ")]
    return {row[0]: row[1:] for row in rows}
