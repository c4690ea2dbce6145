"""Fills each target's corpus from the notebooks and the tests of typed input."""

import json
import re
import zlib
from pathlib import Path

FUZZ = Path(__file__).parent


def keep(target: str, text: str) -> None:
    folder = FUZZ / "corpus" / target
    folder.mkdir(parents=True, exist_ok=True)
    (folder / f"{zlib.crc32(text.encode()):08x}").write_text(text)


for line in (FUZZ.parent / "crates/language/tests/cells/typed.rs").read_text().splitlines():
    for typed in re.findall(r'^ +([^"]+) =>|r"(.+)",', line):
        keep("cell", "".join(typed))
        keep("parser", "".join(typed))

for path in FUZZ.parent.glob("notebooks/*.ipynb"):
    for cell in json.loads(path.read_text())["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "code":
            keep("cell", source)
            keep("parser", source)
            keep("parser", re.sub(r"%+\w+|;.*| --.*", "", source))
        else:
            keep("markdown", source)
        shown = ("".join(out.get("data", {}).get("text/markdown", "")) for out in cell.get("outputs", []))
        for text in (source, *shown):
            keep("markdown", text[:300])
            for formula in re.findall(r"\$+([^$]{1,200})\$", text)[:5]:
                keep("latex", formula)
