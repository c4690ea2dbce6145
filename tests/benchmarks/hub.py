"""A class on one machine: many kernels under one Jupyter Server, each running the tour."""

import json
import secrets
import socket
import statistics
import subprocess
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil  # type: ignore[import-untyped]
import websocket
from measure import ROOT, print_table, register_kernel

STUDENTS = 100
PATIENCE_SECONDS = 120


def failures(address: str, token: str, cells: list[str]) -> int:
    """Starts a kernel and runs the cells in it. It is left running."""
    header = {"Authorization": f"token {token}"}
    start = urllib.request.Request(f"http://{address}/api/kernels", b'{"name": "resolvent"}', header)
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(start) as answer:
        kernel = json.load(answer)["id"]
    channels = websocket.create_connection(
        f"ws://{address}/api/kernels/{kernel}/channels",
        PATIENCE_SECONDS,
        header=header,
        http_no_proxy=["127.0.0.1"],
    )
    failed = 0
    for cell in cells:
        own = {"msg_id": secrets.token_hex(), "msg_type": "execute_request", "session": kernel}
        request = {"header": own, "parent_header": {}, "metadata": {}, "content": {"code": cell}}
        channels.send(json.dumps({**request, "channel": "shell"}))
        has_result = False
        while True:
            message = json.loads(channels.recv())
            if message["parent_header"].get("msg_id") == own["msg_id"]:
                has_result |= message["msg_type"] == "execute_result"
                if message["content"].get("execution_state") == "idle":
                    break
        failed += not has_result
    channels.close()
    return failed


def run(folder: Path) -> None:
    register_kernel(folder)
    tour = json.loads((ROOT / "notebooks/tour.ipynb").read_text())["cells"]
    cells = ["".join(cell["source"]) for cell in tour if cell["cell_type"] == "code"]
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    token = secrets.token_hex()
    flags = ["--allow-root", "--ip=127.0.0.1", f"--port={port}", f"--IdentityProvider.token={token}"]
    with subprocess.Popen(["jupyter-server", *flags], cwd=folder, stderr=subprocess.DEVNULL) as server:
        try:
            while server.poll() is None and not list(folder.glob("RUNTIME/jpserver-*.json")):
                time.sleep(0.2)
            time.sleep(1)
            started = time.perf_counter()
            with ThreadPoolExecutor(10) as pool:
                failed = sum(pool.map(lambda _: failures(f"127.0.0.1:{port}", token, cells), range(STUDENTS)))
            seconds = time.perf_counter() - started
            kernels = [child.memory_full_info() for child in psutil.Process(server.pid).children()]
        finally:
            server.terminate()
    resident = [kernel.rss / 1e6 for kernel in kernels]
    sizes = [statistics.median(resident), max(resident), statistics.mean(each.pss for each in kernels) / 1e6]
    print_table(
        [
            "Kernels",
            "Cells",
            "Failed",
            "Seconds",
            "Resident MB, median",
            "Greatest",
            "With shared pages divided",
        ],
        [[len(kernels), STUDENTS * len(cells), failed, *(f"{figure:.1f}" for figure in [seconds, *sizes])]],
    )
