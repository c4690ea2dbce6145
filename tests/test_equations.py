"""Seeded school equations, held against the roots they were built from and against a numerical scan.

`pytest -s` prints the share of complete answers for each kind.
"""

import functools
import os
import random
import re

import mpmath
import pytest

from oracle import faults, is_complete
from product import decimal_of, results
from real_values import PRECISE

PER_KIND = int(os.environ.get("EQUATIONS", 30))


class Draw(random.Random):
    def n(self, size=6):
        """Of either sign, and not zero."""
        return self.randint(1, size) * self.choice([1, -1])

    def fill(self, *forms):
        """One of the forms. In it N is a small number, P a positive one, B a base and L a line."""
        parts = {
            "N": lambda: f"({self.n()})",
            "P": lambda: str(self.randint(1, 4)),
            "B": lambda: str(self.choice([2, 3, 5])),
            "L": lambda: f"(({self.n(3)})*x + ({self.randint(-7, 7)}))",
            "T": lambda: self.choice(["sin", "cos"]),
        }
        return re.sub("[NPBLT]", lambda match: parts[match[0]](), self.choice(forms))

    def through(self, *forms):
        """The form, equal to its own value at a whole number; that number is then a root."""
        while True:
            left, root = self.fill(*forms), self.randint(-6, 9)
            if PRECISE.value(left, x=mpmath.mpf(root)) is not None:
                return f"{left} = {re.sub(r'(?<![a-z])x', f'({root})', left)}", [root]


def polynomial(draw):
    roots = [draw.n() for _ in range(draw.randint(1, 4))]
    terms = functools.reduce(
        lambda p, root: [a - root * b for a, b in zip([*p, 0], [0, *p], strict=True)],
        roots,
        draw.choice([[1], [2, 1], [1, 0, -3], [1, 1, 1], [1, 0, -3, 1]]),
    )
    built = " + ".join(f"({term})*x^{power}" for power, term in enumerate(reversed(terms))) + " = 0"
    a, b = draw.n(), draw.n(9)
    others = ["x^4 + N*x^2 = N", "x^5 + N*x = N", f"(x^2 + ({a})*x + N)*(x^2 + ({a})*x + N) = N"]
    others += [f"({a})*x^4 + ({b})*x^3 + N*x^2 + ({b})*x + ({a}) = 0", "N*L - L = L/B", "x^6 + N*x^3 = N"]
    return (built, roots) if draw.random() < 0.4 else (draw.fill(*others), [])


def rational(draw):
    p, q = draw.n(), draw.n()
    traps = [
        f"(x^2 - {p * p})/(x - ({p})) = L",
        f"x/(x - ({p})) + N/(x - ({q})) = N/((x - ({p}))*(x - ({q})))",
    ]
    if draw.random() < 0.4:
        return draw.through("N/L + N/L", "L/L - x", "L/(x^2 + N) + N/L")
    return draw.fill(*traps, "L/L = L/L", "x^2 + 1/x^2 + N*(x + 1/x) = N", "N/L + N/L = N/L"), []


def radical(draw):
    if draw.random() < 0.3:
        return draw.through("sqrt(L) + sqrt(L)", "sqrt(L) - L", "cbrt(L) + x", "sqrt(x + sqrt(L))")
    forms = ["sqrt(L) = L", "sqrt(L) + sqrt(L) = P", "sqrt(L) - sqrt(L) = sqrt(L)", "cbrt(L) + cbrt(L) = N"]
    forms += ["sqrt(x^2 + L) = L", "(x^2 + L)*sqrt(L) = 0", "sqrt(x) + N*root(x, 4) = N", "L/sqrt(L) = N"]
    return draw.fill(*forms, "cbrt(L) + cbrt(L) = cbrt(L)", "sqrt(L)*sqrt(L) = L"), []


def absolute(draw):
    if draw.random() < 0.4:
        return draw.through("abs(L) + N*abs(L)", "abs(abs(L) - P)", "abs(x^2 + L) + L")
    forms = ["abs(L) = L", "abs(L) = abs(L)", "x^2 + N*abs(x) = N", "abs(L) - abs(L) + abs(L) = L"]
    return draw.fill(*forms, "abs(L/L) = P", "x*abs(L) = N", "abs(x + N) + abs(x + N) = P"), []


def exponential(draw):
    b, c = draw.sample([2, 3, 5], 2)
    if draw.random() < 0.2:
        return draw.through(f"{b}^(x + P) + N*{b}^x", f"{b * b}^x + N*{b}^x")
    forms = [
        f"{b}^L = {b * b}^L",
        f"P*{b}^L = P*{c}^L",
        f"{b * b}^x + N*{b}^(x + 1) = N",
        f"{b}^(x^2 + L) = P",
    ]
    forms += [
        f"N*{b * b}^x + N*{b * c}^x + N*{c * c}^x = 0",
        f"{b}^x + N*{b}^(-x) = N",
        "exp(2*x) + N*exp(x) = N",
    ]
    return draw.fill(*forms, "L*B^x = 0"), []


def logarithmic(draw):
    b = draw.choice([2, 3, 10])
    if draw.random() < 0.2:
        return draw.through("ln(L) + ln(L)", f"log(L, {b}) - log(L, {b})")
    forms = [f"log(L, {b}) + log(L, {b}) = P", f"2*log(L, {b}) = log(L, {b})", "ln(L) - ln(L) = ln(L)"]
    forms += [f"log(x, {b})^2 + N*log(x, {b}) = N", f"log(x, {b}) + N*log({b}, x) = N", "log(L, x) = 2"]
    return draw.fill(
        *forms, f"log(x^2, {b}) = N", f"log(x, {b}) + log(x, {b * b}) = N", "ln(x^2 + L) = ln(L)"
    ), []


def trigonometric(draw):
    forms = ["P*T(P*x + pi/B) = N/2", "N*sin(x) + N*cos(x) = N", "T(P*x) = T(P*x)", "N*T(x)^2 + N*T(x) = N"]
    forms += ["T(2*x) = N*T(x)", "N*sin(x)^2 + N*sin(x)*cos(x) + N*cos(x)^2 = 0", "tan(x) + N*cot(x) = N"]
    forms += ["tan(P*x) = tan(P*x)", "T(x) + T(2*x) + T(3*x) = 0", "T(P*x)/(1 + T(x)) = 0", "tan(x) = N*T(x)"]
    return draw.fill(*forms, "sin(x) + cos(x) + N*sin(x)*cos(x) = N"), []


def nested(draw):
    forms = ["sqrt(P + T(x)) = P*T(x)", "B^sqrt(L) = P", "log(abs(L), B) = P", "abs(T(x)) = T(x) + N/4"]
    forms += ["log(2^x + N, 2) = x + N", "sqrt(2^x + N) = 2^x + N", "B^T(x) = P/2", "log(log(L, 2), 3) = N/3"]
    forms += [
        "x^log(x, 2) = 2^P*x",
        "ln(T(x)) = ln(T(2*x))",
        "sqrt(abs(L)) = L",
        "sqrt(P^2 - x^2)*T(P*x) = 0",
    ]
    return draw.fill(*forms), []


def transcendental(draw):
    if draw.random() < 0.2:
        return draw.through("B^x + L", "ln(L) + x^2", "2^x + 3^x + N*5^x")
    forms = ["B^x = L", "ln(L) = L", "P*T(x) = L", "x*log(x, 10) = N", "2^x + 3^x = N", "B^x = x^2 + L"]
    return draw.fill(
        *forms, "x*exp(L) = N", "atan(L) = L", "T(P*x) = x^2 + N", "sqrt(L) = B^x", "x^x = P"
    ), []


KINDS = [
    polynomial,
    rational,
    radical,
    absolute,
    exponential,
    logarithmic,
    trigonometric,
    nested,
    transcendental,
]


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.__name__)
def test_no_root_is_lost_and_none_is_false(kind):
    draw, cases = Draw(kind.__name__ + os.environ.get("SEED", "")), {}
    while len(cases) < PER_KIND:
        equation, known = kind(draw)
        cases[equation] = known
    answers = results([f"%solve {equation} --real --digits 40" for equation in cases])
    found = {
        equation: faults(equation, answer, known)
        for (equation, known), answer in zip(cases.items(), answers, strict=True)
    }
    assert {equation: wrong for equation, wrong in found.items() if wrong} == {}
    partial = [equation for equation, answer in zip(cases, answers, strict=True) if not is_complete(answer)]
    print(f"\n{kind.__name__}: {PER_KIND - len(partial)} of {PER_KIND} complete", *partial, sep="\n  ")
    assert len(partial) <= 0.05 * PER_KIND


def test_endlessly_many_roots_get_a_partial_answer():
    [result] = results(["sin(1/x) = 0"])
    turns = [1 / (decimal_of(root).real * mpmath.pi) for root in result["roots"]]
    assert result["complete"] is False and turns and all(abs(k - round(k)) < 1e-6 for k in turns)
