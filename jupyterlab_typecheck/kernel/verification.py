"""Compares variables with their annotations, on a sample.

The checker sends each annotation as a table of expectations (see `base/observations.ts`), so no
annotation is evaluated here. Whatever cannot be looked at harmlessly is taken to fit.
"""

from __future__ import annotations

import json
from itertools import islice
from typing import Any, Iterable, Sequence

from .looking import (
    CONTAINERS,
    MAX_NAMES,
    ancestors,
    by_name,
    class_module,
    class_name,
    derives,
    module_globals,
    stored_attributes,
    user_variables,
)

# The items looked at in one container: where only their class matters, and where more does.
FLAT_SAMPLE = 2_000
DEEP_SAMPLE = 2_000
MAX_DEPTH = 12
# The values compared for one cell, shared out among its variables.
WORK = 30_000

_PLAIN_DATA = CONTAINERS | {id(cls) for cls in (str, bytes, int, float, bool, type(None))}
_PARTS = ("items", "keys", "values", "positions", "record", "fields", "literals", "options")


class _Mismatch:
    """What is wrong, and the text before and after a variable's name that leads to the place."""

    def __init__(self, problem: str, found: str = "") -> None:
        self.problem, self.found = problem, found
        self.before = self.after = ""

    def within(self, after: str, before: str = "") -> _Mismatch:
        self.before, self.after = self.before + before, after + self.after
        return self


def verify(cells: list[dict[str, Any]]) -> list[list[dict[str, str]]]:
    return [contradictions(user_variables()[0], **cell) for cell in cells]


def contradictions(
    namespace: dict[str, Any], variables: dict[str, int], expectations: list[dict[str, Any]]
) -> list[dict[str, str]]:
    """Give the first contradiction in each variable. `variables` has each one's table entry."""
    comparer = _Comparer(namespace, expectations)
    found = []
    for name, wanted in islice(variables.items(), WORK):
        comparer.work = max(WORK // len(variables), 1)
        if dict.__contains__(namespace, name) and (
            wrong := comparer.compare(dict.get(namespace, name), wanted, MAX_DEPTH)
        ):
            place = wrong.before + name + wrong.after
            found.append(
                {"name": name, "place": place, "problem": wrong.problem, "found": wrong.found}
            )
    return found


class _Comparer:
    def __init__(self, namespace: dict[str, Any], table: list[dict[str, Any]]) -> None:
        self.namespace, self.table = namespace, table
        self.work = 0
        self.verdicts: dict[tuple[int, int], bool] = {}

    def compare(self, value: Any, index: int, depth: int) -> _Mismatch | None:
        wanted, cls = self.table[index], type(value)
        if self.work <= 0 or depth == 0:
            return None
        self.work -= 1
        if not self.admits(cls, index):
            return _Mismatch("class", "None" if value is None else class_name(cls))
        if "options" in wanted:
            options = [option for option in wanted["options"] if self.admits(cls, option)]
            wrong = [self.compare(value, option, depth) for option in options]
            return wrong[0] if all(wrong) else None
        if "literals" in wanted and id(cls) in _PLAIN_DATA:
            allowed = wanted["literals"]
            if cls is int and wanted["name"] == "int":
                allowed = [int(text) for text in allowed]
            return None if value in allowed else _Mismatch("literal", class_name(cls))
        if "fields" in wanted:
            stored = stored_attributes(value)
            fields = wanted["fields"]
            parts = [(f".{name}", stored[name], part) for name, part in fields if name in stored]
            return self.first_of(parts, depth)
        return self.contents(value, wanted, depth) if id(cls) in CONTAINERS else None

    def admits(self, cls: type, index: int) -> bool:
        if (id(cls), index) not in self.verdicts:
            self.verdicts[id(cls), index] = self.judge(cls, self.table[index])
        return self.verdicts[id(cls), index]

    def judge(self, cls: type, wanted: dict[str, Any]) -> bool:
        if "options" in wanted:
            return any(self.admits(cls, option) for option in wanted["options"])
        if "builtins" in wanted:
            return id(cls) not in _PLAIN_DATA or class_name(cls) in wanted["builtins"]
        if "name" not in wanted:
            return True
        module, name = wanted["module"], wanted["name"]
        if name == "NoneType":
            return cls is type(None)
        # By name, since running a cell again makes a new class for the same definition.
        if any(class_name(base) == name for base in ancestors(cls)):
            return True
        real = dict.get(self.namespace if module == "__main__" else module_globals(module), name)
        if not derives(type(real), type) or derives(cls, real):
            return True
        # A metaclass may admit classes that do not derive from it, as `numbers.Real` does `int`.
        is_ordinary = type(real) is type or class_module(type(real)) == "enum"
        return not is_ordinary and (module != "__main__" or id(cls) not in _PLAIN_DATA)

    def contents(self, value: Any, wanted: dict[str, Any], depth: int) -> _Mismatch | None:
        cls = type(value)
        if "positions" in wanted and cls is tuple:
            if len(value) != len(wanted["positions"]):
                return _Mismatch("length", str(len(value)))
            steps = (f"[{at}]" for at in range(len(value)))
            return self.first_of(zip(steps, value, wanted["positions"]), depth)
        if "record" in wanted and cls is dict:
            return self.record(value, wanted["record"], depth)
        if "keys" in wanted and cls is dict:
            # A key is data, so the place is told by its position.
            return self.each(value, wanted["keys"], depth, "list(", ")") or self.each(
                value.values(), wanted["values"], depth, "list(", ".values())"
            )
        if "items" not in wanted:
            return None
        around = ("", "") if cls is list or cls is tuple else ("list(", ")")
        return self.each(value, wanted["items"], depth, *around)

    def record(self, value: dict[Any, Any], keys: list[list[Any]], depth: int) -> _Mismatch | None:
        held = by_name(value)
        self.work -= len(held) // 20
        for key, part, is_required in keys:
            if key in held:
                wrong = self.compare(held[key], part, depth - 1)
            else:
                is_missing = is_required and len(held) == len(value) <= MAX_NAMES
                wrong = _Mismatch("missing") if is_missing else None
            if wrong:
                return wrong.within(f"[{json.dumps(key, ensure_ascii=False)}]")
        return None

    def first_of(self, parts: Iterable[tuple[str, Any, int]], depth: int) -> _Mismatch | None:
        for step, value, part in parts:
            if wrong := self.compare(value, part, depth - 1):
                return wrong.within(step)
        return None

    def each(self, items: Any, index: int, depth: int, before: str, after: str) -> _Mismatch | None:
        is_flat = self.is_flat(index)
        size = min(FLAT_SAMPLE, self.work * 20) if is_flat else min(DEEP_SAMPLE, self.work)
        positions, chosen = _sample_with_positions(items, size)
        pairs: Iterable[tuple[int, Any]] = zip(positions, chosen)
        if is_flat:
            self.work -= len(chosen) // 40
            backwards = range(len(chosen) - 1, -1, -1)
            first_of_class = dict(zip(map(id, map(type, reversed(chosen))), backwards))
            pairs = [(positions[at], chosen[at]) for at in sorted(first_of_class.values())]
        for position, item in pairs:
            if wrong := self.compare(item, index, depth - 1):
                return wrong.within(f"{after}[{position}]", before)
        return None

    def is_flat(self, index: int) -> bool:
        """Whether a value's class alone decides."""
        options = self.table[index].get("options", [index])
        return not any(part in self.table[option] for option in options for part in _PARTS)


def _sample_with_positions(items: Any, size: int) -> tuple[Sequence[int], list[Any]]:
    """The start of a container. Of a long sequence, also its end and items in between."""
    if len(items) <= size or not (type(items) is list or type(items) is tuple):
        chosen = list(islice(items, size))
        return range(len(chosen)), chosen
    half, length = size // 2 + 1, len(items)
    step = length // half + 1
    positions = [*range(half), *range(half, length, step), length - 1]
    return positions, [*items[:half], *items[half::step], *items[-1:]]
