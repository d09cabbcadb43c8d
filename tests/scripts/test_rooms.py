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
    [("app/solver/run/",), ("app/solver/methods/", "app/solver/conflicts/"), ("app/solver/stages/",),
     ("app/solver/",), ("app/cli/",)],
]


def place(path, floors):
    rooms = [(level, room) for level, floor in enumerate(floors) for room in floor]
    return next((entry for entry in rooms if path.startswith(entry[1])), None)


class Rooms(unittest.TestCase):
    def test_no_include_points_up(self):
        sources = [path for folder in ("app", "core", "io", "propagators", "relaxations")
                   for pattern in ("*.h", "*.cpp") for path in (ROOT / folder).rglob(pattern)]
        self.assertGreater(len(sources), 100)
        for source in sources:
            name = source.relative_to(ROOT).as_posix()
            for included in re.findall(r'#include "(.*)"', source.read_text()):
                for floors in FLOORS:
                    own, other = place(name, floors), place(included, floors)
                    if own and other and own != other:
                        self.assertGreater(own[0], other[0], f"{name} includes {included}")
