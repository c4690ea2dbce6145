"""Judges the answer to an equation in x over the reals, by substitution and by a numerical scan."""

import contextlib
import functools
import math
import re
from itertools import islice, pairwise

import mpmath

from product import value as complex_value
from real_values import COARSE, FLOATS, PRECISE, Unsure

REACH = 15
# Round numbers and angles are among the points, since a domain may consist of one of them.
GRID = {float(x): x for k in range(-48 * REACH, 48 * REACH + 1) for x in [mpmath.mpf(k) / 48]}
GRID |= {float(x): x for k in range(-114, 115) for x in [k * mpmath.pi / 24]}
GRID |= {x: mpmath.mpf(x) for k in range(1, 120) for x in [REACH * 1.1**k, -REACH * 1.1**k]}
GRID = dict(sorted(GRID.items()))
GENERAL_VALUES = ["-17/43", "31/7"]
ROUND_VALUES = ["-3", "-1", "0", "1/2", "1", "2"]
# Of endlessly many holes in a graph, those nearest to zero are examined.
MAX_REFINED = 30
TURNS = range(-4, 5)


class Equation:
    def __init__(self, text, **parameters):
        self.gap, self.parameters = "({}) - ({})".format(*text.split(" = ")), parameters
        self.rough_parameters = {name: float(number) for name, number in parameters.items()}

    def at(self, x, reals):
        """The difference of the sides; None where it has no value, and NaN where that cannot be told."""
        parameters = self.rough_parameters if reals is FLOATS else self.parameters
        try:
            return reals.value(self.gap, x=x, **parameters)
        except (Unsure, OverflowError):
            return math.nan

    def size(self, x, reals):
        gap = self.at(x, reals)
        return math.inf if gap is None or gap != gap else abs(gap)

    def is_false_root(self, x, is_rounded=False):
        """A root that is rounded to 40 digits is right if the values keep falling towards it."""

        def largest(distance):
            ends = (x + side * distance * abs(x) for side in (-1, 1))
            gaps = (PRECISE.value(self.gap, x=end, **self.parameters) for end in ends)
            return max((abs(gap) for gap in gaps if gap is not None), default=math.nan)

        try:
            is_zero = PRECISE.value(self.gap, x=x, **self.parameters) == 0
            # Beside a huge exponential, a root may be nearer to a pole than its digits can show.
            is_steep = is_rounded and math.isnan(self.at(x + 1e-22 * x, COARSE) or 0)
            return not (is_zero or is_steep or (is_rounded and largest(1e-37) <= largest(1e-22) / 3))
        except Unsure:
            return False

    def descend(self, x, step, halvings, reals):
        """Towards the least size nearby, by compass search; and that size."""
        size = self.size(x, reals)
        for _ in range(halvings):
            if size == 0:
                break
            size, x = min((size, x), *((self.size(near, reals), near) for near in (x - step, x + step)))
            step *= 0.6
        return x, size

    def last_where(self, test, inside, outside):
        for _ in range(48):
            middle = (inside + outside) / 2
            inside, outside = (middle, outside) if test(self.at(middle, FLOATS)) else (inside, middle)
        return inside

    def samples(self):
        """On the grid, and at the ends of the domain."""
        found = {x: self.at(x, FLOATS) for x in GRID}
        for low, high in list(pairwise(found)):
            if (found[low] is None) != (found[high] is None):
                ends = (high, low) if found[low] is None else (low, high)
                end = self.last_where(lambda gap: gap is not None, *ends)
                found[end] = self.at(end, FLOATS)
        return sorted(found.items())

    def suspects(self):
        """Where, in hardware floats, the graph crosses the axis, touches it, or ends on it."""
        samples = self.samples()
        for (low, first), (x, gap), (high, last) in zip(samples, samples[1:], samples[2:], strict=False):
            if gap is None:
                continue
            around = [abs(other) for other in (first, last) if other is not None]
            is_lowest = all(abs(gap) <= size for size in around) and any(
                abs(gap) < 0.9 * size for size in around
            )
            if gap == 0:
                yield x
            elif last and gap * last < 0:
                crossing = self.last_where(lambda other, gap=gap: other and other * gap > 0, x, high)
                if self.size(crossing, FLOATS) < 0.05 * max(abs(gap), abs(last)):
                    yield crossing
            elif is_lowest:
                lowest, size = self.descend(x, (high - low) / 4, 55, FLOATS)
                if size < 0.05 * max(around):
                    yield lowest

    def root_near(self, guess):
        """To 60 digits; None if there is no root, as at a hole in the graph."""
        x = GRID.get(guess) or mpmath.mpf(guess)
        if self.at(x, PRECISE) != 0:
            step = mpmath.mpf(1e-5) * max(1, abs(x))
            x, size = self.descend(x, step, 50, PRECISE)
            x, smaller = self.descend(x, step * 0.6**50, 30, PRECISE)
            if smaller > 0.9 * size:
                return None
            x, _ = self.descend(x, step * 0.6**80, 190, PRECISE)
        x = mpmath.chop(x, 1e-25)
        return x if self.at(x, COARSE) == 0 else None


class Answer:
    """What a result says, at given values of the parameters."""

    def __init__(self, result, **parameters):
        self.parameters = parameters
        while "cases" in result:
            fits = (
                case for case in result["cases"] if case["when"] == "otherwise" or self.hold([case["when"]])
            )
            result = next(fits)["result"]
        self.result = result
        # Each is a first member, a period or None, whether it is rounded, and conditions on x.
        self.series, self.unreal = [], []
        for root in result["roots"] + result.get("families", []):
            conditions = root.get("provided", [])
            on_x = [condition for condition in conditions if re.search(r"\bx\b", condition)]
            if self.hold(set(conditions) - set(on_x)):
                start = self.number(root["exact"] or root["re"])
                if start is None or root.get("im") not in ("0", None):
                    self.unreal.append(root["exact"])
                else:
                    period = root.get("period") and self.number(root["period"])
                    self.series.append((start, period, root["exact"] is None, on_x))
        self.regions = result.get("regions", []) + [result.get("provided", [])] * result.get("all", False)
        self.intervals = [self.interval(text) for text in result.get("intervals", [])]
        self.searched, *self.undecided = (
            [*map(float, self.interval(text)[:2])]
            for text in [result.get("searched", "(-inf, inf)"), *result.get("undecided", [])]
        )
        self.undecided_period = float(self.number(result.get("undecided_period", "0")))
        self.rough_series = [(float(start), float(period or 0)) for start, period, _, _ in self.series]

    def number(self, formula):
        if re.search(r"\bi\b", formula):
            number = mpmath.chop(complex_value(formula, **self.parameters), 1e-100)
            return None if number.imag else number.real
        return PRECISE.value(formula, **self.parameters)

    def hold(self, conditions, reals=PRECISE, **x):
        return all(reals.holds(condition, **x, **self.parameters) for condition in conditions)

    def interval(self, text):
        """Its ends, and those of them that belong to it."""
        inner = text[1:-1]
        commas = (found.start() for found in re.finditer(",", inner))
        comma = next(at for at in commas if inner[:at].count("(") == inner[:at].count(")"))
        ends = [self.number(inner[:comma]), self.number(inner[comma + 1 :].strip())]
        return *ends, [end for end, bracket in zip(ends, text[0] + text[-1], strict=True) if bracket in "[]"]

    def points(self):
        """The isolated roots, with a few members of each series, and whether each is rounded."""
        for start, period, is_rounded, conditions in self.series:
            members = [start + k * period for k in TURNS] if period else [start]
            members = (x if abs(x) > 1e-120 * abs(start) else 0 * x for x in members)
            yield from ((x, is_rounded) for x in members if self.hold(conditions, x=x))

    def inner_points(self):
        """Some members of the intervals and regions."""
        for low, high, closed_ends in self.intervals:
            yield from closed_ends
            low, high = max(low, min(high, 0) - 99), min(high, max(low, 0) + 99)
            yield from (low + (high - low) * share for share in (1e-9, 0.137, 0.5, 0.781, 1 - 1e-9))
        for x in list(GRID.values())[::7] if self.regions else []:
            with contextlib.suppress(Unsure):
                if any(self.hold(conditions, x=x) for conditions in self.regions):
                    yield x

    def has(self, x, tolerance):
        def is_near(other):
            return abs(x - other) <= tolerance * max(1, abs(x))

        for (start, period, _, conditions), rough in zip(self.series, self.rough_series, strict=True):
            if abs(math.remainder(float(x) - rough[0], rough[1] or math.inf)) > 1e-6 * max(1, abs(x)):
                continue
            nearest = start + mpmath.nint((x - start) / period) * period if period else start
            if is_near(nearest) and self.hold(conditions, x=mpmath.chop(nearest, 1e-120)):
                return True
        for low, high, closed_ends in self.intervals:
            if any(map(is_near, closed_ends)) or low < x < high:
                return True
        try:
            return any(self.hold(conditions, COARSE, x=mpmath.mpf(x)) for conditions in self.regions)
        except Unsure:
            return True

    def leaves_open(self, x):
        low, high = self.searched
        if self.undecided_period:
            return any((x - start) % self.undecided_period <= end - start for start, end in self.undecided)
        return not low <= x <= high or any(start <= x <= end for start, end in self.undecided)


def is_complete(result):
    """Intervals, regions and families are a whole answer too, though `roots` does not list them."""
    if "cases" in result:
        return all(is_complete(case["result"]) for case in result["cases"])
    is_described = result.get("complete", True) or {"intervals", "regions", "families"} & result.keys()
    return bool(is_described) and not {"searched", "undecided"} & result.keys()


def faults_at(text, result, known=(), may_lose=False, **parameters):
    equation, answer = Equation(text, **parameters), Answer(result, **parameters)
    show = functools.partial(mpmath.nstr, n=12)
    points = list(answer.points())
    yield from (f"{root} is not real" for root in answer.unreal)
    yield from (f"{show(x)} is false" for x, is_rounded in points if equation.is_false_root(x, is_rounded))
    yield from (f"{show(x)} is false" for x in answer.inner_points() if equation.is_false_root(x))
    if not parameters and "families" not in result:
        pairs = pairwise(sorted(x for x, _ in points))
        yield from (f"{show(a)} is twice" for a, b in pairs if abs(a - b) <= 1e-37 * abs(a))
    if may_lose:
        return
    ends = (end for low, high, _ in answer.intervals for end in (low, high) if mpmath.isfinite(end))
    yield from (
        f"{show(x)} is lost" for x in ends if equation.at(x, PRECISE) == 0 and not answer.has(x, 1e-99)
    )
    guesses = [*map(float, known), *sorted(equation.suspects(), key=abs)]
    unlisted = (guess for guess in guesses if not (answer.leaves_open(guess) or answer.has(guess, 1e-8)))
    for root in map(equation.root_near, islice(unlisted, MAX_REFINED)):
        if root is not None and not (answer.has(root, 1e-12) or answer.leaves_open(root)):
            yield f"{show(root)} is lost"


def special_values(result):
    """The numbers with which the result compares the parameter."""
    conditions = [case["when"] for case in result.get("cases", [])]
    for holder in [result, *result["roots"], *result.get("families", [])]:
        conditions += holder.get("provided", [])
    sides = (side for text in conditions for side in re.split(" (?:[<>!]?=|<|>|and|or) ", text))
    yield from (side for side in sides if not re.search(r"\b(a|x|i|otherwise)\b", side))
    for case in result.get("cases", []):
        yield from special_values(case["result"])


def faults(text, result, known=()):
    """A few ways in which the result is wrong. `known` are roots that the scan may miss."""
    found = faults_at(text, result, known)
    if re.search(r"\ba\b", text):
        is_general = not is_complete(result) and "general-parameters" in result.get("rests_on", [])
        values = dict.fromkeys([*GENERAL_VALUES, *ROUND_VALUES, *special_values(result)])
        found = (
            f"{fault} at a = {a}"
            for a in values
            for fault in faults_at(
                text, result, may_lose=is_general and a not in GENERAL_VALUES, a=PRECISE.value(a)
            )
        )
    try:
        return list(dict.fromkeys(islice(found, 6)))
    except (NameError, SyntaxError) as error:
        return [f"a formula or a condition is not one in real numbers: {error}"]
