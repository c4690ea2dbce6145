"""Seeded problems in several letters, against msolve, Singular and FLINT.

SYSTEMS, BASES and DIVISORS set how many there are of each.
"""

import itertools
import math
import os
import random
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path

import mpmath
import pytest
from flint import fmpq, fmpq_mpoly_ctx, fmpz_mpoly_ctx

from product import decimal_of, is_close, results, statements, value

SYSTEMS, BASES, DIVISORS = (
    int(os.environ.get(name, count)) for name, count in [("SYSTEMS", 48), ("BASES", 48), ("DIVISORS", 150)]
)
MSOLVE = Path(sysconfig.get_path("platlib"), "sage_wheels/bin/msolve")
needs_singular = pytest.mark.skipif(not shutil.which("Singular"), reason="needs Singular")
needs_msolve = pytest.mark.skipif(not MSOLVE.exists(), reason="needs msolve")


def letters(count):
    return fmpz_mpoly_ctx.get(tuple("xyztuvw"[:count]), "lex").gens()


def polynomial(draw, count, degree, terms=None, size=9):
    """With all terms up to a total degree, or with so many of them."""
    powers = [own for own in itertools.product(range(degree + 1), repeat=count) if sum(own) <= degree]
    chosen = draw.sample(powers[1:], min(terms, len(powers) - 1)) if terms else powers
    return letters(count)[0].context().from_dict({own: draw.randint(-size, size) or 1 for own in chosen})


def names(polynomials):
    return ", ".join(polynomials[0].context().names())


def singular(programs):
    """The lines that each program prints."""
    text = 'LIB "primdec.lib"; option(redSB); option(noredefine);\n' + 'print("end");\n'.join([*programs, ""])
    done = subprocess.run(["Singular", "-q", "-t", "--no-rc"], input=text, capture_output=True, text=True)
    return [own.split() for own in done.stdout.split("end\n")[:-1]]


def ideal(polynomials):
    generators = ", ".join(map(str, polynomials))
    return f"ring R = 0, ({names(polynomials)}), dp; short = 0; ideal I = {generators};"


def dense_system(draw):
    degrees = draw.choice([(2, 3), (5, 5), (7, 4), (3, 2, 2), (3, 3, 2), (2, 2, 2, 2), (2, 2, 1, 2, 2)])
    return [polynomial(draw, len(degrees), own, size=draw.choice([3, 99, 10**12])) for own in degrees]


def sparse_system(draw):
    count, degree, terms = draw.choice([(2, 4, 3), (2, 11, 5), (3, 3, 4), (3, 4, 5), (4, 2, 5)])
    return [polynomial(draw, count, degree, terms) + draw.randint(0, 2) for _ in range(count)]


def reducible_system(draw):
    def product():
        return math.prod(polynomial(draw, 3, degree, size=3) for degree in (1, draw.randint(1, 2)))

    return [product(), product(), polynomial(draw, 3, 2, size=3)]


def multiple_system(draw):
    square = polynomial(draw, 3, 1) ** 2 * polynomial(draw, 3, 1)
    return [square, polynomial(draw, 3, 2), polynomial(draw, 3, 2) * draw.choice([1, letters(3)[0]])]


def symmetric_system(draw):
    x, y, z = letters(3)
    return [polynomial(draw, 3, own, size=5).compose(x**2, y, z ** draw.randint(1, 2)) for own in (2, 2, 1)]


def overdetermined_system(draw):
    """With one point in common, or none."""
    point, gap = [draw.randint(-3, 3) for _ in range(3)], draw.choice([0, 0, 1])
    return [own - own(*point) + gap for own in (polynomial(draw, 3, 3) for _ in range(4))]


KINDS = [
    dense_system,
    sparse_system,
    reducible_system,
    multiple_system,
    symmetric_system,
    overdetermined_system,
]


def real_points(system, folder):
    (folder / "system").write_text(f"{names(system)}\n0\n" + ",\n".join(map(str, system)) + "\n")
    output = subprocess.run(
        [MSOLVE, "-p", "256", "-f", folder / "system"], capture_output=True, text=True
    ).stdout
    ends = re.findall(r"\[(-?\d+)(?: / (2)(?:\^(\d+))?)?, [-\d /^]+\]", output)
    numbers = [
        mpmath.chop(int(top) / mpmath.mpf(base or 1) ** int(power or 1), 1e-60) for top, base, power in ends
    ]
    return [*zip(*[iter(numbers)] * system[0].context().nvars(), strict=True)]


def is_solved_by(equation, point):
    terms = [int(c) * math.prod(map(pow, point, map(int, powers))) for powers, c in equation.terms()]
    return abs(sum(terms)) <= 1e-24 * sum(map(abs, terms))


@needs_singular
@needs_msolve
def test_systems_have_the_counts_of_singular_and_the_real_points_of_msolve(tmp_path):
    draw = random.Random("systems")
    systems = [KINDS[k % len(KINDS)](draw) for k in range(2 * SYSTEMS)]
    counts = singular(f"{ideal(own)} print(vdim(groebner(I)));" for own in systems)
    finite = [(own, int(count)) for own, [count] in zip(systems, counts, strict=True) if count != "-1"]
    cells = [
        f"%solve {'; '.join(map(str, own))} --var {names(own)} --digits 30" for own, _ in finite[:SYSTEMS]
    ]
    found = zip(results(cells), results([f"{own} --real" for own in cells]), strict=True)
    assert len(cells) == SYSTEMS
    for cell, (system, count), (everywhere, real) in zip(cells, finite, found, strict=False):
        unknowns, solutions = system[0].context().names(), everywhere["solutions"]
        points = [tuple(decimal_of(own[x]) for x in unknowns) for own in solutions]
        assert sum(own["x"]["multiplicity"] for own in solutions) == count and len({*points}) == len(
            points
        ), cell
        assert all(is_solved_by(equation, own) for equation in system for own in points), cell
        forms = (own for point in solutions for own in point.values() if own["exact"])
        assert all(is_close(value(own["exact"]), decimal_of(own), 28) for own in forms), cell
        real = [[decimal_of(own[x]) for x in unknowns] for own in real["solutions"]]
        expected = real_points(system, tmp_path)
        assert len(real) == len(expected) == sum(all(z.imag == 0 for z in own) for own in points), cell
        for point in expected:
            assert any(all(map(is_close, point, own, itertools.repeat(28))) for own in real), cell


@needs_singular
@pytest.mark.parametrize(("order", "name"), [("lex", "lex"), ("grevlex", "degrevlex")])
def test_bases_are_those_of_singular(order, name):
    def small(draw):
        return [
            polynomial(draw, 3, draw.randint(2, 3), 3) + draw.randint(0, 1) for _ in range(draw.randint(2, 3))
        ]

    def curve(draw):
        return [polynomial(draw, 3, 3, size=5) for _ in range(2)]

    draw, kinds = random.Random(order), [small, curve, *KINDS]
    ideals = [kinds[k % len(kinds)](draw) for k in range(BASES // 2)]
    program = "I = std(I);"
    if order == "lex":
        program += "int d = dim(I); ring S = 0, (NAMES), lp; short = 0;"
        program += "if (d == 0) { ideal I = fglm(R, I); } else { ideal I = interred(stdhilb(imap(R, I))); }"
    program += "for (int k = 1; k <= ncols(I); k++) { print(I[k]); }"
    programs = (ideal(own) + program.replace("NAMES", names(own)) for own in ideals)
    cells = [f"%groebner {'; '.join(map(str, own))} --var {names(own)} --order {order}" for own in ideals]
    for cell, given, result, expected in zip(cells, ideals, results(cells), singular(programs), strict=True):
        ring = fmpq_mpoly_ctx.get(given[0].context().names(), name)
        ours, theirs = (
            [type(ring.gen(0))(own, ring) for own in basis] for basis in (result["basis"], expected)
        )
        assert ours == [own / own.leading_coefficient() for own in reversed(theirs)], cell


def factor(draw, count):
    degree, terms = draw.choice([(1, None), (2, 3), (3, 5), (4, 8), (6, 4), (2, None)])
    own = polynomial(draw, count, degree, terms, size=draw.choice([1, 1, 9, 10**25]))
    ones = [draw.choice([x, x, x, 1 + 0 * x, x**2]) for x in letters(count)]
    return (own + draw.randint(0, 1)).compose(*ones) or letters(count)[0]


def product(draw, count, most):
    return math.prod(factor(draw, count) ** draw.choice([1, 1, 1, 2]) for _ in range(draw.randint(1, most)))


def read(formula, like):
    return type(like)(formula, like.context())


def test_divisors_are_those_of_flint():
    draw, pairs = random.Random("divisors"), []
    while len(pairs) < DIVISORS:
        count = draw.randint(2, 6)
        common, f, g = (product(draw, count, 2) for _ in range(3))
        if not common.is_constant() and len(common * f) + len(common * g) < 3000:
            pairs.append((common * f, common * g))
    found = results([f"%gcd {f}; {g} --detail result" for f, g in pairs])
    for (f, g), result in zip(pairs, found, strict=True):
        expected = f.gcd(g).primitive()[1]
        assert read(result["value"], f) in (expected, -expected), (f, g)


def test_factors_are_those_of_flint():
    draw = random.Random("factors")
    products = (product(draw, draw.randint(2, 6), 4) for _ in itertools.count())
    cases = [*itertools.islice((own for own in products if 1 < len(own) < 1500), DIVISORS)]
    x, y = letters(2)
    cases += [
        x**60 - y**60,
        x**105 + 1,
        (x**30 - 1) * (x**10 + x**9 - x**7 + 3),
        (x**2 - y) * (x**2 - 4 * y**2),
    ]

    def monic(factors):
        return sorted(
            ([(j, fmpq(c) / own.leading_coefficient()) for j, c in own.terms()], k) for own, k in factors
        )

    for whole, result in zip(
        cases, results([f"%factor {own} --detail result" for own in cases]), strict=True
    ):
        factors = [(read(own, whole), k) for own, k in result["factors"]]
        assert math.prod(own**k for own, k in factors) == whole
        # Over the whole numbers python-flint fails to sort factors with long coefficients.
        expected = fmpq_mpoly_ctx.get(whole.context().names(), "lex").from_dict(whole.to_dict()).factor()[1]
        assert monic(own for own in factors if not own[0].is_constant()) == monic(expected), whole


def test_what_only_primes_show_is_said_to_rest_on_them():
    twice = letters(6) * 2
    sums = [sum(math.prod(twice[k : k + length]) for k in range(6)) for length in range(1, 6)]
    cyclic = "; ".join(map(str, [*sums, math.prod(letters(6)) - 1]))
    dense = "; ".join(str(polynomial(random.Random(k), 3, 3)) for k in range(3))
    unproved, proved, basis = statements(f"%solve {cyclic} --real\n%solve {dense}\n%groebner {dense}")
    # Björck and Fröberg count 156 cyclic roots of order 6, of which 24 are real.
    assert len(unproved["result"]["solutions"]) == 24 and "156" in str(unproved["steps"])
    assert unproved["result"]["rests_on"] == basis["rests_on"] == ["modular-basis"]
    assert proved["result"]["proved"] and len(proved["result"]["solutions"]) == 27
