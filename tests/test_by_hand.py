"""Workings by hand, on problems that are built from their solutions."""

import os
import random
from concurrent.futures import ThreadPoolExecutor

import pytest

from product import is_close, statements, value

RUNS = int(os.environ.get("BY_HAND", "200"))
FACTORS = ["2", "-3", "1/2", "x", "x - 1", "x + 2", "x^2 + 1"]
TERMS = ["1", "5", "2x", "x^2", "x - 3"]


def last(*lines):
    return statements("\n".join(lines))[-1]


def in_parallel(judge, cases):
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(judge, cases))


def operations(draw):
    choices = [f"{word} {draw.choice(TERMS)}" for word in ("add", "subtract")]
    choices += [f"{word} {draw.choice(FACTORS)}" for word in ("multiply", "divide")]
    return draw.sample([*choices, "swap", "square", "expand"], draw.randint(1, 3))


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


def test_any_route_ends_in_the_solutions_or_is_refused_at_a_line():
    draw = random.Random("routes")

    def judge(case):
        (line, read, expected), route = case
        output = last("%%steps", line, *route, "finish")
        if error := output.get("error"):
            refused = "\n".join(["%%steps", line, *route, "finish"])[slice(*error["span"])]
            assert (error["kind"], refused in route) == ("domain", True), (line, route, error)
            return False
        assert (read(output["result"]), output["result"]["proved"]) == (expected, True), (line, route)
        return True

    finished = sum(in_parallel(judge, [(problem(draw), operations(draw)) for _ in range(RUNS)]))
    print(f"{finished} of {RUNS} routes were followed to the end")
    assert finished > RUNS / 2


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


def linear_inequality(draw):
    end, a, b = draw.randint(1, 9), draw.randint(2, 7), draw.randint(1, 8)
    return [
        (f"{b} - {a}x > {b - a * end}",),
        (f"-{a}x > {-a * end}", f"-{a}x > {2 * b - a * end}", None),
        (f"x < {end}", f"x > {end}", "direction"),
        (f"x ∈ (-inf, {end})", f"x ∈ (-inf, {end}]", None),
    ]


def logarithmic_inequality(draw):
    a, power = draw.randint(1, 9), draw.randint(1, 4)
    return [
        (f"log(x - {a}, 2) < {power}",),
        (f"0 < x - {a} < {2**power}", f"x - {a} < {2**power}", "domain"),
        (f"{a} < x < {a + 2**power}", f"{a} < x < {a + 2**power + 1}", None),
    ]


def linear_system(draw):
    x, y = draw.randint(1, 9), draw.randint(1, 9)
    return [
        (f"x + y = {x + y}; x - y = {x - y}",),
        (f"2x = {2 * x}; x - y = {x - y}", f"x = {2 * x}; x - y = {x - y}", None),
        (f"x = {x}; y = {y}", f"x = {x}; y = {-y}", None),
    ]


@pytest.mark.parametrize("kind", [linear_inequality, logarithmic_inequality, linear_system])
def test_the_one_wrong_line_is_found(kind):
    """Each line after the first comes with a wrong form of it, and the name of that slip."""
    draw = random.Random(kind.__name__)

    def judge(case):
        lines, position = case
        right = [line[0] for line in lines]
        assert last("%%check", *right)["result"]["holds"] is True, right
        _, wrong, slip = lines[position]
        result = last("%%check", *right[:position], wrong, *right[position + 1 :])["result"]
        assert (result["holds"], result["line"]) == (False, position + 1), (right, wrong)
        assert slip in (None, result.get("slip")), (right, wrong)

    workings = [kind(draw) for _ in range(RUNS // 10)]
    in_parallel(judge, [(lines, draw.randrange(1, len(lines))) for lines in workings])
