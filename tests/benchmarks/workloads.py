"""The ten large problems, each as the cell and as the input of each peer."""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from flint import fmpz_mpoly_ctx, fmpz_poly

DIGITS = 30
X = fmpz_poly([0, 1])


@dataclass
class Workload:
    name: str
    # One of resultant, gcd, factor, real and roots.
    task: str
    degree: int
    make: Callable[[random.Random, int], list[Any]]

    def inputs(self, seed: int, share: float = 1) -> list[Any]:
        return self.make(random.Random(seed), round(self.degree * share))

    def cell(self, inputs: list[Any]) -> str:
        command, options = {
            "resultant": ("eliminate", "--var x"),
            "real": ("roots", f"--real --digits {DIGITS}"),
            "roots": ("roots", f"--digits {DIGITS}"),
        }.get(self.task, (self.task, ""))
        return f"%{command} {'; '.join(map(str, inputs))} {options}"


def dense(draw: random.Random, degree: int, bits: int) -> Any:
    return fmpz_poly([draw.randrange(-(2**bits), 2**bits) for _ in range(degree)] + [1])


def bivariate(draw: random.Random, degree: int) -> Any:
    powers = [(j, k) for j in range(degree + 1) for k in range(degree + 1 - j)]
    return fmpz_mpoly_ctx.get(("x", "y")).from_dict(
        {each: draw.randrange(-(2**16), 2**16) for each in powers}
    )


def with_common_factor(draw: random.Random, degree: int) -> list[Any]:
    common = dense(draw, degree // 2, 200)
    return [common * dense(draw, degree // 2, 200) for _ in range(2)]


def product(factors: list[Any]) -> Any:
    return math.prod(factors, start=fmpz_poly([1]))


def mandelbrot(order: int) -> Any:
    return X * mandelbrot(order - 1) ** 2 + 1 if order else fmpz_poly([1])


def doublings(degree: int) -> int:
    return round(math.log2(degree))


WORKLOADS = [
    Workload("resultant-1", "resultant", 400, lambda draw, n: [dense(draw, n, 64), dense(draw, n, 64)]),
    Workload("resultant-2", "resultant", 24, lambda draw, n: [bivariate(draw, n), bivariate(draw, n)]),
    Workload("gcd", "gcd", 3000, with_common_factor),
    Workload(
        "factor-random", "factor", 400, lambda draw, n: [product([dense(draw, n // 4, 32) for _ in range(4)])]
    ),
    Workload("factor-swinnerton", "factor", 128, lambda _, n: [fmpz_poly.swinnerton_dyer(doublings(n))]),
    Workload("real-chebyshev", "real", 500, lambda _, n: [fmpz_poly.chebyshev_t(n)]),
    Workload("real-mignotte", "real", 200, lambda _, n: [X**n - 2 * (101 * X - 1) ** 2]),
    Workload("roots-random", "roots", 1000, lambda draw, n: [dense(draw, n, 16)]),
    Workload("roots-wilkinson", "roots", 160, lambda _, n: [product([X - k for k in range(1, n + 1)]) + 1]),
    Workload("roots-mandelbrot", "roots", 511, lambda _, n: [mandelbrot(doublings(n))]),
]
