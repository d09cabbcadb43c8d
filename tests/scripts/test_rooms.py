"""No include points up, from one folder to another that builds on it."""

import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# Each list runs from the bottom up. Folders in one tuple share a floor, and may not include each other.
FLOORS = [
    [("core/",), ("propagators/", "relaxations/", "io/"), ("app/",)],
    [("core/problem/",), ("core/graph/",), ("core/engine/", "core/heuristics/"), ("core/search/",)],
    [("core/search/machine/",), ("core/search/tree/", "core/search/labels/")],
    [("relaxations/lp/cuts/",), ("relaxations/lp/program/",), ("relaxations/lp/for_labels/",),
     ("relaxations/lp/lp_bound",)],
    [("io/readers/text/",), ("io/readers/draft/",), ("io/readers/benchmarks/", "io/readers/tables/"),
     ("io/readers/sources/", "io/readers/tours/"), ("io/read_instance",)],
    [("app/solver/certificate/",), ("app/solver/run/",), ("app/solver/methods/", "app/solver/conflicts/"),
     ("app/solver/stages/",), ("app/solver/",), ("app/cli/",)],
]


def place(path, floors):
    rooms = [(level, room) for level, floor in enumerate(floors) for room in floor]
    return next((entry for entry in rooms if path.startswith(entry[1])), None)


def includes():
    """Each source file of the program, with each file of the project that it includes."""
    rooms = ("app", "core", "io", "propagators", "relaxations")
    return [(path.relative_to(ROOT).as_posix(), included)
            for room in rooms for pattern in ("*.h", "*.cpp") for path in (ROOT / room).rglob(pattern)
            for included in re.findall(r'#\s*include\s*["<]([^">]*)', path.read_text())
            if (ROOT / included).is_file() or (path.parent / included).is_file()]


class Rooms(unittest.TestCase):
    def test_no_include_points_up(self):
        pairs = includes()
        self.assertGreater(len(pairs), 100)
        for name, included in pairs:
            for floors in FLOORS:
                own, other = place(name, floors), place(included, floors)
                if own and other and own != other:
                    self.assertGreater(own[0], other[0], f"{name} includes {included}")

    def test_the_verifier_shares_only_the_instance(self):
        shared = {included for name, included in includes()
                  if name.startswith("app/verifier/") and not included.startswith("app/verifier/")}
        self.assertIn("core/problem/instance.h", shared)
        self.assertLessEqual(shared, {f"core/problem/{name}.h" for name in ("instance", "types", "weights")})

    def test_only_the_commands_use_the_verifier(self):
        users = {name for name, included in includes() if included.startswith("app/verifier/")}
        self.assertIn("app/verifier/verify.cpp", users)
        self.assertEqual([name for name in users if not name.startswith(("app/verifier/", "app/cli/"))], [])
