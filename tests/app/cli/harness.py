"""What the tests of the commands share: a scratch folder, small instances, and ways to run the program."""

import csv
import itertools
import json
import os
import random
import subprocess
import tempfile
import time
import unittest
from decimal import Decimal
from pathlib import Path

import jsonschema

ROOT = Path(__file__).resolve().parents[3]
TSPCP = str(Path(os.environ.get("TSPCP", ROOT / "build" / "tspcp")).resolve())
PATIENCE = 120  # seconds; only a hang takes this long

# Its best tour is 0 1 2 3, which costs 5.1. That tour waits for stop 2 and is back at time 13.1.
ROUND = {
    "costs": [[0, 1.1, 5, 4], [6, 0, 0.9, 7], [5, 8, 0, 1.2], [1.9, 7, None, 0]],
    "stops": [{"name": "Depot"}, {"name": "Bakery"}, {"name": "Café <3", "windows": [[10, 20]]},
              {"name": "Mill"}],
}


def random_costs(size, seed):
    numbers = random.Random(seed)
    return [[numbers.randrange(1, 100) for _ in range(size)] for _ in range(size)]


def tour_cost(costs, tour):
    return sum(costs[a][b] for a, b in zip(tour, [*tour[1:], tour[0]]))


def optimum(costs):
    return min(tour_cost(costs, (0, *rest)) for rest in itertools.permutations(range(1, len(costs))))


def scattered_points(size):
    """From a few thousand points on, no proof comes before a test has stopped the solve."""
    numbers = random.Random(size)
    return "x,y\n" + "".join(f"{numbers.randrange(10**6)},{numbers.randrange(10**6)}\n" for _ in range(size))


def parse(text):
    return json.loads(text, parse_float=Decimal)


def load_schema(name):
    return json.loads((ROOT / "docs" / "schemas" / f"{name}.schema.json").read_text())


def without_unlisted_keys(schema):
    """The published schema leaves room for later keys, but today's output must have none that it omits."""
    if not isinstance(schema, dict):
        return schema
    strict = {key: without_unlisted_keys(value) for key, value in schema.items()}
    if schema.get("type") == "object":
        strict.setdefault("additionalProperties", False)
    return strict


RESULT_SCHEMA = jsonschema.Draft202012Validator(without_unlisted_keys(load_schema("result")))


class CommandTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.write("round.json", ROUND)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(content if isinstance(content, str) else json.dumps(content), encoding="utf-8")
        return name

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")

    def names(self, pattern):
        return sorted(str(path.relative_to(self.folder)) for path in self.folder.glob(pattern))

    def summary(self, out="out"):
        return list(csv.DictReader(self.read(f"{out}/summary.csv").splitlines(keepends=True)))

    def tspcp(self, *words, status=0, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        done = subprocess.run([TSPCP, *words], cwd=self.folder, encoding="utf-8", timeout=PATIENCE, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def document(self, *words, **options):
        return parse(self.tspcp(*words, **options).stdout)

    def valid(self, text):
        RESULT_SCHEMA.validate(json.loads(text))
        return parse(text)

    def result(self, *words, **options):
        return self.valid(self.tspcp(*words, **options).stdout)

    def assert_refused(self, pattern, *words, **options):
        done = self.tspcp(*words, status=2, **options)
        self.assertEqual(done.stdout, "")
        self.assertRegex(done.stderr, pattern)

    def start(self, *words):
        process = self.enterContext(subprocess.Popen(
            [TSPCP, *words], cwd=self.folder, encoding="utf-8", stdout=subprocess.PIPE,
            stderr=subprocess.PIPE))
        self.addCleanup(process.kill)
        return process

    def wait_for(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not (found := condition()):
            self.assertLess(time.monotonic(), deadline, "it never happened")
            time.sleep(0.01)
        return found
