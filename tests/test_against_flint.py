"""Seeded random polynomials, with FLINT's answers as the expected ones.

POLYNOMIALS sets how many each command gets.
"""

import functools
import math
import os
import random

import flint
import mpmath
import pytest
from flint import fmpq, fmpq_poly, fmpz_poly

from product import decimal_of, is_close, number, results, value

COUNT = int(os.environ.get("POLYNOMIALS", 200))
X = fmpz_poly([0, 1])
flint.ctx.prec = 300


def dense(rng, degree, size=9):
    return fmpz_poly([rng.randint(-size, size) for _ in range(degree)] + [rng.choice([1, 1, 1, 2, 3, -1])])


def sparse(rng, degree):
    return fmpz_poly([rng.choice([0, 0, rng.randint(-5, 5)]) for _ in range(degree)] + [1])


def product(rng, degree, part):
    """Multiplies what `part` gives for the degree that is left, until none is."""
    polynomial = fmpz_poly([1])
    while (left := degree - polynomial.degree()) > 0:
        polynomial *= part(left)
    return polynomial


def factored(rng, degree):
    return product(rng, degree, lambda left: dense(rng, rng.randint(1, min(left, 3)), 5))


def multiple(rng, degree):
    def power(left):
        base = dense(rng, rng.randint(1, max(1, left // 3)), 4)
        return base ** rng.randint(min(2, left // base.degree()), left // base.degree())

    return product(rng, degree, power)


def clustered(rng, degree):
    scale, centre = 10 ** rng.randint(3, 14), rng.randint(-3, 3)
    size = rng.randint(min(2, degree), min(degree, 4))
    return dense(rng, size)(scale * (X - centre)) * dense(rng, degree - size) + rng.choice([0, 0, 1])


def unequal(rng, degree):
    def linear(_):
        size = rng.randint(1, 9) * 10 ** rng.randint(0, 12)
        return rng.choice([X - size, X + size, size * X - 1, size * X + 1])

    return product(rng, degree, linear) + rng.choice([0, 1])


KINDS = [dense, sparse, factored, multiple, clustered, unequal]


def polynomials(seed, degrees):
    rng = random.Random(seed)
    return [KINDS[number % len(KINDS)](rng, rng.choice(degrees)) for number in range(COUNT)]


def check_each(command, cases, agrees, options=lambda case: "", text=str):
    cells = [f"{command[0]} {text(case)} {command[1]} {options(case)} --detail result" for case in cases]
    wrong = [
        cell
        for cell, case, found in zip(cells, cases, results(cells), strict=True)
        if not agrees(case, found)
    ]
    assert wrong == []


@functools.cache
def roots_of(coefficients):
    return [
        (number(root), multiplicity) for root, multiplicity in fmpz_poly(list(coefficients)).complex_roots()
    ]


def true_roots(polynomial):
    return roots_of(tuple(map(int, polynomial.coeffs())))


def real_roots(polynomial):
    return [(root.real, multiplicity) for root, multiplicity in true_roots(polynomial) if root.imag == 0]


def has_right_digits(shown, true):
    """Each part is within half a unit of its tenth digit."""
    negligible = abs(true) * mpmath.mpf(10) ** -70
    parts = [(shown.real, true.real), (shown.imag, true.imag)]
    return all(abs(a - b) <= max(abs(a) * 5.000001e-10, negligible) for a, b in parts)


def same_roots(expected, listed, need_exact=False):
    left = list(expected)
    for root in listed:
        exact = value(root["exact"]) if root["exact"] else None
        matches = [
            (true, multiplicity)
            for true, multiplicity in left
            if multiplicity == root["multiplicity"]
            and has_right_digits(decimal_of(root), mpmath.mpc(true))
            and (is_close(exact, true, digits=40) if exact is not None else not need_exact)
        ]
        if not matches:
            return False
        left.remove(matches[0])
    return not left


def in_closed_form(polynomial, result):
    return same_roots(true_roots(polynomial), result["roots"], need_exact=True)


@pytest.mark.parametrize(
    ("command", "method", "degree"),
    [("%quadratic", method, 2) for method in ("formula", "trig")]
    + [("%cubic", method, 3) for method in ("cardano", "trig", "studnicka", "canonical")]
    + [("%quartic", method, 4) for method in ("ferrari", "euler", "lagrange")],
)
def test_closed_forms(command, method, degree):
    check_each((command, f"--method {method}"), polynomials(degree, [degree]), in_closed_form)


def test_binomial():
    rng = random.Random(5)
    sizes = [rng.randint(-60, 60) * 10 ** rng.choice([0, 0, 12]) for _ in range(COUNT)]
    cases = [rng.randint(1, 9) * (X + rng.choice([0, 0, 1])) ** rng.randint(1, 8) - size for size in sizes]
    check_each(("%binomial", ""), cases, in_closed_form)


def test_reciprocal():
    rng = random.Random(6)

    def unfolded(half):
        terms = enumerate(half.coeffs())
        return sum(c * (X**2 + 1) ** power * X ** (half.degree() - power) for power, c in terms)

    cases = [unfolded(half) * rng.choice([1, X + 1, X - 1]) for half in polynomials(6, [1, 2, 2, 3])]
    check_each(("%reciprocal", ""), cases, in_closed_form)


def test_canonical():
    rng = random.Random(7)

    def sum_of_powers(count):
        return sum(
            rng.randint(1, 5) * (X + shift) ** (2 * count - 1) for shift in rng.sample(range(-6, 7), count)
        )

    cubics = (cubic for cubic in polynomials(7, [3]) if cubic.discriminant() != 0)
    cases = [next(cubics) if number % 2 else sum_of_powers(rng.randint(1, 4)) for number in range(COUNT)]

    def agrees(polynomial, result):
        return all(is_close(value(result["value"], x=x), int(polynomial(x)), digits=30) for x in (17, -23))

    check_each(("%canonical", ""), cases, agrees)


GENERAL = range(1, 10)


def test_roots():
    cases = polynomials(8, [*GENERAL, 12, 20])
    check_each(("%roots", ""), cases, lambda f, result: same_roots(true_roots(f), result["roots"]))


def test_rational_roots():
    def agrees(polynomial, result):
        listed = sorted((fmpq(root["exact"]), root["multiplicity"]) for root in result["roots"])
        return listed == sorted(fmpq_poly(polynomial).roots())

    check_each(("%rational", ""), polynomials(9, GENERAL), agrees)


def test_discriminant():
    cases = polynomials(10, GENERAL)
    check_each(("%discriminant", ""), cases, lambda f, result: result["value"] == str(f.discriminant()))


def polynomial_from(text, **letters):
    return eval(text.replace("^", "**"), {"__builtins__": {}}, letters)


@pytest.mark.parametrize(
    ("command", "reference"), [("%factor", fmpz_poly.factor), ("%squarefree", fmpz_poly.factor_squarefree)]
)
def test_factors(command, reference):
    def agrees(polynomial, result):
        content, factors = reference(polynomial)
        expected = [(str(f), exponent) for f, exponent in factors] + [(str(content), 1)] * (content != 1)
        return sorted((str(polynomial_from(f, x=X)), k) for f, k in result["factors"]) == sorted(expected)

    check_each((command, ""), polynomials(11, [*GENERAL, 12, 16]), agrees)


def test_factors_in_several_letters():
    rng, ring = random.Random(12), flint.fmpz_mpoly_ctx.get(("x", "y", "a"))
    letters = dict(zip(ring.names(), ring.gens(), strict=True))

    def piece():
        exponents = [tuple(rng.choice([0, 0, 1, 2]) for _ in letters) for _ in range(rng.randint(1, 3))]
        return ring.from_dict({powers: rng.choice([-3, -1, 1, 1, 2]) for powers in [*exponents, (1, 0, 0)]})

    def agrees(polynomial, result):
        def up_to_sign(factors):
            return sorted((min(str(f), str(-f)), k) for f, k in factors if not f.is_constant())

        found = [(ring.constant(0) + polynomial_from(f, **letters), k) for f, k in result["factors"]]
        return math.prod(f**k for f, k in found) == polynomial and up_to_sign(found) == up_to_sign(
            polynomial.factor()[1]
        )

    cases = [
        math.prod(piece() ** rng.choice([1, 1, 2]) for _ in range(rng.randint(1, 3))) for _ in range(COUNT)
    ]
    check_each(("%factor", ""), cases, agrees)


def with_intervals(seed):
    """Small whole ends, so that many of them are roots."""
    rng = random.Random(seed)
    return [
        (f, *sorted(rng.sample(range(-4, 5), 2)), rng.choice("(["), rng.choice(")]"))
        for f in polynomials(seed, GENERAL)
    ]


def check_on_intervals(command, seed, agrees):
    def inside(case):
        f, low, high, left, right = case
        ends = [low] * (left == "[") + [high] * (right == "]")
        snapped = [
            (next((end for end in (low, high) if f(end) == 0 and is_close(r, end, 70)), r), k)
            for r, k in real_roots(f)
        ]
        return [(root, k) for root, k in snapped if low < root < high or root in ends]

    check_each(
        (command, ""),
        with_intervals(seed),
        lambda case, result: agrees(inside(case), result),
        options=lambda case: "--on {3}{1}; {2}{4}".format(*case),
        text=lambda case: case[0],
    )


def is_upper_limit(limit, roots):
    return limit - sum(multiplicity for _, multiplicity in roots) in range(0, 100, 2)


def test_sturm():
    check_on_intervals("%sturm", 13, lambda roots, result: result["count"] == len(roots))


@pytest.mark.parametrize("command", ["%budan", "%mobius"])
def test_limits_on_an_interval(command):
    check_on_intervals(command, 14, lambda roots, result: is_upper_limit(result["at_most"], roots))


def test_roots_on_an_interval():
    check_on_intervals("%roots", 15, lambda roots, result: same_roots(roots, result["roots"]))


def test_descartes():
    def agrees(polynomial, result):
        positive, negative = (
            [root for root in real_roots(polynomial) if root[0] * sign > 0] for sign in (1, -1)
        )
        return is_upper_limit(result["at_most"], positive) and is_upper_limit(
            result["at_most_negative"], negative
        )

    check_each(("%descartes", ""), polynomials(16, GENERAL), agrees)


def test_separate():
    def agrees(polynomial, result):
        roots = sorted(root for root, _ in real_roots(polynomial))
        held = [
            [root for root in roots if value(low) <= root <= value(high)] for low, high in result["intervals"]
        ]
        return held == [[root] for root in roots]

    check_each(("%separate", ""), polynomials(17, GENERAL), agrees)


def test_bounds():
    def agrees(polynomial, result):
        slack = mpmath.mpf(10) ** -60
        pairs = [[value(end) for end in ends] for ends in result["bounds"].values()]
        return all(
            low - slack <= root <= high + slack for low, high in pairs for root, _ in real_roots(polynomial)
        )

    check_each(("%bounds", ""), polynomials(18, GENERAL), agrees)


def test_hurwitz():
    def agrees(polynomial, result):
        return result["holds"] == all(root.real < -abs(root) * 1e-70 for root, _ in true_roots(polynomial))

    rng = random.Random(19)
    check_each(("%hurwitz", ""), [f(X + rng.choice([0, 2, 6])) for f in polynomials(19, GENERAL)], agrees)


@pytest.mark.parametrize("method", ["sylvester", "euler"])
def test_resultants(method):
    rng, ring = random.Random(20), flint.fmpz_mpoly_ctx.get(("x", "y"))
    x, y = ring.gens()

    def equation():
        degree = rng.randint(1, 4)
        coefficients = [rng.choice([0, 1, -1, 2, y, y - 1, 3 * y**2]) for _ in range(degree)]
        return rng.choice([1, 1, 2, y]) * x**degree + sum(c * x**k for k, c in enumerate(coefficients))

    def agrees(pair, result):
        resultant = pair[0].resultant(pair[1], "x")
        if polynomial_from(result["resultant"], y=y) != resultant or (result["extraneous"] is None) != (
            resultant == 0
        ):
            return False
        return resultant == 0 or is_close(
            value(result["eliminant"]), value(result["extraneous"]) * value(result["resultant"])
        )

    cases = [(equation(), equation()) for _ in range(COUNT // 4)]
    check_each(
        ("%eliminate", f"--var x --method {method}"), cases, agrees, text=lambda pair: "{}; {}".format(*pair)
    )
