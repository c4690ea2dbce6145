"""`resolvent export --to slides`."""

import json

import pdfplumber
import pytest

from documents import code, markdown, notebook, pages_of
from product import NOTEBOOKS, resolvent

LECTURES = [
    path
    for path in NOTEBOOKS
    if path.stem in ("lecture", "expressions", "inequalities", "groebner", "matrices")
]
EQUATION = code("3(x - 2) - (2x + 5)/4 = x/3 + 1")


def cast(kind, cell):
    return {**cell, "metadata": {"slideshow": {"slide_type": kind}}}


@pytest.fixture
def slides(export):
    def run(*cells, flags=()):
        """The text of each page after the title's."""
        pdf, said = export(notebook(*cells), "--to", "slides", "--hide-input", *flags)
        assert said == ""
        return pages_of(pdf)[1:]

    return run


def faults(path):
    """The pages on which type is too near an edge, or on which words are under 18 points."""
    found = set()
    with pdfplumber.open(path) as pdf:
        for page in pdf.pages:
            assert page.width / page.height == 16 / 9
            for char in page.chars:
                is_inside = (
                    char["x0"] >= 35 and char["x1"] <= page.width - 35 and 10 <= char["matrix"][5] <= 520
                )
                is_small = "Math" not in char["fontname"] and char["text"].isalpha() and char["size"] < 17.9
                is_number = char["text"].isdigit() and char["x0"] > page.width - 90
                if char["text"].strip("\u200b ") and (
                    not is_inside or is_small or char["matrix"][5] < 36 and not is_number
                ):
                    found.add(page.page_number)
            page.close()
    return sorted(found)


def test_a_derivation_appears_step_by_step_under_its_problem(slides):
    pages = slides(markdown("## Topic"), EQUATION)
    assert all(page.startswith("Topic") and "3(𝑥−2)" in page for page in pages)
    firsts = [
        next(k for k, page in enumerate(pages) if words in page) for words in ["1.Mul", "2.", "3.", "Answer"]
    ]
    assert firsts[:3] == [1, 2, 3] and firsts[3] > 3


def test_a_handout_has_each_slide_once(slides):
    pages, whole = slides(EQUATION), slides(EQUATION, flags=["--handout"])
    assert len(whole) < len(pages) and all(page in pages for page in whole) and whole[-1] == pages[-1]
    assert sum("1.Multiply" in page for page in whole) == 1


def test_the_changed_part_is_marked(export):
    with pdfplumber.open(export(notebook(code("%expand x^3 + x(x + 1)")), "--to", "slides")[0]) as pdf:
        colours = {char["non_stroking_color"] for char in pdf.chars if "Math" in char["fontname"]}
    assert len(colours) == 2


def test_each_solution_of_an_exercise_opens_a_page_and_keeps_its_problem_in_view(slides):
    first, *pages = slides(code("%exercise solve --kind radical --count 2"))
    assert "Exercise2" in first and "Solution" not in first
    assert len(pages) > 8 and all(page.count("Solution") == 1 for page in pages)


def test_slides_follow_the_metadata(slides):
    cells = [cast("skip", markdown(r"Unseen $\def\k{44}$")), cast("slide", markdown("## One\nalpha"))]
    cells += [
        markdown("### Inner\nbeta"),
        cast("fragment", markdown(r"$\k$")),
        cast("notes", markdown("Unseen")),
    ]
    cells += [cast("subslide", markdown("gamma")), cast("slide", markdown("## Two\ndelta"))]
    assert slides(*cells) == ["OnealphaInnerbeta2", "OnealphaInnerbeta442", "Onegamma3", "Twodelta4"]


def test_without_metadata_slides_follow_the_headings(slides):
    assert slides(markdown("## Part\n### One\nalpha"), markdown("beta\n### Two\ngamma")) == [
        "Part2",
        "Onealphabeta3",
        "Twogamma4",
    ]


@pytest.mark.parametrize("language", ["en", "cs"])
@pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.name)
def test_a_lecture_has_slides_that_a_back_row_can_read(export, path, language):
    cells = json.loads(path.read_text())["cells"]
    assert sum(cell["metadata"].get("slideshow", {}).get("slide_type") == "slide" for cell in cells) > 2
    pdf, said = export(path.read_bytes(), "--to", "slides", "--handout", "--lang", language)
    assert (said, faults(pdf)) == ("", [])


def test_what_is_long_breaks_and_what_cannot_fit_is_reported(export):
    cells = [code("2^2000\n%horner (x + 1)^20 --at 3\n%bisect x^2 = 2 --on [1, 2]"), markdown("word " * 900)]
    cells += [markdown("$$" + " + ".join(f"a_{{{k}}}" for k in range(200)) + "$$\n\n# " + "W" * 100)]
    cells += [
        markdown(r"\begin{align}" + r"a &= b \\" * 40 + r"\end{align}"),
        markdown("```\n" + "x" * 300 + "\n```"),
    ]
    pdf, said = export(notebook(*cells), "--to", "slides", "--handout")
    assert (said, faults(pdf)) == ("", [])
    for body in (" & ".join("x" * 60), r" \\ ".join("x" * 30)):
        pdf, said = export(
            notebook(markdown(rf"$$\begin{{pmatrix}}{body}\end{{pmatrix}}$$")), "--to", "slides"
        )
        assert "Slide 2 leaves out" in said and "toolarge" in pages_of(pdf)[1] and faults(pdf) == []


def test_slides_do_not_replace_the_handout(tmp_path):
    (tmp_path / "a.ipynb").write_text(json.dumps(notebook(EQUATION)))
    done = resolvent("export", "a.ipynb", "--to", "slides", cwd=tmp_path, text=True)
    assert done.stdout == "Wrote a-slides.pdf\n"
    assert (
        "--to slides"
        in resolvent("export", "a.ipynb", "--to", "pdf", "--handout", cwd=tmp_path, text=True).stderr
    )
