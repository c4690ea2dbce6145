"""Runs the benchmarks that are named, or all."""

import sys
import tempfile
from pathlib import Path

import export
import start

BENCHMARKS = {"export": export.run, "start": start.run}

for name in sys.argv[1:] or BENCHMARKS:
    if name not in BENCHMARKS:
        raise SystemExit(f"There is no benchmark {name}. Choose from: {', '.join(BENCHMARKS)}")
    with tempfile.TemporaryDirectory() as folder:
        BENCHMARKS[name](Path(folder))
