"""papermill, jupytext, jupyter console and Quarto with this kernel, and the wheel that serves them."""

import importlib.util
import os
import shutil
import subprocess
import sys
import tomllib
import zipfile

import nbformat
import pexpect
import pytest
from installer.sources import WheelFile
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from client import ENDLESS, WAIT, Kernel
from documents import squeezed, text_of
from product import ROOT, resolvent

KERNELSPEC = {"name": "resolvent", "language": "resolvent", "display_name": "Resolvent"}
SYSTEM = "%solve x + 2y = 5; 3x - y = 1"


def module(*arguments, **options):
    return subprocess.run([sys.executable, "-m", *map(str, arguments)], text=True, timeout=300, **options)


def saved(path, *cells):
    nbformat.write(new_notebook(cells=list(cells), metadata={"kernelspec": KERNELSPEC}), path)
    return path


def last_result(path):
    return nbformat.read(path, 4).cells[-1].outputs[0].data["application/vnd.resolvent+json"]["result"]


def test_papermill_passes_parameters(tmp_path):
    # The wheel's entry point, without the wheel.
    [(group, entries)] = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"][
        "entry-points"
    ].items()
    (tmp_path / "resolvent-0.dist-info").mkdir()
    (tmp_path / "resolvent-0.dist-info/entry_points.txt").write_text(
        f"[{group}]\nresolvent = {entries['resolvent']}"
    )
    environment = {**os.environ, "PYTHONPATH": f"{tmp_path}{os.pathsep}{ROOT}/kernel/wheel/purelib"}
    environment["PYTHONDONTWRITEBYTECODE"] = "1"
    cells = [
        new_code_cell("a := 4", metadata={"tags": ["parameters"]}),
        new_code_cell("d := %det M\nq := f(a) + d"),
    ]
    cells.append(new_code_cell("q"))
    files = [saved(tmp_path / "in.ipynb", *cells), tmp_path / "out.ipynb"]
    parameters = ["-p", "a", "9", "-p", "f", "x^2", "-y", "M: [[1, 2], [3, 4]]"]
    module("papermill", *files, *parameters, env=environment, check=True)
    assert last_result(files[1])["value"] == "79"
    done = module("papermill", *files, "-p", "a", "1\n%clear", env=environment, capture_output=True)
    assert done.returncode == 1 and "A parameter is" in done.stderr


def test_jupytext_keeps_every_cell_in_myst(tmp_path):
    cells = [new_markdown_cell("# Title"), new_code_cell("%%check\n2x = 4\nx = 2"), new_code_cell(SYSTEM)]
    module("jupytext", "--to", "md:myst", saved(tmp_path / "a.ipynb", *cells), check=True)
    module("jupytext", "--to", "ipynb", tmp_path / "a.md", "-o", back := tmp_path / "b.ipynb", check=True)
    kept = [(cell.cell_type, cell.source) for cell in nbformat.read(back, 4).cells]
    assert kept == [(cell.cell_type, cell.source) for cell in cells]
    resolvent("run", back, check=True)
    assert last_result(back)["solutions"][0]["y"]["exact"] == "2"


def test_jupyter_console_prints_each_output_once():
    arguments = ["-m", "jupyter_console", "--kernel=resolvent", "--simple-prompt"]
    console = pexpect.spawn(sys.executable, arguments, encoding="utf-8", timeout=WAIT)

    def enter(line):
        console.sendline(line)
        console.expect(r"In \[\d+\]: ")
        return console.before

    console.expect_exact("In [1]: ")
    assert "x = 2" in enter("2x = 4")
    # A carriage return, quoted, parts two statements on one line of the terminal.
    assert enter("6*7\x16\r" + ENDLESS.replace("100000", "2").replace("\n", "\x16\r")).count("= 42") == 1
    assert "Ctrl+D" in enter("exit")
    console.close(force=True)


def test_under_quarto_equation_numbers_are_part_of_the_formula(monkeypatch):
    monkeypatch.setenv("QUARTO_DOCUMENT_PATH", ".")
    kernel = Kernel()
    shown = kernel.broadcast(kernel.client.execute(SYSTEM), "execute_result")["data"]["text/markdown"]
    kernel.stop()
    assert r"\tag" not in shown and r"x + 2y = 5 \qquad (1)$$" in shown


@pytest.mark.skipif(not shutil.which("quarto"), reason="Quarto is not installed")
def test_quarto_keeps_equation_numbers_in_typst_and_word(tmp_path):
    (tmp_path / "a.qmd").write_text(f"---\njupyter: resolvent\n---\n\n```{{resolvent}}\n{SYSTEM}\n```\n")
    environment = {**os.environ, "QUARTO_PYTHON": sys.executable}
    for format in ("typst", "docx", "html"):
        render = ["quarto", "render", "a.qmd", "--to", format, "--no-execute-daemon"]
        subprocess.run(render, cwd=tmp_path, env=environment, check=True, timeout=300)
    assert squeezed("= 5 (1)") in text_of(tmp_path / "a.pdf")
    word = subprocess.run(
        ["quarto", "pandoc", "a.docx", "-t", "plain"], cwd=tmp_path, capture_output=True, text=True
    )
    assert squeezed("= 5 (1)") in squeezed(word.stdout)
    assert r"\qquad (1)" in (tmp_path / "a.html").read_text()


def test_a_wheel_for_windows_names_the_folder_of_its_programs(tmp_path):
    found = importlib.util.spec_from_file_location("backend", ROOT / "kernel/backend/resolvent_backend.py")
    found.loader.exec_module(backend := importlib.util.module_from_spec(found))
    spec, record = "r-1.data/data/share/jupyter/kernels/resolvent/kernel.json", "r-1.dist-info/RECORD"
    with zipfile.ZipFile(path := tmp_path / "r-1-py3-none-win_amd64.whl", "w") as wheel:
        wheel.write(ROOT / "kernel/wheel" / spec.partition("/")[2], spec)
        wheel.writestr(record, f"{spec},sha256=old,1\n{record},,\n")
    backend.fit_to_windows(path)
    with WheelFile.open(path) as wheel:
        wheel.validate_record()
    with zipfile.ZipFile(path) as wheel:
        assert b'"{resource_dir}/../../../../Scripts/resolvent.exe"' in wheel.read(spec)
