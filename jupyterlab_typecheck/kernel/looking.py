"""Ways to look at an object that run none of its code.

Even `isinstance`, `cls.__name__` and hashing a class can reach a user's class or metaclass. So
classes are compared by identity, and read through the descriptors of `type` itself.
"""

from __future__ import annotations

import sys
import types
from itertools import islice
from typing import Any, Callable

# The attributes of one object, or the keys of one record, that are looked at.
MAX_NAMES = 200
# The ids of the only classes whose instances are iterated.
CONTAINERS = {id(cls) for cls in (list, tuple, set, frozenset, dict)}

_IMMUTABLE, _ON_HEAP = 1 << 8, 1 << 9

ancestors: Callable[[type], tuple[type, ...]] = vars(type)["__mro__"].__get__
class_body: Callable[[type], dict[str, Any]] = vars(type)["__dict__"].__get__
_flags: Callable[[type], int] = vars(type)["__flags__"].__get__


def class_name(cls: type) -> str:
    name = vars(type)["__qualname__"].__get__(cls)
    return name[:200] if type(name) is str else "?"


def class_module(cls: type) -> str:
    try:
        module = vars(type)["__module__"].__get__(cls)
    except AttributeError:
        return "?"
    return module[:200] if type(module) is str else "?"


def derives(cls: type, base: object) -> bool:
    return id(base) in map(id, ancestors(cls))


def module_globals(name: str) -> dict[str, Any]:
    """What an imported module holds. A lazy module would load if it were touched."""
    module = sys.modules.get(name)
    return vars(module) if type(module) is types.ModuleType else {}


def user_variables() -> tuple[dict[str, Any], dict[str, Any]]:
    """The kernel's globals, and those of them that IPython or its start-up files made."""
    shell = sys.modules["IPython"].get_ipython()
    return shell.user_ns, shell.user_ns_hidden


def input_history() -> list[str]:
    """What has been run, as it was typed, by execution count."""
    history: list[str] = sys.modules["IPython"].get_ipython().history_manager.input_hist_raw
    return history


def by_name(mapping: dict[Any, Any]) -> dict[str, Any]:
    """The first entries under plain strings. A look-up might compare keys of the user's."""
    entries = list(islice(dict.items(mapping), MAX_NAMES))
    return {key: value for key, value in entries if type(key) is str}


def stored_attributes(value: object) -> dict[str, Any]:
    """What an instance of a Python class keeps in its own dictionary and its slots."""
    found: dict[str, Any] = {}
    for cls in ancestors(type(value)):
        # A class written in C may compute its `__dict__`, as proxies do.
        if _flags(cls) & (_IMMUTABLE | _ON_HEAP) != _ON_HEAP:
            continue
        body = class_body(cls)
        slots = islice(body.values(), MAX_NAMES) if "__slots__" in body else ()
        for slot in slots:
            if type(slot) is types.MemberDescriptorType and slot.__objclass__ is cls:
                try:
                    found[slot.__name__] = slot.__get__(value)
                except AttributeError:
                    continue
        own = body.get("__dict__")
        is_plain = type(own) is types.GetSetDescriptorType and own.__objclass__ is cls
        if own is not None and is_plain and type(held := own.__get__(value)) is dict:
            found.update(by_name(held))
    return found


def sample(container: Any, size: int) -> list[Any]:
    """At most `size` items of an exact built-in container, spread over it if it has an order."""
    if type(container) is list or type(container) is tuple:
        return list(container[:: len(container) // size + 1])
    return list(islice(container, size))
