"""Export to PDF, against nbconvert with XeLaTeX, against slides and HTML, and against the notebook's size."""

import json
import re
import shutil
from pathlib import Path

from measure import BINARY, ROOT, print_table, process_seconds


def ours(notebook: Path, *flags: str) -> float:
    return process_seconds([BINARY, "export", notebook, *flags], runs=5)


def against_nbconvert(notebook: Path) -> list[str]:
    theirs = process_seconds(["jupyter", "nbconvert", "--to", "pdf", notebook], runs=1)
    times = [ours(notebook), ours(notebook, "--no-run")]
    return [notebook.stem, f"{theirs:.1f} s", *(f"{time:.2f} s ({theirs / time:.0f}×)" for time in times)]


def other_forms(notebook: Path) -> list[str]:
    handout, *others = (ours(notebook, "--to", form) for form in ("pdf", "slides", "html"))
    return [notebook.stem, f"{handout:.2f} s", *(f"{time:.2f} s ({time / handout:.1f})" for time in others)]


def distinct_cells(count: int, folder: Path) -> Path:
    """No two cells are alike, so that Typst cannot reuse a layout."""
    kinds = ["%cardano x^3 - 9x^2 + 36x = K", "%sturm x^4 - 8x + K", "%newton x^3 = K + 1 --from 2"]
    kinds += ["%eliminate x^2 + 4xy = K; 2x^2 - xy + 3y --method euler", "Case K: $x^2 + K = \\frac{y}{K}$."]
    sources = (re.sub("K", str(k + 1), kinds[k % len(kinds)]) for k in range(count))
    cells = [{"cell_type": "code" if text[0] == "%" else "markdown", "source": text} for text in sources]
    path = folder / f"{count}.ipynb"
    path.write_text(json.dumps({"nbformat": 4, "metadata": {}, "cells": cells}))
    return path


def run(folder: Path) -> None:
    shipped = sorted(ROOT.glob("notebooks/*.ipynb"))
    copies = [Path(shutil.copy(path, folder)) for path in shipped if path.stem != "rust"]
    if all(map(shutil.which, ["pandoc", "xelatex"])):
        print_table(["Notebook", "nbconvert", "export", "export --no-run"], map(against_nbconvert, copies))
    else:
        print("nbconvert needs pandoc and XeLaTeX; without them it is left out.\n")
    lectures = [path for path in copies if "slide_type" in path.read_text()]
    print_table(["Lecture", "PDF", "Slides", "HTML"], map(other_forms, lectures))
    times = {count: ours(distinct_cells(count, folder)) for count in (50, 500)}
    rows = ([count, f"{time:.2f} s", f"{time / times[50]:.1f}"] for count, time in times.items())
    print_table(["Cells", "export", "Ratio"], rows)
