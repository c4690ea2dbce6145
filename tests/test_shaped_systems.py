"""Symmetric and homogeneous pairs of equations, against SymPy's Gröbner bases."""

import os
import random

import pytest
import sympy
from sympy.abc import x, y

from product import decimal_of, is_close, results, statements, value

COUNT = int(os.environ.get("SHAPED", "30"))


def symmetric(rng):
    parts = [x * y, x**2 + y**2, x**3 + y**3, x**2 * y + x * y**2, x**4 + y**4]
    leading = rng.sample(parts, 2)
    return [
        own + rng.choice([0, 0, 1, -2]) * rng.choice([x + y, x * y]) - rng.randint(1, 9) for own in leading
    ]


def homogeneous(rng):
    first, second = rng.sample([-3, -2, -1, 2, 3], 2)
    lines = sympy.expand((x - first * y) * (x - second * y))
    other = x**2 + rng.randint(0, 2) * x * y + rng.randint(5, 7) * y**2 - rng.randint(1, 9)
    return [lines + rng.choice([0, 1, 2]) * other, other]


def cell(equations):
    return "%solve " + "; ".join(f"{own} = 0".replace("**", "^") for own in equations)


def number_of_zeros(equations):
    """With multiplicity: the monomials that no leading term divides."""
    basis = sympy.groebner(equations, x, y, order="grevlex")
    leading = [own.monoms(order="grevlex")[0] for own in basis.polys]
    return sum(not any(a <= i and b <= j for a, b in leading) for i in range(20) for j in range(20))


@pytest.mark.parametrize("region", ["", " --real"])
@pytest.mark.parametrize("family", [symmetric, homogeneous])
def test_the_solutions_are_the_zeros(family, region):
    rng = random.Random(1)
    systems = [own for own in (family(rng) for _ in range(COUNT)) if number_of_zeros(own) <= 16]
    for equations, result in zip(systems, results([cell(own) + region for own in systems]), strict=True):
        assert result["proved"], equations
        points = [(decimal_of(own["x"]), decimal_of(own["y"])) for own in result["solutions"]]
        assert len(set(points)) == len(points)
        for point in points:
            assert all(abs(sympy.lambdify((x, y), own, "mpmath")(*point)) < 1e-4 for own in equations)
        if not region:
            assert sum(own["x"]["multiplicity"] for own in result["solutions"]) == number_of_zeros(equations)


def test_a_symmetric_system_gets_closed_forms():
    [result] = results(["%solve x^2 + y^2 = 5; x^3 + y^3 = 9"])
    assert len(result["solutions"]) == 6
    for own in result["solutions"]:
        a, b = value(own["x"]["exact"]), value(own["y"]["exact"])
        assert is_close(a**2 + b**2, 5, 100)
        assert is_close(a**3 + b**3, 9, 100)


def test_a_homogeneous_combination_fixes_the_ratio():
    [output] = statements("%solve x^2 + xy + y^2 = 7; x^2 - xy = 2")
    assert any("ratio of x to y" in step["text"] for step in output["steps"])
