"""A careless class: random and mutated cells for every command, in kernels with a cap on memory.

CELLS sets their number and SEED their seed. The time limit is kept in the same way as an interrupt,
so a cell that overruns it would also be slow to interrupt.
"""

import json
import os
import queue
import random
import re
import resource
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from jupyter_client.manager import start_new_kernel
from measure import ROOT, print_table, register_kernel

CAP_BYTES = 2 << 30
LIMIT_SECONDS = 1
LATE_SECONDS = 0.2
HUNG_SECONDS = 15
FAULTS = ("internal", "crash", "hang")
TOKEN = re.compile(r"%%?[a-z]+|--[a-z]+|\\?[a-zA-Z]+|\d+(?:\.\d+)?|:=|\.\.|\s+|.", re.DOTALL)
NUMBERS = [
    "0",
    "0",
    "1",
    "1",
    "2",
    "3",
    "4",
    "5",
    "7",
    "12",
    "(-1)",
    "(-2)",
    "(1/2)",
    "(2/3)",
    "0.1",
    "1,5",
    "1e-9",
    "1e30",
    "99",
    "1000",
    "pi",
    "e",
    "i",
    "sqrt(2)",
    "0^0",
    "inf",
    "2½",
    "0.\\overline{3}",
    "2\\frac{1}{2}",
    "90°",
]
LETTERS = ["x", "x", "x", "x", "x", "y", "y", "z", "a", "b", "t"]
FUNCTIONS = [
    "sqrt",
    "cbrt",
    "abs",
    "sin",
    "cos",
    "tan",
    "cot",
    "exp",
    "ln",
    "log",
    "asin",
    "acos",
    "atan",
    "sinh",
    "lg",
    "conj",
    "re",
    "im",
]
MARKS = [*"+-*/^=()[]{};,.|'_!<>%#$\\√²°±−\n ", ":=", "..", "--", "\\frac", "𝑥", ":", "÷", " for ", "\\\\"]


def samples() -> list[str]:
    """The cells of the worked examples, the notebooks and the docs."""
    texts = [path.read_text().strip() for path in sorted(ROOT.glob("tests/examples/*.txt"))]
    cells = [block.split("\n    ")[0] for text in texts for block in text.split("\n\n")[1:]]
    for path in sorted(ROOT.glob("notebooks/*.ipynb")):
        notebook = json.loads(path.read_text())["cells"]
        cells += ["".join(cell["source"]) for cell in notebook if cell["cell_type"] == "code"]
    for path in sorted(ROOT.glob("docs/*.md")):
        cells += re.findall(r"```resolvent\n(.*?)\n```", path.read_text(), re.DOTALL)
    return [cell for cell in cells if is_harmless(cell)]


def is_harmless(cell: str) -> bool:
    """Whether it leaves the time limit alone, writes no file and runs no Rust."""
    return not re.search("time|export|rust", cell)


class Student:
    def __init__(self, seed: str) -> None:
        self.dice = random.Random(seed)
        self.samples = samples()
        text = "\n".join(self.samples)
        self.commands = sorted(set(re.findall(r"%[a-z]+", text)))
        self.options = sorted(set(re.findall(r" --[a-z]+ ?[^\s#]*", text)))

    def formula(self, depth: int) -> str:
        pick, kind = self.dice.choice, self.dice.random()
        if depth == 0 or kind < 0.15:
            return pick(pick([NUMBERS, LETTERS]))
        if kind < 0.3:
            return f"{pick(FUNCTIONS)}({self.formula(depth - 1)})"
        if kind < 0.5:
            powers = range(self.dice.randint(1, 5), -1, -1)
            return " + ".join(f"{pick(NUMBERS[:14])}*x^{power}" for power in powers)
        return f"({self.formula(depth - 1)}){pick('++--**/^')}({self.formula(depth - 1)})"

    def mutated(self, cell: str) -> str:
        pick, tokens = self.dice.choice, TOKEN.findall(cell)
        place = self.dice.randrange(len(tokens))
        numbers = [place for place, token in enumerate(tokens) if token[0].isdigit()] or [place]
        match self.dice.randrange(10):
            case 0 | 1 | 2 | 3:
                tokens[pick(numbers)] = pick(NUMBERS)
            case 4:
                tokens[pick(numbers)] = f"({self.formula(1)})"
            case 5:
                tokens[0] = pick(self.commands) + " " * (tokens[0][0] != "%")
            case 6:
                tokens.append(pick(self.options))
            case 7:
                tokens[place] = " "
            case 8:
                tokens.insert(place, pick(MARKS))
            case _:
                tokens[place] = pick(tokens)
        return "".join(tokens)

    def random_cell(self) -> str:
        """A sample's command and options, with other arguments."""
        line = self.dice.choice(self.dice.choice(self.samples).splitlines())
        command, options = re.match(r"%?\w*", line), line.partition(" --")
        arguments = [self.formula(self.dice.randint(0, 3)) for _ in range(options[0].count(";") + 1)]
        if command is None or not line.startswith("%"):
            return self.dice.choice(["", "f := ", self.formula(2) + " = "]) + arguments[0]
        return f"{command[0]} {'; '.join(arguments)}{options[1]}{options[2]}"

    def cells(self) -> Iterator[str]:
        while True:
            cell = self.random_cell() if self.dice.random() < 0.3 else self.dice.choice(self.samples)
            for _ in range(self.dice.choice([0, 1, 1, 1, 2, 3])):
                cell = self.mutated(cell)
            if is_harmless(cell):
                yield cell


class Desk:
    """A kernel that is started anew after a crash or a hang."""

    def __init__(self) -> None:
        self.start()

    def start(self) -> None:
        self.manager, self.client = start_new_kernel(kernel_name="resolvent")
        process = getattr(self.manager.provisioner, "pid", 0)
        resource.prlimit(process, resource.RLIMIT_DATA, (CAP_BYTES, CAP_BYTES))
        self.reply(f"%set time {LIMIT_SECONDS}")

    def stop(self) -> None:
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)

    def reply(self, cell: str) -> str:
        self.client.execute(cell, silent=True)
        for _ in range(HUNG_SECONDS + LIMIT_SECONDS * cell.count("\n")):
            try:
                return str(self.client.get_shell_msg(timeout=1)["content"].get("ename", "answer"))
            except queue.Empty:
                if not self.manager.is_alive():
                    return "crash"
        return "hang"

    def outcome(self, cell: str) -> str:
        started = time.perf_counter()
        outcome = self.reply(cell)
        allowed = LIMIT_SECONDS * (cell.count("\n") + 1) + LATE_SECONDS
        if outcome in ("crash", "hang"):
            self.stop()
            self.start()
        elif outcome not in FAULTS and (seconds := time.perf_counter() - started) > allowed:
            print(f"late, {seconds:.1f} s: {cell!r}", flush=True)
            outcome += ", late"
        if ":=" in cell or "%set" in cell:
            self.reply("%clear\n%set digits 10\n%set detail full\n%set lang en\n%set log 10")
        if outcome in FAULTS:
            print(f"{outcome}: {cell!r}", flush=True)
        return outcome


def lesson(seed: str, count: int) -> Counter[str]:
    desk, cells = Desk(), Student(seed).cells()
    outcomes = Counter(desk.outcome(next(cells)) for _ in range(count))
    desk.stop()
    return outcomes


def run(folder: Path) -> None:
    register_kernel(folder)
    seeds = [f"{os.environ.get('SEED', '1')}-{part}" for part in range(2)]
    counts = [int(os.environ.get("CELLS", "100000")) // len(seeds)] * len(seeds)
    with ProcessPoolExecutor(len(seeds)) as pool:
        outcomes = sum(pool.map(lesson, seeds, counts), Counter[str]())
    print_table(["Outcome", "Cells"], [*outcomes.most_common(), *((f, 0) for f in FAULTS if not outcomes[f])])
    if any(outcomes[fault] for fault in FAULTS):
        raise SystemExit(1)
