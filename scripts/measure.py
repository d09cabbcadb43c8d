"""What the Python scripts share: running a command against the clock, and printing what was measured."""

from __future__ import annotations

import argparse
import contextlib
import json
import math
import os
import shutil
import signal
import tempfile
import threading
from dataclasses import dataclass
from pathlib import Path
from subprocess import DEVNULL, Popen
from typing import Any, Iterable, Sequence

ROOT = Path(__file__).resolve().parent.parent
SHIFT = 0.1  # seconds; keeps the quickest instances from ruling a geometric mean
GRACE = 10.0  # seconds that tspcp may overrun its time limit before it counts as hung
PROVED = {"optimal", "infeasible", "cutoff"}

_running_groups: set[int] = set()


@dataclass
class Run:
    exit_status: int | None  # None if it was ended at the limit
    output: str
    errors: str
    cpu_seconds: float

    def failure(self) -> str:
        if self.exit_status is None:
            return "no answer within the limit"
        last_line = self.errors.strip().rpartition("\n")[2]
        return f"exit status {self.exit_status}" + (f": {last_line}" if last_line else "")


def _end_group(group: int) -> None:
    with contextlib.suppress(ProcessLookupError, PermissionError):
        os.killpg(group, signal.SIGKILL)


def end_all_runs() -> None:
    """For Ctrl-C, which does not reach the commands that other threads wait for."""
    for group in list(_running_groups):
        _end_group(group)


def run(command: Sequence[str], limit: float, folder: Path | None = None) -> Run:
    """Ends the command, and all that it started, after `limit` seconds. Safe in several threads at once."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        process = Popen(
            command, cwd=folder, stdin=DEVNULL, stdout=output, stderr=errors, start_new_session=True
        )
        _running_groups.add(process.pid)
        late = threading.Event()

        def end_late() -> None:
            late.set()
            _end_group(process.pid)

        timer = threading.Timer(limit, end_late)
        timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        finally:
            timer.cancel()
            _end_group(process.pid)
            _running_groups.discard(process.pid)
        output.seek(0)
        errors.seek(0)
        return Run(
            None if late.is_set() else process.returncode,
            output.read().decode(errors="replace"),
            errors.read().decode(errors="replace"),
            usage.ru_utime + usage.ru_stime,
        )


class SolverFailed(Exception):
    pass


def run_tspcp(command: Sequence[str], limit: float) -> tuple[dict[str, Any], float]:
    """The JSON result and the CPU seconds, on one thread unless the command says otherwise."""
    threads = [] if any(word.startswith("--threads") for word in command) else ["--threads", "1"]
    done = run([*command, "-q", "--time-limit", str(limit), *threads], limit + GRACE)
    if done.exit_status != 0:
        raise SolverFailed(done.failure())
    try:
        return json.loads(done.output), done.cpu_seconds
    except ValueError:
        raise SolverFailed("the output is not JSON") from None


def program(name: str) -> str:
    """An argument type: the absolute path of a program, so that it runs from any folder."""
    path = shutil.which(name)
    if path is None:
        raise argparse.ArgumentTypeError(f"cannot find the program {name}")
    return os.path.abspath(path)


def positive(text: str) -> float:
    if not 0 < float(text) < 1e9:
        raise argparse.ArgumentTypeError(f"{text} is not a positive number")
    return float(text)


def count(text: str) -> int:
    positive(text)
    return int(text)


def command_line(description: str | None, time_limit: float) -> argparse.ArgumentParser:
    """A parser with the options of every script that runs tspcp."""
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawTextHelpFormatter)
    built = ROOT / "build" / "tspcp"
    parser.add_argument(
        "--solver",
        type=program,
        default=os.environ.get("TSPCP") or (str(built) if built.exists() else "tspcp"),
        help="default: $TSPCP, or build/tspcp, or the tspcp on PATH",
    )
    about = f"for each run (default: {time_limit:g})"
    parser.add_argument("--time-limit", type=positive, default=time_limit, metavar="S", help=about)
    return parser


def shifted_mean(seconds: Sequence[float]) -> float:
    return math.exp(sum(math.log(each + SHIFT) for each in seconds) / len(seconds)) - SHIFT


def number_text(number: float) -> str:
    """Fewer decimals for a larger number, and never an exponent."""
    if abs(number) >= 100 or number == int(number):
        return f"{number:,.0f}"
    decimals = 1 if abs(number) >= 10 else 2 if abs(number) >= 0.1 else 3
    return f"{number:.{decimals}f}"


def markdown_table(headings: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1) -> str:
    rule = ["---" if column < text_columns else "---:" for column in range(len(headings))]
    lines = [" | ".join(cell.replace("|", "\\|") for cell in row) for row in [headings, rule, *rows]]
    return "".join(f"| {line} |\n" for line in lines)
