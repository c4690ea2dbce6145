"""`resolvent export --to html`, in a real browser that has no network."""

import base64
import json
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from documents import code, markdown, notebook, png
from product import ROOT

AXE = Path(sys.executable).parent.parent / "node_modules/axe-core/axe.min.js"
DESKTOP, PHONE = {"width": 1200, "height": 900}, {"width": 360, "height": 740}
EQUATION = code("3(x - 2) - (2x + 5)/4 = x/3 + 1")
PROSE = r"""#### Deep first

<div class="alert alert-warning"><font color="yellow">Pale</font> and <b style="color:navy">dark</b></div>

| | Head |
|-|------|
| $\color{red} x$ | [link](https://example.org)[^a] |

<details>Hidden</details> <a href="#Deep-first"><img src="attachment:a.png"></a>

[^a]: A note.
"""


@pytest.fixture
def visit(browser, export):
    contexts = []

    def run(content, *flags, **settings):
        path, _ = export(content, *flags, to="out.html")
        contexts.append(browser.new_context(offline=True, **settings))
        page = contexts[-1].new_page()
        page.fetched = []
        page.on("request", lambda request: page.fetched.append(request.url))
        page.goto(path.as_uri())
        assert page.fetched == [path.as_uri()]
        return page

    yield run
    for context in contexts:
        context.close()


def violations(page):
    page.evaluate(AXE.read_text() + ";0")
    found = page.evaluate("axe.run({resultTypes: ['violations']})")["violations"]
    return [(own["id"], own["nodes"][0]["html"][:200]) for own in found]


def test_steps_come_one_by_one_and_a_fold_opens(visit):
    page = visit(notebook(EQUATION))
    shown = page.locator(".step:visible")
    expect(shown).to_have_count(0)
    page.get_by_role("button", name="Next step").click()
    expect(shown).to_have_count(1)
    expect(shown).to_contain_text("Multiply both sides")
    page.get_by_role("button", name="Show the rest").click()
    expect(page.get_by_text("Answer.")).to_be_visible()
    expect(page.get_by_role("button")).to_have_count(0)
    inside = page.locator(".fold .inside math").first
    expect(inside).to_be_hidden()
    page.locator(".fold summary").first.click()
    expect(inside).to_be_visible()
    assert violations(page) == []


def test_it_reads_without_javascript_and_a_solution_waits_for_a_click(visit):
    page = visit(notebook(EQUATION, code("%exercise quadratic --count 1")), java_script_enabled=False)
    assert page.get_by_role("button").count() == 0
    assert [answer.is_visible() for answer in page.get_by_text("Answer.").all()] == [True, False]
    page.get_by_text("Solution 1.").click()
    assert page.get_by_text("Answer.").last.is_visible()


@pytest.mark.parametrize(
    ("name", "language", "viewport", "scheme"),
    [("lecture", "en", DESKTOP, "light"), ("lecture", "cs", PHONE, "dark"), ("tour", "en", PHONE, "light")],
)
def test_a_lecture_fits_and_passes_axe(visit, name, language, viewport, scheme):
    content = json.loads((ROOT / f"notebooks/{name}.ipynb").read_text())
    attachments = {"a.png": {"image/png": base64.b64encode(png()).decode()}}
    content["cells"].append(markdown(PROSE, attachments=attachments))
    page = visit(content, "--lang", language, viewport=viewport, color_scheme=scheme)
    page.locator("header button").click()
    assert page.locator(".waiting").count() == 0
    assert page.evaluate("document.documentElement.scrollWidth") == viewport["width"]
    ground = page.evaluate("getComputedStyle(document.body).backgroundColor")
    assert (ground == "rgb(255, 255, 255)") == (scheme == "light")
    assert page.evaluate("document.fonts.ready.then(fonts => [...fonts].map(font => font.status))") == [
        "loaded"
    ]
    assert all(len(plot.get_attribute("alt")) > 40 for plot in page.locator("figure img").all())
    assert violations(page) == []


ATTACKS = [
    "<script>pwn()</script>",
    '"><img src=x onerror=pwn()>',
    '<a href="javascript:pwn()" onclick="pwn()">a</a>',
    '<a href=" jaVa&#x09;script&colon;pwn()">b</a>',
    "[c](javascript:pwn()) <javascript:pwn()> [d](data:text/html,pwn())",
    "<svg onload=pwn()><script>pwn()</script></svg>",
    '<iframe srcdoc="<script>pwn()</script>"></iframe>',
    '<form action="javascript:pwn()"><button>e</button></form>',
    """<p style="color:red;background:url(//pwn.invalid/a)" id='"onfocus="pwn()'>f</p>""",
    """<base href="//pwn.invalid">""",
    """![" onload="pwn()](attachment:a.svg) <details open ontoggle=pwn()>g</details>""",
    r"$\href{javascript:pwn()}{h} \style{background:url(//pwn.invalid)}{i} \class{a'onclick='pwn()}{j}$",
    r'$\text{<img src=x onerror=pwn()>} \color{red"onclick="pwn()} k$',
    r'$\mmlToken{mi}[href="javascript:pwn()"]{l}$',
    "</title></style></code></pre></math><script>pwn()</script>",
]
SUSPECTS = """[...document.querySelectorAll("*")].flatMap(element => [...element.attributes]
    .filter(({name, value}) => name.startsWith("on") || name != "alt" && /pwn|javascript/i.test(value))
    .map(({name}) => element.localName + " " + name))"""


@pytest.mark.parametrize("flags", [["--allow-errors"], ["--no-run"]])
def test_users_text_stays_text_in_every_kind_of_cell(visit, flags):
    svg = '<svg xmlns="http://www.w3.org/2000/svg" onload="pwn()"><script>pwn()</script></svg>'
    attachments = {"a.svg": {"image/svg+xml": base64.b64encode(svg.encode()).decode()}}
    cells = []
    for attack in ATTACKS:
        kinds = ["text/html", "text/markdown", "text/latex", "text/plain"]
        outputs = [{"output_type": "display_data", "metadata": {}, "data": {kind: attack}} for kind in kinds]
        outputs += [{"output_type": "display_data", "metadata": {}, "data": {"image/svg+xml": svg}}]
        outputs += [{"output_type": "stream", "name": "stdout", "text": attack}]
        outputs += [{"output_type": "error", "ename": attack, "evalue": attack, "traceback": []}]
        cells += [markdown(f"## {attack}\n\n{attack}\n\n`{attack}`", attachments=attachments)]
        cells += [code(attack, *outputs), code(f"1 # {attack}"), {**markdown(attack), "cell_type": "raw"}]
        cells += [{**markdown(attack), "cell_type": "raw", "metadata": {"format": "text/html"}}]
    page = visit(notebook(*cells, title=ATTACKS[-1], authors=[ATTACKS[1]]), *flags)
    assert page.evaluate(SUSPECTS) == []
    assert page.locator("script").count() == 1 and page.locator("svg, iframe, form, base").count() == 0
    assert page.title() == ATTACKS[-1] and all(
        attack in page.locator("main").text_content() for attack in ATTACKS
    )
