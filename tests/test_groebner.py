"""Gröbner bases and symmetric polynomials against SymPy."""

import itertools
import random

import pytest
import sympy

from product import results, statements

BASES = 40
x, y, z = LETTERS = sympy.symbols("x y z")


def read(formula):
    return sympy.sympify(formula.replace("^", "**"), rational=True)


def polynomial(draw, letters, degree):
    powers = [own for own in itertools.product(range(degree + 1), repeat=len(letters)) if sum(own) <= degree]
    monomials = (sympy.prod(map(sympy.Pow, letters, own)) for own in draw.sample(powers, 3))
    return sum(draw.choice([-3, -2, -1, 1, 2, 5]) * own for own in monomials)


@pytest.mark.parametrize("order", ["lex", "grevlex"])
def test_a_basis_is_that_of_sympy(order):
    draw = random.Random(order)
    shapes = [draw.choice([(2, 2, 3), (2, 3, 2), (3, 2, 2), (3, 3, 2)]) for _ in range(BASES)]
    ideals = [
        [polynomial(draw, LETTERS[:size], degree) for _ in range(count)] for size, count, degree in shapes
    ]
    cells = [f"%groebner {'; '.join(map(str, own))} --var x, y, z --order {order}" for own in ideals]
    for ideal, result in zip(ideals, results(cells), strict=True):
        expected = sympy.groebner(ideal, *LETTERS, order=order, domain="QQ").exprs
        assert [read(own) for own in result["basis"]] == expected, ideal


def test_solving_by_a_basis_gives_the_solutions_of_the_resultant():
    draw = random.Random("solve")
    pairs = [f"x^2 + y^2 + {polynomial(draw, LETTERS[:2], 1)}; xy - {draw.randint(1, 9)}" for _ in range(10)]
    by_basis, usual = (
        results([f"%solve {own} {option}" for own in pairs]) for option in ("--method groebner", "")
    )

    def decimals(result):
        return [(own[k]["re"], own[k]["im"]) for own in result["solutions"] for k in "xy"]

    assert [*map(decimals, by_basis)] == [*map(decimals, usual)] and all(own["proved"] for own in by_basis)


def test_the_basis_has_no_factor_that_the_resultant_repeats():
    [result] = results(["%compare x^2 + y^2 - 5; x^2 - y^2 + 3 --methods sylvester, groebner"])
    eliminants = [read(own["eliminant"]) for own in result["methods"].values()]
    assert eliminants == [sympy.expand(4 * (y**2 - 4) ** 2), y**2 - 4]


def test_a_symmetric_polynomial_comes_back_from_the_elementary_ones():
    draw, names = random.Random("symmetric"), sympy.symbols("e_1:4")
    elementary = dict(zip(names, [x + y + z, x * y + x * z + y * z, x * y * z], strict=True))
    expected = [polynomial(draw, names, 3) for _ in range(20)]
    found = results([f"%symmetric {sympy.expand(own.subs(elementary))} --var x, y, z" for own in expected])
    assert [read(own["value"]) for own in found] == expected


@pytest.mark.parametrize("cell", ["%groebner sqrt(x) + y; x", "%symmetric x^2 + y", "%symmetric 1/x + 1/y"])
def test_what_is_no_such_polynomial_is_refused(cell):
    assert statements(cell)[-1]["error"]["kind"] == "domain"


def test_the_zero_ideal_has_an_empty_basis():
    assert results(["%groebner 0", "%groebner x; x + 1"]) == [{"basis": []}, {"basis": ["1"]}]
