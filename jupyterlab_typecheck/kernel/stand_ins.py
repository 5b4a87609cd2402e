"""Quiet `reveal_type` and `reveal_locals`, so that a cell which calls them can run.

They go among the builtins: the user's namespace stays clean, and the user's own definitions win.
"""

import builtins
from typing import TypeVar

_T = TypeVar("_T")


def reveal_type(value: _T) -> _T:
    """Show the static type of `value` under the cell. At run time, return `value`."""
    return value


def reveal_locals() -> None:
    """Show the static types of the variables under the cell. At run time, do nothing."""


def add() -> None:
    for function in (reveal_type, reveal_locals):
        vars(builtins).setdefault(function.__name__, function)


def remove() -> None:
    for name in ("reveal_type", "reveal_locals"):
        if getattr(vars(builtins).get(name), "__module__", None) == __name__:
            delattr(builtins, name)
