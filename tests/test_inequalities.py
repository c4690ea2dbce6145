"""Seeded inequalities and problems with a parameter.

`INEQUALITIES=2000 DISCUSSIONS=500 pytest -s` makes the full run, and prints the shares answered.
"""

import os
import random
import re
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import mpmath
import pytest

from product import statements
from real_values import COARSE, PRECISE, Unsure

REACH = 14
# R is a relation, N a whole number, P a positive one, C a simple value of a sine, B a base, L a line,
# Q a quadratic, T a sine or a cosine, and W an angle.
INEQUALITIES = {
    "linear": ["N*(L) + N R L", "(L)/P - (L)/3 R N", "N*(L) R N*(L) + N*x"],
    "joined": ["N < L <= P + P", "L R N and L R L", "L R N or Q R 0", "Q R 0 and abs(L) R P and L != 0"],
    "polynomial": ["Q R 0", "Q R L", "(L)*(L)^2*(Q) R 0", "x^3 + Q R 0", "x^4 + N*x^2 R N", "x^5 + L R 0"],
    "rational": ["(L)/(L) R N", "N/(L) R N/(L)", "(Q)/(Q) R 0", "L R N/(L)", "(x^2 - 4)/(x - 2) R L"],
    "bars": [
        "abs(L) R N",
        "abs(L) R L",
        "abs(L) + N*abs(L) R L",
        "abs(abs(L) - P) R P",
        "abs(Q) R L",
        "abs((L)/(L)) R P",
    ],
    "radical": [
        "sqrt(L) R L",
        "sqrt(Q) R L",
        "sqrt(L) + N*sqrt(L) R N",
        "cbrt(L) R N",
        "(L)*sqrt(Q) R 0",
        "sqrt(L) - sqrt(L) R sqrt(L)",
        "sqrt((L)/(L)) R P",
    ],
    "exponential": [
        "B^(L) R P",
        "B^(Q) R B^(L)",
        "4^x + N*2^x R N",
        "3^(x + P) + 3^(P - x) R P*10",
        "(2^x + N)/(L) R 0",
    ],
    "logarithm": [
        "log(L, B) R N",
        "log(Q, B) R N",
        "log(L, 2) + log(L, 2) R P",
        "log(L, x) R P",
        "log(x, B)^2 + N*log(x, 2) R N",
        "log(P + 1, L) R N",
        "ln(L) R ln(Q)",
    ],
    "circular": [
        "T(W) R C",
        "tan(W) R N",
        "cot(W) R N",
        "N*T(x)^2 + N*T(x) R N",
        "N*sin(x) + N*cos(x) R N",
        "T(2*x) R T(x)",
        "abs(T(W)) R C",
        "T(W) R C --on [-3, 7)",
    ],
    "isolated": [
        "exp(x) R L",
        "ln(L) R L",
        "P*T(x) R L",
        "2^x R x^2 + N",
        "x*T(x) R N --on [0, 10]",
        "atan(L) R L",
    ],
}
DISCUSSIONS = {
    "linear": ["(a + N)*x + N*a = L", "a^2*x + N*a = P*x + N", "(x + N)/a = L + a"],
    "quadratic": ["x^2 + N*a*x + a + N = 0", "(a + N)*x^2 + N*a*x + N = 0", "a*x^2 + (a + N)*x + N*a = 0"],
    "rational": ["(x + N*a)/(L) = a", "a/(L) + N/(x - a) = 0", "(x^2 + N*a*x + N)/(L) = 0"],
    "radical": ["sqrt(x^2 + N) = x + a", "sqrt(x + N*a) = L", "sqrt(L) = a + N", "sqrt(L) = a*x"],
    "bars": ["abs(L) = a*x + N", "abs(x - a) + abs(L) = P", "abs(Q) = a"],
    "inequality": [
        "a*x + N R N*x + a^2",
        "(x - a)/(L) R 0",
        "x^2 + N*a*x + P R 0",
        "a*x^2 + L R 0",
        "abs(x - a) R L",
        "sqrt(x + a) R L",
        "a/(L) R N",
    ],
    "system": [
        "a*x + N*y = N; N*x + a*y = a + N",
        "x^2 + y^2 = P; y = N*x + a",
        "x + y = a; x*y = N*a + N",
        "a*x + y + z = 1; x + a*y + z = a; x + y + a*z = N",
    ],
    "count": ["x^3 + N*x + a = 0", "x^4 + N*x^3 + a*x + N = 0", "a*x^3 + Q = 0", "x^5 + a*x^2 + N = 0"],
}


def filled(form, dice):
    def whole():
        return f"({dice.choice([-4, -3, -2, -1, 1, 1, 2, 3, 5])})"

    parts = {
        "R": lambda: dice.choice(["<", "<=", ">", ">="]),
        "N": whole,
        "P": lambda: str(dice.randint(1, 4)),
        "C": lambda: dice.choice(
            ["0", "1", "1/2", "(-1/2)", "sqrt(3)/2", "(-sqrt(2)/2)", "1/3", "(-1)", "2"]
        ),
        "B": lambda: dice.choice(["2", "3", "(1/2)", "(1/3)", "4"]),
        "L": lambda: filled(dice.choice(["x + N", "N - x", "N*x + N"]), dice),
        "Q": lambda: filled(dice.choice(["x^2 + N*x + N", "N*x^2 + N*x + N", "N - x^2", "x^2 + N*x"]), dice),
        "T": lambda: dice.choice(["sin", "cos"]),
        "W": lambda: dice.choice(["x", "x", "2*x", "x/2", "x - pi/3", "pi/4 - 3*x", "2*x + 1"]),
    }
    return re.sub("[A-Z]", lambda letter: parts[letter[0]](), form)


def drawn(kinds, variable, count):
    dice, names = random.Random(variable + os.environ.get("SEED", "")), list(kinds)
    turns = (names[number % len(names)] for number in range(int(os.environ.get(variable, count))))
    return [(kind, filled(dice.choice(kinds[kind]), dice)) for kind in turns]


def number(formula, **letters):
    return PRECISE.value(formula, **letters)


def unrolled(pieces, **letters):
    """Each as (from, to, closed, closed), with the periodic ones repeated out to twice the reach."""
    found = []
    for piece in pieces:
        low, high = (number(piece[end], **letters) for end in ("from", "to"))
        period = number(piece.get("period", "0"))
        turns = int(2 * REACH / period) + 1 if period else 0
        found += [(low + k * period, high + k * period, *piece["closed"]) for k in range(-turns, turns + 1)]
    return sorted(found)


def is_near(a, b):
    return a == b or abs(a - b) < 1e-30 * (1 + abs(b)) < mpmath.inf


def disagreements(problem, pieces):
    """The points at which the set and the inequality itself differ."""
    statement, _, span = problem.partition(" --on ")
    if span:
        low, high = span[1:-1].split(", ")
        statement += f" and {low} <= x {'<=' if span[-1] == ']' else '<'} {high}"
    spans, is_periodic = unrolled(pieces), any("period" in piece for piece in pieces)
    ends = sorted(
        {end for own in spans for end in own[:2] if abs(end) < (REACH if is_periodic else mpmath.inf)}
    )
    stops = [min([0, *ends]) - mpmath.mpf(30), *ends, max([0, *ends]) + mpmath.mpf(30)]
    between = [a + (b - a) * share for a, b in pairwise(stops) for share in (1e-9, 0.3, 0.5, 1 - 1e-9)]
    grid = [mpmath.mpf(k) / 4 for k in range(-40, 41)]
    wrong = [f"{a[1]} is twice" for a, b in pairwise(spans) if a[1] > b[0] + 1e-50]
    for x in (own for own in ends + between + grid if not is_periodic or abs(own) < REACH):
        is_listed = any(p if is_near(a, x) else q if is_near(b, x) else a < x < b for a, b, p, q in spans)
        try:
            if COARSE.holds(statement, x=x) != is_listed:
                wrong.append(f"{mpmath.nstr(x, 12)} is {'false' if is_listed else 'lost'}")
        except Unsure:
            continue
    return wrong


def judged(problems, cell, faults):
    answered, totals, wrong = Counter(), Counter(kind for kind, _ in problems), {}
    with ThreadPoolExecutor(2) as pool:
        outputs = list(pool.map(lambda own: statements(cell.format(own[1]))[0], problems))
    for (kind, problem), output in zip(problems, outputs, strict=True):
        if "error" in output:
            print(f"  unanswered: {problem}")
            found = [] if output["error"]["kind"] == "unsupported" else [output["error"]]
        else:
            answered[kind] += output["result"]["proved"]
            found = faults(problem, output["result"])
        if found:
            wrong[problem] = found[:3]
    print("\n" + "; ".join(f"{kind} {answered[kind]}/{total}" for kind, total in totals.items()))
    assert not wrong, "\n".join(f"{problem}: {found}" for problem, found in wrong.items())
    assert answered.total() >= 0.95 * len(problems)


def test_an_oracle_agrees_at_the_ends_of_the_pieces_within_them_and_between():
    problems = drawn(INEQUALITIES, "INEQUALITIES", 100)
    judged(problems, "%solve {} --digits 60", lambda problem, result: disagreements(problem, result["set"]))


@pytest.mark.parametrize(
    ("pieces", "expected"),
    [
        ([("-1", "2", True, False)], None),
        ([("-1", "2", True, True)], "2.0 is false"),
        ([("-1", "2", False, False)], "-1.0 is lost"),
        ([("-1", "1", True, False)], "1.0 is lost"),
        ([], "0.0 is lost"),
    ],
)
def test_the_oracle_notices_a_wrong_end_and_a_lost_piece(pieces, expected):
    pieces = [{"from": low, "to": high, "closed": closed} for low, high, *closed in pieces]
    assert next(iter(disagreements("(x + 1)/(x - 2) <= 0", pieces)), None) == expected


def as_numbers(result, **letters):
    """A result in a form that does not depend on how it is written. A free unknown is tried at 7."""

    def root(own):
        return number(own["exact"] or own["re"], x=7, y=7, z=7, **letters)

    if "count" in result:
        return [(result["count"],)]
    if "solutions" in result:
        if "free" in result:
            return [(len(result["free"]),)]
        return sorted(tuple(root(own[name]) for name in sorted(own)) for own in result["solutions"])
    if "set" in result:
        return unrolled(result["set"], **letters)
    if result.get("all"):
        holes = sorted({root for own in result.get("provided", []) for root in zeros_of_divisor(own)})
        return [(a, b, False, False) for a, b in pairwise([-mpmath.inf, *holes, mpmath.inf])]
    return sorted((root(own), root(own), True, True) for own in result["roots"])


def zeros_of_divisor(condition):
    divisor = condition.removesuffix(" != 0")
    return [number(own["exact"]) for own in statements(f"%solve {divisor} --real")[0]["result"]["roots"]]


def are_alike(these, those):
    return len(these) == len(those) and all(
        all(map(is_near, a, b)) for a, b in zip(these, those, strict=True)
    )


def afresh(problem, value, is_counted):
    given = re.sub(r"\ba\b", f"({value})", problem)
    unknowns = ", ".join(letter for letter in "xyz" if letter in problem)
    is_linear_system = ";" in problem and "^" not in problem and "x*y" not in problem
    cell = f"%solve {given} --var {unknowns} {'' if is_linear_system else '--real'} --digits 40"
    output = statements(cell)[0]
    if "error" in output:
        assert output["error"]["kind"] == "domain", cell
        return []
    return [(len(output["result"]["roots"]),)] if is_counted else as_numbers(output["result"])


def differing_cases(problem, result):
    cases = result["cases"]
    relations = (own for case in cases[:-1] for own in re.split(" and | or ", case["when"]))
    special = {side for own in relations for side in re.split(" [<>=!]+ ", own) if side != "a"}
    beside = [f"{round(number(own) * 50) + step}/50" for own in special for step in (-1, 1)]
    # A rounded value is not the special one itself.
    exact = [own for own in special if "." not in own]
    wrong = []
    for value in sorted({*exact, *beside, "-7", "-1", "0", "1", "2", "11"}):
        a = number(value)
        case = next(own for own in cases if own["when"] == "otherwise" or PRECISE.holds(own["when"], a=a))
        if not are_alike(as_numbers(case["result"], a=a), afresh(problem, value, "count" in case["result"])):
            wrong.append(f"at a = {value}")
    return wrong


def test_the_case_that_applies_agrees_with_solving_afresh():
    judged(drawn(DISCUSSIONS, "DISCUSSIONS", 32), "%solve {} --cases --digits 40", differing_cases)
