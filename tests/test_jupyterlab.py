"""Real JupyterLab, started by `resolvent lab`, in headless Chromium.

With SCREENSHOTS set to a folder, a picture of each cell is saved there.
"""

import json
import os
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

from product import ROOT, TYPESET
from servers import jupyterlab

WAIT_MS = 180_000
SETTINGS = {"@jupyterlab/notebook-extension/tracker": {"windowingMode": "none"}}
OVERFLOWING = """formulas => formulas
    .filter(formula => formula.getBoundingClientRect().right
        > formula.closest(".jp-OutputArea-output").getBoundingClientRect().right + 1)
    .map(formula => formula.closest(".jp-Cell").querySelector(".cm-content").innerText)"""


@pytest.fixture(scope="module")
def lab(tmp_path_factory, browser):
    """The address of a JupyterLab that serves the notebooks without their outputs, and one with them."""
    folder = tmp_path_factory.mktemp("notebooks")
    shutil.copy(ROOT / "notebooks/expressions.ipynb", folder / "untrusted.ipynb")
    for path in TYPESET:
        notebook = json.loads(path.read_text())
        for cell in notebook["cells"]:
            if cell["cell_type"] == "code":
                cell.update(outputs=[], execution_count=None)
        (folder / path.name).write_text(json.dumps(notebook))
    for plugin, settings in SETTINGS.items():
        file = Path(os.environ["JUPYTERLAB_SETTINGS_DIR"], f"{plugin}.jupyterlab-settings")
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(settings))
    with jupyterlab(folder) as address:
        yield address


@pytest.mark.parametrize("path", TYPESET, ids=lambda path: path.name)
def test_a_notebook_runs_and_is_typeset(browser, lab, path):
    outputs = [out for cell in json.loads(path.read_text())["cells"] for out in cell.get("outputs", [])]
    bundles = [out.get("data", {}) for out in outputs]
    texts = ["".join(data["text/markdown"]) for data in bundles if "text/markdown" in data]
    page = browser.new_page(viewport={"width": 1100, "height": 2400})
    page.set_default_timeout(WAIT_MS)
    page.goto(lab(path.name))
    page.get_by_text("Resolvent | Idle").wait_for()
    for command in ("application:toggle-left-area", "notebook:run-all-cells"):
        page.evaluate("command => window.jupyterapp.commands.execute(command).then(() => {})", command)

    shown = page.locator(".jp-OutputArea-output")
    displays = sum(text.count("$$") for text in texts) // 2
    expect(shown).to_have_count(len(outputs), timeout=WAIT_MS)
    expect(shown.locator("mjx-container[display=true]")).to_have_count(displays, timeout=WAIT_MS)
    assert page.get_by_text("official Jupyter news").count() == 0
    assert page.locator("mjx-merror, mjx-mtext[style*='red']").count() == 0
    assert not any("$" in text for text in shown.all_inner_texts())
    assert shown.locator("img").count() == sum("image/png" in data for data in bundles)
    if folder := os.environ.get("SCREENSHOTS"):
        for number, cell in enumerate(page.locator(".jp-Notebook .jp-Cell").all()):
            cell.screenshot(path=Path(folder, f"{path.stem}-{number:03}.png"))
    shown.locator("details").evaluate_all("folds => folds.forEach(fold => { fold.open = true; })")
    assert shown.locator("mjx-math").evaluate_all(OVERFLOWING) == []
    page.close()


def test_sub_steps_open_on_a_click_in_an_untrusted_notebook_and_after_a_reload(browser, lab):
    page = browser.new_page(viewport={"width": 1100, "height": 2400})
    page.set_default_timeout(WAIT_MS)
    for load in (lambda: page.goto(lab("untrusted.ipynb")), page.reload):
        load()
        fold = page.locator(".jp-OutputArea-output details").first
        formula = fold.locator("mjx-container[display=true]").first
        formula.wait_for(state="attached")
        assert page.evaluate("window.jupyterapp.shell.currentWidget.model.cells.get(1).trusted") is False
        expect(formula).to_be_hidden()
        fold.locator("summary").first.click()
        expect(formula).to_be_visible()
    page.close()
