"""The ten workloads against PARI, FLINT and MPSolve, each as a whole process; and their growth."""

import json
import os
import re
import shutil
import statistics
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from flint import fmpz_poly
from measure import BINARY, Run, measured, print_table
from mpmath import mp, mpc, mpf  # type: ignore[import-untyped]
from workloads import DIGITS, WORKLOADS, Workload

SEED = int(os.environ.get("SEED", 1))
mp.dps = DIGITS + 10
sys.set_int_max_str_digits(0)

Answer = tuple[Run | None, list[str]]


def ours(workload: Workload, inputs: list[Any]) -> Answer:
    run = measured([BINARY, "eval", "--format", "json"], workload.cell(inputs))
    if run is None:
        raise SystemExit(f"resolvent failed on {workload.name}")
    result = json.loads(run.output)["result"]
    lines = [f"{root['re']} {root['im']}" for root in result.get("roots", [])]
    lines += [factor for factor, _ in result.get("factors", [])]
    return run, lines + [result[key] for key in ("resultant", "value") if key in result]


def pari(workload: Workload, inputs: list[Any]) -> Answer:
    roots = 'foreach(%s(f), z, print(real(z), ";", imag(z)))'
    program = {
        "resultant": "print(polresultant(f, g, x))",
        "gcd": "print(gcd(f, g))",
        "factor": "foreach(factor(f)[, 1], h, print(h))",
        "real": roots % "polrootsreal",
        "roots": roots % "polroots",
    }[workload.task]
    # As a sum of thousands of terms, a polynomial overflows the parser's stack.
    written = (f"Polrev({each.coeffs()})" if isinstance(each, fmpz_poly) else each for each in inputs)
    names = "".join(f"{name} = {each};\n" for name, each in zip("fg", written, strict=False))
    command = ["gp", "-q", "-f", "-s", "1G", "-D", "threadsizemax=1G", "-D", f"realprecision={DIGITS + 2}"]
    run = measured(command, f"{names}{program}\n")
    return run, run.output.replace(" ", "").replace(";", " ").splitlines() if run else []


def flint(workload: Workload, inputs: list[Any]) -> Answer:
    def terms(each: Any) -> list[list[str]]:
        if isinstance(each, fmpz_poly):
            return [[str(c)] for c in each.coeffs()]
        return [[str(c), *map(str, powers)] for powers, c in each.terms()]

    command = [sys.executable, str(Path(__file__).with_name("with_flint.py")), workload.task]
    run = measured(command, json.dumps([*map(terms, inputs)]))
    return run, run.output.splitlines() if run else []


def mpsolve(workload: Workload, inputs: list[Any]) -> Answer:
    head = f"Degree={inputs[0].degree()};\nMonomial;\nReal;\nInteger;\n\n"
    text = head + "".join(f"{c}\n" for c in inputs[0].coeffs())
    run = measured(["mpsolve", "-Ga", f"-o{DIGITS + 2}", "-Ob"], text)
    lines = run.output.splitlines() if run else []
    # It finds all roots; the real ones are those with no imaginary part to speak of.
    return run, [line for line in lines if workload.task == "roots" or abs(mpf(line.split()[1])) < 1e-28]


PEERS: dict[str, Callable[[Workload, list[Any]], Answer]] = {"PARI": pari, "FLINT": flint, "MPSolve": mpsolve}


def residue(polynomial: str) -> int:
    """Its value at a fixed point modulo a prime, which tells different polynomials apart."""
    prime, total = 2**127 - 1, 0
    for term in re.findall(r"-?[^+-]+", re.sub(r"[\s()]", "", polynomial)):
        product = -1 if term[0] == "-" else 1
        for base, _, power in (factor.partition("^") for factor in term.lstrip("-").split("*")):
            product *= pow({"x": 3**70, "y": 5**50}.get(base) or int(base), int(power or 1), prime)
        total += product
    return total % prime


def agree(task: str, a: list[str], b: list[str]) -> bool:
    if task not in ("real", "roots"):
        return sorted(map(residue, a)) == sorted(map(residue, b))
    own, left = ([mpc(*line.split()) for line in lines] for lines in (a, b))
    rough = [*map(complex, left)]
    for root, near in zip(own, map(complex, own), strict=True):
        close = (k for k, other in enumerate(rough) if abs(other - near) <= 1e-9 * abs(near))
        match = next((k for k in close if abs(left[k] - root) <= abs(root) * 10.0 ** (1 - DIGITS)), None)
        if match is None:
            return False
        del left[match], rough[match]
    return not left


def against_peers(ratios: list[float]) -> Iterator[list[str]]:
    for workload in WORKLOADS:
        inputs, times = workload.inputs(SEED), {}
        own, answer = ours(workload, inputs)
        for name, peer in PEERS.items():
            if name != "MPSolve" or workload.task in ("real", "roots"):
                run, lines = peer(workload, inputs)
                if run and lines and not agree(workload.task, answer, lines):
                    raise SystemExit(f"{name} has another answer to {workload.name}")
                times[name] = run.seconds if run and lines else float("inf")
        assert own
        ratios.append(own.seconds / min(times.values()))
        cells = (f"{times[name]:.3f}".replace("inf", "none") if name in times else "" for name in PEERS)
        yield [workload.name, *cells, f"{own.seconds:.3f}", f"{ratios[-1]:.2f}"]


def run(_: Path) -> None:
    if not all(map(shutil.which, ["gp", "mpsolve"])):
        raise SystemExit("This needs PARI/GP and MPSolve. On Debian: apt-get install pari-gp mpsolve")
    ratios: list[float] = []
    print_table(["Workload", *PEERS, "resolvent", "Ratio"], against_peers(ratios))
    print(f"Geometric mean {statistics.geometric_mean(ratios):.2f}, greatest {max(ratios):.2f}.\n")


def growth(_: Path) -> None:
    def row(workload: Workload) -> list[str]:
        runs = (ours(workload, workload.inputs(SEED, share))[0] for share in (0.1, 1 / 3, 1))
        return [
            workload.name,
            *(f"{run.seconds * 1000:.0f} ms, {run.megabytes:.0f} MB" for run in runs if run),
        ]

    print_table(["Workload", "A tenth", "A third", "Whole"], map(row, WORKLOADS))
