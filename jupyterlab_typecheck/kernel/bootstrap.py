"""Runs a function from the modules of this folder in a kernel that has none of them installed.

The browser sends this file's text and the modules' text with every call. Nothing is added to
`sys.modules` or to the user's namespace, and nothing outlives the call.
"""

from __future__ import annotations

import builtins
import json
import types
from typing import Any


class Reply:
    """Reaches the browser as real JSON, where a plain value would be pretty-printed and cut."""

    def __init__(self, content: dict[str, object]) -> None:
        self.content = content

    def _repr_json_(self) -> dict[str, object]:
        return self.content


def answer(request: str) -> Reply:
    """Call `module.function` with keyword arguments, as the JSON text `request` says."""
    try:
        call = json.loads(request)
        module_name, function_name = call["function"].split(".")
        module = _load(module_name, call["modules"], {})
        return Reply({"value": getattr(module, function_name)(**call.get("arguments", {}))})
    except Exception as error:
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
        exec(compile(sources[name], f"<jupyterlab-typecheck {name}>", "exec"), scope)
    return loaded[name]
