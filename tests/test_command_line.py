import json
import os
import shutil
import subprocess

import nbformat
import pytest

from product import BINARY, NOTEBOOKS, resolvent, statements


def notebook(*sources, **fields):
    cells = [{"cell_type": "code", "metadata": {}, "source": source, "outputs": []} for source in sources]
    return {"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 2, **fields}


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["eval", "-x + 1"], 0),
        (["eval", "1/0"], 1),
        (["eval", "--format", "braille", "1"], 2),
        (["eval", "--frmat"], 2),
        (["run", "absent.ipynb"], 1),
        (["run", "a.ipynb", "b.ipynb", "-o", "c.ipynb"], 2),
        ([], 2),
    ],
)
def test_exit_status(arguments, status):
    assert resolvent(*arguments).returncode == status


@pytest.mark.parametrize(
    ("format", "expected"),
    [("text", "x^2 + 2*x + 1"), ("markdown", "x^{2} + 2x + 1$$"), ("latex", r"x^{2} + 2x + 1 \]")],
)
def test_formats(format, expected):
    assert expected in resolvent("eval", "--format", format, "(x + 1)^2", text=True).stdout


def test_json_gives_a_line_for_each_statement_and_spans_in_code_points():
    first, second = statements("φ := 2\nφ + )\n3")
    assert (first["schema"], first["result"]) == (1, {"value": "2"})
    assert (second["error"]["kind"], second["error"]["span"]) == ("syntax", [11, 12])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_standard_input_as_people_save_it(encoding, line_end):
    cell = f"a := 2 # č{line_end}a² +{line_end}1{line_end}"
    assert resolvent("eval", input=cell.encode(encoding)).stdout.endswith(b"= 5\n")


def test_another_encoding_is_named():
    assert b"UTF-8" in resolvent("eval", input="1 # č".encode("cp1250")).stderr


def test_install_and_uninstall(tmp_path):
    spec = tmp_path / "share/jupyter/kernels/resolvent/kernel.json"
    resolvent("install", "--sys-prefix", env={**os.environ, "VIRTUAL_ENV": str(tmp_path)}, check=True)
    assert json.loads(spec.read_text())["argv"] == [BINARY, "kernel", "{connection_file}"]
    assert {"logo-32x32.png", "logo-64x64.png", "logo-svg.svg"} < set(os.listdir(spec.parent))
    resolvent("uninstall", "--prefix", tmp_path, check=True)
    assert not spec.parent.exists()


def test_a_shell_completes_the_arguments():
    script = resolvent("completions", "bash", text=True).stdout
    script += "COMP_WORDS=(resolvent export --pa); COMP_CWORD=2\n"
    script += "_resolvent resolvent --pa export; echo $COMPREPLY"
    assert subprocess.run(["bash"], input=script, capture_output=True, text=True).stdout == "--paper\n"


def test_lab_outside_the_checkout_copies_the_notebooks_and_keeps_the_users_changes(tmp_path):
    program, stand_in = shutil.copy(BINARY, tmp_path), tmp_path / "jupyter-lab"
    stand_in.write_text('#!/bin/sh\npwd\necho "$@"\n')
    stand_in.chmod(0o755)
    environment = {"PATH": str(tmp_path), "HOME": str(tmp_path)}

    def lab():
        command = [program, "lab", "--", "--port=1"]
        return subprocess.run(command, env=environment, capture_output=True, text=True).stdout.splitlines()

    folder, flags = lab()
    assert sorted(os.listdir(folder)) == [path.name for path in NOTEBOOKS]
    assert "--port=1" in flags
    tour = tmp_path / folder / "tour.ipynb"
    tour.write_text("changed")
    lab()
    assert tour.read_text() == "changed"


def test_run_keeps_what_it_does_not_understand(tmp_path):
    path = tmp_path / "a.ipynb"
    original = notebook(["f := x^2\n", "f(3)"], "", extra={"long": 10**30 + 1})
    original["cells"][0]["unknown"] = [1.5, None]
    original["cells"].append({"cell_type": "raw", "source": "", "attachments": {"a": {"b": "c"}}})
    path.write_text("\ufeff" + json.dumps(original))
    path.chmod(0o640)
    resolvent("run", path, check=True)
    result = json.loads(path.read_text())
    assert (
        result["cells"][0]["outputs"][1]["data"]["application/vnd.resolvent+json"]["result"]["value"] == "9"
    )
    assert (result["extra"], result["cells"][0]["unknown"]) == (original["extra"], [1.5, None])
    assert result["cells"][2] == original["cells"][2]
    assert (path.stat().st_mode & 0o777, os.listdir(tmp_path)) == (0o640, ["a.ipynb"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1250"])
def test_a_notebook_as_people_save_it(tmp_path, encoding):
    path = tmp_path / "a.ipynb"
    text = json.dumps(notebook("a := 2 # č\r\na + 3"), indent=1, ensure_ascii=False)
    path.write_text(text, encoding, newline="\r\n")
    done = resolvent("run", path, text=True)
    if encoding == "cp1250":
        assert (done.returncode, "UTF-8" in done.stderr) == (1, True)
    else:
        result = json.loads(path.read_text())["cells"][0]["outputs"][1]["data"]
        assert result["application/vnd.resolvent+json"]["result"]["value"] == "5"


def test_check_compares_and_writes_nothing(tmp_path):
    path, copy = tmp_path / "a.ipynb", tmp_path / "b.ipynb"
    path.write_text(before := json.dumps(notebook("1 + 1")))
    resolvent("run", path, "-o", copy, check=True)
    assert [resolvent("run", "--check", each).returncode for each in (path, copy)] == [1, 0]
    assert path.read_text() == before


def test_a_failing_cell_is_named_and_stored(tmp_path):
    path = tmp_path / "a.ipynb"
    path.write_text(json.dumps(notebook("1", "1/0")))
    done = resolvent("run", path, text=True)
    assert (done.returncode, "cell 2" in done.stderr) == (1, True)
    assert json.loads(path.read_text())["cells"][1]["outputs"][0]["ename"] == "domain"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ('{"cells": [', "not valid JSON"),
        ("[1]", "not a Jupyter notebook"),
        (json.dumps(notebook(nbformat=3)), "format 3"),
        (json.dumps(notebook(7)), "cell 1"),
        (json.dumps(notebook("1", metadata={"kernelspec": {"name": "python3"}})), "python3"),
    ],
)
def test_a_file_that_cannot_be_run_is_left_alone(tmp_path, content, cause):
    path = tmp_path / "a.ipynb"
    path.write_text(content)
    done = resolvent("run", path, text=True)
    assert (done.returncode, cause in done.stderr, path.read_text()) == (1, True, content)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.name)
def test_stored_notebooks_are_valid(path):
    stored = json.loads(path.read_text())
    nbformat.validate(stored)
    assert all(cell["outputs"] for cell in stored["cells"] if cell["cell_type"] == "code")


def test_the_notebooks_store_what_their_cells_give():
    done = resolvent("run", "--check", *NOTEBOOKS, text=True)
    assert done.returncode == 0, done.stderr
