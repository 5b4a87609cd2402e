"""Looks at what cells leave behind when the server, and not the page, sends them to the kernel.

No call can ride on such a request. So a `post_run_cell` hook takes the look, and keeps it until the
page collects it. The hook goes when no cell is awaited any more.
"""

from __future__ import annotations

import sys
from contextlib import suppress
from typing import Any

from .bootstrap import untraced
from .values import observe

_EVENT = "post_run_cell"


class _Recorder:
    def __init__(self, page: str) -> None:
        self.page = page
        # By cell id, in the order of the queue.
        self.awaited: dict[str, dict[str, Any]] = {}
        self.ended: list[dict[str, Any]] = []

    def __call__(self, result: Any) -> None:
        untraced(lambda: self._record(result))

    def _record(self, result: Any) -> None:
        # IPython would print an error under the user's cell.
        with suppress(Exception):
            code = result.info.raw_cell
            cell_id = next(key for key, cell in self.awaited.items() if cell["code"] == code)
            cell = self.awaited.pop(cell_id)
            snapshot = observe(cell["names"]) if result.success else None
            self.ended.append({"cellId": cell_id, "run": cell["run"], "snapshot": snapshot})


def expect(page: str, cells: list[dict[str, Any]]) -> None:
    """Await a run of each cell, given by its `cellId`, `run`, `code` and the `names` to look at."""
    recorder = _recorder_of(page)
    if recorder is None:
        recorder = _Recorder(page)
        _events().register(_EVENT, recorder)
    for cell in cells:
        recorder.awaited.pop(cell["cellId"], None)
        recorder.awaited[cell["cellId"]] = cell


def collect(page: str, stop: bool) -> list[dict[str, Any]]:
    """Hand over the runs that have ended. With `stop`, the others are no longer awaited."""
    recorder = _recorder_of(page)
    if recorder is None:
        return []
    if stop or not recorder.awaited:
        _events().unregister(_EVENT, recorder)
    ended: list[dict[str, Any]] = recorder.ended
    recorder.ended = []
    return ended


def _events() -> Any:
    return sys.modules["IPython"].get_ipython().events


def _recorder_of(page: str) -> Any:
    # Each call loads this module anew, so the class of an earlier call's hook is another one.
    hooks = (hook for hook in _events().callbacks[_EVENT] if type(hook).__module__ == __name__)
    return next((hook for hook in hooks if hook.page == page), None)
