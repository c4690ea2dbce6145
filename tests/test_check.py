"""`%check` and `%%check`."""

import os
import random
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import pytest

from product import statements, value

WORKINGS_PER_KIND = int(os.environ.get("WORKINGS", "12"))


def checked(*lines, options=""):
    output = statements("\n".join([f"%%check {options}", *lines]))[-1]
    return output.get("result", output)


def linear(draw):
    root, a, p = draw.randint(1, 9), draw.randint(2, 7), draw.randint(1, 8)
    b, q = draw.randint(1, a - 1), a * (root + p)
    q -= b * root
    return [
        (f"{a}(x + {p}) = {b}x + {q}",),
        (f"{a}x + {a * p} = {b}x + {q}", f"{a}x + {p} = {b}x + {q}", "not-multiplied"),
        (f"{a}x - {b}x = {q} - {a * p}", f"{a}x - {b}x = {q} + {a * p}", "sign"),
        (f"{a - b}x = {q - a * p}", f"{a + b}x = {q - a * p}", "sign"),
        (f"x = {root}", f"x = {root + 1}", None),
    ]


def fractions(draw):
    (m, n), p, c = draw.sample([2, 3, 5, 7], 2), draw.randint(1, 9), draw.randint(1, 5)
    root = Fraction(m * n * c - n * p, m + n)
    return [
        (f"(x + {p})/{m} + x/{n} = {c}",),
        (f"{n}(x + {p}) + {m}x = {m * n * c}", f"{n}(x + {p}) + {m}x = {c}", "not-multiplied"),
        (f"{m + n}x = {m * n * c} - {n * p}", f"{m + n}x = {m * n * c} + {n * p}", "sign"),
        (f"x = {root}", f"x = {root - 1}", None),
    ]


def quadratic(draw):
    r, s = draw.sample(range(1, 12), 2)
    return [
        (f"x^2 + {r * s} = {r + s}x",),
        (f"x^2 - {r + s}x + {r * s} = 0", f"x^2 + {r + s}x + {r * s} = 0", "sign"),
        (f"(x - {r})(x - {s}) = 0", f"(x - {r})(x + {s}) = 0", "sign"),
        (f"x = {r} or x = {s}", f"x = {r}", None),
    ]


def common_factor(draw):
    a, p = draw.randint(2, 9), draw.randint(1, 9)
    return [
        (f"x^3 + {p}x = {a * a + p}x",),
        (f"x^3 = {a * a}x", f"x^2 + {p} = {a * a + p}", "division"),
        (f"x(x^2 - {a * a}) = 0", f"x(x^2 + {a * a}) = 0", "sign"),
        (f"x = 0 or x^2 = {a * a}", f"x^2 = {a * a}", "division"),
        (f"x = 0 or x = ±{a}", f"x = 0 or x = {a}", None),
    ]


def square(draw):
    p, q = draw.sample(range(1, 12), 2)
    return [
        (f"x^2 + {2 * p}x = {q * q - p * p}",),
        (f"x^2 + {2 * p}x + {p * p} = {q * q}", f"x^2 + {2 * p}x + {p * p} = {q * q - p * p}", None),
        (f"(x + {p})^2 = {q * q}", f"(x - {p})^2 = {q * q}", "sign"),
        (f"x + {p} = ±{q}", f"x + {p} = {q}", "one-sign"),
        (f"x_1 = {q - p}, x_2 = {-q - p}", f"x_1 = {q - p}, x_2 = {q + p}", None),
    ]


def radical(draw):
    a, c, p = draw.randint(2, 5), draw.randint(3, 7), draw.randint(1, 9)
    d = draw.randint(1, c - 1)
    return [
        (f"sqrt({a}x + {p}) + {d} = {c + d}",),
        (f"sqrt({a}x + {p}) = {c}", f"sqrt({a}x + {p}) = {c + 2 * d}", None),
        (f"{a}x + {p} = {c * c}", f"{a}x + {p} = {c}", None),
        (f"x = ({c * c} - {p})/{a}", f"x = ({c * c} + {p})/{a}", None),
    ]


def logarithmic(draw):
    b, m, n, root = draw.choice([2, 3]), draw.randint(0, 1), draw.randint(2, 3), draw.randint(30, 60)
    p, q = root - b**m, root - b**n
    return [
        (f"log_{b}(x - {p}) = {m + n} - log_{b}(x - {q})",),
        (
            f"log_{b}(x - {p}) + log_{b}(x - {q}) = {m + n}",
            f"log_{b}((x - {p})(x - {q})) = {m + n}",
            "domain",
        ),
        (f"x = {root}", f"x = {root} or x = {p + q - root}", "domain"),
    ]


def trigonometric(draw):
    a, n, (size, part) = draw.randint(1, 9), draw.randint(2, 6), draw.choice([("1", 3), ("√2", 4), ("√3", 6)])
    return [
        (f"{2 * a}cos {n}x - {a}·{size} = 0",),
        (f"cos {n}x = {size}/2", f"cos {n}x = -{size}/2", "sign"),
        (f"{n}x = ±π/{part} + 2kπ", f"{n}x = π/{part} + 2kπ", None),
        (f"x = ±π/{part * n} + 2kπ/{n}, k ∈ Z", f"x = ±π/{part * n} + 2kπ", None),
    ]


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


def rational_inequality(draw):
    a, c = draw.randint(1, 9), draw.randint(2, 6)
    return [
        (f"(x + {c - a})/(x - {a}) > 2",),
        (f"(x + {c - a})/(x - {a}) - 2 > 0", f"x + {c - a} > 2(x - {a})", "unknown-sign"),
        (f"({a + c} - x)/(x - {a}) > 0", f"({a + c} + x)/(x - {a}) > 0", "sign"),
        (f"{a} < x < {a + c}", f"x < {a + c}", None),
    ]


def nonlinear_system(draw):
    r, s = draw.sample(range(1, 9), 2)
    return [
        (f"x + y = {r + s}; xy = {r * s}",),
        (f"y = {r + s} - x; xy = {r * s}", f"y = {r + s} + x; xy = {r * s}", None),
        (
            f"y = {r + s} - x; x^2 - {r + s}x + {r * s} = 0",
            f"y = {r + s} - x; x^2 + {r + s}x + {r * s} = 0",
            None,
        ),
        (f"x = {r}; y = {s} or x = {s}; y = {r}", f"x = {r}; y = {s}", None),
    ]


def squared_and_tested(draw):
    root, c = draw.randint(3, 9), draw.randint(2, 6)
    shift, p, false = root - c, c * c - root, root - 2 * c + 1
    return [
        (f"sqrt(x + ({p})) = x - ({shift})",),
        (f"x + ({p}) = (x - ({shift}))^2", f"x + ({p}) = x^2 + {shift * shift + 1}", None),
        (f"x = {root} or x = {false}", f"x = {root + 1} or x = {false}", None),
        (f"x = {root}", f"x = {false}", None),
    ]


def polynomial(draw):
    a, c = draw.randint(2, 9), draw.randint(2, 5)
    return [
        (f"((x + {a})^2 - {a * a})/({c}x)",),
        (f"= (x^2 + {2 * a}x + {a * a} - {a * a})/({c}x)", f"= (x^2 + {a * a} - {a * a})/({c}x)", "termwise"),
        (f"= (x^2 + {2 * a}x)/({c}x)", f"= (x^2 - {2 * a}x)/({c}x)", "sign"),
        (f"= (x + {2 * a})/{c}", f"= (x + {2 * a}x)/{c}", "cancelling"),
    ]


def powers_and_logarithms(draw):
    m, n, c = draw.randint(3, 6), draw.randint(2, 5), draw.randint(2, 9)
    return [
        (f"ln({c}(x^{m})^{n})",),
        (f"= ln({c}x^{m * n})", f"= ln({c}x^{m + n})", "power-law"),
        (f"= ln({c}) + ln(x^{m * n})", f"= ln({c}) ln(x^{m * n})", "logarithm-law"),
        (f"= ln({c}) + {m * n} ln(x)", f"= ln({c}) + (ln(x))^{m * n}", "logarithm-law"),
    ]


EQUATIONS = [
    linear,
    fractions,
    quadratic,
    common_factor,
    square,
    radical,
    logarithmic,
    trigonometric,
    squared_and_tested,
]
INEQUALITIES = [linear_inequality, logarithmic_inequality, rational_inequality]


@pytest.mark.parametrize(
    "kind", [*EQUATIONS, *INEQUALITIES, linear_system, nonlinear_system, polynomial, powers_and_logarithms]
)
def test_the_one_wrong_line_is_found(kind):
    """Each line after the first comes with a wrong form of it, and the name of that slip."""
    draw = random.Random(kind.__name__)
    workings = [kind(draw) for _ in range(WORKINGS_PER_KIND)]
    cases = [(lines, draw.randrange(1, len(lines))) for lines in workings]

    def judge(case):
        lines, position = case
        right = [line[0] for line in lines]
        assert checked(*right)["holds"] is True, right
        _, wrong, slip = lines[position]
        result = checked(*right[:position], wrong, *right[position + 1 :])
        assert (result["holds"], result["line"]) == (False, position + 1), (right, wrong)
        assert result["lost"] or result["gained"] if kind in EQUATIONS else result["counterexample"]
        assert slip in (None, result.get("slip")), (right, wrong)

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(judge, cases))


@pytest.mark.parametrize(
    ("lines", "lost", "gained", "slip"),
    [
        (["x^2 = 3x", "x = 3"], [0], [], "division"),
        (["sqrt(x + 2) = x", "x + 2 = x^2"], [], [-1], "squaring"),
        (["(x + 3)^2 = 25", "x^2 + 9 = 25"], [-8, 2], [-4, 4], "termwise"),
        (["log x^2 = 2", "2 log x = 2"], [-10], [], "domain"),
        (["x^2/(x - 1) = 1/(x - 1)", "x^2 = 1"], [], [1], "domain"),
    ],
)
def test_lost_and_gained_roots_are_named(lines, lost, gained, slip):
    result = checked(*lines)
    found = [sorted(value(root["exact"]) for root in result[name]) for name in ("lost", "gained")]
    assert (result["line"], *found, result["slip"]) == (2, lost, gained, slip)


def test_a_run_of_expressions_holds_under_its_assumptions():
    lines = ["sqrt(x^2) + x", "= x + x", "= 2x"]
    assert (checked(*lines)["line"], checked(*lines, options="--assume x >= 0")["holds"]) == (2, True)


def test_a_mistake_after_a_squaring_is_blamed_before_the_missing_test():
    assert checked("sqrt(x + 2) = x", "x + 2 = x^2", "x^2 - x + 2 = 0")["line"] == 3


@pytest.mark.parametrize(
    ("last", "holds"),
    [
        ("π/6 + 2kπ < x < 5π/6 + 2kπ, k ∈ Z", True),
        ("π/6 + 2kπ <= x < 5π/6 + 2kπ", False),
        ("π/6 < x < 5π/6", False),
    ],
)
def test_intervals_that_repeat(last, holds):
    assert checked("2 sin x > 1", "sin x > 1/2", last)["holds"] is holds


CLAIMS = {
    "(a + b)^2 = a^2 + 2ab + b^2": True,
    "sin 2x = 2 sin x cos x": True,
    "ln(xy) = ln x + ln y": True,
    "cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5)) = 1": True,
    "pi = 3.1416": True,
    "pi = 3.1415": False,
    "pi = 355/113": False,
    "e^(pi sqrt(163)) = 262537412640768744": False,
    "x^2 = 2 --at 1.4142": True,
    "x^2 = 2 --at 1.4143": False,
    "x^2 + x + 1 = 0 --at -0.5 + 0.866i": True,
    "cos x = x --at 0.739": True,
    "sqrt(x + 2) = x --at -1": False,
    "(x^2 - 1)/(x - 1) = 2 --at 1": False,
}


@pytest.mark.parametrize(("claim", "holds"), CLAIMS.items())
def test_claims(claim, holds):
    assert statements(f"%check {claim}")[-1]["result"]["holds"] is holds


@pytest.mark.parametrize(
    "claim", ["(a + b)^2 = a^2 + b^2", "sqrt(x^2) = x", "asin(sin(x)) = x", "abs(x - 500) = 500 - x"]
)
def test_a_false_identity_fails_at_its_counterexample(claim):
    result = statements(f"%check {claim}")[-1]["result"]
    point = {letter: value(number) for letter, number in result["counterexample"].items()}
    left, right = (value(side, **point) for side in claim.split(" = "))
    assert result["holds"] is False and abs(left - right) > 1e-9


def test_what_no_sample_refutes_is_not_guessed_to_be_true():
    claim = "%check abs(x - 10^30) = 10^30 - x"
    assert statements(claim)[-1]["result"]["holds"] is not True
