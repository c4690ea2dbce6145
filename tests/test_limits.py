"""Each stated limit, from both sides."""

import json

import pytest

from product import resolvent, statements

PAIRS = {
    "10000000 bytes": ("1" + " " * 9_999_999, "1" + " " * 10_000_000),
    "500 levels": tuple("(" * depth + "x" + ")" * depth for depth in (500, 501)),
    "degree": ("x^100000", "x^100001"),
    "100000": ("%set digits 100000", "%set digits 100001"),
    "1000000 terms": ("(a + b + c + d)^20", "(a + b + c + d)^5000"),
    "16777216 bits": ("2^16000000 - 2^16000000", "2^17000000 - 2^17000000"),
    "%set time": ("%set time 1\n(x + 1)^9", "%set time 1\n(a + b + c + 1)^170 (a - b + c - 2)^170"),
}


@pytest.mark.parametrize("words", PAIRS)
def test_a_limit_admits_a_cell_within_it_and_names_itself_beyond(words):
    within, beyond = (statements(cell)[-1] for cell in PAIRS[words])
    assert "error" not in within
    assert beyond["error"]["kind"] == "limit"
    assert words in beyond["error"]["message"]


@pytest.mark.parametrize(("size", "is_refused"), [(200_000_000, False), (200_000_001, True)])
def test_the_size_of_a_notebook_has_a_limit(tmp_path, size, is_refused):
    path = tmp_path / "a.ipynb"
    path.write_text(json.dumps({"nbformat": 4, "cells": []}).ljust(size))
    done = resolvent("run", "--check", path, text=True)
    path.unlink()
    assert (done.returncode, "200 MB" in done.stderr) == (is_refused, is_refused)
