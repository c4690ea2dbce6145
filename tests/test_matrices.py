"""Seeded matrices against SymPy and FLINT, and workings with one wrong row operation."""

import random
import re

import flint
import pytest
import sympy
from sympy import Matrix, Rational, eye

from product import decimal_of, is_close, number, results, statements

a, b, x = sympy.symbols("a b x")
NUMBERS = [0, 0, 1, 1, -1, 2, -2, 3, -4, 5, 7, Rational(1, 2), Rational(-2, 3)]
LETTERS = [0, 0, 1, 1, -1, 2, a, a, a + 1, 1 - a, 2 * a, a**2]


def read(formula):
    return sympy.sympify(formula.replace("^", "**"), rational=True, locals={"i": sympy.I})


def read_matrix(rows):
    return Matrix([[read(entry) for entry in row] for row in rows])


def typed(matrix):
    return str(matrix.tolist()).replace("I", "i")


def is_zero(difference):
    return all(sympy.cancel(entry) == 0 for entry in Matrix([difference]))


def drawn(dice, entries, height, width):
    """Every third one has a row that depends on the others."""
    matrix = Matrix(height, width, lambda *_: dice.choice(entries))
    if height > 1 and dice.randrange(3) == 0:
        matrix[dice.randrange(1, height), :] = dice.choice([-2, 1, 3]) * matrix[0, :] + matrix[-1, :] * int(
            height > 2
        )
    return matrix.expand()


def squares(seed):
    dice = random.Random(seed)
    numerical = [drawn(dice, NUMBERS, order, order) for order in [1, 2, 3, 4, 5, 7] * 3]
    return numerical + [drawn(dice, [*LETTERS, b], order, order) for order in [2, 3, 3, 4] * 2]


def rectangles(seed, entries, largest):
    dice = random.Random(seed)
    return [drawn(dice, entries, dice.randint(1, largest), dice.randint(2, largest)) for _ in range(20)]


def exact(matrix):
    return sympy.polys.matrices.DomainMatrix.from_Matrix(matrix).to_field()


def determinant(matrix):
    domain_matrix = exact(matrix)
    return domain_matrix.domain.to_sympy(domain_matrix.det())


def allowed_points(result):
    """Small values of the letters, where a pivot is likely to vanish, that meet the conditions."""
    conditions = [[*map(read, condition.split("!="))] for condition in result.get("provided", [])]
    points = [{a: value, b: 1} for value in (-2, -1, 0, 1, 2)]
    return [point for point in points if all((left - right).subs(point) != 0 for left, right in conditions)]


@pytest.mark.parametrize("method", ["auto", "expansion", "elimination", "sarrus"])
def test_determinants(method):
    matrices = [matrix for matrix in squares(1) if method != "sarrus" or matrix.rows <= 3]
    found = results([f"%det {typed(matrix)} --method {method}" for matrix in matrices])
    for matrix, result in zip(matrices, found, strict=True):
        assert is_zero(read(result["value"]) - determinant(matrix)) and "provided" not in result, matrix


@pytest.mark.parametrize("method", ["auto", "elimination", "adjugate"])
def test_inverses(method):
    matrices = squares(2)
    found = results([f"%inverse {typed(matrix)} --method {method}" for matrix in matrices])
    assert {result["matrix"] is None for result in found} == {True, False}
    for matrix, result in zip(matrices, found, strict=True):
        value = determinant(matrix)
        assert (result["matrix"] is None) == (value == 0), matrix
        if value != 0:
            assert is_zero(read_matrix(result["matrix"]) - exact(matrix).inv().to_Matrix()), matrix
            assert allowed_points(result) == [point for point in allowed_points({}) if value.subs(point) != 0]


def test_reduced_forms_and_ranks_hold_wherever_their_conditions_do():
    matrices = rectangles(3, NUMBERS, 8) + rectangles(4, [*LETTERS, b], 4)
    found = results([f"%{command} {typed(matrix)}" for matrix in matrices for command in ("rref", "rank")])
    for matrix, form, rank in zip(matrices, found[::2], found[1::2], strict=True):
        reduced, pivots = exact(matrix).rref()
        assert is_zero(read_matrix(form["matrix"]) - reduced.to_Matrix()) and rank["count"] == len(pivots)
        for point in allowed_points(form) * bool(matrix.free_symbols):
            assert read_matrix(form["matrix"]).subs(point) == matrix.subs(point).rref()[0], matrix
        for point in allowed_points(rank) * bool(matrix.free_symbols):
            assert rank["count"] == matrix.subs(point).rank(), matrix


def test_the_cases_of_a_rank_are_the_real_zeros_of_its_largest_minors():
    matrices = [matrix for matrix in rectangles(5, LETTERS, 3) if matrix.free_symbols]
    matrices += [Matrix([[a, 2], [1, a]]), Matrix([[a, 1, 0], [0, a, 1], [1, 1, a]])]
    found = results([f"%rank {typed(matrix)} --cases" for matrix in matrices])
    for matrix, result in zip(matrices, found, strict=True):
        divisors = []
        for order in range(1, min(matrix.shape) + 1):
            lines = [sympy.subsets(range(count), order) for count in matrix.shape]
            minors = [matrix.extract(rows, columns).det() for rows, columns in sympy.cartes(*lines)]
            divisors.append(sympy.gcd_list(minors).expand())
        divisors = [divisor for divisor in divisors if divisor != 0]
        *special, general = result["cases"]
        assert general["result"]["count"] == len(divisors)
        listed = set()
        for case in special:
            left, right = map(read, case["when"].split("="))
            for root in sympy.real_roots(left) if right == 0 else [right]:
                listed.add(round(float(root), 9))
                ranks = sum(abs(float(divisor.subs(a, root.evalf(30)))) > 1e-20 for divisor in divisors)
                assert case["result"]["count"] == ranks, matrix
        assert listed == {round(float(root), 9) for root in sympy.Poly(divisors[-1], a).real_roots()}, matrix


def test_characteristic_polynomials_and_their_roots():
    matrices = squares(6)
    found = results([f"%charpoly {typed(matrix)} --var x" for matrix in matrices])
    for matrix, result in zip(matrices, found, strict=True):
        expected = matrix.charpoly(x)
        assert is_zero(read(result["value"]) - expected.as_expr()), matrix
        if not matrix.free_symbols:
            polynomial = flint.fmpq_poly([flint.fmpq(c.p, c.q) for c in reversed(expected.all_coeffs())])
            roots = polynomial.complex_roots()
            assert len(roots) == len(result["roots"])
            for root, count in roots:
                assert any(
                    is_close(number(root), decimal_of(own)) and own["multiplicity"] == count
                    for own in result["roots"]
                ), matrix


def test_arithmetic():
    dice = random.Random(7)
    for entries in (NUMBERS, LETTERS):
        first, second = (drawn(dice, entries, 3, 3) + 11 * eye(3) for _ in range(2))
        expected = {
            "A B - BA": first * second - second * first,
            "A^2 - 3A + 2I": first**2 - 3 * first + 2 * eye(3),
            "-(A + B)^T A/2": -(first + second).T * first / 2,
            "A^-2 B": exact(first**2).inv().to_Matrix() * second,
            "B^7": second**7,
        }
        outputs = statements("\n".join([f"A := {typed(first)}", f"B := {typed(second)}", *expected]))
        for (formula, value), output in zip(expected.items(), outputs[2:], strict=True):
            assert is_zero(read_matrix(output["result"]["matrix"]) - value), formula


def test_a_large_matrix_gets_its_result_and_no_working():
    dice = random.Random(8)
    rows = [[dice.randint(-9, 9) for _ in range(16)] for _ in range(16)]
    det, inverse, rank = statements("\n".join(f"%{command} {rows}" for command in ("det", "inverse", "rank")))
    assert det["result"]["value"] == str(flint.fmpz_mat(rows).det()) and rank["result"]["count"] == 16
    assert inverse["result"]["matrix"] == [[*map(str, row)] for row in flint.fmpz_mat(rows).inv().tolist()]
    assert all(len(output["steps"]) <= 4 for output in (det, inverse, rank))


def operated(dice, matrix):
    """A random row operation as it is typed, the row that it changes, and the new matrix."""
    (row, other), factor, new = dice.sample(range(matrix.rows), 2), dice.choice([-3, -2, 2, 5]), matrix.copy()
    match dice.randrange(5):
        case 0:
            new.row_swap(row, other)
            return f"swap ({row + 1}) ({other + 1})", row, new
        case 1:
            new[row, :] /= factor
            return f"({row + 1})/{factor}", row, new
    new[row, :] += factor * matrix[other, :]
    return f"({row + 1}) {factor:+}({other + 1})", row, new


@pytest.mark.parametrize("seed", range(20))
def test_workings(seed):
    dice = random.Random(seed)
    start = Matrix(3, 5, lambda *_: dice.choice([-5, -3, -2, -1, 1, 2, 3, 4, 7]))
    operations, lines, wrong = [], [start], dice.randrange(4)
    spoilt = [start]
    for position in range(4):
        state = dice.getstate()
        operation, row, line = operated(dice, lines[-1])
        dice.setstate(state)
        spoilt.append(operated(dice, spoilt[-1])[2])
        operations.append(operation)
        lines.append(line)
        if position == wrong:
            column = dice.randrange(5)
            spoilt[-1][row, column] += dice.choice([-1, 1, 10])
            place = f"Row ({row + 1})", f"column {column + 1} should then be {line[row, column]},"
    (by_hand,) = statements("\n".join(["%%steps", typed(start), *operations]))
    assert read_matrix(by_hand["result"]["matrix"]) == lines[-1]
    (right,) = statements("\n".join(["%%check", *map(typed, lines)]))
    assert right["result"] == {"holds": True, "line": None}
    assert all(re.search(r"follows by .*\(\d\)", step["text"]) for step in right["steps"][1:-1])
    (marked,) = statements("\n".join(["%%check", *map(typed, spoilt)]))
    assert spoilt[wrong + 1].rref() != start.rref()
    assert marked["result"] == {"holds": False, "line": wrong + 2}
    assert all(words in marked["steps"][wrong + 1]["text"] for words in place)
