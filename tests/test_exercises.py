"""`%exercise`."""

import pytest

from product import results, statements

SOLVE_KINDS = (
    "linear quadratic rational radical absolute exponential logarithmic trigonometric polynomial system"
)
COMMANDS = """solve quadratic cubic quartic binomial reciprocal gauss cramer eliminate compare gcd lcm factor
    squarefree hudde descartes budan mobius sturm bounds rational separate hurwitz roots"""
SHEETS = [*COMMANDS.split(), *(f"solve --kind {kind}" for kind in SOLVE_KINDS.split())]
SHEETS += ["cubic --method trig", "quartic --method euler", "eliminate --method euler", "gcd --method kraus"]


@pytest.mark.parametrize("sheet", SHEETS)
def test_each_exercise_gives_its_stated_result(sheet):
    sheets = results([f"%exercise {sheet} --count 8 --level {level} --seed 7" for level in (1, 2, 3)])
    assert [len({exercise["cell"] for exercise in each["exercises"]}) for each in sheets] == [8] * 3
    exercises = [exercise for each in sheets for exercise in each["exercises"]]
    assert results([each["cell"] for each in exercises]) == [each["result"] for each in exercises]
    assert all(root["exact"] for each in exercises for root in each["result"].get("roots", []))


def test_the_seed_decides_the_problems():
    first, again, other = results([f"%exercise cubic --seed {seed}" for seed in (5, 5, 6)])
    assert first == again != other


def test_problems_come_before_solutions():
    steps = statements("%exercise quadratic --count 2")[-1]["steps"]
    assert [step["kind"] for step in steps] == ["exercise", "exercise", "solution", "solution"]
