"""Systems with functions, built from their solutions, and Newton's method on systems against mpmath."""

import random

import mpmath
import pytest

from product import results, statements, value


def planted(draw):
    """Each system with all its solutions."""
    a, b = draw.sample(range(1, 6), 2)
    p, q, c = a * a, b * b, a + b + draw.randint(1, 4)
    return [
        (f"2^x + 2^y = {2**a + 2**b}; x + y = {a + b}", [(a, b), (b, a)]),
        (f"2^x 3^y = {2**a * 3**b}; 3^x 2^y = {3**a * 2**b}", [(a, b)]),
        (f"2^x + 3^y = {2**a + 3**b}; 2^(x + 1) - 3^y = {2 ** (a + 1) - 3**b}", [(a, b)]),
        (f"sqrt(x) + sqrt(y) = {a + b}; x + y = {p + q}", [(p, q), (q, p)]),
        (f"sqrt(x) - sqrt(y) = {a - b}; xy = {p * q}", [(p, q)]),
        (f"log_2 x + log_2 y = {a + b}; x - y = {2**a - 2**b}", [(2**a, 2**b)]),
        (f"|x + y| = {a + b}; |x - y| = {abs(a - b)}", [(a, b), (b, a), (-a, -b), (-b, -a)]),
        (f"|x| + |y| = {a + b}; y = |x| + {c}", []),
        (f"sqrt(x + y) = y - {c}; y = {a}", []),
    ]


def test_a_system_with_functions_has_just_its_planted_solutions():
    draw = random.Random("planted")
    systems = [own for _ in range(6) for own in planted(draw)]
    for (system, expected), result in zip(
        systems, results([f"%solve {own[0]}" for own in systems]), strict=True
    ):
        found = [tuple(int(own[letter]["exact"]) for letter in "xy") for own in result["solutions"]]
        assert (found, result["proved"]) == (sorted(expected), True), system


@pytest.mark.parametrize(
    "system", ["|x| + |y| = 2; x + y = 2", "sin x = y; y = 1/2", "e^x + y = 3; x - y = 1"]
)
def test_solutions_that_cannot_be_listed_are_not_listed_in_part(system):
    assert statements(f"%solve {system}")[-1]["error"]["kind"] == "unsupported"


@pytest.mark.parametrize(
    ("formulas", "start"),
    [
        (["x^2 + y^2 - 4", "exp(x) + y - 1"], [1, -1.7]),
        (["x - cos(y)", "y - sin(x) - 1"], [0, 1]),
        (["x^3 - 3*x*y^2 - 1", "3*x^2*y - y^3"], [-1, 1]),
        (["x^2 + y^2 + z^2 - 3", "x*y - z", "sin(x) - y/2"], [1, 1, 1]),
        (["x^2 - 2", "y*x"], [1, 1]),
    ],
)
def test_newton_reaches_the_zero_that_mpmath_does(formulas, start):
    letters = "xyz"[: len(start)]
    [result] = results([f"%newton {'; '.join(formulas)} --from {'; '.join(map(str, start))} --digits 25"])
    expected = mpmath.findroot(
        lambda *at: [value(own, **dict(zip(letters, at, strict=True))) for own in formulas], start
    )
    [found] = result["solutions"]
    assert result["converged"] and all(
        abs(value(found[k]["re"]) - own) < 1e-24 for k, own in zip(letters, expected, strict=True)
    )


@pytest.mark.parametrize("system", ["x^2 + y^2 = 1; y = x^2 + 2", "x^2 = y; y = 0"])
def test_no_zero_is_given_without_a_proof(system):
    assert results([f"%newton {system} --from 1; 1 --steps 30"])[0]["solutions"] == []


def test_unknowns_may_have_subscripts():
    [result] = results(["%newton x_1^2 = 2; x_2 = x_1 --from 1; 5"])
    assert result["solutions"][0]["x_2"]["re"] == "1.414213562"
