"""Elimination and common divisors on seeded random pairs, with FLINT's answers as the expected ones.

PAIRS sets how many each method gets.
"""

import os
import random
import re

import pytest
from flint import fmpq, fmpq_mpoly_ctx

from product import results

COUNT = int(os.environ.get("PAIRS", 150))
RING = fmpq_mpoly_ctx.get(["x", "y"])
X, Y = RING.gens()
ONE = RING.constant(1)
METHODS = [
    *["sylvester", "substitution", "comparison", "addition", "fermat", "newton", "newton-rules", "leibniz"],
    *["euler", "euler-multipliers", "euler-roots", "bezout", "bezout-multipliers", "bezout-reduced", "kraus"],
]


class Fraction:
    """A quotient of polynomials, as far as reading a formula needs it."""

    def __init__(self, top, bottom=ONE):
        self.top, self.bottom = top, bottom

    def __add__(self, other):
        return Fraction(self.top * other.bottom + other.top * self.bottom, self.bottom * other.bottom)

    def __neg__(self):
        return Fraction(-self.top, self.bottom)

    def __sub__(self, other):
        return self + -other

    def __mul__(self, other):
        return Fraction(self.top * other.top, self.bottom * other.bottom)

    def __truediv__(self, other):
        return self * Fraction(other.bottom, other.top)

    def __pow__(self, exponent):
        return Fraction(self.top**exponent, self.bottom**exponent)

    def equals(self, polynomial):
        return self.top == polynomial * self.bottom


def read(formula):
    source = re.sub(r"(?<![\d^])\d+", r"number(\g<0>)", formula).replace("^", "**")
    return eval(source, {"x": Fraction(X), "y": Fraction(Y), "number": lambda n: Fraction(ONE * n)})


def degree(f):
    return max(f.degrees()[0], 0)


def coefficient(f, power):
    return RING.from_dict({(0, k): c for (j, k), c in f.to_dict().items() if j == power})


def lead(f):
    return coefficient(f, degree(f))


def polynomial(rng, top, height=1, zeros=0.0):
    """Of degree `top` in x, and of at most `height` in y."""

    def part():
        return sum(rng.randint(-4, 4) * Y**k for k in range(rng.randint(0, height) + 1)) * ONE

    leading = part()
    lower = sum(part() * X**k for k in range(top) if rng.random() >= zeros)
    return (leading if leading != 0 else ONE) * X**top + lower


def pair(rng, kind):
    m, n = rng.randint(1, 4), rng.randint(1, 3)
    f, g = polynomial(rng, m), polynomial(rng, n)
    match kind:
        case "numerical":
            f, g = polynomial(rng, m + 1, 0), polynomial(rng, n + 1, 0) * fmpq(1, rng.randint(1, 3))
        case "sparse":
            f, g = polynomial(rng, m, zeros=0.6), polynomial(rng, n + 1, zeros=0.6)
        case "common factor":
            common = polynomial(rng, rng.randint(1, 2))
            f, g = common * polynomial(rng, m // 2), common * polynomial(rng, n // 2)
        case "no constant term":
            f, g = X * polynomial(rng, m - 1), g * rng.choice([1, 1, X])
        case "proportional ends":
            g = rng.choice([1, -2, Y]) * f + X * polynomial(rng, max(m - 2, 0)) * (m > 1)
        case "falling degree":
            f = g * polynomial(rng, rng.randint(0, 2)) + polynomial(rng, rng.randint(0, n - 1))
        case "leading coefficients vanish":
            f, g = f + (Y - 1 - lead(f)) * X**m, g + (Y**2 - 1 - lead(g)) * X**n
        case "free":
            g = polynomial(rng, 0, 2)
    return (f, g) if rng.random() < 0.5 else (g, f)


KINDS = ["general", "numerical", "sparse", "common factor", "no constant term", "proportional ends"]
KINDS += ["falling degree", "leading coefficients vanish", "free"]


def pairs(seed, count=COUNT):
    rng = random.Random(seed)
    return [pair(rng, KINDS[number % len(KINDS)]) for number in range(count)]


def outcomes(command, cases, options):
    cells = [f"{command} {f}; {g} --var x {options} --detail result" for f, g in cases]
    return zip(cells, cases, results(cells), strict=True)


@pytest.mark.parametrize("method", METHODS)
def test_every_method_gives_the_resultant(method):
    for cell, (f, g), result in outcomes("%eliminate", pairs(method), f"--method {method}"):
        resultant, eliminant = f.resultant(g, "x"), read(result["eliminant"])
        assert read(result["resultant"]).equals(resultant), cell
        if resultant == 0:
            assert result["extraneous"] is None and eliminant.equals(0), cell
        else:
            assert (eliminant / read(result["extraneous"])).equals(resultant) and not eliminant.equals(0), (
                cell
            )


def low(f, g):
    return (coefficient(g, 0) * f - coefficient(f, 0) * g) / X


def high(f, g):
    return lead(g) * f - lead(f) * X ** (degree(f) - degree(g)) * g


def descent(move, f, g):
    """None where a degree falls by more than one, or a constant term is missing."""
    higher, lower = (f, g) if degree(f) > degree(g) else (g, f)
    while coefficient(lower, 0) != 0 and degree(new := move(higher, lower)) == degree(higher) - 1 > 0:
        if degree(new) == 1:
            u, v, n = lead(new), coefficient(new, 0), degree(lower)
            return sum(coefficient(lower, k) * (-v) ** k * u ** (n - k) for k in range(n + 1))
        higher, lower = (new, lower) if degree(new) >= degree(lower) else (lower, new)
    return None


def both_ends(level, f, g):
    while (total := degree(f) + degree(g)) > 2:
        f, g = sorted([f, g], key=degree, reverse=True)
        drop = 1 + (degree(f) == degree(g))
        if coefficient(g, 0) == 0:
            return None
        f, g = (low(f, g), high(f, g)) if drop == 2 else (level(f, g), g)
        if degree(f) + degree(g) != total - drop or min(degree(f), degree(g)) == 0:
            return None
    return high(f, g)


def bezout_reduced(f, g):
    f, g = sorted([f, g], key=degree, reverse=True)
    return f.resultant(g, "x") * lead(g) ** ((degree(f) - degree(g)) * (degree(g) - 1))


REFERENCES = {
    "fermat": lambda f, g: descent(low, f, g),
    "newton": lambda f, g: descent(high, f, g),
    "euler": lambda f, g: both_ends(low, f, g),
    "leibniz": lambda f, g: both_ends(high, f, g),
    "bezout-reduced": bezout_reduced,
}


@pytest.mark.parametrize("method", REFERENCES)
def test_the_eliminant_is_the_methods_own(method):
    rng = random.Random(method)
    cases = [pair(rng, "general") for _ in range(COUNT // 5)]
    cases = [case for case in cases if REFERENCES[method](*case) is not None]
    with_factor = 0
    for cell, case, result in outcomes("%eliminate", cases, f"--method {method}"):
        expected, found = REFERENCES[method](*case), read(result["eliminant"])
        assert found.equals(expected) or found.equals(-expected), cell
        with_factor += result["extraneous"] not in ("1", "-1")
    assert with_factor > len(cases) // 10


def is_multiple(found, expected):
    return found.top * expected.leading_coefficient() == expected * found.top.leading_coefficient()


@pytest.mark.parametrize("method", ["euclid", "hudde", "kraus"])
def test_common_divisors(method):
    rng = random.Random(method)
    factors = [rng.choice([1, 1, Y + 2, X - Y, (X + 1) ** 2]) for _ in range(COUNT // 2)]
    cases = [(f * c, g * c) for (f, g), c in zip(pairs(method, len(factors)), factors, strict=True)]
    cases = [case for case in cases if not all(f.is_constant() for f in case)]
    for cell, (f, g), result in outcomes("%gcd", cases, f"--method {method}"):
        found, (u, v) = read(result["value"]), map(read, result["cofactors"])
        assert is_multiple(found, f.gcd(g)), cell
        assert (u * Fraction(f) + v * Fraction(g) - found).equals(0), cell
        assert degree(u.top) < max(degree(g) - degree(found.top), 1), cell
    for cell, (f, g), result in outcomes("%lcm", cases[:100], f"--method {method}"):
        assert is_multiple(read(result["value"]), f * g / f.gcd(g)), cell


def test_cases_name_every_whole_value_at_which_the_divisor_changes():
    cases = [(f, g) for f, g in pairs("cases", COUNT // 4) if f.gcd(g) == 1 and degree(f) * degree(g) > 0]
    special = 0
    for cell, (f, g), result in outcomes("%gcd", cases, "--cases"):
        listed = {case["when"]: case["result"]["value"] for case in result["cases"]}
        for y in range(-6, 7):
            expected = f.subs({"y": y}).gcd(g.subs({"y": y}))
            assert is_multiple(read(listed.get(f"y = {y}", listed["otherwise"])), expected), cell
            special += expected != 1
    assert special > len(cases) // 10


@pytest.mark.parametrize("common", [1, 2, 3])
def test_eulers_conditions_vanish_where_roots_are_common(common):
    rng = random.Random(common)
    cases = []
    for _ in range(COUNT // 20):
        shared = polynomial(rng, common, 0)
        f, g = (shared * polynomial(rng, rng.randint(0, 2), 0) for _ in "fg")
        cases.append((f + (Y - 2) * polynomial(rng, common - 1, 0), g))
    for cell, (f, g), result in outcomes("%eliminate", cases, f"--common {common}"):
        conditions = [read(condition).top for condition in result["conditions"]]
        assert len(conditions) == common and all(c.subs({"y": 2}) == 0 for c in conditions), cell
        assert any(c != 0 for c in conditions) == (degree(f.gcd(g)) < common), cell
