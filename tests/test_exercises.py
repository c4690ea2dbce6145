"""`%exercise`."""

import re

import pytest

from product import ROOT, is_close, results, statements, value

# Each `%exercise` in this table is followed by the cells that it sets. It only ever grows.
TABLE = (ROOT / "tests/released/exercises.txt").read_text()
PINNED = {lines[0]: lines[1:] for lines in map(str.splitlines, TABLE.split("\n\n"))}
SHEETS = list(dict.fromkeys(call.split(" --level")[0].removeprefix("%exercise ") for call in PINNED))
ITERATIONS = ("bisect", "falsi", "secant", "newton", "laguerre", "iterate", "graeffe", "bernoulli")
SLOPPY = re.compile(r"(?<![\w.^])[01]\*|[-+*] ?-|[-+] 0(?![\d.])|\^1(?!\d)|/1(?!\d)")


def error(cell):
    return statements(cell)[-1]["error"]


def hold_against_their_cells(exercises):
    cells = [each["cell"] for each in exercises]
    assert results(cells) == [each["result"] for each in exercises]
    assert [cell for cell in cells if SLOPPY.search(cell.split(" --")[0])] == []


@pytest.mark.parametrize("sheet", SHEETS)
def test_a_seed_sets_the_released_problems_and_each_gives_its_stated_result(sheet):
    calls = [call for call in PINNED if call.startswith(f"%exercise {sheet} --level")]
    sheets = [each["exercises"] for each in results(calls)]
    assert [[each["cell"] for each in own] for own in sheets] == [PINNED[call] for call in calls]
    assert [len(set(PINNED[call])) for call in calls] == [len(own) for own in sheets] and len(calls) == 3
    exercises = [each for own in sheets for each in own]
    hold_against_their_cells(exercises)
    for result in (each["result"] for each in exercises):
        if sheet in ITERATIONS:
            last = abs(value(result["iterates"][-1]))
            assert min(abs(last - abs(value(root["re"]))) for root in result["roots"]) < 0.05 * max(last, 2)
        else:
            assert all(root["exact"] for root in result.get("roots", []))
            ends = [piece[end] for piece in result.get("set", []) for end in ("from", "to")]
            assert all(re.fullmatch(r"-?(inf|\d+(/\d+)?)", end) for end in ends)


def test_every_command_and_kind_is_pinned():
    commands = re.findall(r"`(\w+)`", error("%exercise plot")["message"])
    kinds = re.findall(r"`([\w-]+)`", error("%exercise solve --kind q")["message"])[1:]
    assert len(commands) > 40 and len(kinds) > 15
    assert {*commands, *(f"solve --kind {kind}" for kind in kinds)} <= set(SHEETS)


@pytest.mark.parametrize("model", ["", "--like x^2 - 5x + 6 = 0"])
def test_the_seed_decides_the_problems(model):
    first, again, other = results(
        [f"%exercise quadratic {model} --count 2 --seed {seed}" for seed in (5, 5, 6)]
    )
    assert first == again != other


def test_settings_and_definitions_leave_drawn_problems_alone():
    cell = "%exercise newton --level 3 --count 1"
    assert results(["x := 2", "%set tol 0.1", "%set var t", cell])[-1] == results([cell])[0]


def test_problems_come_before_solutions():
    steps = statements("%exercise quadratic --count 2")[-1]["steps"]
    assert [step["kind"] for step in steps] == ["exercise", "exercise", "solution", "solution"]


@pytest.mark.parametrize("command", ["bisect", "secant", "newton", "graeffe", "contfrac --level 3", "horner"])
def test_a_problem_states_what_its_options_give(command):
    sheet = statements(f"%exercise {command} --count 1")[-1]
    options = sheet["result"]["exercises"][0]["cell"].split(" --", 1)[1]
    stated = re.sub(r"x_\d", "", sheet["steps"][0]["text"])
    assert re.findall(r"-?\d+", stated) == re.findall(r"-?\d+", options) != []


def outline(steps):
    """The depth and the first word of each step of a working."""
    working = (step for step in steps if step["kind"] == "working" and not step.get("fine"))
    return [(step["text"].split(" ")[0], outline(step["steps"])) for step in working]


def numbers(result):
    roots = result.get("roots", []) + [own for each in result.get("solutions", []) for own in each.values()]
    ends = [piece[end] for piece in result.get("set", []) for end in ("from", "to")]
    return [root["exact"] for root in roots] + ends


@pytest.mark.parametrize(
    ("command", "model"),
    [
        ("solve", "sqrt(x+5) + 1 = x"),
        ("solve", "x^3 - 2x^2 - 5x + 6 = 0"),
        ("solve", "2x^2 - 7x + 3 = 0"),
        ("solve", "e^(2x) - 5e^x + 6 = 0"),
        ("solve", "0.5x + 1.2 = 3.7"),
        ("solve", "log_2(x + 1) + log_2(x - 1) = 3"),
        ("solve", "x^2 + 2x = 15 --on (0, inf)"),
        ("solve", "(x - 1)/(x + 2) >= 2"),
        ("solve", "1 < 2x - 3 <= 5"),
        ("solve", "(x > 1 and 2x < 8) or x < -3"),
        ("solve", "x + y + z = 6; 2x - y + z = 3; x + 2y - z = 2"),
        ("solve", "x^2 + y^2 = 25; x + y = 7"),
        ("solve", "(a - 1)x = a^2 - 1 --cases"),
        ("simplify", "(x^2 - 9)/(x^2 + x - 6)"),
        ("simplify", "sqrt(50) + sqrt(18)"),
        ("factor", "4x^2 - 9y^2"),
        ("horner", "x^3 - 2x + 5 --at 2"),
    ],
)
def test_variants_take_the_route_of_their_model_to_as_tidy_an_answer(command, model):
    original, sheet = statements(f"%{command} {model}\n%exercise {command} --like {model} --count 4")
    exercises = sheet["result"]["exercises"]
    assert len({each["cell"] for each in exercises}) == 4
    hold_against_their_cells(exercises)
    assert [outline(own["steps"]) for own in sheet["steps"][4:]] == [outline(original["steps"])] * 4
    assert all(own["math"] != original["steps"][0]["math"] for own in sheet["steps"][:4])
    sorts = [
        sorted(re.sub(r"-|\d", "", own) for own in numbers(each["result"])) for each in [original, *exercises]
    ]
    assert sorts[1:] == sorts[:1] * 4


def test_the_roots_of_variants_satisfy_them():
    cells = ["f := sqrt(x + 5) + 1", "%exercise solve --like f = x --count 10"]
    for each in results(cells)[-1]["exercises"]:
        left, right = each["cell"].removeprefix("%solve ").split(" = ")
        (root,) = (int(own["exact"]) for own in each["result"]["roots"])
        assert is_close(value(left, x=root), value(right, x=root))


@pytest.mark.parametrize(
    ("cell", "place", "words"),
    [
        ("solve --like x = cos x", "--like x = cos x", "No variant was found"),
        ("factor --like x^2 - 2x + 1 --count 50", "--count 50", "variants were found"),
        ("solve --like x^2 = 4 --level 2", "--level", "Leave out `--level`"),
        ("solve --like x + (2 = 4", "(", "never closed"),
        ("solve --like", "--like", "PROBLEM"),
        ("cubic --like x^2 = 4", "x^2 = 4", "degree"),
        ("gcd --like x^2 - 4", "x^2 - 4", "F; G"),
        ("expand --like (x + 2)^2 --cases", "--cases", "`%expand`"),
        ("interpolate --like (1, 2); (3, 4)", "(1, 2); (3, 4)", "points"),
        ("newton --steps 3", "--steps", "only with `--like`"),
        ("expand --kind linear", "--kind linear", "has kinds"),
    ],
)
def test_an_error_says_what_is_wrong_and_where(cell, place, words):
    cell = f"%exercise {cell}"
    found = error(cell)
    assert words in found["message"] and cell[slice(*found["span"])] == place
