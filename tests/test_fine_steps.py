"""At `--detail fine` each number follows by one operation from numbers shown before it.

`pytest -s` lists the examples in which one does not.
"""

import re
from fractions import Fraction
from math import gcd, lcm

from product import statements
from test_examples import read_examples

# Counts and exponents that a formula brings with it.
GIVEN = {Fraction(number) for number in range(5)}
NUMERICAL = (
    "newton",
    "schroeder",
    "secant",
    "laguerre",
    "bisect",
    "falsi",
    "iterate",
    "graeffe",
    "bernoulli",
    "roots",
)
MAX_CELL, MAX_FORMULAS = 110, 150
NUMBER = r"(?<![\w.])\d+(?:\.\d+)?(?:e-?\d+)?"


def numbers(formula):
    """The sizes of its numerals, and of the fractions that two of them form."""
    whole = {Fraction(text) for text in re.findall(NUMBER, formula)}
    pairs = re.findall(rf"({NUMBER})(?:\*[a-z]\w*(?:\^\d+)?)*/({NUMBER})", formula)
    return whole, {Fraction(top) / Fraction(bottom) for top, bottom in pairs if Fraction(bottom)}


def results(a, b):
    yield from (a + b, abs(a - b), a * b)
    if b:
        yield a / b
    if b.denominator == 1 and b <= 12:
        yield a**b.numerator
    if a.denominator == b.denominator == 1:
        yield from map(Fraction, (gcd(a.numerator, b.numerator), lcm(a.numerator, b.numerator)))


class Page:
    def __init__(self):
        self.shown, self.reachable, self.leaps = set(), set(), []
        self.show(GIVEN)

    def show(self, new):
        for a in new - self.shown:
            self.shown.add(a)
            found = [own for b in self.shown for own in (*results(a, b), *results(b, a))]
            self.reachable.update(found)
            self.reachable.update(Fraction(part) for own in found for part in own.as_integer_ratio())

    def follows(self, number):
        is_root = any(number**index in self.shown for index in range(2, 6))
        return number in self.shown or number in self.reachable or is_root

    def read(self, formulas):
        """Gives the members that hold a number from nowhere."""
        left = []
        for member in formulas:
            whole, fractions = numbers(member)
            if all(map(self.follows, whole)):
                self.show(whole | fractions)
            else:
                left.append(member)
        return left

    def step(self, step):
        members = [own for formula in step["math"] for own in re.split(r" [!<>]?=? ", formula.split("~=")[0])]
        if step["kind"] == "problem":
            self.show({own for member in members for part in numbers(member) for own in part})
        # A step's own line is the result of the fine steps inside it.
        left = self.read(members)
        for inner in (own for own in step["steps"] if own.get("fine")):
            self.step(inner)
        for member in left:
            if self.read([member]):
                self.leaps.append(member)
                self.show(set().union(*numbers(member)))
        for inner in (own for own in step["steps"] if not own.get("fine")):
            self.step(inner)


def without_fine(steps):
    return [{**step, "steps": without_fine(step["steps"])} for step in steps if not step.get("fine")]


def formulas(steps, kinds):
    own = [formula for step in steps if step["kind"] in kinds for formula in step["math"]]
    return own + [formula for step in steps for formula in formulas(step["steps"], kinds)]


def leaps(cell, steps):
    page = Page()
    page.show(set().union(*numbers(cell.replace(",", " ")), *numbers(re.sub(r"(\d),(\d)", r"\1.\2", cell))))
    for step in steps:
        page.step(step)
    return page.leaps


def exact_examples():
    for cell, _ in read_examples(lambda path: path.stem != "course"):
        if len(cell) > MAX_CELL or "--detail" in cell or cell[1:].startswith(("%", *NUMERICAL)):
            continue
        steps = statements(f"%set detail fine\n{cell}")[-1]["steps"]
        working = formulas(without_fine(steps), ["working"])
        if len(working) <= MAX_FORMULAS and not any("~=" in formula for formula in working):
            yield cell, steps


def test_no_number_comes_from_nowhere():
    examples = list(exact_examples())
    found = {cell: own for cell, steps in examples if (own := leaps(cell, steps))}
    unaided = sum(bool(leaps(cell, without_fine(steps))) for cell, steps in examples)
    print(f"\n{len(found)} of {len(examples)} have a leap; {unaided} without their fine steps")
    print(*(f"  {cell}: {own[0][:70]}" for cell, own in found.items()), sep="\n")
    assert len(examples) > 150
    assert len(found) <= 0.1 * len(examples)
    assert unaided > 2 * len(found)


def test_a_leap_is_noticed():
    def step(*math, steps=()):
        return {"kind": "working", "math": list(math), "steps": list(steps)}

    detail = {**step("17*19 + 23 = 323 + 23 = 346"), "fine": True}
    assert leaps("17, 19, 23", [step("x = 346")]) == ["346"]
    assert leaps("17, 19, 23", [step("x = 346", steps=[detail])]) == []
