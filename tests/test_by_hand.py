"""Workings by hand, on problems that are built from their solutions."""

import os
import random
import re
from concurrent.futures import ThreadPoolExecutor

import pytest

from product import is_close, resolvent, statements, value

RUNS = int(os.environ.get("BY_HAND", "80"))
FACTORS = ["2", "-3", "1/2", "x", "x - 1", "x + 2", "x^2 + 1"]
TERMS = ["1", "5", "2x", "x^2", "x - 3"]


def last(*lines):
    return statements("\n".join(lines))[-1]


def in_parallel(judge, cases):
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(judge, cases))


def operations(draw, is_equation):
    """An inequality may not be squared, and `expand` does not apply to every line."""
    choices = [f"{word} {draw.choice(TERMS)}" for word in ("add", "subtract")]
    choices += [f"{word} {draw.choice(FACTORS)}" for word in ("multiply", "divide")]
    return draw.sample([*choices, "swap", *["square"] * is_equation], draw.randint(1, 3))


def roots_of(result):
    return sorted(value(root["exact"]).real for root in result["roots"])


def pieces_of(result):
    return [(value(piece["from"]), value(piece["to"]), *piece["closed"]) for piece in result["set"]]


def problem(draw):
    """Its line, the reader of its result, and what that must give."""
    a, b = sorted(draw.sample(range(-4, 6), 2))
    c, inf = draw.randint(2, 5), value("inf")
    return draw.choice(
        [
            (f"{c}x + 1 = x + {(c - 1) * a + 1}", roots_of, [a]),
            (f"x^2 + ({a * b}) = ({a + b})x", roots_of, [a, b]),
            (f"{c * (b - a)}/(x - ({a})) = {c}", roots_of, [b]),
            (f"sqrt(x + ({c * c - b})) = x + ({c - b})", roots_of, [b]),
            (f"1 - {c}x <= {1 - c * a}", pieces_of, [(a, inf, True, False)]),
            (f"x^2 + ({a * b}) < ({a + b})x", pieces_of, [(a, b, False, False)]),
            (f"({b - a})/(x - ({a})) >= 1", pieces_of, [(a, b, False, True)]),
        ]
    )


def test_any_valid_route_ends_in_the_solutions():
    draw = random.Random("routes")

    def judge(case):
        (line, read, expected), route = case
        result, solved = (last(*cell).get("result") for cell in (["%%steps", line, *route, "finish"], [line]))
        assert result and (read(result), result["proved"]) == (expected, True), (line, route)
        assert read(solved) == expected and multiplicities(result) == multiplicities(solved), (line, route)

    def multiplicities(result):
        return [root["multiplicity"] for root in result.get("roots", [])]

    problems = [problem(draw) for _ in range(RUNS)]
    in_parallel(judge, [(own, operations(draw, own[1] is roots_of)) for own in problems])


def test_any_combination_keeps_the_solution_of_a_system():
    draw = random.Random("systems")
    for _ in range(20):
        x, y, k = (draw.randint(1, 5) for _ in range(3))
        route = draw.sample([f"(1) - {k}(2)", f"{k}(2) + (1)", "(1) - (1)", f"multiply {k + 1}", "swap"], 3)
        result = last("%%steps", f"2x + 3y = {2 * x + 3 * y}", f"x - y = {x - y}", *route, "finish")["result"]
        [solution] = result["solutions"]
        assert is_close(value(solution["x"]["exact"]), x) and is_close(value(solution["y"]["exact"]), y)


@pytest.mark.parametrize(
    ("lines", "kind"),
    [
        (["x^2 = 4", "divide 0"], "domain"),
        (["x^2 = 4", "back"], "domain"),
        (["x < 3", "square"], "domain"),
        (["2x + 1 = 5", "2x = 6"], "domain"),
        (["x = 1", "add 1/(x - 1)"], "domain"),
        (["(x + 1)^2", "add 3"], "domain"),
        (["x + y = 1", "x - y = 3", "(1) + (5)"], "usage"),
        (["x = 2", "finish", "swap"], "usage"),
        (["x = 2", "power x"], "syntax"),
    ],
)
def test_an_operation_that_does_not_apply_is_an_error_at_its_line(lines, kind):
    cell = "\n".join(["%%steps", *lines])
    error = last(cell)["error"]
    assert error["kind"] == kind and error["span"][0] > cell.rindex("\n")


def test_the_authors_words_stay_text():
    step = last("%%steps", "2x = 4", "divide 2  # Halve <b>$both$</b>.")["steps"][1]
    assert step["text"].startswith("Halve <b>$both$</b>.")


@pytest.mark.parametrize(
    ("lines", "multiplicities"),
    [
        (["x^2 = 2x", "multiply x - 2", "square"], [1, 1]),
        (["x^3 = 2x^2", "multiply x"], [2, 1]),
        (["(x - 1)^2/x = 0", "square", "divide x - 1"], [2]),
    ],
)
def test_multiplicities_are_those_of_the_problem(lines, multiplicities):
    roots = last("%%steps", *lines, "finish")["result"]["roots"]
    assert [root["multiplicity"] for root in roots] == multiplicities


@pytest.mark.parametrize(
    ("cell", "beside"),
    [
        ("%%steps --margin\n5x + 3 = 2x + 12\n| -2x\n| -3\n/ :3", ["| -2*x", "| -3", "| :3"]),
        ("%set margin on\n%solve 1 - x/2 < 3 --lang cs", ["/ ·2", "/ -2", "/ ·(-1)"]),
        ("%%steps\n2x = 4\ndivide 2", []),
    ],
)
def test_operations_stand_in_the_margin(cell, beside):
    text = resolvent("eval", cell, text=True).stdout
    assert re.findall(r"   ([|/] \S+)", text) == beside
