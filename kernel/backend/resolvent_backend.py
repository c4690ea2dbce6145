"""Builds the wheel with maturin, and points its kernelspec at the folder where Windows keeps programs."""

from __future__ import annotations

import base64
import hashlib
import re
import zipfile
from pathlib import Path

import maturin
from maturin import build_sdist, get_requires_for_build_sdist, get_requires_for_build_wheel

__all__ = ["build_sdist", "build_wheel", "get_requires_for_build_sdist", "get_requires_for_build_wheel"]


def fit_to_windows(wheel: Path) -> None:
    with zipfile.ZipFile(wheel) as old:
        files = {entry: old.read(entry) for entry in old.infolist()}
    [spec] = (entry for entry in files if entry.filename.endswith("/kernel.json"))
    [record] = (entry for entry in files if entry.filename.endswith(".dist-info/RECORD"))
    files[spec] = files[spec].replace(b"/bin/resolvent", b"/Scripts/resolvent.exe")
    digest = base64.urlsafe_b64encode(hashlib.sha256(files[spec]).digest()).rstrip(b"=")
    files[record] = re.sub(
        rb"(?<=/kernel\.json),.*", b",sha256=%s,%d" % (digest, len(files[spec])), files[record]
    )
    with zipfile.ZipFile(wheel, "w") as new:
        for entry, contents in files.items():
            new.writestr(entry, contents)


def build_wheel(
    wheel_directory: str, config_settings: dict[str, str] | None = None, metadata_directory: str | None = None
) -> str:
    name: str = maturin.build_wheel(wheel_directory, config_settings, metadata_directory)
    if name.rsplit("-", 1)[-1].startswith("win"):
        fit_to_windows(Path(wheel_directory, name))
    return name
