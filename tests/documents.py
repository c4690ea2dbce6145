"""Making notebooks, and reading the documents that come of them."""

import io
import re
import shutil
import subprocess

import pdfplumber
import pytest
from PIL import Image

HAS_TEX = shutil.which("pdflatex") is not None
MARGIN_POINTS = 2.4 / 2.54 * 72
# Full stops and hyphens hang a little into the margin.
OVERHANG_POINTS = 3
HOSTILE = r'#let x = 1 #panic() @label \input{x} <b_> a<b \end{document} %c &d ~e ^f // g /* h */ "i" --j'


def png():
    data = io.BytesIO()
    Image.new("RGB", (40, 20), "teal").save(data, "PNG")
    return data.getvalue()


def markdown(source, **fields):
    return {"cell_type": "markdown", "metadata": {}, "source": source, **fields}


def code(source, *outputs):
    return {
        "cell_type": "code",
        "metadata": {},
        "source": source,
        "outputs": outputs,
        "execution_count": None,
    }


def notebook(*cells, **metadata):
    return {"nbformat": 4, "nbformat_minor": 0, "metadata": metadata, "cells": cells}


def text_of(path):
    """Without white space, which a PDF does not keep."""
    with pdfplumber.open(path) as pdf:
        return squeezed("".join(char["text"] for page in pdf.pages for char in page.chars))


def squeezed(text):
    return re.sub(r"[\s\u200b↪]", "", text).replace("“", '"').replace("”", '"')


def outside_the_margins(path):
    found = []
    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            room = MARGIN_POINTS - OVERHANG_POINTS
            for char in page.chars:
                baseline = char["matrix"][5]
                is_page_number = char["text"].isdigit() and abs(char["x0"] - page.width / 2) < 12
                is_inside = room <= char["x0"] and char["x1"] <= page.width - room
                is_inside &= (room <= baseline or is_page_number) and baseline <= page.height - room
                found += [(page.page_number, char["text"])] * (not is_inside and bool(squeezed(char["text"])))
            page.close()
    return found


def compiles(path):
    if not HAS_TEX:
        pytest.skip("pdflatex is not installed")
    flags = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"]
    done = subprocess.run(["pdflatex", *flags, path.name], cwd=path.parent, capture_output=True)
    assert done.returncode == 0, done.stdout[-1500:].decode(errors="replace")
    return path.with_suffix(".pdf")


def words_of(path):
    """Each word of a PDF, under its text; of equal ones the first."""
    with pdfplumber.open(path) as pdf:
        words = [
            word for page in pdf.pages for word in page.extract_words(x_tolerance=1.5, return_chars=True)
        ]
    return {word["text"]: word for word in reversed(words)}


def pages_of(path):
    with pdfplumber.open(path) as pdf:
        return [squeezed("".join(char["text"] for char in page.chars)) for page in pdf.pages]


def off_the_paper(path, edge=20):
    """The pages with text this near to an edge, or past it."""
    with pdfplumber.open(path) as pdf:
        return [
            page.page_number
            for page in pdf.pages
            if any(
                min(char["x0"], page.width - char["x1"], char["matrix"][5], page.height - char["matrix"][5])
                < edge
                for char in page.chars
                if squeezed(char["text"])
            )
        ]
