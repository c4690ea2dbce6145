"""Builds the extension for the wheel: Rust to WebAssembly, its bindings, and the bundle."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.config import BuilderConfig
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

TARGET = "wasm32-unknown-unknown"
HERE = Path(__file__).parent
LOGO = HERE.parent / "wheel/data/share/jupyter/kernels/resolvent/logo-svg.svg"


def run(program: str, *arguments: str | Path) -> None:
    subprocess.run([shutil.which(program) or program, *arguments], cwd=HERE, check=True)


def require_target() -> None:
    question = ["rustc", "--print", "target-libdir", "--target", TARGET]
    if not Path(subprocess.check_output(question, text=True).strip()).is_dir():
        raise SystemExit(f"Rust cannot build for the browser yet. Run: rustup target add {TARGET}")


class Hook(BuildHookInterface[BuilderConfig]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        require_target()
        built = HERE / os.environ.get("CARGO_TARGET_DIR", "target") / TARGET / "release/resolvent_wasm.wasm"
        run("cargo", "build", "--locked", "--release", "-p", "resolvent-wasm", "--target", TARGET)
        run("cargo", "run", "--locked", "-p", "resolvent-bind", "--", built, "generated")
        shutil.copy(LOGO, HERE / "generated")
        run("npm", "install", "--no-save", "--no-audit", "--no-fund", "--ignore-scripts")
        run("npm", "exec", "tsc")
        run("jupyter-builder", "build", ".")
