"""A notebook that someone else wrote: what it may read, write, run and claim."""

import base64
import io
import json
import subprocess

import pytest
from PIL import Image

from client import LONG_ARITHMETIC
from documents import HAS_TEX, code, markdown, notebook, png, squeezed, text_of
from product import resolvent

SLOW = "(a + b + c + 1)^170 (a - b + c - 2)^170 (a + 2b - c + 3)^170"


@pytest.fixture
def handed_in(tmp_path):
    """Saves a notebook in a folder below tmp_path."""

    def save(*cells, **metadata):
        path = tmp_path / "class" / "a.ipynb"
        path.parent.mkdir(exist_ok=True)
        path.write_text(json.dumps(notebook(*cells, **metadata)))
        return path

    return save


def edited(path, change):
    content = json.loads(path.read_text())
    change(content)
    path.write_text(json.dumps(content))


def tagged(cell, *tags):
    return {**cell, "metadata": {"tags": tags}}


def test_no_formula_has_tex_read_a_file(handed_in, tmp_path):
    (tmp_path / "secret.tex").write_text("CONFIDENTIAL")
    forms = [r"\colorbox{red}{@}", r"\fcolorbox{red}{red}{@}", r"\hspace{1pt@}", r"a\\[1pt@]b"]
    forms.append(r"\begin{alignedat}{1@}a&b\end{alignedat}")
    path = handed_in(*(markdown("$$" + form.replace("@", r"\input{../secret.tex}") + "$$") for form in forms))
    done = resolvent("export", path, "--to", "latex", text=True, check=True)
    assert done.stderr.count("is shown as its source") == len(forms)
    blamed = [line.partition("converted: ")[2].split("`")[1] for line in done.stderr.splitlines()]
    assert blamed == [r"\input", r"\input", r"\hspace", r"\input", r"\begin{alignedat}"]
    assert r"\input" not in path.with_suffix(".tex").read_text()
    if HAS_TEX:
        subprocess.run(["pdflatex", "-halt-on-error", "a.tex"], cwd=path.parent, check=True, input=b"")
        assert "CONFIDENTIAL" not in text_of(path.with_suffix(".pdf"))


def test_markdown_drops_an_image_that_it_reports_as_left_out(handed_in, tmp_path):
    (tmp_path / "x.png").write_bytes(png())
    source = f'![a](../x.png) <img src="../x.png"> ![b][r] ![c](file://{tmp_path}/x.png)\n\n[r]: ../x.png'
    path = handed_in(markdown(source), markdown("![web](https://example.org/x.png)"))
    assert "left out" in resolvent("export", path, "--to", "markdown", text=True, check=True).stderr
    written = path.with_suffix(".md").read_text()
    assert written.count("![") == 1 and "![web]" in written and "<img" not in written


@pytest.mark.parametrize("name", ["../kept.md", "{root}/kept.md", "link.md", "up/kept.md", "inner.md"])
def test_run_replaces_a_file_outside_or_behind_a_link_only_by_leave(handed_in, tmp_path, name):
    path = handed_in(code("1 + 1"), code(f"%export {name.format(root=tmp_path)}"))
    kept = (path.parent if name == "inner.md" else tmp_path) / "kept.md"
    kept.write_text("mine")
    for link, target in [("link.md", kept), ("up", tmp_path), ("inner.md", kept)]:
        (path.parent / link).symlink_to(target)
    done = resolvent("run", path, text=True)
    assert (done.returncode, kept.read_text()) == (1, "mine") and "--allow-overwrite" in done.stderr
    resolvent("run", "--allow-overwrite", path, check=True)
    assert "1 + 1" in kept.read_text()


def test_every_file_written_is_named(handed_in, tmp_path):
    path = handed_in(code("%plot x^2"), code("%export own.md"), code("%export own.md\n%export ../new.pdf"))
    said = "".join(
        resolvent(*task, path, text=True, check=True).stdout for task in (["run"], ["export", "--to=latex"])
    )
    named = {(tmp_path / line.removeprefix("Wrote ")).resolve() for line in said.splitlines()}
    assert named == {file.resolve() for file in tmp_path.rglob("*") if file.is_file()} and len(named) == 6


@pytest.mark.parametrize("link", ["a.md", "a-figures"])
def test_export_writes_through_a_link_only_if_it_was_typed(handed_in, tmp_path, link):
    path = handed_in(code("%plot x^2"))
    (kept := tmp_path / "1.svg").write_text("mine")
    (path.parent / link).symlink_to(kept if link == "a.md" else tmp_path)
    done = resolvent("export", path, "--to", "markdown", text=True)
    assert (done.returncode, kept.read_text()) == (1, "mine") and "symbolic link" in done.stderr
    leave = ["-o", path.parent / link] if link == "a.md" else ["--to=markdown", "--allow-overwrite"]
    resolvent("export", path, *leave, check=True)
    assert kept.read_text() != "mine"


@pytest.mark.parametrize("task", [["run"], ["run", "--check"], ["export"]], ids=" ".join)
def test_untrusted_runs_no_rust(handed_in, tmp_path, task):
    path = handed_in(code(f'%%rust\nstd::fs::write("{tmp_path}/ran", "")?;'))
    done = resolvent(*task, "--untrusted", path, text=True)
    assert done.returncode == 1 and "Rust cells are not run" in done.stderr
    assert not (tmp_path / "ran").exists()


def test_untrusted_lets_no_cell_write(handed_in):
    path = handed_in(code("1 + 1"), code("%export notes.md"))
    assert "No cell writes a file" in resolvent("run", "--untrusted", path, text=True).stderr
    assert list(path.parent.iterdir()) == [path]


def test_untrusted_caps_the_time(handed_in):
    done = resolvent("export", "--untrusted", handed_in(code("%set time 30"), code(SLOW)), text=True)
    assert "limit of 10 s" in done.stderr and "cannot be raised" in done.stderr


@pytest.mark.parametrize("task", ["eval", "run", "export"])
def test_one_long_operation_is_not_waited_for(handed_in, task):
    """Waiting would end in the same error, but one that points into the statement."""
    cell = f"%set time 1\n{LONG_ARITHMETIC}"
    done = resolvent(task, cell if task == "eval" else handed_in(code(cell)), text=True)
    assert "limit of 1 s" in done.stderr and "^^^" not in done.stderr


def test_export_says_when_nothing_was_run(handed_in):
    path = handed_in(code("2 + 2"))
    resolvent("run", path, check=True)
    resolvent("export", path, check=True)
    assert squeezed("No cell was run") not in text_of(path.with_suffix(".pdf"))
    edited(path, lambda content: content.update(metadata={"kernelspec": {"name": "python3"}}))
    assert "Nothing was run" in resolvent("export", path, text=True, check=True).stderr
    assert squeezed("No cell was run") in text_of(path.with_suffix(".pdf"))


def test_a_skipped_cell_vouches_for_nothing(handed_in):
    forged = {"output_type": "stream", "name": "stdout", "text": "x = 5"}
    path = handed_in(tagged(code("2x = 4", forged), "skip-execution"))
    assert resolvent("run", "--check", "--untrusted", path).returncode == 1
    resolvent("export", path, check=True)
    assert squeezed("This cell was not run") in text_of(path.with_suffix(".pdf"))


def with_a_dot(data):
    picture, saved = Image.open(io.BytesIO(base64.b64decode(data["image/png"]))), io.BytesIO()
    picture.putpixel((50, 50), (255, 0, 0, 255))
    picture.save(saved, "PNG")
    data["image/png"] = base64.b64encode(saved.getvalue()).decode()


FORGERIES = {
    "added picture": lambda outputs: outputs[0]["data"].update(
        {"image/png": base64.b64encode(png()).decode()}
    ),
    "changed picture": lambda outputs: with_a_dot(outputs[1]["data"]),
    "traceback": lambda outputs: outputs[2].update(traceback=["All is well."]),
}


@pytest.mark.parametrize("forgery", FORGERIES)
def test_check_sees_all_that_a_reader_would(handed_in, forgery):
    path = handed_in(tagged(code("%plot x^2 - 77\n1/0"), "raises-exception"))
    resolvent("run", path, check=True)
    resolvent("run", "--check", path, check=True)
    edited(path, lambda content: FORGERIES[forgery](content["cells"][0]["outputs"]))
    assert "other outputs" in resolvent("run", "--check", path, text=True).stderr
    resolvent("export", "--no-run", "--hide-input", "--to=markdown", path, check=True)
    assert "77" in path.with_suffix(".md").read_text()
