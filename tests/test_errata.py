"""docs/errata.md is made from the notebooks. Run with UPDATE_DOCS=1 to write it anew."""

import json
import os

from product import ROOT

TEXTS = {
    "cubic-quartic": "Cubic thesis",
    "studnicka": "Studnička",
    "cupr": "Čupr",
    "elimination": "Elimination thesis",
    "kraus": "Kraus",
}
HEAD = """# Errata in the five texts

Each erratum stands in its text's notebook, beside the cell that works the example. "In our scan" means \
that the fault may not be the author's. We found none in Kraus's paper.

| Text | Place | Correction |
| --- | --- | --- |
"""


def rows(name, title):
    cells = json.loads((ROOT / f"notebooks/{name}.ipynb").read_text())["cells"]
    prose = "\n\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "markdown")
    for paragraph in prose.split("\n\n"):
        if paragraph.startswith("#"):
            place = paragraph.splitlines()[0].lstrip("# ")
        if correction := paragraph.partition("**Erratum.** ")[2].replace("|", r"\|"):
            yield f"| [{title}](../notebooks/{name}.ipynb) | {place} | {correction} |\n"


def test_the_table_of_errata_is_current():
    path = ROOT / "docs/errata.md"
    expected = HEAD + "".join(row for name, title in TEXTS.items() for row in rows(name, title))
    if "UPDATE_DOCS" in os.environ:
        path.write_text(expected)
    assert path.read_text() == expected
