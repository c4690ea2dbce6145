"""The worked examples in examples/*.txt, and every formula that they print.

An example is a cell, then indented lines `field: values`. A `~` after the field's name allows a
constant factor, `×` gives a multiplicity, `every` a period, and `&` joins the coordinates of a solution.
"""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from product import NOTEBOOKS, ROOT, decimal_of, is_close, resolvent, statements, value


def read_examples(is_wanted=None):
    for path in filter(is_wanted, sorted((ROOT / "tests/examples").glob("*.txt"))):
        for block in path.read_text().strip().split("\n\n")[1:]:
            cell, *fields = block.split("\n    ")
            yield cell, dict(map(str.strip, field.split(":", 1)) for field in fields)


EXAMPLES = list(read_examples())


def counted(item):
    formula, _, count = item.partition(" ×")
    return formula, int(count or 1)


def is_multiple(expected, found):
    """Whether the ratio is the same at two points."""
    a, b, c, d = (value(formula, point) for point in (0, 1) for formula in (expected, found))
    return is_close(a * d, b * c) and (a == 0) == (b == 0)


def is_same(expected, found):
    return is_close(value(expected), value(str(found)))


def is_root(expected, found):
    formula, multiplicity = counted(expected)
    if " every " in formula:
        start, period = map(value, formula.split(" every "))
        turns = (value(found["exact"]) - start).real / period
        return is_close(period, value(found["period"])) and abs(turns - round(turns)) < 1e-9
    numbers = [decimal_of(found)] if found["re"] else []
    numbers += [value(found["exact"])] if found["exact"] else []
    return all(is_close(value(formula), number) for number in numbers) and multiplicity in (
        1,
        found.get("multiplicity"),
    )


def is_solution(expected, found):
    if expected == "a family":
        return "free" in found
    values = (item.split(" = ") for item in expected.split(" & "))
    return all(is_root(root, found[letter]) for letter, root in values)


def is_case(expected, found):
    return expected[0] == found["when"] and is_multiple(expected[1], found["result"]["value"])


def pair_off(expected, found, agree):
    return len(expected) == len(found) and all(any(agree(one, other) for other in found) for one in expected)


def agrees(field, text, result):
    name, _, is_scaled = field.partition(" ")
    items, same = text.split("; ") if text else [], is_multiple if is_scaled else is_same
    if name == "isolates":
        return pair_off(
            items, result["intervals"], lambda root, ends: value(ends[0]) <= value(root) <= value(ends[1])
        )
    for key in name.split("."):
        result = result[key]
    match key:
        case "roots":
            return pair_off(items, result, is_root)
        case "solutions":
            return pair_off(items, result, is_solution)
        case "cases":
            return pair_off([item.split(" → ") for item in items], result, is_case)
        case "factors":
            varying = [factor for factor in result if re.search("[a-z]", factor[0])]
            return pair_off(
                [*map(counted, items)], varying, lambda a, b: a[1] == b[1] and is_multiple(a[0], b[0])
            )
        case "matrix" if result is not None:
            rows = zip((item.split(", ") for item in items), result, strict=True)
            return all(is_same(*pair) for row in rows for pair in zip(*row, strict=True))
        case "eliminant" | "extraneous" if result is not None:
            return same(text, result) or same(f"-({text})", result)
    if isinstance(result, list):
        return len(result) >= len(items) and all(map(same, items, result))
    return same(text, result) if isinstance(result, str) else json.loads(text) == result


@pytest.mark.parametrize(("cell", "fields"), EXAMPLES, ids=[cell[:60] for cell, _ in EXAMPLES])
def test_example(cell, fields):
    result = statements(cell)[-1]["result"]
    assert [field for field, text in fields.items() if not agrees(field, text, result)] == [], result


@pytest.mark.parametrize(
    ("cell", "displayed"),
    [
        ("%cardano x^3 - 9x^2 + 36x - 28", ["y^3 + 9*y + 26 = 0", "-21168", "1 + 2*sqrt(3)*i"]),
        ("%cardano x^3 = 15x + 4", ["2 + sqrt(-121)"]),
        (
            "%laguerre x^3 + 3x^2 - 1 --from 1 --tol 1e-6 --deflate --digits 7",
            ["0.5358984", "3.532089", "1.879385"],
        ),
        ("%ferrari x^4 = 12x + 5", ["8*y^3 + 40*y - 144 = 0"]),
        ("%quartic x^4 - 25x^2 + 60x - 36 --method euler", ["z^3 - 50*z^2 + 769*z - 3600 = 0"]),
        ("%graeffe x^3 - 5x^2 - 17x + 21 --steps 3", ["196963", "37828630723"]),
        ("%mobius 3x^4 - 8x^3 + 8 --on (1; 2)", ["-8*u^4 - 32*u^3 - 24*u^2 + 3"]),
    ],
)
def test_the_working_passes_through_the_sources_lines(cell, displayed):
    shown = [formula for step in statements(cell)[-1]["steps"] for formula in step["math"]]
    assert [line for line in displayed if not any(line in formula for formula in shown)] == []


RENDER = """
const katex = require("katex");
for (const [formula, displayMode] of JSON.parse(require("fs").readFileSync(0, "utf8"))) {
    try { katex.renderToString(formula, {displayMode, strict: "error"}); }
    catch (error) { console.log(error.message, formula); }
}
"""
LONG_OUTPUTS = [
    "(a + b + 1)^20",
    "2^2000",
    "(x + 2)^900 + 3^20000",
    "%roots x^3 - 2 --digits 300",
    "%quartic ax^4 + bx^3 + cx^2 + dx + e",
    "%help",
]


def test_katex_accepts_every_formula():
    cells = [cell for cell, _ in EXAMPLES] + LONG_OUTPUTS
    texts = [resolvent("eval", "--format", "markdown", cell, text=True, check=True).stdout for cell in cells]
    for cell in (cell for path in NOTEBOOKS for cell in json.loads(path.read_text())["cells"]):
        texts += ["".join(cell["source"])] * (cell["cell_type"] == "markdown")
        texts += [
            "".join(output.get("data", {}).get("text/markdown", "")) for output in cell.get("outputs", [])
        ]
    found = {
        (formula, marks == "$$") for text in texts for marks, formula in re.findall(r"(\$\$?)(.+?)\1", text)
    }
    node = [Path(sys.executable).parent / "node", "-e", RENDER]
    done = subprocess.run(
        node, input=json.dumps(sorted(found)), cwd=sys.prefix, capture_output=True, text=True
    )
    assert (done.returncode, done.stdout) == (0, ""), done.stderr
    assert len(found) > 1000
