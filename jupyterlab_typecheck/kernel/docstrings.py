"""Reads the docstring of something that the kernel has imported already.

Nothing is imported, and no property or `__getattr__` runs: attributes are looked up statically.
"""

from __future__ import annotations

import inspect
import sys
import types

_MAX_LENGTH = 100_000


def find(module: str, name: str) -> str | None:
    """The docstring of the dotted `name` in `module`, or of the module if `name` is empty."""
    found: object = sys.modules.get(module)
    for part in name.split(".") if name else ():
        if found is None:
            break
        found = inspect.getattr_static(found, part, None)
    if type(found) in (staticmethod, classmethod):
        found = _stored(found, "__func__")
    # A constant would give the docstring of its class.
    if found is None or type(found) in (bool, int, float, str, bytes, tuple, list, dict):
        return None
    # The `__doc__` that `property` holds is the slot of its instances.
    docstring = property.__doc__ if found is property else _stored(found, "__doc__")
    return docstring[:_MAX_LENGTH] if type(docstring) is str else None


def _stored(owner: object, attribute: str) -> object:
    value = inspect.getattr_static(owner, attribute, None)
    # Functions and their kin keep it in a slot, which is read without any Python code.
    if type(value) in (types.MemberDescriptorType, types.GetSetDescriptorType):
        try:
            return value.__get__(owner)
        except (AttributeError, TypeError):
            return None
    return value
