"""The static site in headless Chromium, with every address but its own refused."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect

from documents import code, notebook
from product import ROOT, statements
from servers import jupyterlab, static_files
from test_examples import EXAMPLES

BUILD = ROOT / "kernel/lite/site"
JSON = "application/vnd.resolvent+json"
WAIT_MS = 90_000
OURS = {"name": "resolvent", "display_name": "Resolvent", "language": "resolvent"}
COLOURED = "f := x^2 - 2 # a note\n%newton f --from 1"
SLOW = "%roots x^3000 - x - 1 --digits 3000"
HELPERS = """() => {
    window.kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel;
    window.run = async (code, onOutput) => {
        const future = kernel.requestExecute({code}), outputs = [];
        future.onIOPub = ({content}) => {
            if (content.data || content.ename) { outputs.push(content); onOutput?.(); }
        };
        await future.done;
        return outputs;
    };
}"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    environment = {**os.environ, "PATH": f"{ROOT / '.venv/rust/bin'}{os.pathsep}{os.environ['PATH']}"}
    question = ["rustc", "--print", "target-libdir", "--target", "wasm32-unknown-unknown"]
    has_target = Path(subprocess.check_output(question, env=environment, text=True).strip()).is_dir()
    if not has_target and not os.environ.get("CI"):
        pytest.skip("Rust has no target wasm32-unknown-unknown")
    folder = tmp_path_factory.mktemp("lite")
    (folder / "my notes").mkdir()
    for name in ("tour.ipynb", "lecture.ipynb"):
        shutil.copy(ROOT / "notebooks" / name, folder / "my notes")
    (folder / "my notes/short.ipynb").write_text(json.dumps(notebook(code(COLOURED), kernelspec=OURS)))
    subprocess.run([BUILD, "my notes"], cwd=folder, env=environment, check=True)
    settings = json.loads((folder / "site/jupyter-lite.json").read_text())
    settings["jupyter-config-data"]["exposeAppInBrowser"] = True
    (folder / "site/jupyter-lite.json").write_text(json.dumps(settings))
    return folder / "site"


@pytest.fixture(scope="module")
def opened(browser, site):
    """Opens a notebook of the site, which is served from below the root as on most hosts."""
    outside = []

    def open_notebook(name):
        page = browser.new_page(viewport={"width": 1100, "height": 1400})
        page.set_default_timeout(WAIT_MS)
        page.context.route(
            lambda url: not url.startswith(address),
            lambda route: (outside.append(route.request.url), route.abort()),
        )
        page.goto(f"{address}/site/lab/index.html?path={name}")
        page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"
        )
        page.evaluate(HELPERS)
        return page

    with static_files(site.parent) as address:
        yield open_notebook
    assert outside == []


@pytest.fixture(scope="module")
def short(opened):
    return opened("short.ipynb")


@pytest.fixture
def page(short):
    run(short, "%set lang en\n%set time 60\n%clear")
    return short


def run(page, cell):
    return page.evaluate("cell => run(cell)", cell)


def value(page, cell):
    return run(page, cell)[-1]["data"][JSON]["result"]["value"]


def derivations(outputs):
    return [output["data"][JSON] for output in outputs if JSON in output.get("data", {})]


def outputs_of(content):
    return [output for cell in content["cells"] for output in cell.get("outputs", [])]


def colours(page):
    """Of the defined name, the comment, the command and the option; and of plain text."""
    editor = page.locator(".jp-Notebook .cm-content").first
    parts = [editor.locator(f"span:text-is('{text}')") for text in ("f", "# a note", "%newton", "--from")]
    return {part.first.evaluate("own => getComputedStyle(own).color") for part in [*parts, editor]}


@pytest.mark.parametrize("name", ["tour.ipynb", "lecture.ipynb"])
def test_a_notebook_gives_what_the_installed_kernel_has_stored(opened, name):
    page, stored = opened(name), outputs_of(json.loads((ROOT / "notebooks" / name).read_text()))
    for command in ("notebook:clear-all-cell-outputs", "notebook:run-all-cells"):
        page.evaluate("command => jupyterapp.commands.execute(command).then(() => {})", command)
    fresh = outputs_of(page.evaluate("jupyterapp.shell.currentWidget.model.toJSON()"))
    assert len(fresh) == len(stored) and derivations(fresh) == derivations(stored)
    shown = page.locator(".jp-OutputArea-output")
    fold = shown.locator("details").first
    fold.scroll_into_view_if_needed()
    expect(fold.locator("mjx-container").last).to_be_hidden()
    fold.locator("summary").first.click()
    expect(fold.locator("mjx-container:visible").first).to_be_visible(timeout=WAIT_MS)
    if folder := os.environ.get("SCREENSHOTS"):
        page.screenshot(path=Path(folder, f"lite-{name}.png"))
    page.close()


def test_the_worked_examples_give_the_same_json(page):
    cells = [
        cell for cell, _ in EXAMPLES if not cell.startswith("%%") and ":=" not in cell and "%set" not in cell
    ]
    cell = "\n".join(cells)
    found = page.evaluate(
        f"async cell => JSON.stringify((await run(cell)).map(own => own.data?.['{JSON}']))", cell
    )
    assert len(cells) > 300 and list(filter(None, json.loads(found))) == statements(cell)


def test_an_interrupt_stops_a_slow_cell_and_the_definitions_survive(page):
    run(page, "g(t) := t^2 + 1\nM := [[1, 2], [3, 4]]")
    interrupt = (
        "cell => run(cell, () => { if (!window.sent) { sent = setTimeout(() => kernel.interrupt(), 300); } })"
    )
    _, error = page.evaluate(interrupt, f"c := 7\n{SLOW}\nc := 8")
    assert error["ename"] == "interrupted" and SLOW in "".join(error["traceback"])
    assert (value(page, "g(c)"), value(page, "%det M")) == ("50", "-2")


@pytest.mark.parametrize("cell", ["2^(10^9)", "%expand (x + 1)^200000", f"%set time 1\n{SLOW}"])
def test_a_limit_gives_the_installed_kernels_error_and_loses_nothing(page, cell):
    error = run(page, f"%set lang cs\nk := 5\n{cell}")[-1]
    native = statements(f"%set lang cs\n{cell}")[-1]["error"]
    assert error["ename"] == "limit" and error["evalue"] and native["message"].startswith(error["evalue"])
    assert value(page, "k + 1") == "6"


def test_the_deepest_formula_has_room(page):
    assert value(page, "(1 + " * 240 + "1" + ")" * 240) == "241"


@pytest.mark.parametrize("cell", ["%%rust\n1 + 1", "%export notes.pdf"])
def test_what_needs_the_installed_kernel_says_so(page, cell):
    [error] = run(page, cell)
    assert error["ename"] == "unsupported" and "installed kernel" in error["evalue"]


def test_completion_help_and_plots(page):
    ask = (
        "async ([how, code]) => (await kernel[how]({code, cursor_pos: code.length, detail_level: 0})).content"
    )
    assert page.evaluate(ask, ["requestComplete", "%lagu"])["matches"] == ["%laguerre"]
    assert "Sturm" in page.evaluate(ask, ["requestInspect", "%sturm"])["data"]["text/markdown"]
    assert "<svg" in run(page, "%plot sin x")[-1]["data"]["image/svg+xml"]


def test_cells_are_coloured_here_and_in_jupyterlab(browser, site, page):
    assert len(colours(page)) == 5
    with jupyterlab(
        site.parent / "my notes", f"--LabApp.extra_labextensions_path={site / 'extensions'}"
    ) as lab:
        page = browser.new_page()
        page.set_default_timeout(WAIT_MS)
        page.goto(lab("short.ipynb"))
        assert len(colours(page)) == 5
        page.close()


def test_a_folder_of_other_files_is_not_replaced(tmp_path):
    (tmp_path / "thesis.tex").write_text("mine")
    done = subprocess.run([BUILD, ROOT / "notebooks", tmp_path], capture_output=True, text=True)
    assert done.returncode == 1 and "other files" in done.stderr and os.listdir(tmp_path) == ["thesis.tex"]
