import os
import subprocess

import pytest

from client import Kernel
from product import BINARY, ROOT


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
    subprocess.run([BINARY, "install"], check=True)


@pytest.fixture
def kernel():
    kernel = Kernel()
    yield kernel
    kernel.stop()
