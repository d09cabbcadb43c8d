"""`--objective duration` and late costs: against brute force, and through each command."""

import csv
import itertools
import random
from decimal import Decimal
from typing import Any

from tests.app.cli.harness import CommandTest, random_costs

Instance = dict[str, Any]

LAST_OPENING = 150
METHODS = [(), ("--search", "dp"), ("--bound", "lp"), ("--bound", "ng"),
           ("--bound", "all", "--propagators", "all")]

# Leaving at 0, the driver waits for stop 2. Stop 1 is best served first, and closes at 40.
DAY = {"costs": [[0, 10, 10], [10, 0, 10], [10, 10, 0]],
       "stops": [{"name": "Depot"}, {"name": "Mill", "windows": [[0, 40]]},
                 {"name": "Inn", "windows": [[100, 200]]}]}
# One of the two stops must be late.
RUSH = {"costs": DAY["costs"],
        "stops": [{"name": "Depot"}, {"name": "Mill", "windows": [[0, 12]]},
                  {"name": "Inn", "windows": [[0, 15]]}]}


def random_instance(seed: int, late: bool) -> Instance:
    """Up to six stops with service, one or two windows each, and at times a precedence or open ends."""
    numbers = random.Random(seed)
    size = numbers.randint(4, 6)
    stops: list[dict[str, Any]] = []
    for stop in range(size):
        moments = sorted(numbers.sample(range(LAST_OPENING), 4))
        windows = [moments[:2], moments[2:]] if numbers.random() < 0.6 else [moments[::3]]
        if stop == 0:
            windows[0][0], windows[-1][1] = 0, 2 * LAST_OPENING
        stops.append({"service": numbers.randrange(5), "windows": windows})
        if late and numbers.random() < 0.7:
            stops[-1].update(late_cost=numbers.choice([0, 0.5, 1, 20]), windows=windows[:1])
    start, end = numbers.choice([(0, 0), (0, 0), (0, "any"), (0, 1), ("any", "any")])
    return {"costs": random_costs(size, seed), "stops": stops, "start": start, "end": end,
            "times": [[cost // 4 for cost in row] for row in random_costs(size, -seed - 1)],
            "precedences": [[2, 3]] if numbers.random() < 0.3 else []}


def walks(instance: Instance) -> list[tuple[int, ...]]:
    """The orders that keep to the ends and the precedences, each with its return."""
    closed = instance["start"] == instance["end"] != "any"
    orders = (order + order[:closed] for order in itertools.permutations(range(len(instance["stops"]))))
    return [walk for walk in orders
            if instance["start"] in ("any", walk[0]) and instance["end"] in ("any", walk[-1])
            and all(walk.index(first) < walk.index(second) for first, second in instance["precedences"])]


def drive(instance: Instance, walk: tuple[int, ...], clock: int) -> tuple[int, float] | None:
    """When the last visit starts, and the cost with the late charges."""
    cost = 0.0
    for tail, head in zip(walk, walk[1:]):
        stop = instance["stops"][head]
        clock += instance["stops"][tail]["service"] + instance["times"][tail][head]
        delay = max(0, clock - stop["windows"][-1][1])
        if delay and "late_cost" not in stop:
            return None
        clock = next((max(clock, opens) for opens, closes in stop["windows"] if clock <= closes), clock)
        cost += instance["costs"][tail][head] + stop.get("late_cost", 0) * delay
    return clock, cost


def shortest_day(instance: Instance, walk: tuple[int, ...]) -> tuple[int, int] | None:
    """The least duration, and the earliest departure that gives it."""
    days = []
    for opens, closes in instance["stops"][walk[0]]["windows"]:
        for departure in range(opens, min(closes, LAST_OPENING) + 1):
            if not (run := drive(instance, walk, departure)):
                break
            days.append((run[0] - departure, departure))
    return min(days, default=None)


class AgainstBruteForce(CommandTest):
    def assert_proves(self, instance: Instance, best: float | None, *words: str) -> dict[str, Any]:
        """Without heuristics, which would hide a filter that removes the optimum. Returns the last result."""
        self.write("case.json", instance)
        for method in METHODS:
            result = self.document("case.json", "--threads", "1", "--no-heuristic", *method, *words)
            self.assertEqual((result["status"], result["value"]),
                             ("infeasible" if best is None else "optimal", best), (method, instance))
        return dict(result)

    def test_durations(self) -> None:
        later = 0
        for seed in range(16):
            instance = random_instance(seed, late=False)
            days = {walk: day for walk in walks(instance) if (day := shortest_day(instance, walk))}
            best = min((duration for duration, _ in days.values()), default=None)
            result = self.assert_proves(instance, best, "--objective", "duration")
            if days:
                walk = tuple(visit["node"] for visit in result["schedule"])
                self.assertEqual((best, result["totals"]["depart"]), days[walk], instance)
                later += result["totals"]["depart"] > instance["stops"][walk[0]]["windows"][0][0]
        self.assertGreater(later, 5)

    def test_late_costs(self) -> None:
        late = 0
        for seed in range(16):
            instance = random_instance(seed, late=True)
            runs = (drive(instance, walk, instance["stops"][walk[0]]["windows"][0][0])
                    for walk in walks(instance))
            result = self.assert_proves(instance, min((run[1] for run in runs if run), default=None))
            late += result.get("totals", {}).get("late", 0) > 0
        self.assertGreater(late, 5)


class Commands(CommandTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("day.json", DAY)
        self.write("rush.json", RUSH)

    def test_the_solver_chooses_when_to_leave_unless_it_is_told(self) -> None:
        for words, value, depart in [((), 80, 30), (("--depart", "5"), 105, 5), (("--end", "any"), 70, 30)]:
            result = self.result("day.json", "--objective", "duration", *words)
            self.assertEqual((result["status"], result["value"], result["totals"]["depart"]),
                             ("optimal", value, depart))

    def test_an_infeasible_result_suggests_late_costs(self) -> None:
        self.assertIn("--late-cost", self.result("rush.json")["conflict"]["reason"])
        result = self.result("rush.json", "--late-cost", "0.5", "--route", "route.csv")
        self.assertEqual((result["status"], result["value"], result["totals"]["late"]),
                         ("optimal", Decimal("32.5"), 5))
        self.assertEqual([visit["late"] for visit in result["schedule"]], [0, 0, 5, 0])
        rows = csv.DictReader(self.read("route.csv").splitlines())
        self.assertEqual([row["late"] for row in rows], ["0", "0", "5", "0"])

    def test_a_late_departure_is_not_ruled_out_by_the_bound_of_an_early_one(self) -> None:
        """The jobs fill five shifts exactly. Whoever takes the short way to them must leave early."""
        jobs = [27, 30, 27, 45, 29, 28, 31, 41, 39, 37, 26, 31, 46, 29, 34]
        first_shift, none = 2016, [None] * len(jobs)
        costs = [[0, 576, 0, *none], [0] * 18, [0, 864, *[0] * 16]] + [[0, None, None, *[0] * 15]] * 15
        shifts = range(first_shift, first_shift + 8 * 101, 101)
        stops: list[Instance] = [{"windows": [[0, closes]]} for closes in (20160, first_shift, 1152)]
        stops += [{"service": job, "windows": [[at, at + 100 - job] for at in shifts]} for job in jobs]
        self.write("shifts.json", {"costs": costs, "stops": stops})
        result = self.result("shifts.json", "--objective", "duration", "--search", "dp", "--no-heuristic")
        self.assertEqual((result["status"], result["value"]), ("optimal", 864 + 5 * 101 - 1))

    def test_late_costs_go_with_no_other_objective(self) -> None:
        self.write("own.csv", "x,y,latest,late cost\n0,0,,\n3,4,9,2\n")
        for objective in ("makespan", "duration"):
            self.assert_refused("does not go with", "day.json", "--late-cost", "1", "--objective", objective)
            self.assert_refused("--column late-cost= leaves them out", "own.csv", "--objective", objective)
            self.tspcp("own.csv", "--objective", objective, "--column", "late-cost=")
        self.assert_refused("0 or more", "day.json", "--late-cost=-1")

    def test_every_command_gives_the_same_value(self) -> None:
        for name, words, value in [("day", ("--objective", "duration"), 80),
                                   ("rush", ("--late-cost", "0.5"), Decimal("32.5"))]:
            file = f"{name}.json"
            checked = self.document("check", file, self.write("tour", "0 1 2"), *words)
            self.assertEqual(checked["value"], value)
            bounds = self.document("bounds", file, *words)
            self.assertEqual(bounds["upper_bound"], value)
            self.assertTrue(all(30 <= bound["value"] <= value for bound in bounds["bounds"]), bounds)
            self.tspcp("batch", file, "--out", name, *words)
            self.assertEqual([row["value"] for row in self.summary(name)], [str(value)])
            self.tspcp("split", file, "--parts", "2", "--out", f"{name}-parts", "--no-heuristic", *words)
            self.tspcp("batch", f"{name}-parts", "--out", f"{name}-solved")
            merged = self.result("merge", f"{name}-solved")
            self.assertEqual((merged["status"], merged["value"]), ("optimal", value))
