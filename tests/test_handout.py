"""What makes a handout look finished: its title, numbers, contents, closing note and pages."""

import re

import pdfplumber
import pytest

from documents import MARGIN_POINTS, code, compiles, markdown, notebook, text_of
from product import TYPESET

SYSTEM = code("%solve x + y = 3; x - y = 1")
OWN = markdown(
    r"\begin{equation} 70 \end{equation} \begin{align} 71 &= a \\ 72 &= b \nonumber \\ 73 &= c \tag{A} \\"
    r"\end{align} \begin{gather*} 74 \end{gather*} \begin{multline} 75 \\ 76 \end{multline} $$77$$"
)


def numbers(path):
    return re.findall(r"\((\w{1,2})\)", text_of(path))


def test_environments_are_numbered_only_on_request(export):
    assert numbers(export(notebook(OWN))[0]) == ["A"]
    assert numbers(export(notebook(OWN), "--number-environments")[0]) == ["1", "2", "A", "3"]


def test_numbers_go_on_through_the_document_and_citations_follow(export):
    alone = [int(own) for own in numbers(export(notebook(SYSTEM))[0])]
    last, middle = max(alone), markdown(r"\begin{equation} a \end{equation}")
    path, _ = export(notebook(SYSTEM, middle, SYSTEM), "--number-through", "--number-environments")
    assert [int(own) for own in numbers(path)] == [*alone, last + 1, *(last + 1 + own for own in alone)]


def test_the_rows_of_a_matrix_keep_their_numbers(export):
    matrix = code("%rref [[1, 2], [3, 4]]")
    alone = numbers(export(notebook(matrix))[0])
    assert alone and numbers(export(notebook(SYSTEM, matrix), "--number-through")[0])[-len(alone) :] == alone


@pytest.mark.parametrize("to", ["out.pdf", "out.tex"])
def test_references_point_back_and_ahead(export, to):
    cells = [
        markdown(r"Ahead \eqref{b}, \ref{a}, $\eqref{c}$."),
        markdown(r"$$70 \label{a}$$ $$71 \label{idle}$$"),
    ]
    cells += [
        markdown(r"\begin{align} x &= 1 \label{b} \\ y &= 2 \tag{Z} \label{c} \end{align} Lost \ref{d}.")
    ]
    path, said = export(notebook(*cells), to=to)
    text = text_of(path if to == "out.pdf" else compiles(path))
    assert "Ahead(2),1,(Z)." in text and "Lost??." in text
    assert said.count("warning") == 1 and "`d`" in said


def test_the_only_top_heading_is_the_title_wherever_it_stands(export):
    def title(*cells):
        with pdfplumber.open(export(notebook(*cells))[0]) as opened:
            return opened.metadata["Title"]

    assert title(code("1"), markdown("Text\n\n<center><h1>Late</h1></center>\n\n## Part")) == "Late"
    assert title(markdown("Text\n# One\n# Two")) == "lecture"


def test_the_contents_can_be_asked_for_and_declined(export):
    few, many = notebook(markdown("## A")), notebook(markdown("## A\n## B\n## C"))
    assert "Contents" in text_of(export(few, "--contents")[0])
    assert "Contents" not in text_of(export(few)[0]) + text_of(export(many, "--no-contents")[0])


def test_one_note_says_what_was_proved_and_a_reservation_stays_in_place(export):
    cells = [
        code("x^2 = 4"),
        code("2x = 6"),
        code("%newton x^2 = 2 --from 1 --plot off"),
        code("%solve ax + y = b; x + by = 1"),
    ]
    with_footers = text_of(export(notebook(*cells), "--footers")[0])
    assert with_footers.count("Proved") == 3 and "Whatwasproved" not in with_footers
    body, note = text_of(export(notebook(*cells))[0]).split("Whatwasproved")
    assert body.count("Proved") == 1 and "Provedforgeneralvalues" in body
    assert "3derivations" in note and "In2ofthem" in note and "Newton" in note


def test_the_pdf_is_tagged_and_describes_its_plots(export):
    with pdfplumber.open(export(notebook(markdown("## Part"), code("%plot x^2 - 4")))[0]) as opened:
        tree = str(opened.structure_tree)
    assert "'H1'" in tree and "x² − 4" in tree


@pytest.mark.parametrize(
    "path", [path for path in TYPESET if path.stem != "rust"], ids=lambda path: path.name
)
def test_no_page_but_the_last_is_half_empty(export, path):
    with pdfplumber.open(export(path.read_bytes())[0]) as opened:
        for page in opened.pages[:-1]:
            bottoms = [own["bottom"] for own in page.chars + page.curves + page.rects]
            assert max(own for own in bottoms if own < page.height - MARGIN_POINTS + 5) > 0.6 * page.height
            page.close()
