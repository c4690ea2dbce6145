"""Timing, and the tables that the benchmarks print."""

import os
import statistics
import subprocess
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[2]
BINARY = Path(os.environ["RESOLVENT"]).resolve()


PATIENCE_SECONDS = 20


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: str


def measured(command: Sequence[str | Path], given: str, times_itself: bool = False) -> Run | None:
    """The median of nine runs, or of as many as fit in five seconds. None if one fails or takes too long.

    A program that times itself prints the seconds as its last line.
    """
    runs: list[Run] = []
    while len(runs) < 9 and sum(run.seconds for run in runs) < 5:
        watched = ["time", "-f", "%M", "timeout", str(PATIENCE_SECONDS), *command]
        start = time.perf_counter()
        done = subprocess.run(watched, input=given, capture_output=True, text=True)
        if done.returncode != 0:
            return None
        seconds, output = time.perf_counter() - start, done.stdout
        if times_itself:
            output, _, last = output.rstrip().rpartition("\n")
            seconds = float(last)
        runs.append(Run(seconds, int(done.stderr.split()[-1]) / 1000, output))
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def register_kernel(folder: Path) -> None:
    """In a folder of the benchmark's own, away from the user's Jupyter."""
    for name in ("DATA", "CONFIG", "RUNTIME"):
        os.environ[f"JUPYTER_{name}_DIR"] = str(folder / name)
    subprocess.run([BINARY, "install"], check=True, capture_output=True)


def median_seconds(action: Callable[[], object], runs: int) -> float:
    def once() -> float:
        start = time.perf_counter()
        action()
        return time.perf_counter() - start

    return statistics.median(once() for _ in range(runs))


def process_seconds(command: Sequence[str | Path], runs: int) -> float:
    def run() -> None:
        done = subprocess.run(command, capture_output=True, text=True)
        if done.returncode != 0:
            raise SystemExit(f"{command[0]} failed:\n{done.stderr[-2000:]}")

    return median_seconds(run, runs)


def print_table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """In Markdown, each row as soon as it is measured."""

    def line(cells: Sequence[object]) -> None:
        print("|", " | ".join(map(str, cells)), "|", flush=True)

    line(head)
    line(["---"] + ["---:"] * (len(head) - 1))
    for row in rows:
        line(row)
    print()
