"""`resolvent export` and `%export`, judged by the files that they write."""

import base64
import functools
import json
import re
from collections import Counter
from pathlib import Path

import pdfplumber
import pytest

from documents import (
    HAS_TEX,
    HOSTILE,
    code,
    compiles,
    markdown,
    notebook,
    off_the_paper,
    outside_the_margins,
    png,
    squeezed,
    text_of,
)
from product import NOTEBOOKS, TYPESET, resolvent


@pytest.mark.parametrize("path", TYPESET, ids=lambda path: path.name)
def test_a_shipped_notebook_stays_inside_the_margins(export, path):
    pdf, said = export(path.read_bytes())
    assert said == ""
    assert outside_the_margins(pdf) == []


@pytest.mark.skipif(not HAS_TEX, reason="pdflatex is not installed")
@pytest.mark.parametrize("language", ["en", "cs"])
@pytest.mark.parametrize("path", TYPESET, ids=lambda path: path.name)
def test_a_shipped_notebook_compiles_with_pdflatex(export, path, language):
    tex, said = export(path.read_bytes(), "--lang", language, to="out.tex")
    assert said == ""
    assert off_the_paper(compiles(tex)) == []


WIDE = [
    code("%eliminate ax^4 + bx^3 + cx^2 + dx + e; fx^4 + gx^3 + hx^2 + kx + l"),
    code(
        "%eliminate (y + z + 1)^3 x^4 + (y - 2z)^3 x + 1; (y^2 + 17z)^2 x^4 + x^2 + y --var x --detail short"
    ),
    code("2^2000\n%roots x^2 - 2 --digits 300\n%horner (x + 1)^30 --at 123456789"),
    code("%newton x^2 = 2 --from 1 --digits 200 --steps 3 --plot off\n%divide x^3; 3^300 x + 1"),
    markdown("W" * 300 + " `" + "c" * 300 + "` $" + "1" * 300 + "$\n\n# " + "W" * 100),
    markdown("$$" + " + ".join(f"a_{{{k}}}" for k in range(200)) + r"\tag{7}$$"),
    markdown(r"$$\begin{pmatrix}" + " & ".join("x" * 60) + r"\end{pmatrix}$$"),
    markdown(r"\begin{align}" + r"a &= b \\" * 90 + r"\end{align}"),
    markdown("|head" * 20 + "|\n" + "|-" * 20 + "|\n" + "|extraordinarily" * 20 + "|"),
    markdown("> " * 30 + "deep\n\n```\n" + "word " * 100 + "\n```"),
]


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_nothing_leaves_the_page(export, paper):
    pdf, said = export(notebook(*WIDE), "--paper", paper)
    assert (said, outside_the_margins(pdf)) == ("", [])
    with pdfplumber.open(pdf) as opened:
        assert round(opened.pages[0].width) == {"a4": 595, "letter": 612}[paper]


def test_nothing_leaves_the_paper_in_latex(export):
    assert off_the_paper(compiles(export(notebook(*WIDE), to="out.tex")[0])) == []


def test_both_bars_of_a_determinant_have_its_height(export):
    pdf, _ = export(notebook(code("%eliminate x^3 - y; x^2 + y --detail short")), "--hide-input")
    with pdfplumber.open(pdf) as opened:
        places = Counter(round(char["x0"]) for char in opened.chars if char["text"] in "|∣⏐")
    assert len(places) == 2 and len(set(places.values())) == 1


def test_a_long_table_repeats_its_head(export):
    rows = "".join(f"| {k} | value |\n" for k in range(120))
    pdf, _ = export(notebook(markdown("| number | heading |\n|--|--|\n" + rows)))
    with pdfplumber.open(pdf) as opened:
        assert len(opened.pages) > 1 and all("heading" in page.extract_text() for page in opened.pages)


def test_a_pdf_has_a_title_authors_bookmarks_and_vector_plots(export):
    cells = [markdown("# On cubics\n## One\n### Two\n## Three"), code("%cardano x^3 = 6x + 9 --plot")]
    pdf, _ = export(notebook(*cells, authors=[{"name": "N. N."}]))
    with pdfplumber.open(pdf) as opened:
        assert (opened.metadata["Title"], opened.metadata["Author"]) == ("On cubics", "N. N.")
        assert [entry[1] for entry in opened.doc.get_outlines()] == ["One", "Two", "Three"]
        assert not any(page.images for page in opened.pages) and any(page.curves for page in opened.pages)
        assert all("+" in char["fontname"] for char in opened.chars)
    assert "Contents" in text_of(pdf) and "(1)" in text_of(pdf)


def test_options(export):
    content = notebook(markdown("## A\n## B\n## C"), code("%set digits 5\n%cardano x^3 = 6x + 9"))
    full, short = (
        text_of(export(content)[0]),
        text_of(export(content, "--hide-input", "--detail", "result")[0]),
    )
    assert all(word in full and word not in short for word in ["%cardano", "Test", "digits"])
    czech = text_of(export(content, "--lang", "cs")[0])
    assert "Obsah" in czech and "Cardanovořešení" in czech


@pytest.mark.parametrize("to", ["out.pdf", "out.tex"])
def test_text_stays_text(export, to):
    escaped = HOSTILE.replace("*", r"\*")
    cells = [markdown(f"{escaped} for $5 or $6.\n\n`{HOSTILE}`"), {**markdown(HOSTILE), "cell_type": "raw"}]
    cells += [markdown(r"$\text{#panic() \_ ;}$ $\input{secret}$ $\def\x{\write18{ls}}\x$ $a^^5cinput$")]
    path, said = export(notebook(*cells, code(f"1 # {HOSTILE}"), title=HOSTILE), to=to)
    assert said.count("Cell 3") == said.count("warning") == 3
    if to == "out.pdf":
        assert text_of(path).count(squeezed(HOSTILE)) == 5 and "for$5or$6" in text_of(path)
    else:
        assert not re.search(r"\\input|\\write", path.read_text())
        assert text_of(compiles(path)).count("#panic()") == 6


FORMULAS = r"""
$\newcommand{\R}{\mathbb{R}} \newcommand\norm[2][2]{\left\|#2\right\|_{#1}} \DeclareMathOperator{\rk}{rk}$
$ x \in \R $, $\norm{v}$, $\rk A$, $f'^2 + g''_1$, $\tg α = \cotg 1{,}5$, $\text{if $x$ is odd}$, \\(y\\).
\begin{align} a &= b \label{one} \tag{1} \\ &= {c \over d} \nonumber \end{align}
$$\left(\begin{array}{|c|r|} \hline 1 & 2 & 3 \\ \hline \end{array}\right) \boxed{\binom nk} \phantom{x}$$
$$|x| = \begin{cases} x & x \ge 0 \\ -x & \mbox{else} \end{cases} \\ \underbrace{\bar x \not= \vec v}_{z}$$
\begin{eqnarray*} a &=& b \end{eqnarray*}
"""


def test_formulas_as_mathjax_takes_them(export):
    content = notebook(markdown(FORMULAS), markdown(r"Macros last: $\R$."))
    pdf, said = export(content)
    assert said == "" and "\\" not in text_of(pdf) and text_of(pdf).count("ℝ") == 2
    compiles(export(content, to="paper.tex")[0])


def test_a_formula_that_fails_is_shown_as_its_source(export):
    cells = [markdown("Fine."), markdown(r"$\nosuch{x}$ $\frac{1$ $\def\a{\a\a}\a$ $\def\b{{\b}}\b$ $y$")]
    pdf, said = export(notebook(*cells))
    assert said.count("Cell 2") == 4 and r"$\nosuch{x}$" in text_of(pdf)


@pytest.mark.parametrize("to", ["out.pdf", "out.tex", "out.md", "out.typ"])
def test_images_come_only_from_the_notebook_and_its_folder(export, tmp_path, tmp_path_factory, to):
    outside = tmp_path_factory.mktemp("outside") / "secret.png"
    for path in (outside, tmp_path / "my plot.png"):
        path.write_bytes(png())
    (tmp_path / "link.png").symlink_to(outside)
    attachments = {"a.png": {"image/png": base64.b64encode(png()).decode()}}
    allowed = markdown(
        '![](attachment:a.png) ![](my%20plot.png) <img src="./my plot.png">', attachments=attachments
    )
    refused = markdown(f"![]({outside}) ![](../{outside.parent.name}/secret.png) ![](link.png) ![](no.png)")
    path, said = export(notebook(allowed, refused), to=to)
    assert (said.count("Cell 1"), said.count("Cell 2"), said.count("outside the notebook's")) == (0, 4, 3)
    if to == "out.pdf":
        with pdfplumber.open(path) as pdf:
            assert len(pdf.images) == 3
    else:
        assert all(
            f"out-figures/{file.name}" in path.read_text() for file in (tmp_path / "out-figures").iterdir()
        )


def test_a_damaged_or_remote_image_is_left_out(export, tmp_path):
    (tmp_path / "cut.png").write_bytes(png()[:30])
    pdf, said = export(notebook(markdown("![](cut.png) ![far](http://localhost/a.png) after")))
    assert "damaged" in said and "network" in said and "after" in text_of(pdf)


def test_another_kernels_notebook_gives_its_stored_outputs(export):
    shown = functools.partial(dict, output_type="display_data", metadata={})
    outputs = [
        {"output_type": "stream", "name": "stdout", "text": ["10%\r", "\x1b[31mdone\x1b[0m\n"]},
        shown(data={"text/latex": r"$\displaystyle \sqrt{2}$", "text/plain": "sqrt(2)"}),
        shown(data={"image/png": base64.b64encode(png()).decode() + "\n"}),
        shown(data={"text/html": "<b>table</b>", "text/plain": "frame"}),
        shown(data={"application/x-widget": {}}),
    ]
    pdf, said = export(notebook(code("import os", *outputs), kernelspec={"name": "python3"}))
    assert "importosdone√2table" in text_of(pdf)
    assert said.count("warning") == 1 and "application/x-widget" in said


def test_stored_derivations_need_no_run(export):
    path = next(path for path in NOTEBOOKS if path.stem == "tour")
    pdf, said = export(path.read_bytes(), "--no-run")
    assert said == "" and "Cardano’ssolution" in text_of(pdf) and outside_the_margins(pdf) == []


def test_a_failing_cell_stops_the_export_unless_errors_are_allowed(export, tmp_path):
    content = notebook(markdown("Text"), code(""), code("1/0"), code("2 + 3"))
    (tmp_path / "out.pdf").write_text("old")
    pdf, said = export(content, status=1)
    assert "cell 3" in said and "divides by zero" in said and pdf.read_text() == "old"
    assert re.search("dividesbyzero.*2\\+3=5", text_of(export(content, "--allow-errors")[0]))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b'{"nbformat": 4, "cells": [', "not valid JSON"),
        (b"[]", "not a Jupyter notebook"),
        (b'{"nbformat": 3}', "format 3"),
        ('{"a": "č"}'.encode("cp1250"), "UTF-8"),
        (notebook(code(5)), "source of cell 1"),
    ],
)
def test_a_damaged_notebook_gets_its_cause(export, content, cause):
    pdf, said = export(content, status=1)
    assert cause in said and not pdf.exists()


def test_the_notebook_is_not_overwritten(export):
    path, said = export(notebook(), to="lecture.ipynb", status=1)
    assert "itself" in said and json.loads(path.read_text())["nbformat"] == 4


def test_other_spellings_of_a_notebook_give_the_same_pdf(export):
    sources = ["# Název\n\nText $a +\nb$.\n\n```\nx\n```\n", "f := x^2 - 2\n%roots f\n"]

    def spelled(change, **options):
        return json.dumps(notebook(markdown(change(sources[0])), code(change(sources[1]))), **options)

    variants = [
        spelled(str).encode(),
        spelled(lambda text: text.splitlines(True), ensure_ascii=False, indent=4).encode("utf-8-sig"),
        spelled(lambda text: text.replace("\n", "\r\n"), indent="\t").replace("\n", "\r\n").encode(),
        spelled(str, separators=(",", ":"), sort_keys=True).replace("x", "\\u0078").encode("utf-16"),
    ]
    assert len({export(variant)[0].read_bytes() for variant in variants}) == 1


def test_the_format_follows_the_flag_or_the_extension(export, tmp_path):
    content = notebook(markdown("# Title"), code("%plot x"))
    assert export(content, "--to", "markdown", to="any")[0].read_text().startswith("# Title")
    assert "#show: handout" in export(content, to="out.typ")[0].read_text()
    assert resolvent("export", tmp_path / "lecture.ipynb", "--to", "latex").returncode == 0
    assert r"\usepackage{amsmath,amssymb,graphicx}" in (tmp_path / "lecture.tex").read_text()
    assert (tmp_path / "lecture-figures/1.pdf").read_bytes().startswith(b"%PDF")


def test_the_export_command_writes_the_derivations_so_far(tmp_path):
    cell = "%cardano x^3 = 8\n%cardano x^3 = 8\n%help\n%sturm x\n%export my notes.pdf --lang cs\n%roots x"
    done = resolvent("eval", "--format", "markdown", cell, cwd=tmp_path, text=True)
    assert "[`my notes.pdf`](my%20notes.pdf)" in done.stdout
    text = text_of(tmp_path / "my notes.pdf")
    assert (text.count("Cardanovo"), text.count("Sturmovavěta"), "Příkazy" in text) == (1, 1, False)


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("%export a.pdf", "no derivation"),
        ("1\n%export a.docx", "ends in"),
        ("1\n%export", "ends in"),
        ("1\n%export nowhere/a.pdf", "no folder"),
    ],
)
def test_the_export_command_refuses(tmp_path, cell, cause):
    done = resolvent("eval", cell, cwd=tmp_path, text=True)
    assert done.returncode == 1 and cause in done.stderr and list(tmp_path.iterdir()) == []


def test_only_run_carries_out_a_notebooks_export_command(export, tmp_path):
    export(notebook(code("1 + 1\n%export side.md")))
    resolvent("run", "--check", tmp_path / "lecture.ipynb")
    assert not (tmp_path / "side.md").exists()
    assert resolvent("run", tmp_path / "lecture.ipynb", cwd=Path.home()).returncode == 0
    assert "1 + 1 = 2" in (tmp_path / "side.md").read_text()


@pytest.mark.parametrize(
    ("place", "order"),
    [
        ("none", ["Exercise1", "Exercise2", "Interlude", "Exercise3"]),
        (
            "inline",
            ["Exercise1", "Exercise2", "Solution1", "Solution2", "Interlude", "Exercise3", "Solution3"],
        ),
        ("end", ["Exercise1", "Exercise2", "Interlude", "Exercise3", "Solution1", "Solution2", "Solution3"]),
    ],
)
def test_solutions_go_where_they_are_asked(export, place, order):
    cells = [code("%exercise quadratic --count 2"), markdown("Interlude"), code("%exercise gcd --count 1")]
    path, warnings = export(notebook(*cells), "--solutions", place, "--hide-input")
    assert (re.findall(r"(?:Exercise|Solution)\d|Interlude", text_of(path)), warnings) == (order, "")


def test_cells_see_the_definitions_that_were_in_force_before_them(export):
    cells = [code(source) for k in range(40) for source in (f"a := {k}", "a + 7000", "%clear", "a + 8000")]
    path, _ = export(notebook(*cells), "--hide-input", to="out.md")
    text = squeezed(path.read_text())
    assert re.findall(r"=70(\d\d)", text) == [f"{k:02}" for k in range(40)] and text.count("a+8000") == 40


@pytest.mark.parametrize("language", ["en", "cs"])
def test_half_open_intervals_and_the_teaching_commands_are_typeset(export, language):
    cells = ["sqrt(2x + 5) = x + 1", "%solve |x - 1| = x - 1 --on (-1/2; 4]", "%%check\nx^2 = 1,5x\nx = 1,5"]
    cells += ["%check x^2 = 2 --at 1,414", "%exercise solve --count 9 --level 3"]
    path, warnings = export(notebook(*map(code, cells)), "--lang", language)
    assert (warnings, outside_the_margins(path)) == ("", [])
    assert {"en": "[1,4]", "cs": "⟨1;4⟩"}[language] in text_of(path)


def variants(tmp_path, content, *flags):
    """The names of the files that were announced, with their text."""
    (tmp_path / "test.ipynb").write_text(json.dumps(content))
    done = resolvent(
        "export", "test.ipynb", "--to", "markdown", "--hide-input", *flags, cwd=tmp_path, text=True
    )
    assert (done.returncode, done.stderr) == (0, "")
    names = [line.removeprefix("Wrote ") for line in done.stdout.splitlines()]
    return {name: (tmp_path / name).read_text() for name in names}


def test_variants_are_different_sheets_with_their_keys(tmp_path):
    cells = [code("%exercise quadratic --count 2"), code("%exercise solve --like 2x + 3 = 11 --count 1")]
    content = notebook(markdown("# Test"), *cells)
    files = variants(tmp_path, content, "--variants", 3)
    assert list(files) == [f"test-{number}{key}.md" for number in (1, 2, 3) for key in ("", "-key")]
    sheets = [re.findall(r"\$\$.*", files[f"test-{number}.md"]) for number in (1, 2, 3)]
    assert [len(set(column)) for column in zip(*sheets, strict=True)] == [3, 3, 3]
    for number, problems in enumerate(sheets, 1):
        sheet, key = files[f"test-{number}.md"], files[f"test-{number}-key.md"]
        assert f"**Variant {number}**" in sheet and "Solution" not in sheet
        assert f"**Variant {number}, key**" in key and "Solution 3" in key
        assert all(problem in key for problem in problems)
    assert files["test-1-key.md"].endswith(variants(tmp_path, content)["test.md"])
    fewer = variants(tmp_path, content, "--variants", 2, "--solutions", "none")
    assert fewer == {name: files[name] for name in ("test-1.md", "test-2.md")}


def test_no_two_variants_are_the_same_where_problems_are_few(tmp_path):
    content = notebook(code("%exercise binomial --count 1 --detail result"))
    files = variants(tmp_path, content, "--variants", 15, "--solutions", "none")
    assert len({text.split("**Exercise")[1] for text in files.values()}) == 15 and "test-01.md" in files


def test_a_variant_is_marked_in_its_title(export):
    path, _ = export(
        notebook(code("%exercise expand --count 1"), title="Test"), "--variants", 1, "--lang", "cs"
    )
    assert text_of(path.with_name("out-1.pdf")).startswith("Test–Varianta1%exercise")
    assert text_of(path.with_name("out-1-key.pdf")).startswith("Test–Varianta1,řešení")


@pytest.mark.parametrize(
    ("cell", "flags", "status", "words"),
    [
        ("%exercise expand", [0], 2, "1..=200"),
        ("%exercise expand", [2, "--no-run"], 2, "--no-run"),
        ("x = 1", [2], 1, "needs a cell with %exercise"),
        ("%exercise binomial --count 1 --detail result", [40], 1, "different sheets were found"),
    ],
)
def test_variants_that_cannot_be_made_leave_no_file(export, cell, flags, status, words):
    path, said = export(notebook(code(cell)), "--variants", *flags, status=status)
    assert words in said and list(path.parent.glob("*.pdf")) == []


PROSE = "It costs $5 to learn {eval}`r_1`, {eval}`r_1 r_2 + 900` and `` {eval}`r_2` ``."


@pytest.mark.parametrize("name", ["out.pdf", "out.md", "out.tex", "out.typ"])
def test_results_in_prose_follow_the_session(export, name):
    cells = [code("r := %solve x^2 - 40x + 391 = 0 --detail result"), markdown(PROSE)]
    cells += [code("r_1 := 77"), markdown("Later {eval}`r_1`.")]
    path, said = export(notebook(*cells), "--hide-input", to=name)
    text = text_of(path) if name == "out.pdf" else squeezed(path.read_text())
    assert said == "" and text.split("Itcosts")[1].count("eval") == 1
    assert re.search(r"\$5tolearn\D*17\D+1291.*Later\D*77", text)


def test_a_faulty_result_stays_as_typed_with_a_warning(export):
    faults = ["r", "nosuch", "a + r_3", "1/0", "2 +", "b := 1", "%clear"]
    prose = " ".join(f"{{eval}}`{fault}`" for fault in faults)
    path, said = export(notebook(code("a := 6"), markdown(prose + " {eval}`a`"), code("r := 1")), to="out.md")
    assert prose + " $6$" in path.read_text()
    assert [line.split("`")[:2] for line in said.splitlines()] == [
        ["warning: Cell 2: The expression ", fault] for fault in faults
    ]
    assert "The name `r_3` is not defined" in said


def test_stored_results_serve_without_a_run(export, tmp_path):
    content = notebook(code("f := x^2 + 1"), markdown("So {eval}`f(1/2)`."))
    _, said = export(content, "--no-run", to="out.md")
    assert "Cell 2" in said and "no stored result" in said
    source = tmp_path / "lecture.ipynb"
    resolvent("run", source, check=True)
    resolvent("run", source, "--check", check=True)
    stale = source.read_text().replace('"text/plain": "5/4"', '"text/plain": "1"')
    path, said = export(source.read_bytes(), "--no-run", to="out.md")
    assert (said, path.read_text().splitlines()[-1]) == ("", r"So $\frac{5}{4}$.")
    source.write_text(stale)
    assert resolvent("run", source, "--check").returncode == 1


def test_a_stored_result_that_is_text_stays_text(export):
    result = {"status": "ok", "data": {"text/plain": HOSTILE + " $x$ *y*"}, "metadata": {}}
    cell = markdown("{eval}`name`", metadata={"user_expressions": [{"expression": "name", "result": result}]})
    path, said = export(notebook(cell, kernelspec={"name": "python3"}))
    assert "warning" not in said and squeezed(HOSTILE + "$x$*y*") in text_of(path)
