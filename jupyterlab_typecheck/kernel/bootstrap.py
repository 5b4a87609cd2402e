"""Runs a function from the modules of this folder in a kernel that has none of them installed.

The browser sends this file's text and the modules' text with every call. Nothing is added to
`sys.modules` or to the user's namespace.
"""

from __future__ import annotations

import builtins
import json
import sys
import types
from collections.abc import Callable
from contextlib import nullcontext
from typing import Any, TypeVar

_Result = TypeVar("_Result")


class Reply:
    """Reaches the browser as real JSON, where a plain value would be pretty-printed and cut."""

    def __init__(self, content: dict[str, object]) -> None:
        self.content = content

    # A bundle is sent whichever formats are on: `%doctest_mode` leaves only plain text.
    def _repr_mimebundle_(self, **_: object) -> dict[str, object]:
        return {"application/json": self.content, "text/plain": ""}


def answer(request: str) -> Reply:
    """Call `module.function` with keyword arguments, as the JSON text `request` says."""
    return untraced(lambda: _answer(request))


def untraced(work: Callable[[], _Result]) -> _Result:
    """Keep a debugger that has stepped off a cell's end out of the libraries that `work` calls.

    Python traces nothing inside a profile function. Turning the debugger off instead would take
    its internals: debugpy prints a warning at `sys.settrace`.
    """
    monitoring = getattr(sys, "monitoring", None)
    is_debugged = sys.gettrace() or (monitoring and monitoring.get_tool(monitoring.DEBUGGER_ID))
    if not is_debugged or sys.getprofile():
        return work()
    results: list[_Result] = []

    def profile(*_: object) -> None:
        if not results:
            results.append(work())

    sys.setprofile(profile)
    try:
        (lambda: None)()
    finally:
        sys.setprofile(None)
    # There are no events if this call is itself inside a trace function.
    return results[0] if results else work()


def _answer(request: str) -> Reply:
    try:
        call = json.loads(request)
        module_name, function_name = call["function"].split(".")
        sources, own = call["modules"], call.get("ownRequest")
        with _load("footprints", sources, {}).covered(**own) if own else nullcontext():
            function = getattr(_load(module_name, sources, {}), function_name)
            return Reply({"value": function(**call.get("arguments", {}))})
    except (Exception, KeyboardInterrupt) as error:
        # IPython would keep an escaping error as the last one, which `%debug` opens.
        return Reply({"error": f"{type(error).__name__}: {error}"})


def _load(
    name: str, sources: dict[str, str], loaded: dict[str, types.ModuleType]
) -> types.ModuleType:
    def import_module(
        name: str, scope: Any = None, local: Any = None, names: Any = (), level: int = 0
    ) -> types.ModuleType:
        if level:
            return _load(name, sources, loaded)
        return builtins.__import__(name, scope, local, names)

    if name not in loaded:
        loaded[name] = types.ModuleType(f"jupyterlab_typecheck.kernel.{name}")
        scope = vars(loaded[name])
        scope["__builtins__"] = {**vars(builtins), "__import__": import_module}
        # The debugger never stops in a frozen module, Python's word for one without a file.
        exec(compile(sources[name], f"<frozen {scope['__name__']}>", "exec"), scope)
    return loaded[name]
