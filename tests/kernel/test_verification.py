import numbers
import pathlib
from dataclasses import dataclass

import pytest

from jupyterlab_typecheck.kernel.verification import contradictions


@dataclass
class Point:
    x: int


@dataclass(slots=True)
class Slotted(Point):
    x: int


def builtin(name, **parts):
    return {"module": "builtins", "name": name, **parts}


TABLE = {
    "any": {},
    "int": builtin("int"),
    "str": builtin("str"),
    "None": builtin("NoneType"),
    "list[int]": builtin("list", items="int"),
    "set[int]": builtin("set", items="int"),
    "dict[str, list[int]]": builtin("dict", keys="str", values="list[int]"),
    "tuple[int, str]": builtin("tuple", positions=["int", "str"]),
    "Sequence[int]": {"builtins": ["list", "tuple"], "items": "int"},
    "list[int] | None": {"options": ["list[int]", "None"]},
    "'a'": builtin("str", literals=["a"]),
    "1": builtin("int", literals=["1"]),
    "'a' | 1": {"options": ["'a'", "1"]},
    "Row": builtin("dict", record=[["age", "int", True], ["note", "str", False]]),
    "list[Row]": builtin("list", items="Row"),
    "Point": {"module": "__main__", "name": "Point", "fields": [["x", "int"]]},
    "Tree": {"options": ["int", "list[Tree]"]},
    "list[Tree]": builtin("list", items="Tree"),
    "Path": {"module": pathlib.__name__, "name": "Path"},
    "Real": {"module": numbers.__name__, "name": "Real"},
}
INDEX = {name: index for index, name in enumerate(TABLE)}


def linked(entry):
    links = {part: INDEX[entry[part]] for part in ("items", "keys", "values") if part in entry}
    for part in {"options", "positions"} & entry.keys():
        links[part] = [INDEX[name] for name in entry[part]]
    for part in {"record", "fields"} & entry.keys():
        links[part] = [[key, INDEX[name], *rest] for key, name, *rest in entry[part]]
    return {**entry, **links}


LOOP = []
LOOP.append(LOOP)


@pytest.mark.parametrize(
    ("annotation", "value", "expected"),
    [
        ("list[int]", [1, True], None),
        ("list[int]", [1, 2, "3", None], "v[2] class str"),
        ("list[int]", [0] * 1500 + [None] + [0] * 400, "v[1500] class None"),
        ("list[int]", [0] * 100_000 + [1.5], "v[100000] class float"),
        ("list[int]", (1,), "v class tuple"),
        ("set[int]", {"a"}, "list(v)[0] class str"),
        ("dict[str, list[int]]", {"a": [], "secret": [1, ""]}, "list(v.values())[1][1] class str"),
        ("dict[str, list[int]]", {"a": [], 2: []}, "list(v)[1] class int"),
        ("tuple[int, str]", (1, 2), "v[1] class int"),
        ("tuple[int, str]", (1,), "v length 1"),
        ("Sequence[int]", range(3), None),
        ("Sequence[int]", {1}, "v class set"),
        ("list[int] | None", None, None),
        ("list[int] | None", ["a"], "v[0] class str"),
        ("'a' | 1", 1, None),
        ("'a' | 1", "secret", "v literal str"),
        ("'a' | 1", True, "v literal bool"),
        ("list[Row]", [{"age": 1, "extra": 2}], None),
        ("list[Row]", [{"age": 1}, {"note": ""}], 'v[1]["age"] missing '),
        ("list[Row]", [{"age": 1, "note": 2}], 'v[0]["note"] class int'),
        ("Point", Point("1"), "v.x class str"),
        ("Point", Slotted(None), "v.x class None"),
        ("Point", {"x": 1}, "v class dict"),
        ("Tree", [1, [[2, "a"]]], "v[1][0][1] class str"),
        ("Tree", LOOP, None),
        ("Path", pathlib.Path(), None),
        ("Path", "a", "v class str"),
        ("Real", 1, None),
    ],
)
def test_names_the_place(annotation, value, expected):
    table = [linked(entry) for entry in TABLE.values()]
    found = contradictions({"v": value, "Point": Point}, {"v": INDEX[annotation]}, table)
    assert [f"{each['place']} {each['problem']} {each['found']}" for each in found] == (
        [expected] if expected else []
    )
