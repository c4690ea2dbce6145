"""The large problems: ten in one or two letters, and nine in several or of high degree."""

import itertools
import math
import random
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from flint import fmpz_mpoly_ctx, fmpz_poly

DIGITS = 30
X = fmpz_poly([0, 1])


@dataclass
class Workload:
    name: str
    # One of resultant, gcd, factor, real, roots and system.
    task: str
    # The degree; for a sparse polynomial its terms, and for a named system its unknowns.
    size: int
    make: Callable[[random.Random, int], list[Any]]
    # The shares of the size at which growth is measured.
    shares: tuple[float, float] = (0.1, 1 / 3)

    def inputs(self, seed: int, share: float = 1) -> list[Any]:
        return self.make(random.Random(seed), round(self.size * share))

    def cell(self, inputs: list[Any]) -> str:
        command, options = {
            "resultant": ("eliminate", "--var x"),
            "real": ("roots", f"--real --digits {DIGITS}"),
            "system": ("solve", f"--real --digits {DIGITS}"),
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


def letters(count: int) -> Any:
    return fmpz_mpoly_ctx.get(tuple("xyztuvwsrqp"[:count]), "lex").gens()


def from_powers(draw: random.Random, count: int, powers: Iterable[tuple[int, ...]]) -> Any:
    return letters(count)[0].context().from_dict({each: draw.randint(-99, 99) or 1 for each in powers})


def full(draw: random.Random, count: int, degree: int) -> Any:
    """With every term up to a total degree."""
    box = itertools.product(range(degree + 1), repeat=count)
    return from_powers(draw, count, (each for each in box if sum(each) <= degree))


def sparse(draw: random.Random, count: int, terms: int, degree: int) -> Any:
    powers = (tuple(draw.randint(0, degree) for _ in range(count)) for _ in range(terms))
    return from_powers(draw, count, powers) + 1


def two_multiples(make: Callable[[], Any]) -> list[Any]:
    common = make()
    return [common * make() for _ in range(2)]


def katsura(count: int) -> list[Any]:
    u = {sign * k: letter for k, letter in enumerate(letters(count)) for sign in (1, -1)}
    convolutions = (sum(u[k] * u[m - k] for k in u if m - k in u) - u[m] for m in range(count - 1))
    return [sum(u.values()) - 1, *convolutions]


def cyclic(count: int) -> list[Any]:
    twice = letters(count) * 2
    sums = (sum(math.prod(twice[k : k + length]) for k in range(count)) for length in range(1, count))
    return [*sums, math.prod(letters(count)) - 1]


FEW_LETTERS = [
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

HALVES = (1 / 2, 3 / 4)
SEVERAL_LETTERS = [
    Workload("system-curves", "system", 10, lambda draw, n: [full(draw, 2, n) for _ in range(2)], HALVES),
    Workload("system-surfaces", "system", 4, lambda draw, n: [full(draw, 3, n) for _ in range(3)], HALVES),
    Workload("system-katsura", "system", 8, lambda _, n: katsura(n), HALVES),
    Workload("system-cyclic", "system", 6, lambda _, n: cyclic(n), (1 / 2, 5 / 6)),
    Workload("gcd-dense", "gcd", 12, lambda draw, n: two_multiples(lambda: full(draw, 3, n)), HALVES),
    Workload("gcd-sparse", "gcd", 60, lambda draw, n: two_multiples(lambda: sparse(draw, 7, n, 8)), HALVES),
    Workload(
        "factor-dense",
        "factor",
        7,
        lambda draw, n: [math.prod(full(draw, 3, k) for k in (n, n, n - 1))],
        HALVES,
    ),
    Workload(
        "factor-sparse", "factor", 25, lambda draw, n: [sparse(draw, 6, n, 5) * sparse(draw, 6, n, 5)], HALVES
    ),
    Workload("factor-cyclotomic", "factor", 2520, lambda _, n: [X**n - 1], HALVES),
]
