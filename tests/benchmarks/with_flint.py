"""FLINT as a program: the task and the letters as its arguments, the inputs as JSON, and the answer in
lines. The last line is the time for reading, computing and printing, without Python's start."""

import json
import sys
import time
from typing import Any

from flint import ctx, fmpz, fmpz_mpoly_ctx, fmpz_poly


def polynomial(terms: list[list[Any]]) -> Any:
    if len(terms[0]) == 1:
        return fmpz_poly([fmpz(term[0]) for term in terms])
    return fmpz_mpoly_ctx.get(sys.argv[2:]).from_dict({tuple(term[1:]): fmpz(term[0]) for term in terms})


def answer(task: str, f: Any, *others: Any) -> list[str]:
    if task == "resultant":
        return [str(f.resultant(*others, *["x"] * (not isinstance(f, fmpz_poly))))]
    if task == "gcd":
        return [str(f.gcd(*others))]
    if task == "factor":
        return [str(factor) for factor, _ in f.factor()[1]]
    ctx.dps = 32
    roots = (root for root, _ in f.complex_roots() if task == "roots" or root.imag == 0)
    return [" ".join(part.mid().str(32, radius=False) for part in (root.real, root.imag)) for root in roots]


if __name__ == "__main__":
    start = time.perf_counter()
    print(*answer(sys.argv[1], *map(polynomial, json.load(sys.stdin))), sep="\n", flush=True)
    print(time.perf_counter() - start)
