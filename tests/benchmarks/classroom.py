"""Classroom cells: through jupyter_client against SymPy, and the worked examples inside the process."""

import os
import statistics
import subprocess
import time
from pathlib import Path

import psutil  # type: ignore[import-untyped]
from jupyter_client.manager import KernelManager, start_new_kernel
from measure import BINARY, ROOT, print_table, register_kernel

STARTS = 7
REPEATS = 10
COURSE = ROOT / "tests/examples/course.txt"
PRELUDE = "from sympy import *\nx, y = symbols('x y')\n"
CELLS = {
    "Cardano": ("%cardano x^3 - 9x^2 + 36x - 28", "solve(x**3 - 9*x**2 + 36*x - 28)"),
    "Resultant": (
        "%eliminate x^2 + 4xy - 2; 2x^2 - xy + 3y",
        "resultant(x**2 + 4*x*y - 2, 2*x**2 - x*y + 3*y, x)",
    ),
    "Sturm": ("%sturm x^4 - 3x^3 + 2x - 1", "sturm(x**4 - 3*x**3 + 2*x - 1)"),
    "Quintic": ("%roots x^5 - x - 1", "Poly(x**5 - x - 1).nroots(n=10)"),
    "Radicals": ("sqrt(x + 2) + sqrt(x + 3) = 2", "solve(sqrt(x + 2) + sqrt(x + 3) - 2)"),
}


def first_cell(kernel: str) -> str:
    return "1 + 1" if kernel == "resolvent" else PRELUDE + "1 + 1"


def first_reply_at_once(kernel: str) -> float:
    """`start_new_kernel` waits for 200 ms of silence before any cell. Here the cell is sent at once."""
    started, manager = time.perf_counter(), KernelManager(kernel_name=kernel)
    manager.start_kernel(stderr=subprocess.DEVNULL)
    client = manager.client()
    client.start_channels()
    client.execute(first_cell(kernel))
    if client.get_shell_msg(timeout=60)["content"]["status"] != "ok":
        raise SystemExit(f"{kernel} failed on its first cell")
    seconds = time.perf_counter() - started
    client.stop_channels()
    manager.shutdown_kernel(now=True)
    return 1000 * seconds


def lesson(kernel: str) -> list[float]:
    """Milliseconds to both first replies and for each cell, which is run once; then the megabytes."""
    is_ours, started = kernel == "resolvent", time.perf_counter()
    manager, client = start_new_kernel(kernel_name=kernel, stderr=subprocess.DEVNULL)
    figures = []
    for cell in [first_cell(kernel), *(pair[not is_ours] for pair in CELLS.values())]:
        reply = client.execute_interactive(cell, output_hook=lambda _: None)
        if reply["content"]["status"] != "ok":
            raise SystemExit(f"{kernel} failed on {cell}")
        figures.append(1000 * (time.perf_counter() - started))
        started = time.perf_counter()
    memory = psutil.Process(getattr(manager.provisioner, "pid", None)).memory_info().rss / 1e6
    client.stop_channels()
    manager.shutdown_kernel(now=True)
    return [first_reply_at_once(kernel), *figures, sum(figures[1:]), memory]


def against_sympy(folder: Path) -> None:
    register_kernel(folder)
    theirs, ours = (
        map(statistics.median, zip(*(lesson(kernel) for _ in range(STARTS)), strict=True))
        for kernel in ("python3", "resolvent")
    )
    firsts = ["First reply", "First reply after the client's pause"]
    names = [*(f"{name}, ms" for name in [*firsts, *CELLS, "All five"]), "Memory, MB"]
    rows = (
        [name, f"{a:.1f}", f"{b:.1f}", f"{a / b:.1f}×"]
        for name, a, b in zip(names, theirs, ours, strict=True)
    )
    print_table(["", "SymPy", "resolvent", "Gain"], rows)


def milliseconds(binary: Path, cell: str) -> float:
    """What repeating the cell in one process adds."""

    def seconds(count: int) -> float:
        command: list[str | Path] = [binary, "eval", "--format", "json", "\n".join([cell] * count)]
        started = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        return time.perf_counter() - started

    once, often = (min(seconds(count) for _ in range(3)) for count in (1, 1 + REPEATS))
    return 1000 * (often - once) / REPEATS


def examples(_: Path) -> None:
    """`BASELINE` names another build of resolvent, which is timed in turn with this one."""
    builds = {"This build": BINARY}
    if baseline := os.environ.get("BASELINE"):
        builds["Baseline"] = Path(baseline).resolve()
    time_cells(worked_examples(), builds)


def course(_: Path) -> None:
    time_cells([COURSE], {"This build": BINARY})


def is_answered(cell: str, builds: dict[str, Path]) -> bool:
    """A cell that the baseline refuses has no time to compare with."""
    baseline = builds.get("Baseline")
    return not baseline or subprocess.run([baseline, "eval", cell], capture_output=True).returncode == 0


def worked_examples() -> list[Path]:
    return [path for path in sorted(COURSE.parent.glob("*.txt")) if path != COURSE]


def cells_of(paths: list[Path]) -> list[str]:
    files = (path.read_text().strip() for path in paths)
    blocks = (block.split("\n    ")[0] for text in files for block in text.split("\n\n")[1:])
    return [cell for cell in blocks if not cell.startswith("%%")]


def time_cells(paths: list[Path], builds: dict[str, Path]) -> None:
    cells = [cell for cell in cells_of(paths) if is_answered(cell, builds)]
    columns = list(
        zip(*([milliseconds(own, cell) for own in builds.values()] for cell in cells), strict=True)
    )
    rows = []
    for name, times in zip(builds, columns, strict=True):
        median, (slowest, cell) = statistics.median(times), max(zip(times, cells, strict=True))
        ratio = median / statistics.median(columns[-1])
        rows.append([name, len(times), f"{median:.2f} ms", f"{ratio:.2f}", f"{slowest:.0f} ms", f"`{cell}`"])
    print_table(["", "Examples", "Median", "Ratio", "Slowest", "That is"], rows)
