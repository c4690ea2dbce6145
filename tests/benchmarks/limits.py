"""How soon the kernel refuses and stops, and whether it grows in a long session."""

import statistics
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import psutil  # type: ignore[import-untyped]
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import KernelManager, start_new_kernel
from measure import BINARY, print_table, register_kernel
from workloads import SEVERAL_LETTERS


def enlarged(name: str, times: float) -> str:
    workload = next(each for each in SEVERAL_LETTERS if each.name == name)
    return workload.cell(workload.inputs(1, times))


MEMORY_BYTES = 2 * 10**9
REFUSED = {
    "Size of a cell": "1" + " " * 10_000_000,
    "Nesting": "(" * 501 + "x" + ")" * 501,
    "Degree": "x^100001",
    "Digits": "%roots x^2 - 2 --digits 100001",
    "Length of a number": "9^9^9^9",
    "Terms": "(a + b + c + d)^5000",
    "Solutions of a system": enlarged("system-curves", 4),
    "Matrices of a system": enlarged("system-cyclic", 10 / 6),
}
HIGH = "sum(k^3 x^k, k, 0, 9000)"
MIDDLING = "sum((k^3 + 1) x^k, k, 0, 900)"
LONG = "(3^3000000 + 1)/(7^1700000 + 2)"
SLOW = [
    "(a + b + c + 1)^170 (a - b + c - 2)^170",
    "7^5000000 + 1",
    LONG,
    "%cardano x^3 = 15x + 5 --digits 100000",
    f"%quartic x^4 + x = {LONG}",
    f"%factor {HIGH}",
    f"%roots {HIGH} + 1",
    f"%sturm {MIDDLING}",
    f"%hurwitz {MIDDLING}",
    f"%taylor {MIDDLING} --at 1/3",
    f"%graeffe {MIDDLING}",
    f"%discriminant {HIGH}",
    f"%eliminate {MIDDLING} + y; x^50 + y^40 x + 3 --method euler",
    f"%gcd {MIDDLING}; x^800 + a x + 1",
    "%newton x = cos x --from 1 --digits 100000 --tol 1e-90000",
    "%solve x^9 + y^8 + z = 1; x^7 + y + z^8 = 2; x + y^9 + z^7 = 3",
    f"%check {LONG} = 1",
    f"%plot {HIGH} sin(9x)",
    enlarged("system-curves", 2.5),
    enlarged("system-katsura", 10 / 8),
    enlarged("system-cyclic", 7 / 6),
    enlarged("system-katsura", 10 / 8).replace("%solve", "%groebner").partition("--")[0],
    enlarged("gcd-sparse", 5),
    enlarged("factor-dense", 3),
    enlarged("factor-sparse", 8),
    enlarged("factor-cyclotomic", 33),
]
CELLS = 10_000
LESSON = ["f := x^3 - {0}x + 1", "%cardano f", "%sturm f", "sqrt(x + {0}) = x", "%eliminate f; x^2 = y"]


@contextmanager
def kernel() -> Iterator[tuple[KernelManager, BlockingKernelClient]]:
    manager, client = start_new_kernel(kernel_name="resolvent", stderr=subprocess.DEVNULL)
    try:
        yield manager, client
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def refusals(folder: Path) -> None:
    def row(name: str, *arguments: str | Path, given: str = "") -> list[str]:
        started = time.perf_counter()
        capped = ["prlimit", f"--as={MEMORY_BYTES}", str(BINARY), *map(str, arguments)]
        done = subprocess.run(capped, input=given, capture_output=True, text=True)
        if done.returncode != 1:
            raise SystemExit(f"{name}: there was no refusal")
        return [name, f"{1000 * (time.perf_counter() - started):.0f}"]

    notebook = folder / "large.ipynb"
    notebook.write_text("{}".ljust(200_000_001))
    rows = [row(name, "eval", given=cell) for name, cell in REFUSED.items()]
    print_table(["Limit", "Refused in, ms"], [*rows, row("Size of a notebook", "run", notebook)])


def interrupts(folder: Path) -> None:
    def milliseconds(cell: str, delay: float) -> float | None:
        with kernel() as (manager, client):
            client.execute(cell)
            time.sleep(delay)
            started = time.perf_counter()
            manager.interrupt_kernel()
            was_running = client.get_shell_msg(timeout=60)["content"].get("ename") == "interrupted"
            return 1000 * (time.perf_counter() - started) if was_running else None

    register_kernel(folder)
    times = [taken for cell in SLOW for delay in (0.1, 0.5, 1.5) if (taken := milliseconds(cell, delay))]
    row = [len(times), f"{statistics.median(times):.0f}", f"{max(times):.0f}"]
    print_table(["Running cells interrupted", "Reply after, median ms", "Slowest"], [row])


def endurance(folder: Path) -> None:
    def rows(manager: KernelManager, client: BlockingKernelClient) -> Iterator[list[object]]:
        process = psutil.Process(getattr(manager.provisioner, "pid", None))
        for count in range(1, CELLS + 1):
            cell = LESSON[(count - 1) % len(LESSON)].format(count)
            if client.execute_interactive(cell, output_hook=lambda _: None)["content"]["status"] != "ok":
                raise SystemExit(f"{cell} failed")
            if count in (100, 2000, 5000, CELLS):
                yield [count, f"{process.memory_info().rss / 1e6:.1f}"]

    register_kernel(folder)
    with kernel() as (manager, client):
        print_table(["After cells", "Resident MB"], rows(manager, client))
