"""A formula in letters must give the roots for any real values of them, of either sign."""

import random

import mpmath
import pytest

from product import is_close, statements, value

CUBICS = ["x^3 + a*x + b", "a*x^3 + b*x^2 + c*x + d", "x^3 - 3*a*b*x + a^3 + b^3"]
QUARTICS = ["x^4 + a*x^2 + b*x + c", "x^4 + a*x^2 + b", "a*x^4 + b*x^3 + c*x^2 + d*x + 1"]
CASES = [
    *(("%quadratic", "a*x^2 + b*x + c", f"--method {method}") for method in ("formula", "trig")),
    *(
        ("%cubic", f, f"--method {method}")
        for f in CUBICS
        for method in ("cardano", "trig", "studnicka", "canonical")
    ),
    *(("%quartic", f, f"--method {method}") for f in QUARTICS for method in ("ferrari", "euler", "lagrange")),
    ("%cubic", "x^3 + a*i*x + b", ""),
    *(
        ("%quartic", "x^4 + a*i*x^2 + x - 2", f"--method {method}")
        for method in ("ferrari", "euler", "lagrange")
    ),
    ("%quartic", "x^4 + 2*x^2 - 2*x - a^b", ""),
    ("%binomial", "a*x^6 + b", ""),
    ("%reciprocal", "x^5 + a*x^4 + b*x^3 + b*x^2 + a*x + 1", ""),
]


@pytest.mark.parametrize(("command", "polynomial", "options"), CASES)
def test_the_roots_multiply_out_to_the_polynomial(command, polynomial, options):
    roots = statements(f"{command} {polynomial} {options}")[-1]["result"]["roots"]
    rng = random.Random(1)
    for _ in range(12):
        letters = {letter: mpmath.mpf(rng.uniform(-4, 4)) for letter in "abcd"}
        found = [value(root["exact"], **letters) for root in roots for _ in range(root["multiplicity"])]
        ratios = [
            value(polynomial, x=x, **letters) / mpmath.fprod(x - root for root in found) for x in range(7)
        ]
        assert all(is_close(ratio, ratios[0], digits=30) for ratio in ratios), letters
