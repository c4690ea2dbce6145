"""Each peer as a separate program, with its answer in lines: a polynomial, or the numbers of a point."""

import json
import re
import sys
import sysconfig
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from flint import fmpz_poly
from measure import Run, measured
from mpmath import mpf  # type: ignore[import-untyped]
from workloads import DIGITS, Workload

MSOLVE = Path(sysconfig.get_path("platlib"), "sage_wheels/bin/msolve")

Answer = tuple[Run | None, list[str]]


def names(inputs: list[Any]) -> list[str]:
    return ["x"] if isinstance(inputs[0], fmpz_poly) else [*inputs[0].context().names()]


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
    def terms(each: Any) -> list[list[Any]]:
        if isinstance(each, fmpz_poly):
            return [[str(c)] for c in each.coeffs()]
        return [[str(c), *map(int, powers)] for powers, c in each.terms()]

    command = [sys.executable, str(Path(__file__).with_name("with_flint.py")), workload.task]
    run = measured(command + names(inputs), json.dumps([*map(terms, inputs)]), times_itself=True)
    return run, run.output.splitlines() if run else []


def mpsolve(workload: Workload, inputs: list[Any]) -> Answer:
    head = f"Degree={inputs[0].degree()};\nMonomial;\nReal;\nInteger;\n\n"
    text = head + "".join(f"{c}\n" for c in inputs[0].coeffs())
    run = measured(["mpsolve", "-Ga", f"-o{DIGITS + 2}", "-Ob"], text)
    lines = run.output.splitlines() if run else []
    # It finds all roots; the real ones are those with no imaginary part to speak of.
    return run, [line for line in lines if workload.task == "roots" or abs(mpf(line.split()[1])) < 1e-28]


def singular(workload: Workload, inputs: list[Any]) -> Answer:
    given = "".join(f"poly f{k} = {each};\n" for k, each in enumerate(inputs))
    task = {
        "gcd": "print(gcd(f0, f1));",
        "factor": "ideal all = factorize(f0, 1); for (int k = 1; k <= ncols(all); k++) { print(all[k]); }",
    }[workload.task]
    program = f"ring R = 0, ({', '.join(names(inputs))}), dp; short = 0;\n{given}{task}\nquit;\n"
    run = measured(["Singular", "-q", "-t", "--no-rc"], program)
    return run, run.output.splitlines() if run else []


def msolve(_: Workload, inputs: list[Any]) -> Answer:
    """With one thread or two, whichever is quicker."""
    with tempfile.NamedTemporaryFile("w") as file:
        print(", ".join(names(inputs)), 0, ",\n".join(map(str, inputs)), sep="\n", file=file, flush=True)
        runs = [measured([MSOLVE, "-t", threads, "-f", file.name], "") for threads in "12"]
    run = min(filter(None, runs), key=lambda run: run.seconds, default=None)
    ends = re.findall(r"\[(-?\d+)(?: / (2)(?:\^(\d+))?)?, [-\d /^]+\]", run.output if run else "")
    numbers = [str(int(top) / mpf(base or 1) ** int(power or 1)) for top, base, power in ends]
    width = len(names(inputs))
    return run, [" ".join(numbers[k : k + width]) for k in range(0, len(numbers), width)]


Peer = Callable[[Workload, list[Any]], Answer]
PEERS: dict[str, Peer] = {
    "PARI": pari,
    "FLINT": flint,
    "MPSolve": mpsolve,
    "Singular": singular,
    "msolve": msolve,
}


def rivals(workload: Workload, inputs: list[Any]) -> list[str]:
    if workload.task == "system":
        return ["msolve"]
    if workload.task in ("real", "roots"):
        return ["PARI", "FLINT", "MPSolve"]
    return ["FLINT", "Singular"] if workload.task != "resultant" and names(inputs)[1:] else ["PARI", "FLINT"]
