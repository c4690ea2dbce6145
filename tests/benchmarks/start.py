"""The time from starting a kernel to its first result, through jupyter_client."""

import os
import subprocess
from pathlib import Path

from jupyter_client.manager import start_new_kernel
from measure import BINARY, median_seconds, print_table


def first_result_seconds(kernel: str) -> float:
    started = []

    def start() -> None:
        manager, client = start_new_kernel(kernel_name=kernel, stderr=subprocess.DEVNULL)
        started.append((manager, client))
        client.execute_interactive("1 + 1", output_hook=lambda _: None)

    seconds = median_seconds(start, runs=9)
    for manager, client in started:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    return seconds


def run(folder: Path) -> None:
    os.environ["JUPYTER_DATA_DIR"] = str(folder)
    subprocess.run([BINARY, "install"], check=True, capture_output=True)
    ours, theirs = first_result_seconds("resolvent"), first_result_seconds("python3")
    row = ["First result", f"{theirs:.2f} s", f"{ours:.2f} s ({theirs / ours:.1f}×)"]
    print_table(["Kernel", "ipykernel", "resolvent"], [row])
