"""Timing, and the tables that the benchmarks print."""

import os
import statistics
import subprocess
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

ROOT = Path(__file__).parents[2]
BINARY = Path(os.environ["RESOLVENT"]).resolve()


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
