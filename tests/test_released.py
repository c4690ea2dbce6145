"""Notebooks as a release stored them. They are never refreshed."""

import json

import pdfplumber
import pytest

from product import ROOT, resolvent

STORED = sorted((ROOT / "tests/released").glob("*.ipynb"))
JSON = "application/vnd.resolvent+json"


def bundles(path):
    cells = json.loads(path.read_text())["cells"]
    return [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]


def results(path):
    return [data[JSON]["result"] for data in bundles(path) if JSON in data]


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.name)
def test_a_new_run_keeps_every_field_of_every_result(path, tmp_path):
    resolvent("run", path, "-o", tmp_path / "new.ipynb", check=True)
    old, new = results(path), results(tmp_path / "new.ipynb")
    assert len(old) > 5
    assert [{name: now[name] for name in then} for then, now in zip(old, new, strict=True)] == old


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.name)
def test_the_stored_outputs_are_exported_whole(path, tmp_path):
    done = resolvent("export", path, "--no-run", "-o", tmp_path / "old.pdf", text=True)
    assert (done.returncode, "warning" in done.stderr.lower()) == (0, False), done.stderr
    with pdfplumber.open(tmp_path / "old.pdf") as pdf:
        text = "".join(page.extract_text() for page in pdf.pages)
    footers = sum("verified" in "".join(data.get("text/markdown", "")) for data in bundles(path))
    assert text.count("verified") == footers > 0
