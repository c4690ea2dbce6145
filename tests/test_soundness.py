"""Seeded equations from a broad grammar, judged by an oracle that shares no code with resolvent.

`SOUNDNESS=3000 pytest -s` makes the full run, and prints its figures.
"""

import os
import random
import re
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pytest

from oracle import faults, is_complete
from product import statements

COUNT = int(os.environ.get("SOUNDNESS", 100))
FAMILIES = {
    "radical": ["sqrt(U)", "sqrt(U)", "cbrt(U)", "root(U, 4)", "root(U, 5)", "sqrt(L + sqrt(U))"],
    "power": [
        "(U)^2",
        "(U)^3",
        "(U)^(2/3)",
        "(U)^(3/2)",
        "(U)^(-1/2)",
        "(U)^(-1/3)",
        "(U)^pi",
        "(U)^sqrt(2)",
    ],
    "bars": ["abs(U)", "abs(U)", "abs(abs(U) - P)", "x*abs(U)"],
    "logarithm": ["ln(U)", "ln(U)", "log(U, 2)", "log(U, 1/3)", "log(P + 1, U)", "ln(abs(U))"],
    "exponential": ["exp(U)", "2^(U)", "4^(U)", "(1/3)^(U)", "x^(U)", "sinh(U)", "cosh(U)"],
    "circular": ["sin(U)", "cos(U)", "sin(U)", "cos(U)", "tan(U)", "cot(U)", "sin(U)^2", "cos(U + pi/3)"],
    "inverse": ["asin(U)", "acos(U)", "atan(U)", "acot(U)"],
    "quotient": ["N/(U)", "(L)/(U)", "(U)/(L)"],
}
# F is a function of one family, and G of any. S is the same F throughout an equation.
SHAPES = ["F = C", "F = C", "F = F", "F = F", "F = L", "F + F = C", "F - F = C", "N*F + N*F = 0", "F = G"]
SHAPES += ["F*G = 0", "(F - C)*G = 0", "(F)/(G) = C", "N*(S)^2 + N*S = C", "abs(S) = S", "S + G = S + C"]


class Grammar(random.Random):
    def equation(self, has_parameter):
        family = self.choice(list(FAMILIES))
        same = self.function(family, 1)
        parts = {
            "F": lambda: self.function(family, 1),
            "G": lambda: self.function(None, 1),
            "S": lambda: same,
        }
        text = self.filled(self.choice(SHAPES), parts)
        # A number that may give way to the parameter stands in square brackets.
        places = [found.span() for found in re.finditer(r"\[.*?\]", text)]
        if has_parameter and not places:
            return self.equation(has_parameter)
        if has_parameter:
            start, end = self.choice(places)
            text = text[:start] + self.choice(["a", "a", "(-a)", "(a^2)", "(a - 1)"]) + text[end:]
        return text.replace("[", "(").replace("]", ")")

    def function(self, family, depth):
        def argument():
            if depth > 0 and self.random() < 0.25:
                inner = self.function(self.choice([family, None]), depth - 1)
                return self.filled(self.choice(["F", "F", "N + F", "N - F"]), {"F": lambda: inner})
            return self.filled(self.choice(["x", "L", "L", "L", "L", "x^2 + N", "N - x^2", "x^2 + L"]), {})

        return self.filled(self.choice(FAMILIES[family or self.choice(list(FAMILIES))]), {"U": argument})

    def filled(self, form, parts):
        """N is a small whole number, P a positive one, C any constant and L a line."""
        parts = parts | {
            "N": lambda: f"[{self.choice([-4, -3, -2, -1, -1, 1, 1, 2, 3, 4])}]",
            "P": lambda: str(self.randint(1, 3)),
            "C": lambda: (
                f"[{self.choice(['0', '0', '1', '1', '-1', '2', '3', '1/2', '-1/2', 'pi/2', 'sqrt(2)'])}]"
            ),
            "L": lambda: self.filled(self.choice(["x + N", "N - x", "N*x + N", "N*x", "N - x/2"]), {}),
        }
        return re.sub("[A-Z]", lambda letter: parts[letter[0]](), form)


def equations(count, seed=""):
    grammar, found = Grammar("soundness" + seed), {}
    while len(found) < count:
        found[grammar.equation(has_parameter=len(found) % 10 == 9)] = None
    return list(found)


def solve(equation):
    outputs = statements(f"%solve {equation} --var x --real --digits 40")
    return outputs[0] if outputs else {"error": {"kind": "crash", "message": "no output"}}


def test_no_root_is_false_or_lost_and_the_answers_are_proved():
    drawn, counts, wrong = equations(COUNT, os.environ.get("SEED", "")), Counter(), {}
    with ThreadPoolExecutor(2) as pool:
        for equation, output in zip(drawn, pool.map(solve, drawn), strict=True):
            result, error = output.get("result"), output.get("error")
            if error:
                counts[error["kind"]] += 1
                found = [] if error["kind"] == "unsupported" else [error]
            else:
                counts["complete" if is_complete(result) else "partial"] += 1
                counts["proved"] += is_complete(result) and result.get("proved", False)
                found = faults(equation, result)
            if found:
                wrong[equation] = found
    share = counts["proved"] / counts["complete"]
    print(f"\n{COUNT} equations: {dict(counts)}; {share:.1%} of the complete proved; {len(wrong)} wrong")
    print(*(f"  {equation}: {found}" for equation, found in wrong.items()), sep="\n")
    assert not wrong
    assert share >= 0.97


def exact(*formulas, **fields):
    return [{"exact": formula, **fields} for formula in formulas]


@pytest.mark.parametrize(
    ("equation", "result", "expected"),
    [
        ("sqrt(x + 2) = x", {"roots": exact("2")}, []),
        (
            "sqrt(x + 2) = x",
            {"roots": exact("-1", "-1")},
            ["-1.0 is false", "-1.0 is twice", "2.0 is lost"],
        ),
        ("sqrt(x + 2) = x", {"roots": []}, ["2.0 is lost"]),
        (
            "x^2 = 2",
            {"roots": [*exact("-sqrt(2)"), {"exact": None, "re": "1.41421356"}]},
            ["1.41421356 is false"],
        ),
        ("sqrt(3 - x^2)*ln(x) = 0", {"roots": exact("1")}, ["1.73205080757 is lost"]),
        ("(exp(x) - 3)^2 = 0", {"roots": []}, ["1.09861228867 is lost"]),
        ("sqrt(x) + sqrt(-x) = 0", {"roots": []}, ["0.0 is lost"]),
        ("ln(x) = 9", {"roots": []}, ["8103.08392758 is lost"]),
        ("x*ln(x) = 0", {"roots": exact("0", "1")}, ["0.0 is false"]),
        ("(x^2 - 2)^2/(x^2 - 2) = 0", {"roots": []}, []),
        ("exp(-exp(x)) = 0", {"roots": []}, []),
        ("x^(x + 1) = 0", {"roots": []}, []),
        ("x^pi = 0", {"roots": []}, ["0.0 is lost"]),
        ("abs(x)/x = 1", {"roots": [], "intervals": ["[0, inf)"]}, ["0.0 is false"]),
        ("abs(x) = x", {"roots": [], "intervals": ["(0, inf)"]}, ["0.0 is lost"]),
        ("abs(sin(x)) = sin(x)", {"roots": [], "regions": [["sin(x) >= 0"]]}, []),
        ("sqrt(x)*sin(x) = 0", {"roots": [], "families": exact("0", period="pi", provided=["x >= 0"])}, []),
        ("x^2 = 2", {"roots": [], "searched": "(0, 9)", "undecided": ["(1, 2)"]}, []),
        ("sin(x) = 0", {"roots": [], "undecided": ["(-1, 1)"], "undecided_period": "pi"}, []),
        ("a*x = 1", {"roots": exact("1/a")}, ["1/a is not real at a = 0"]),
        ("sqrt(x) = a", {"roots": exact("a^2", provided=["a > 0"])}, ["0.0 is lost at a = 0"]),
    ],
)
def test_the_oracle_notices_lost_and_false_roots(equation, result, expected):
    assert faults(equation, result) == expected
