"""Formulas in plain syntax as real functions, by the manual's rules on domains.

An odd root is real. A power with the unknown in its exponent needs a positive base, and one with an
irrational exponent a base that is not negative. Nothing here calls resolvent.
"""

import ast
import functools
import math
import operator
import re
from fractions import Fraction

import mpmath

RELATIONS = {
    "<=": operator.le,
    ">=": operator.ge,
    "!=": operator.ne,
    "=": operator.eq,
    "<": operator.lt,
    ">": operator.gt,
}


class Unsure(ArithmeticError):
    """A number is so large or so small that it would swallow another, or be swallowed."""


class Reals:
    """Arithmetic in which what cancels to within `noise` is zero, so that the ends of domains are exact.

    A function raises ValueError outside its domain, and Unsure where an exponent is over `reach`.
    """

    def __init__(self, library, noise, reach):
        self.library, self.noise, self.reach = library, noise, reach
        self.number = getattr(library, "mpf", float)
        one, pi = self.number(1), +library.pi
        names = {"e": +library.e, "pi": pi, "inf": library.inf, "abs": abs, "number": self.number}
        arithmetic = [self.add, self.over, self.root, self.power, self.ratio_power, self.varying_power]
        functions = [self.exp, self.ln, self.log, self.sin, self.cos, self.asin, self.acosh]
        names |= {method.__name__: method for method in arithmetic + functions}
        names |= {
            "sqrt": lambda u: self.root(u, 2),
            "cbrt": lambda u: self.root(u, 3),
            "tan": lambda u: self.over(self.sin(u), self.cos(u)),
            "cot": lambda u: self.over(self.cos(u), self.sin(u)),
            "sec": lambda u: self.over(one, self.cos(u)),
            "csc": lambda u: self.over(one, self.sin(u)),
            "acos": lambda u: self.add(pi / 2, -self.asin(u)),
            "atan": library.atan,
            "acot": lambda u: pi / 2 - library.atan(u),
            "asec": lambda u: names["acos"](self.over(one, u)),
            "acsc": lambda u: self.asin(self.over(one, u)),
            "sinh": lambda u: library.sinh(self.moderate(u)),
            "cosh": lambda u: library.cosh(self.moderate(u)),
            "tanh": lambda u: library.tanh(self.moderate(2 * u) / 2),
            "asinh": library.asinh,
            "atanh": lambda u: self.ln(self.over(self.add(1, u), self.add(1, -u))) / 2,
        }
        self.names = names

    def value(self, formula, **letters):
        """None outside the domain."""
        try:
            return eval(compiled(formula), self.names, letters)
        except ValueError:
            return None

    def holds(self, condition, **letters):
        """Relations, joined by `and` and `or`. One fails where a side has no value."""

        def is_true(chain):
            parts = re.split(" (<=|>=|!=|=|<|>) ", chain)
            gaps = (
                self.value(f"({a}) - ({b})", **letters) for a, b in zip(parts[::2], parts[2::2], strict=False)
            )
            return all(
                gap is not None and RELATIONS[sign](gap, 0)
                for gap, sign in zip(gaps, parts[1::2], strict=True)
            )

        return any(all(map(is_true, option.split(" and "))) for option in condition.split(" or "))

    def moderate(self, exponent):
        if abs(exponent) > self.reach:
            raise Unsure
        return exponent

    def add(self, a, b):
        return 0 * a if abs(a + b) < self.noise * abs(a) else a + b

    def over(self, top, bottom):
        if bottom == 0:
            raise ValueError
        return top / bottom

    def root(self, number, index):
        if number < 0 and index % 2 == 0:
            raise ValueError
        size = abs(number) ** (self.number(1) / index)
        return -size if number < 0 else size

    def ratio_power(self, base, top, bottom):
        size = (base if bottom == 1 else self.root(base, bottom)) ** abs(top)
        return self.over(1, size) if top < 0 else size

    def power(self, base, exponent):
        if exponent == int(exponent):
            return self.ratio_power(base, int(exponent), 1)
        return base if base == 0 and exponent > 0 else self.varying_power(base, exponent)

    def varying_power(self, base, exponent):
        return self.exp(exponent * self.ln(base))

    def exp(self, exponent):
        return self.library.exp(self.moderate(exponent))

    def ln(self, number):
        if number <= 0:
            raise ValueError
        return 0 * number if self.add(number, -1) == 0 else self.library.log(number)

    def log(self, number, base=10):
        return self.over(self.ln(number), self.ln(self.number(base)))

    def wave(self, function, angle):
        if abs(angle) * self.noise > 1e-5:
            raise Unsure
        value = function(angle)
        return 0 * value if abs(value) < self.noise * abs(angle) else value

    def sin(self, angle):
        return self.wave(self.library.sin, angle)

    def cos(self, angle):
        return self.wave(self.library.cos, angle)

    def asin(self, sine):
        margin = self.add(1, -abs(sine))
        if margin < 0:
            raise ValueError
        return self.library.asin(sine if margin else round(sine))

    def acosh(self, number):
        return self.ln(number + self.root(self.add(number, -1), 2) * self.root(number + 1, 2))


def fraction(node):
    """The value of a tree that holds only numerals and the four operations."""
    match node:
        case ast.Constant(value):
            return Fraction(value)
        case ast.UnaryOp(ast.USub(), operand) if (value := fraction(operand)) is not None:
            return -value
        case ast.BinOp(left, ast.Div(), right) if None not in (both := (fraction(left), fraction(right))):
            return both[0] / both[1]
    return None


@functools.cache
def compiled(formula):
    def source(node):
        match node:
            case ast.Constant(digits):
                return f"number({digits!r})"
            case ast.Name(name):
                return name
            case ast.UnaryOp(ast.USub(), operand):
                return f"(-{source(operand)})"
            case ast.Call(ast.Name(name), arguments):
                return f"{name}({', '.join(map(source, arguments))})"
            case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
                return f"add({source(left)}, {'-' * isinstance(sign, ast.Sub)}{source(right)})"
            case ast.BinOp(left, ast.Mult(), right):
                return f"({source(left)}*{source(right)})"
            case ast.BinOp(left, ast.Div(), right):
                return f"over({source(left)}, {source(right)})"
            case ast.BinOp(base, ast.Pow(), exponent) if (ratio := fraction(exponent)) is not None:
                return f"ratio_power({source(base)}, {ratio.numerator}, {ratio.denominator})"
            case ast.BinOp(base, ast.Pow(), exponent):
                varies = any(getattr(part, "id", "") == "x" for part in ast.walk(exponent))
                return f"{'varying_' * varies}power({source(base)}, {source(exponent)})"
        raise SyntaxError(formula)

    # Numerals go as text, or Python would round them.
    quoted = re.sub(r"(?<![\w.])[\d.]+(e[-+]?\d+)?", r'"\g<0>"', formula.replace("^", "**"))
    return compile(source(ast.parse(quoted, mode="eval").body), formula, "eval")


mpmath.mp.dps = 150
FLOATS = Reals(math, 1e-13, 40)
PRECISE = Reals(mpmath, mpmath.mpf("1e-120"), 1e6)
# For a point that is known to 60 digits.
COARSE = Reals(mpmath, mpmath.mpf("1e-40"), 40)
