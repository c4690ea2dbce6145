"""Lets papermill pass parameters to a notebook.

papermill has no entry point for translators. So this module names its usual engine as one, and
registers the translator when that is loaded.
"""

from papermill.engines import NBClientEngine
from papermill.exceptions import PapermillException
from papermill.translators import Translator, papermill_translators

__all__ = ["NBClientEngine"]


def written(value: object) -> str:
    """A number, a formula in a string, or a matrix as a list of rows."""
    if isinstance(value, list):
        return f"[{', '.join(map(written, value))}]"
    is_line = isinstance(value, str) and len(value.splitlines()) == 1 and not value.lstrip().startswith("%")
    if is_line or (isinstance(value, (int, float)) and not isinstance(value, bool)):
        return str(value)
    raise PapermillException(f"A parameter is a number, a formula or a matrix, and not {value!r}")


class Definitions(Translator):  # type: ignore[misc]
    @classmethod
    def translate(cls, value: object) -> str:
        return written(value)

    @classmethod
    def comment(cls, words: str) -> str:
        return f"# {words}"

    @classmethod
    def assign(cls, name: str, formula: str) -> str:
        return f"{name} := {formula}"


papermill_translators.register("resolvent", Definitions)
