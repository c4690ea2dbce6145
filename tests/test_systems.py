"""Seeded systems that are built from known solutions."""

import itertools
import math
import random
from collections import Counter

import flint
import mpmath
import pytest
from flint import fmpq_mat, fmpz_mpoly_ctx, fmpz_poly

from product import decimal_of, is_close, number, results, value

LETTERS = "xyz"
RING = fmpz_mpoly_ctx.get(list(LETTERS))
UNKNOWNS = RING.gens()
flint.ctx.prec = 300


def linear_form(coefficients):
    return sum(c * unknown for c, unknown in zip(coefficients, UNKNOWNS, strict=False))


def solved(rows, sides):
    return tuple(mpmath.lu_solve(mpmath.matrix(rows), mpmath.matrix(sides)))


def regular(rng, size):
    """Zeros are frequent, so that solutions share coordinates."""
    while True:
        rows = [[rng.choice([0, 0, 1, 1, -1, 2]) for _ in range(size)] for _ in range(size)]
        if fmpq_mat(rows).det() != 0:
            return rows


def mixed(rng, equations):
    """The same ideal, with the factors hidden."""
    equations = list(equations)
    for first, second in itertools.permutations(range(len(equations)), 2):
        equations[first] += rng.choice([0, 1, -2]) * equations[second]
    return equations


def in_one_letter(rng, degree):
    polynomial = fmpz_poly([rng.randint(-4, 4) for _ in range(degree)] + [rng.choice([1, 1, 2])])
    return polynomial, [(number(root), count) for root, count in polynomial.complex_roots()]


def composed(polynomial, inner):
    return sum(c * inner**power for power, c in enumerate(polynomial.coeffs()))


def grid(rng, degrees):
    """One polynomial in each of some independent linear forms."""
    rows, parts = regular(rng, len(degrees)), [in_one_letter(rng, degree) for degree in degrees]
    equations = [composed(part[0], linear_form(row)) for part, row in zip(parts, rows, strict=True)]
    points = [
        (solved(rows, [root for root, _ in roots]), mpmath.fprod(count for _, count in roots))
        for roots in itertools.product(*(part[1] for part in parts))
    ]
    return mixed(rng, equations), points


def plane_grid(rng):
    return grid(rng, [rng.randint(2, 4), rng.randint(1, 3)])


def space_grid(rng):
    return grid(rng, rng.choice([[2, 2, 1], [2, 2, 2], [3, 2, 1], [3, 1, 1]]))


def lines(rng):
    """Two bundles of lines. Parallel ones meet at infinity, and some meet in threes."""
    directions = [(1, 0), (0, 1), (1, 1), (1, -1), (1, 2)]
    chosen = rng.sample(list(itertools.product(directions, range(-2, 3))), rng.randint(4, 6))
    bundles = [chosen[:2], chosen[2:5]]
    meetings = Counter(
        tuple(fmpq_mat([a, b]).solve(fmpq_mat([[c], [d]])).entries())
        for (a, c), (b, d) in itertools.product(*bundles)
        if a != b
    )
    equations = [math.prod(linear_form(a) - c for a, c in bundle) for bundle in bundles]
    points = [([mpmath.mpf(int(q.p)) / int(q.q) for q in point], count) for point, count in meetings.items()]
    return mixed(rng, equations), points


def hyperbola(rng):
    """The leading coefficients vanish at x = 0, where there is no solution."""
    x, y, _ = UNKNOWNS
    polynomial, roots = in_one_letter(rng, rng.randint(2, 5))
    curve = x * y - 1
    equations = [curve * (y + 1) + x * composed(polynomial, x), curve]
    return equations, [((root, 1 / root), count) for root, count in roots if root != 0]


def parabola(rng):
    """Pairs of solutions share x, and have no closed form."""
    x, y, _ = UNKNOWNS
    polynomial, roots = in_one_letter(rng, rng.randint(3, 5))
    points = [((root, sign * mpmath.sqrt(root + 7)), count) for root, count in roots for sign in (1, -1)]
    return mixed(rng, [composed(polynomial, x), y**2 - x - 7]), points


def linear(rng):
    return grid(rng, [1] * rng.randint(2, 3))


KINDS = [plane_grid, lines, hyperbola, space_grid, parabola, linear]


def is_at(point, solution):
    for letter, true in zip(LETTERS, point, strict=False):
        found = solution[letter]
        if not is_close(decimal_of(found), true, digits=9):
            return False
        if found["exact"] and not is_close(value(found["exact"]), true, digits=40):
            return False
    return True


def check(systems, options="", keep=lambda point: True):
    cells = [
        f"%solve {'; '.join(map(str, equations))} --var {', '.join(LETTERS[: len(equations)])} {options}"
        for equations, _ in systems
    ]
    for cell, (_, points), result in zip(cells, systems, results(cells), strict=True):
        expected = [(point, count) for point, count in points if keep(point)]
        assert len(result["solutions"]) == len(expected), cell
        for point, count in expected:
            assert [s["x"]["multiplicity"] for s in result["solutions"] if is_at(point, s)] == [count], cell


def systems(seed, count, kinds=KINDS):
    rng = random.Random(seed)
    return [kinds[position % len(kinds)](rng) for position in range(count)]


def test_all_solutions_are_found_and_no_others():
    check(systems("all", 420))


def test_real_solutions():
    check(systems("real", 60), "--real", lambda point: all(abs(mpmath.im(z)) < 1e-60 for z in point))


@pytest.mark.parametrize("method", ["fermat", "newton", "euler", "kraus", "bezout-reduced", "addition"])
def test_extraneous_factors_add_and_lose_nothing(method):
    check(systems(method, 24, [lines, hyperbola, linear]), f"--method {method}")


def test_a_common_curve_is_a_family_beside_the_other_solutions():
    rng, (x, y, _) = random.Random("curve"), UNKNOWNS
    built = [lines(rng) for _ in range(40)]
    cells = [f"%solve ({f})({y - x**2}) = 0; ({g})({y - x**2}) = 0" for (f, g), _ in built]
    for cell, (_, points), result in zip(cells, built, results(cells), strict=True):
        family, *found = result["solutions"]
        assert (family["free"], family["y"]["exact"]) == (["x"], "x^2"), cell
        expected = [point for point, _ in points if point[1] != point[0] ** 2]
        assert len(found) == len(expected), cell
        assert all(any(is_at(point, solution) for solution in found) for point in expected), cell


@pytest.mark.parametrize("command", ["%gauss", "%cramer"])
def test_linear_systems_of_any_shape_and_rank(command):
    rng, cases = random.Random(command), []
    for _ in range(300):
        rank = rng.randint(1, 3)
        basis = fmpq_mat([[rng.randint(-3, 3) for _ in range(4)] for _ in range(rank)])
        weights = fmpq_mat([[rng.randint(-2, 2) for _ in range(rank)] for _ in range(rng.randint(1, 4))])
        rows = [[int(entry.p) for entry in row] for row in (weights * basis).tolist()]
        rows[0][3] += rng.choice([0, 0, 1])
        cases.append(rows)
    texts = [[f"{linear_form(row[:3]) + row[3]}" for row in rows] for rows in cases]
    cells = [f"{command} {'; '.join(equations)} --var x, y, z" for equations in texts]
    for cell, rows, equations, result in zip(cells, cases, texts, results(cells), strict=True):
        rank = fmpq_mat([row[:3] for row in rows]).rank()
        assert len(result["solutions"]) == (fmpq_mat(rows).rank() == rank), cell
        for solution in result["solutions"]:
            assert len(solution.get("free", [])) == 3 - rank, cell
            point = {letter: value(solution[letter]["exact"]) for letter in LETTERS}
            assert all(is_close(value(equation, **point), 0) for equation in equations), cell
