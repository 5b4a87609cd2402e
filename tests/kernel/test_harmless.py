"""Objects that record, or also refuse, everything that is done to them."""

import importlib.util
import sys

import numpy as np
import pandas as pd
import pytest

from jupyterlab_typecheck.kernel.values import snapshot
from jupyterlab_typecheck.kernel.verification import contradictions

HOOKS = """getattribute getattr repr str format len iter next reversed contains getitem bool eq ne
    hash lt index int float dir call sizeof reduce instancecheck subclasscheck get array""".split()  # noqa: SIM905
PROPERTIES = ["shape", "dtype", "columns", "index", "field", "keys", "items", "values"]


class Watch:
    def __init__(self, raises):
        self.raises, self.armed, self.touched = raises, False, []

    def hook(self, name, base):
        def method(*args, **keywords):
            if self.armed:
                self.touched.append(name)
                if self.raises:
                    raise SystemExit(name)
            inherited = getattr(base, name, None)
            if inherited is None:
                raise AttributeError(name)
            return inherited(*args, **keywords)

        return method

    def body(self, base):
        return {f"__{name}__": self.hook(f"__{name}__", base) for name in HOOKS}

    def subclass(self, base, *properties, **more):
        """Both its instances and the class itself are watched."""
        meta = type("Meta", (type,), self.body(type))
        computed = {name: property(self.hook(name, None)) for name in properties}
        return meta("Watched", (base,), {**self.body(base), **computed, **more})


def watched_values(watch):
    plain = watch.subclass(object, *PROPERTIES, "__class__", "__dict__")
    key = watch.subclass(str)("field")
    stores = watch.subclass(object)()
    object.__getattribute__(stores, "__dict__").update({key: 1, "other": plain()})
    slotted = watch.subclass(object, __slots__=("field", "unset"))()
    slotted.field = plain()

    class Frame(pd.DataFrame):
        def __getattribute__(self, name):
            return watch.hook("__getattribute__", object)(self, name)

    class Labels(pd.Index):
        def __len__(self):
            return watch.hook("__len__", pd.Index)(self)

    labelled = pd.DataFrame({"a": [1]})
    labelled.index = Labels._simple_new(np.array([7]))
    holder = np.empty(1, object)
    holder[0] = object.__new__(plain)
    return [
        plain,
        plain(),
        key,
        stores,
        slotted,
        watch.subclass(list)([1]),
        watch.subclass(dict)(field=1),
        watch.subclass(tuple)((1,)),
        watch.subclass(int)(1),
        watch.subclass(object, __module__=plain())(),
        np.zeros(2).view(watch.subclass(np.ndarray)),
        holder,
        Frame({"a": [1]}),
        labelled,
        {key: 1},
        {key},
        (watch.touched.append("advanced") for _ in range(3)),
    ]


def builtin(name, **parts):
    return {"module": "builtins", "name": name, **parts}


EXPECTATIONS = [
    {},
    builtin("int"),
    builtin("str", literals=["field"]),
    builtin("int", literals=["1"]),
    builtin("dict", record=[["field", 1, True]]),
    {"module": "__main__", "name": "Watched", "fields": [["field", 1], ["unset", 1]]},
    {"module": "__main__", "name": "v0"},
    builtin("tuple", positions=[1]),
    {"builtins": ["dict"], "keys": 2, "values": 1},
    {"options": [1, 2, 4, 5, 7]},
    {"builtins": ["list", "set"], "items": 9},
    builtin("list", items=1),
]


@pytest.mark.parametrize("raises", [False, True])
def test_looking_runs_no_code_of_the_values(raises):
    watch = Watch(raises)
    bare = watched_values(watch)
    nested = [wrapped for each in bare for wrapped in ([each], (each,), {"field": each})]
    variables = {f"v{i}": value for i, value in enumerate([*bare, *nested, bare])}
    watch.armed = True
    try:
        described = snapshot(variables, {}, None)["values"]
        found = [
            contradictions(variables, dict.fromkeys(variables, index), EXPECTATIONS)
            for index in range(len(EXPECTATIONS))
        ]
        touched = list(watch.touched)
        # The watch does notice a careless look.
        with pytest.raises((AttributeError, SystemExit)):
            bare[1].shape  # noqa: B018
    finally:
        watch.armed = False
    assert touched == [] and watch.touched
    assert len(described) == len(variables)
    assert described["v1"]["name"] == "Watched"
    assert {"name": "v4", "place": "v4.field", "problem": "class", "found": "Watched"} in found[5]


def test_a_lazy_module_stays_unloaded(monkeypatch, tmp_path):
    (tmp_path / "lazy.py").write_text("raise SystemExit('loaded')")
    spec = importlib.util.spec_from_file_location("polars", tmp_path / "lazy.py")
    spec.loader = importlib.util.LazyLoader(spec.loader)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    with monkeypatch.context() as patch:
        patch.setitem(sys.modules, "polars", module)
        assert snapshot({"pl": module}, {}, None)["names"] == ["pl"]
