import json
import os
import shutil
import subprocess

import pytest
from playwright.sync_api import Error, sync_playwright

from client import Kernel
from product import BINARY, ROOT, resolvent


@pytest.fixture(scope="session", autouse=True)
def private_jupyter(tmp_path_factory):
    """Registers the kernel in a folder of the tests' own, away from the user's Jupyter."""
    home = tmp_path_factory.mktemp("jupyter")
    for name in ("DATA", "CONFIG", "RUNTIME"):
        os.environ[f"JUPYTER_{name}_DIR"] = str(home / name.lower())
    for name in ("SETTINGS", "WORKSPACES"):
        os.environ[f"JUPYTERLAB_{name}_DIR"] = str(home / name.lower())
    cache = os.environ.get("RESOLVENT_CACHE_DIR", ROOT / "target/cache")
    os.environ["RESOLVENT_CACHE_DIR"] = os.path.abspath(cache)
    # Optimising our crates for Rust cells would take minutes.
    os.environ["CARGO_PROFILE_DEV_OPT_LEVEL"] = "0"
    subprocess.run([BINARY, "install"], check=True)


@pytest.fixture
def kernel():
    kernel = Kernel()
    yield kernel
    kernel.stop()


@pytest.fixture
def export(tmp_path):
    def run(content, *flags, to="out.pdf", status=0):
        """The written file, and what was said on standard error."""
        source = tmp_path / "lecture.ipynb"
        source.write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        done = resolvent("export", source, "-o", tmp_path / to, *flags, text=True)
        assert done.returncode == status, done.stderr
        return tmp_path / to, done.stderr

    return run


@pytest.fixture(scope="module")
def browser():
    installed = next(filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None)
    with sync_playwright() as playwright:
        try:
            browser = playwright.chromium.launch(executable_path=installed)
        except Error:
            if os.environ.get("CI"):
                raise
            pytest.skip("Chromium is not installed")
        yield browser
        browser.close()
