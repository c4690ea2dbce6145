"""Markdown cells, with their formulas and their HTML, as Jupyter shows them."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pdfplumber
import pytest

from documents import code, compiles, markdown, notebook, png, text_of, words_of

VENV = Path(sys.executable).parent.parent


@pytest.fixture
def typeset(export):
    def run(*sources, flags=()):
        pdf, said = export(notebook(*map(markdown, sources)), *flags)
        assert said == ""
        return pdf

    return run


def gap(pdf, left, right):
    """In points, between two characters."""
    with pdfplumber.open(pdf) as opened:
        chars = {char["text"]: char for char in reversed(opened.pages[0].chars)}
    return chars[right]["x0"] - chars[left]["x1"]


# A PDF holds a grid column by column.
KINDS = {
    "dots": (r"$n = 1, 2, \dots$ and $1 + \dots + n$", "2,…and1+⋯+"),
    "bare tag": (r"$$1 = 1 \tag*{$\square$}$$", "□"),
    "columns in cases": (r"$$\begin{cases} 3 &+& 4 &=& 7 \\ 9 &-& 1 &=& 8 \end{cases}$$", "{39+−41==78"),
    "stray dollar": (r"$$\text{sum} = 12 $ $$", "sum=12"),
    "operator of words": (r"$$\mathop{\textrm{arg max}}\limits_{5} 7$$", "argmax57"),
    "sizes": (r"$\Huge 1 \tiny 2$ $\pmb{3}$ $\Bbb N$", "12𝟑ℕ"),
    "plain TeX": (r"$\pmatrix{1 & 2 \cr 3 & 4} {5 \atop 6} \root 7 \of 8$", "(1324)567√8"),
    "entities": ("<p>&Eacute;t&eacute; &ge; &#382;</p>", "Été≥ž"),
    "style sheet": ("A<style>p { color: red }</style><script>go()</script><tt>B</tt><nobr>C</nobr>", "ABC"),
    "hidden macros": (r'<div style="display: none">X $\def\k{44}$</div>' + "\n\nY $\\k$", "lectureY44"),
    "prices": ("<table><tr><td>$5</td><td>$6</td></tr></table>", "$5$6"),
    "task list": ("- [x] done\n- [ ] open", "[x]done•[]open"),
    "decomposed letter": ("c\u030cas", "čas"),
}


@pytest.mark.parametrize("kind", KINDS)
def test_a_cell_shows_what_jupyter_shows(typeset, kind):
    source, shown = KINDS[kind]
    text = text_of(typeset(source))
    assert shown in text and not re.search(r"[\\<&]", text)


def test_every_kind_compiles_in_latex(export):
    cells = [markdown(source) for source, _ in KINDS.values()]
    cells += [markdown(r"$x_\vec{c}$ $\hat\hat{\bar x}^2$ $a ≤ ℝ ⊄ b$ $\cancel{x}$ Đorđe, Wałęsa, «Þ» ș")]
    tex, said = export(notebook(*cells), to="out.tex")
    assert said == "" and "U+" not in tex.read_text()
    assert "orđe,Wałęsa" in text_of(compiles(tex))


def test_a_comma_between_digits_is_decimal_only_in_czech_and_outside_a_pair(typeset):
    assert gap(typeset("$x = 3,5$"), ",", "5") > 1
    assert gap(typeset("$x = 3,5$", flags=["--lang", "cs"]), ",", "5") < 0.1
    assert gap(typeset("$(3,5)$", flags=["--lang", "cs"]), ",", "5") > 1


def test_bars_hold_their_content_close(typeset):
    assert gap(typeset(r"$\vert 3 \vert$"), "|", "3") < 0.5
    assert gap(typeset(r"$\Vert 3 \Vert$"), "‖", "3") < 0.5


@pytest.mark.parametrize("name", ["align", "aligned", "flalign*"])
def test_pairs_of_columns_stand_apart(typeset, name):
    assert gap(typeset(rf"$$y + \begin{{{name}}} a &= 3 & 4 &= b \end{{{name}}}$$"), "3", "4") > 10
    assert gap(typeset(rf"\begin{{{name}}} a &= 3 & 4 &= b \end{{{name}}}"), "3", "4") > 10


def test_an_html_table_keeps_its_columns_and_spans(typeset):
    rows = "<tr><th rowspan=2>Method and more<th colspan=2>Error<tr><th>low<th>high"
    words = words_of(typeset(f"<table>{rows}<tr><td>Euler<td>one<td>two<tr><td>Heun<td>six</table>"))
    columns = [["Method", "Euler", "Heun"], ["Error", "low", "one", "six"], ["high", "two"]]
    assert [len({round(words[word]["x0"]) for word in column}) for column in columns] == [1, 1, 1]


def test_blocks_stand_on_lines_of_their_own(typeset):
    source = '<div class="alert alert-danger">one</div><div>two</div><details><summary>three</summary>four'
    nested = "".join(f"{'  ' * level}- item{level}\n" for level in range(9))
    pdf = typeset(source, nested)
    words = words_of(pdf)
    tops = [words[word]["top"] for word in ["one", "two", "three", "four", *(f"item{k}" for k in range(9))]]
    assert tops == sorted(set(tops))
    with pdfplumber.open(pdf) as opened:
        red, green, blue = opened.pages[0].rects[0]["non_stroking_color"]
    assert red > green == blue


def test_colours_are_kept_unless_they_would_vanish(typeset):
    source = r'<font color="red">one</font> <span style="color:#00f">two</span> $\color{green} 3$'
    words = words_of(typeset(source + ' <span style="color: white">four</span>'))
    colours = [words[word]["chars"][0]["non_stroking_color"] for word in ["one", "two", "3", "four"]]
    assert [[round(255 * part) for part in own] for own in colours[:3]] == [
        [255, 0, 0],
        [0, 0, 255],
        [0, 128, 0],
    ]
    assert max(colours[3]) < 0.8


def test_links_lead_out_and_within(typeset):
    source = '[a](https://example.org/a) <a href="https://example.org/b">b</a> See https://example.org/c_d.'
    with pdfplumber.open(typeset(source + " [e](#Far-away) [f](#nowhere)", "## Far away")) as opened:
        addresses = [annotation["uri"] for annotation in opened.annots]
    assert addresses == [f"https://example.org/{name}" for name in ["a", "b", "c_d"]] + [None]


def test_an_image_has_the_width_that_it_asks_for(typeset, tmp_path):
    (tmp_path / "a.png").write_bytes(png())
    source = '<img src="a.png" width="50%">\n\n<img src="a.png" style="width: 175px">'
    with pdfplumber.open(typeset(source)) as opened:
        half, quarter = (image["width"] for image in opened.images)
    assert (round(half), round(quarter)) == (230, 115)


def test_a_footnote_may_be_defined_in_another_cell(typeset):
    text = text_of(typeset("Claim[^why] and [^none] end.", "[^why]: Because $7$.\n\nLast.\n\n[^idle]: Kept."))
    assert "Claim1and[^none]end.Last.[^idle]:Kept.1Because7." in text


def test_wrapped_code_is_marked(typeset):
    assert "↪" in words_of(typeset("```\n" + "word " * 30 + "\n```"))


def test_an_svg_takes_in_the_images_that_it_links_to(export, tmp_path):
    (tmp_path / "near.png").write_bytes(png())
    links = "".join(
        f'<image href="{name}" width="9" height="9"/>' for name in ["near.png", "https://a.b/far.png"]
    )
    (tmp_path / "a.svg").write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">{links}</svg>'
    )
    pdf, said = export(notebook(markdown("![](a.svg) after")))
    assert said.count("warning") == 1 and "far.png" in said and "after" in text_of(pdf)
    with pdfplumber.open(pdf) as opened:
        assert len(opened.images) == 1


def test_stored_html_and_errors_are_printed(export):
    def html(source):
        data = {"text/html": source, "text/plain": "<IPython.core.display.HTML object>"}
        return {"output_type": "display_data", "metadata": {}, "data": data}

    error = {"output_type": "error", "ename": "KeyError", "evalue": "k", "traceback": []}
    outputs = [html("<p>Shown $2$</p>"), html("<style>p {}</style>"), html("<video></video>"), error]
    pdf, said = export(notebook(code("cell", *outputs)), "--no-run")
    assert "cellShown2KeyError:k" in text_of(pdf)
    assert said.count("warning") == 2 and "`video`" in said and "error" in said


def test_a_warning_names_the_command_that_failed(export):
    _, said = export(notebook(markdown("$" + r"\alpha + " * 20 + r"\frac{1}{\nosuch}$")))
    assert r"`\nosuch` is not known" in said


LIST_COMMANDS = """
require("mathjax-full/js/input/tex/AllPackages.js");
const {MapHandler} = require("mathjax-full/js/input/tex/MapHandler.js");
const {ConfigurationHandler} = require("mathjax-full/js/input/tex/Configuration.js");
const names = kind => process.argv.slice(1)
    .flatMap(name => ConfigurationHandler.get(name).handler[kind] || [])
    .flatMap(name => [...(MapHandler.getMap(name).map || new Map()).keys()]);
const words = [...names("macro"), ...names("delimiter").map(name => name.slice(1))];
console.log(JSON.stringify([words.filter(name => /^[A-Za-z]+$/.test(name)), names("environment")]));
"""
PACKAGES = (
    "base ams newcommand action amscd bbox boldsymbol braket cancel color enclose extpfeil html unicode verb"
)
# Whatever is not here takes formulas, or nothing.
USES = {
    "hskip hspace kern mskip mspace mkern moveleft moveright raise lower above": "@{1em} x",
    "minCDarrowwidth minCDarrowheight rule Rule Space": "@{1em}{1em}{1em}",
    "left right middle": r"\left( a \middle| b \right)",
    "overwithdelims atopwithdelims": "a @() b",
    "abovewithdelims": "a @(){1pt} b",
    "genfrac": "@(){0pt}{0}ab",
    "limits nolimits": r"\sum@_a",
    "root": r"@ 3 \of x",
    "buildrel": r"@ a \over =",
    "begin end hline hdashline": r"\begin{array}{c} \hline a \\ \hdashline b \end{array}",
    "label ref eqref": r"\label{a} \ref{a} \eqref{a}",
    "newcommand renewcommand def let DeclareMathOperator": r"@\mine{x} \mine",
    "newenvironment renewenvironment": r"@{mine}{(}{)} \begin{mine} x \end{mine}",
    "Newextarrow": r"@{\mine}{5,5}{0x21A6} \mine{a}",
    "definecolor": "@{mine}{rgb}{1,0,0} x",
    "unicode": "@{x2264}",
    "toggle": r"@{a}{b}\endtoggle",
    "verb": "@|a_b|",
    "skew": r"@3\hat x",
    " ".join(f"{size}{side}" for size in ["big", "Big", "bigg", "Bigg"] for side in ["", *"lrm"]): "@(",
}


@pytest.mark.parametrize("to", ["out.pdf", "out.html", "out.tex"])
def test_every_command_of_mathjax_is_accepted(export, to):
    listing = [VENV / "bin/node", "-e", LIST_COMMANDS, *PACKAGES.split()]
    commands, environments = json.loads(subprocess.check_output(listing, cwd=VENV))
    uses = {name: use for names, use in USES.items() for name in names.split()}
    formulas = [uses.get(name, "@{A}{b}{c}{d}").replace("@", f"\\{name}") for name in commands]
    formulas += [rf"\begin{{{name}}}{{c}} a \\ b \end{{{name}}}" for name in environments]
    assert len(formulas) > 700
    path, said = export(notebook(*(markdown(f"$${formula}$$") for formula in formulas)), to=to)
    assert said == ""
    if to == "out.tex":
        compiles(path)
