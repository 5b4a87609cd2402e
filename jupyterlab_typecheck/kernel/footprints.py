"""Undoes what a request of our own does to a kernel merely by arriving."""

from __future__ import annotations

import asyncio
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import Context
from typing import Any


@contextmanager
def covered(request_id: str, previous: dict[str, Any] | None) -> Iterator[None]:
    """Surround a call. `previous` is the header of the user's last request, if there was one."""
    get_ipython = getattr(sys.modules.get("IPython"), "get_ipython", None)
    shell = get_ipython() if get_ipython else None
    _leave_history(shell, request_id)
    kernel = getattr(shell, "kernel", None)
    if previous and hasattr(kernel, "set_parent") and hasattr(kernel, "get_parent"):
        with _parent_restored(shell, kernel, {"header": previous}):
            yield
    else:
        yield


@contextmanager
def _parent_restored(shell: Any, kernel: Any, previous: dict[str, Any]) -> Iterator[None]:
    """ipykernel gives what threads and subprocesses print to its latest request, now ours."""
    ours = kernel.get_parent("shell")

    def restore() -> None:
        # A newer request, from the queue or on a subshell, has the better claim.
        if kernel.get_parent("shell") is ours:
            kernel.set_parent([], previous, "shell")

    # Text is buffered by parent, so later lines would overtake those that ours has got.
    for stream in (sys.stdout, sys.stderr):
        with suppress(Exception):
            stream.flush()
    # An empty context sees, and sets, the parent that other threads use.
    Context().run(restore)
    try:
        yield
    finally:
        # ipykernel 6 has one parent for all, and needs ours to report the end of this request.
        if kernel.get_parent("shell") is previous:
            kernel.set_parent([], ours, "shell")
            shell.set_parent(previous)
            asyncio.get_running_loop().call_soon(restore)


def _leave_history(shell: Any, request_id: str) -> None:
    """Pyodide's kernel records all code that it is sent, even if asked not to."""
    history = getattr(shell, "history_manager", None)
    if history is None or request_id not in history.input_hist_raw[-1]:
        return
    history.input_hist_raw.pop()
    history.input_hist_parsed.pop()
    history.db_input_cache[:] = [row for row in history.db_input_cache if request_id not in row[-1]]
    # The next cell takes its `_i`, `_ii` and `_iii` from these, and overwrites our `_i<n>`.
    history._i00, history._i, history._ii = history._i, history._ii, history._iii
    shell.execution_count -= 1
