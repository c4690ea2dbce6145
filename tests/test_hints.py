"""`%hint` and `%%hint`, followed to the end."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from product import statements, value

MAX_HINTS = 45
PROBLEMS = """
3(x - 2) - (2x + 5)/4 = x/3 + 1
2(x + 1) = 2x + 2
2(x + 3) = 2x + 1
x^2 + x + 1 = 0
x^4 - 13x^2 + 36 = 0
x^3 - 7x + 6 = 0
x^2/(x - 2) = 4/(x - 2)
sqrt(x + 7) + 5 = x
sqrt(2x + 6) - sqrt(x - 1) = 2
|x - 4| = 3x
9^x - 2*3^x = 3
log_2(x - 1) + log_2(x + 1) = 3
2 cos 3x = 1
x = cos x
7 - 3(x + 1) >= x
-1 < 5 - 2x <= 9
2x < 1 or 3 - x < 0
|2x + 3| <= 5
|x + 1| + |x - 2| > 5
x^2 - x < 12
(2x + 1)/(x - 3) <= 1
sqrt(x + 6) > x
4^x - 5*2^x + 4 < 0
log_3(x - 1) + log_3(x + 1) < 1
2 cos x > 1
2x + y = 7; x - 3y = 0
x^2 + y^2 = 25; x + y = 7
x^2 + 2y^2 = 9; 3x^2 - y^2 = -1
""".strip().splitlines()


def hint(*lines):
    return statements("\n".join(["%%hint", *lines]))[-1]


def followed(problem):
    lines = [problem]
    for _ in range(MAX_HINTS):
        result = hint(*lines)["result"]
        assert result["holds"] is True, lines
        if result["finished"]:
            return lines
        lines.append(result["value"])
    raise AssertionError(lines)


def test_hints_lead_to_a_working_that_the_check_accepts():
    with ThreadPoolExecutor(2) as pool:
        workings = list(pool.map(followed, PROBLEMS))
    verdicts = [statements("\n".join(["%%check", *lines]))[-1]["result"] for lines in workings]
    assert [verdict["holds"] for verdict in verdicts] == [True] * len(PROBLEMS)


@pytest.mark.parametrize(
    ("problem", "answer"),
    [
        ("sqrt(x + 7) + 5 = x", "x = 9"),
        ("x^2/(x - 2) = 4/(x - 2)", "x = -2"),
        ("9^x - 2*3^x = 3", "x = 1"),
        ("log_3(x - 1) + log_3(x + 1) < 1", "1 < x < 2"),
        ("2(x + 3) = 2x + 1", "none"),
        ("2x + y = 7; x - 3y = 0", "y = 1; x = 3"),
    ],
)
def test_the_last_hint_is_the_answer(problem, answer):
    assert followed(problem)[-1] == answer


def test_an_expression_is_simplified_a_step_at_a_time():
    lines = followed("(x^2 - 4)/(x^2 + 2*x) + 2/x")
    assert len(lines) > 3 and all(value(line, x=5) == pytest.approx(1) for line in lines) and lines[-1] == "1"


def test_the_words_come_first_and_the_line_is_folded():
    step = hint("5x + 3 = 2x + 12")["steps"][-1]
    [folded] = step["steps"]
    assert "3*x = 9" not in step["math"] and (folded["fine"], folded["math"]) == (True, ["3*x = 9"])


def test_a_mistake_is_the_hint():
    result = hint("3(x - 2) = x + 8", "3x - 2 = x + 8", "2x = 10")["result"]
    assert (result["line"], result["slip"], result["value"]) == (2, "not-multiplied", "3*x - 6 = x + 8")


def test_the_students_own_letter_is_used():
    assert hint("x^4 - 5x^2 + 4 = 0", "u = x^2")["result"]["value"] == "u^2 - 5*u + 4 = 0"
