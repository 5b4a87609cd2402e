"""Describes a kernel's variables by types, shapes and names, as `base/observations.ts` states."""

from __future__ import annotations

import json
import types
from collections import Counter
from itertools import islice
from typing import Any

from .looking import (
    CONTAINERS,
    class_module,
    class_name,
    derives,
    input_history,
    sample,
    stored_attributes,
    user_variables,
)
from .tables import readers

MAX_LISTED_NAMES = 10_000
MAX_VARIABLES = 2_000
# The items sampled at one level of a nested value, and the containers that they are drawn from.
SAMPLE_SIZE = 128
SAMPLED_CONTAINERS = 16
MAX_DEPTH = 4
MAX_ALTERNATIVES = 6
MAX_TUPLE_LENGTH = 8
# The work for one call, in sampled items; a look at anything costs some more. Past it, values get
# only their class. Arrays and frames have their own share, so that lists cannot use it up.
WORK = 6_000
WORK_PER_LOOK = 30

_DEFINITIONS = {id(cls) for cls in (types.ModuleType, types.FunctionType)}


def observe(names: list[str] | None, inputs: list[tuple[int, str]] | None = None) -> str:
    """List the user's globals, and describe those in `names`, or all. The result is JSON."""
    seen = snapshot(*user_variables(), names)
    if inputs is not None:
        seen["ran"] = _inputs_run(inputs)
    return json.dumps(seen, separators=(",", ":"))


def _inputs_run(inputs: list[tuple[int, str]]) -> list[int]:
    """The positions of the inputs that have this text under this count in the kernel's history."""
    history = input_history()
    return [
        at
        for at, (count, text) in enumerate(inputs)
        if 0 < count < len(history) and history[count].strip() == text.strip()
    ]


def snapshot(
    variables: dict[str, Any], hidden: dict[str, Any], names: list[str] | None
) -> dict[str, Any]:
    entries = list(islice(dict.items(variables), MAX_LISTED_NAMES))
    # In a long session IPython's own `_i1`, `_i2`, ... alone may fill the list.
    if names and len(entries) == MAX_LISTED_NAMES:
        held = [name for name in names if dict.__contains__(variables, name)]
        entries += [(name, dict.get(variables, name)) for name in held]
    own = {
        name: value
        for name, value in entries
        if type(name) is str and (name not in hidden or hidden[name] is not value)
    }
    describer = _Describer(own)
    values = {}
    for name in [name for name in (own if names is None else names) if name in own][:MAX_VARIABLES]:
        if id(type(own[name])) not in _DEFINITIONS:
            values[name] = describer.variable(own[name])
    return {"names": list(own), "values": values}


class _Describer:
    def __init__(self, variables: dict[str, Any]) -> None:
        self.variables = variables
        self.readers = readers()
        self.holders = Counter(map(id, variables.values()))
        self.work = self.table_work = WORK
        self.classes: dict[int, dict[str, Any]] = {}

    def variable(self, value: Any) -> dict[str, Any]:
        plain = self.of_class(type(value))
        try:
            if self.table_work > 0 and (read := self.readers.get(id(type(value)))):
                facts = read(value)
                self.table_work -= WORK_PER_LOOK * 4 + len(facts.get("columns", ())) // 4
                if self.holders[id(value)] > 1:
                    facts["shared"] = True
                return {**plain, **facts}
            if self.work <= 0 or derives(type(value), type):
                return plain
            if plain["module"] == "builtins":
                return self.alike([value], MAX_DEPTH)
            names = [name for name in stored_attributes(value) if not name.startswith("_")]
            self.work -= WORK_PER_LOOK + len(names)
            return {**plain, "attributes": [name[:200] for name in names]}
        except Exception:
            # Another thread may change a value, and a library its inner parts.
            return plain

    def of_class(self, cls: type) -> dict[str, Any]:
        if id(cls) not in self.classes:
            module, name = class_module(cls), class_name(cls)
            facts: dict[str, Any] = {"module": module, "name": name}
            if module == "__main__" and self.variables.get(name) is not cls:
                facts["replaced"] = True
            self.classes[id(cls)] = facts
        return self.classes[id(cls)]

    def alike(self, values: list[Any], depth: int) -> dict[str, Any]:
        """One description for values of the same class."""
        cls = type(values[0])
        plain = self.of_class(cls)
        if id(cls) not in CONTAINERS or depth == 0 or self.work <= 0:
            return plain
        chosen = sample(values, SAMPLED_CONTAINERS)
        length = len(chosen[0])
        if cls is tuple and length <= MAX_TUPLE_LENGTH and set(map(len, values)) == {length}:
            return {**plain, "items": [self.mixed(list(part), depth) for part in zip(*values)]}
        share = max(SAMPLE_SIZE // len(chosen), SAMPLE_SIZE // 4)
        parts = [chosen, [each.values() for each in chosen]] if cls is dict else [chosen]
        samples = [[item for each in part for item in sample(each, share)] for part in parts]
        return {**plain, "args": [self.mixed(items, depth) for items in samples]}

    def mixed(self, values: list[Any], depth: int) -> list[dict[str, Any]]:
        """A description for each class among the values, or none if they are too varied."""
        self.work -= WORK_PER_LOOK + len(values)
        if len(set(map(id, map(type, values)))) == 1:
            return [self.alike(values, depth - 1)]
        groups: dict[int, list[Any]] = {}
        for value in values:
            groups.setdefault(id(type(value)), []).append(value)
        if len(groups) > MAX_ALTERNATIVES:
            return []
        return [self.alike(group, depth - 1) for group in groups.values()]
