"""The large problems against PARI, FLINT, MPSolve, Singular and msolve; and their growth."""

import json
import os
import re
import shutil
import statistics
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from measure import BINARY, Run, measured, print_table
from mpmath import mp, mpc, mpf  # type: ignore[import-untyped]
from peers import MSOLVE, PEERS, names, rivals
from workloads import DIGITS, FEW_LETTERS, SEVERAL_LETTERS, Workload

SEED = int(os.environ.get("SEED", 1))
mp.dps = DIGITS + 10
sys.set_int_max_str_digits(0)


def ours(workload: Workload, inputs: list[Any]) -> tuple[Run, list[str]]:
    run = measured([BINARY, "eval", "--format", "json"], workload.cell(inputs))
    if run is None:
        raise SystemExit(f"resolvent failed on {workload.name}")
    result = json.loads(run.output)["result"]
    lines = [f"{root['re']} {root['im']}" for root in result.get("roots", [])]
    lines += [" ".join(point[x]["re"] for x in names(inputs)) for point in result.get("solutions", [])]
    lines += [factor for factor, _ in result.get("factors", []) if re.search("[a-z]", factor)]
    return run, lines + [result[key] for key in ("resultant", "value") if key in result]


def residue(polynomial: str, point: int) -> int:
    """Its value at a fixed point modulo a prime, which tells different polynomials apart."""
    prime, total = 2**127 - 1, 0
    flat = re.sub(r"\(([^()]*)\)", lambda inner: str(residue(inner[1], point)), polynomial)
    for term in re.findall(r"-?[^+-]+", re.sub(r"\s", "", flat)):
        product = -1 if term[0] == "-" else 1
        for base, _, power in (factor.partition("^") for factor in term.lstrip("-").split("*")):
            value = int(base) if base.isdigit() else zlib.crc32(base.encode(), point) ** 3
            product *= pow(value, int(power or 1), prime)
        total += product
    return total % prime


def up_to_factor(polynomial: str) -> int:
    return residue(polynomial, 1) * pow(residue(polynomial, 2), -1, 2**127 - 1) % (2**127 - 1)


def agree(task: str, a: list[str], b: list[str]) -> bool:
    if task == "resultant":
        return [residue(each, 1) for each in a] == [residue(each, 1) for each in b]
    if task in ("gcd", "factor"):
        return sorted(map(up_to_factor, a)) == sorted(map(up_to_factor, b))

    def number(line: str) -> Any:
        if task == "system":
            return sum(abs(mpf(each) + 100) * mp.sqrt(k) for k, each in enumerate(line.split(), 2))
        return mpc(*line.split())

    # msolve is left at its own precision, which may be only 64 bits.
    digits = 17 if task == "system" else DIGITS
    own, left = ([*map(number, lines)] for lines in (a, b))
    rough = [*map(complex, left)]
    for root, near in zip(own, map(complex, own), strict=True):
        close = (k for k, other in enumerate(rough) if abs(other - near) <= 1e-9 * abs(near))
        match = next((k for k in close if abs(left[k] - root) <= abs(root) * 10.0 ** (1 - digits)), None)
        if match is None:
            return False
        del left[match], rough[match]
    return not left


def against_peers(workloads: list[Workload], columns: list[str]) -> None:
    ratios: list[float] = []

    def rows() -> Iterator[list[str]]:
        for workload in workloads:
            inputs, runs = workload.inputs(SEED), dict[str, Run]()
            (own, answer), asked = ours(workload, inputs), rivals(workload, inputs)
            for name in asked:
                run, lines = PEERS[name](workload, inputs)
                if run and (lines or workload.task == "system"):
                    if not agree(workload.task, answer, lines):
                        raise SystemExit(f"{name} has another answer to {workload.name}")
                    runs[name] = run
            best = min(runs.values(), key=lambda run: run.seconds)
            ratios.append(own.seconds / best.seconds)
            times = (
                f"{runs[name].seconds:.3f}" if name in runs else "none" * (name in asked) for name in columns
            )
            memory = (f"{run.megabytes:.0f}" for run in (best, own))
            yield [workload.name, *times, f"{own.seconds:.3f}", f"{ratios[-1]:.2f}", *memory]

    if not all(map(shutil.which, ["gp", "mpsolve", "Singular", str(MSOLVE)])):
        raise SystemExit("This needs PARI/GP, MPSolve, Singular and msolve: tests/setup --peers")
    print_table(["Workload", *columns, "resolvent", "Ratio", "Peer's MB", "Our MB"], rows())
    print(f"Geometric mean {statistics.geometric_mean(ratios):.2f}, greatest {max(ratios):.2f}.\n")


def run(_: Path) -> None:
    against_peers(FEW_LETTERS, ["PARI", "FLINT", "MPSolve"])


def in_several_letters(_: Path) -> None:
    against_peers(SEVERAL_LETTERS, ["msolve", "FLINT", "Singular", "PARI"])


def growth(_: Path) -> None:
    def row(workload: Workload) -> list[str]:
        def cell(share: float) -> str:
            run = ours(workload, workload.inputs(SEED, share))[0]
            return f"{round(workload.size * share)}: {run.seconds * 1000:.0f} ms, {run.megabytes:.0f} MB"

        return [workload.name, *map(cell, (*workload.shares, 1))]

    print_table(["Workload", "Small", "Middling", "Whole"], map(row, FEW_LETTERS + SEVERAL_LETTERS))
