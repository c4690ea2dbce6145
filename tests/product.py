"""Running the binary, and reading its mathematics with mpmath."""

import json
import os
import re
import subprocess
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import mpmath

ROOT = Path(__file__).parent.parent
BINARY = str(Path(os.environ.get("RESOLVENT", ROOT / "target/debug/resolvent")).resolve())
NOTEBOOKS = sorted((ROOT / "notebooks").glob("*.ipynb"))
# The longest take minutes to typeset in a build for tests, and so does the first Rust cell.
SLOW_NOTEBOOKS = () if os.environ.get("ALL_NOTEBOOKS") else ("cubic-quartic", "cupr", "elimination", "rust")
TYPESET = [path for path in NOTEBOOKS if path.stem not in SLOW_NOTEBOOKS]
MPMATH_NAMES = ["e", "pi", "inf", "exp", "ln", "log", "sin", "cos", "tan", "cot", "asin", "acos", "atan"]

mpmath.mp.dps = 150


def resolvent(*arguments, **options):
    return subprocess.run([BINARY, *map(str, arguments)], capture_output=True, timeout=900, **options)


def statements(cell):
    """The JSON of each statement of a cell."""
    done = resolvent("eval", "--format", "json", input=cell.encode())
    return [json.loads(line) for line in done.stdout.splitlines()]


def results(cells):
    """The result of each cell, from two processes at once."""

    def batch(cells):
        outputs = statements("\n".join(cells))
        assert "error" not in outputs[-1], f"{cells[len(outputs) - 1]}: {outputs[-1]['error']}"
        return [output["result"] for output in outputs]

    with ThreadPoolExecutor(2) as pool:
        batches = pool.map(batch, [cells[start : start + 100] for start in range(0, len(cells), 100)])
        return [result for results in batches for result in results]


def real_or_principal_root(radicand, index):
    radicand = mpmath.chop(radicand, tol=1e-120)
    if index % 2 == 1 and radicand.imag == 0:
        return mpmath.sign(radicand) * mpmath.root(abs(radicand), int(index))
    return mpmath.root(radicand, int(index))


class Names(dict):
    """Functions and constants; any other letter gets a positive value that depends on the point."""

    point = 0

    def __missing__(self, letter):
        return 1 + mpmath.mpf(zlib.crc32(f"{self.point}{letter}".encode())) / 2**32


def value(formula, point=0, /, **letters):
    """A formula in plain syntax as a number."""
    names = Names({name: getattr(mpmath, name) for name in MPMATH_NAMES})
    names.point = point
    names.update(i=mpmath.j, abs=abs, number=mpmath.mpf, root=real_or_principal_root, **letters)
    names["cbrt"] = lambda radicand: real_or_principal_root(radicand, 3)
    names["sqrt"] = lambda radicand: real_or_principal_root(radicand, 2)
    source = re.sub(r"(?<![\w.])[\d.]+(e-?\d+)?", r'number("\g<0>")', formula.replace("'", "_prime"))
    return eval(source.replace("^", "**"), {"__builtins__": {}}, names)


def is_close(a, b, digits=8):
    return a == b or abs(a - b) <= mpmath.mpf(10) ** -digits * max(abs(a), abs(b)) + mpmath.mpf(10) ** -100


def decimal_of(root):
    return value(root["re"]) + mpmath.j * value(root["im"])


def number(ball):
    """The centre of one of FLINT's complex balls."""
    return mpmath.mpc(*(mpmath.ldexp(*map(int, part.mid().man_exp())) for part in (ball.real, ball.imag)))
