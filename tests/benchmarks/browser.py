"""The kernel in Chromium: its download, and the worked examples against their native time."""

import gzip
import shutil
import statistics
import subprocess
from pathlib import Path

from classroom import REPEATS, cells_of, milliseconds, worked_examples
from measure import BINARY, ROOT, print_table
from playwright.sync_api import sync_playwright

PACKAGE = ROOT / "kernel/lite"
ORIGIN = "http://localhost"
TIMES = """async ([cells, repeats]) => {
    window.postMessage = event => {
        if (event.startsWith('{"event":"outputs"')) throw Error(event);
    };
    const {default: load, Engine} = await import("./resolvent_wasm.js");
    await load({module_or_path: "resolvent_wasm_bg.wasm"});
    const engine = new Engine();
    const time = (cell, count) => Math.min(...[1, 2, 3].map(() => {
        engine.answer(JSON.stringify({kind: "restore", saved: ""}));
        const started = performance.now();
        engine.answer(JSON.stringify({kind: "execute", code: Array(count).fill(cell).join("\\n")}));
        return performance.now() - started;
    }));
    return cells.map(cell => (time(cell, 1 + repeats) - time(cell, 1)) / repeats);
}"""


def in_chromium(cells: list[str]) -> list[float]:
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.route("**/", lambda route: route.fulfill(content_type="text/html", body=""))
        page.route(
            "**/resolvent_wasm*",
            lambda route: route.fulfill(path=PACKAGE / "generated" / route.request.url.rpartition("/")[2]),
        )
        page.goto(f"{ORIGIN}/")
        times: list[float] = page.evaluate(TIMES, [cells, REPEATS])
        return times


def run(folder: Path) -> None:
    subprocess.run([PACKAGE / "site", ROOT / "notebooks", folder], check=True, stdout=subprocess.DEVNULL)
    files = [path.read_bytes() for path in (folder / "extensions/resolvent-lite").rglob("*.*")]
    sizes = sum(map(len, files)), sum(len(gzip.compress(own)) for own in files)
    print_table(["Download", "With gzip"], [[f"{size / 1e6:.2f} MB" for size in sizes]])
    cells = cells_of(worked_examples())
    native, browser = [milliseconds(BINARY, cell) for cell in cells], in_chromium(cells)
    ratio = statistics.median(ours / theirs for ours, theirs in zip(browser, native, strict=True))
    medians = (f"{statistics.median(times):.2f} ms" for times in (native, browser))
    print_table(["Examples", "Native", "Chromium", "Median ratio"], [[len(cells), *medians, f"{ratio:.2f}"]])
