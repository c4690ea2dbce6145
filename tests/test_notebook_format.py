"""What nbformat and its tools let a notebook say about its cells."""

import json
import math

import nbformat
import pytest

from documents import code, markdown, notebook
from product import resolvent


@pytest.fixture
def path(tmp_path):
    return tmp_path / "a.ipynb"


def exported(path, *cells, flags=()):
    path.write_text(json.dumps(notebook(*cells)))
    done = resolvent("export", path, "--to", "markdown", *flags, text=True, check=True)
    return path.with_suffix(".md").read_text(), done.stderr


@pytest.mark.parametrize(
    ("metadata", "shown"),
    [
        ({}, (True, True)),
        ({"tags": ["remove-cell"]}, (False, False)),
        ({"tags": ["remove_cell"]}, (False, False)),
        ({"tags": ["remove-input"]}, (False, True)),
        ({"tags": ["remove-output"]}, (True, False)),
        ({"jupyter": {"source_hidden": True}}, (False, True)),
        ({"jupyter": {"outputs_hidden": True}}, (True, False)),
        ({"collapsed": True}, (True, False)),
    ],
)
def test_what_is_hidden_is_run_and_not_printed(path, metadata, shown):
    cells = [{**code("a := 5 # solution\n111*7"), "metadata": metadata}, code("a + 1000")]
    text, _ = exported(path, *cells)
    assert ("solution" in text, "777" in text) == shown and "1005" in text
    assert ("hides" in exported(path, *cells, flags=["--untrusted"])[1]) == (not all(shown))


def test_a_hidden_markdown_cell_is_not_printed(path):
    hidden = {**markdown("solution"), "metadata": {"jupyter": {"source_hidden": True}}}
    assert "solution" not in exported(path, hidden)[0]


def test_a_skipped_cell_is_not_run(path):
    cells = [{**code("a := 5\n1/0"), "metadata": {"tags": ["skip-execution"]}}, code("a + a")]
    assert "2a" in exported(path, *cells)[0]
    resolvent("run", path, check=True)
    assert [cell["execution_count"] for cell in json.loads(path.read_text())["cells"]] == [None, 1]


def test_a_raw_cell_goes_by_its_format(path):
    def raw(source, **metadata):
        return {"cell_type": "raw", "source": source, "metadata": metadata}

    cells = [raw("plain"), raw("*prose*", format="text/markdown"), raw("<hr>", raw_mimetype="text/html")]
    cells += [raw(r"\newpage", format="text/latex"), raw("$$x^2$$", format="text/latex")]
    text, said = exported(path, *cells)
    assert text == "```\nplain\n```\n\n*prose*\n\n$$x^2$$\n" and said.count("warning") == 1


def test_an_unknown_cell_is_left_out_and_named(path):
    text, said = exported(path, {"cell_type": "sketch", "strokes": []}, markdown("after"))
    assert text == "after\n" and "sketch" in said


def test_nan_is_read_and_kept(path):
    data = {"application/json": {"mean": math.nan, "low": -math.inf}, "text/plain": "NaN"}
    stored = code("1", {"output_type": "display_data", "metadata": {}, "data": data})
    assert "NaN" in exported(path, {**stored, "metadata": {"tags": ["skip-execution"]}})[0]
    resolvent("run", path, check=True)
    kept = nbformat.read(path, 4).cells[0].outputs[0].data["application/json"]
    assert math.isnan(kept["mean"]) and kept["low"] == -math.inf


def test_kernel_names_have_no_case(path):
    path.write_text(json.dumps(notebook(code("1"), kernelspec={"name": "Resolvent"})))
    resolvent("run", path, check=True)


@pytest.mark.parametrize("version", [4.0, "4"])
def test_a_misspelt_version_is_named(path, version):
    path.write_text(json.dumps({**notebook(), "nbformat": version}))
    assert f"written {json.dumps(version)}" in resolvent("run", path, text=True).stderr
