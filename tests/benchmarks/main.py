"""Runs the benchmarks that are named, or all."""

import sys
import tempfile
from pathlib import Path

import browser
import careless
import classroom
import export
import hub
import limits
import specialists

BENCHMARKS = {
    "specialists": specialists.run,
    "several": specialists.in_several_letters,
    "growth": specialists.growth,
    "sympy": classroom.against_sympy,
    "examples": classroom.examples,
    "course": classroom.course,
    "browser": browser.run,
    "class": hub.run,
    "refusals": limits.refusals,
    "interrupts": limits.interrupts,
    "endurance": limits.endurance,
    "careless": careless.run,
    "export": export.run,
}

for name in sys.argv[1:] or BENCHMARKS:
    if name not in BENCHMARKS:
        raise SystemExit(f"There is no benchmark {name}. Choose from: {', '.join(BENCHMARKS)}")
    with tempfile.TemporaryDirectory() as folder:
        BENCHMARKS[name](Path(folder))
