import gc
import json
import sys
import weakref

import numpy as np
import pandas as pd
import pytest

from jupyterlab_typecheck.kernel import values
from jupyterlab_typecheck.kernel.values import snapshot


def seen(value):
    return snapshot({"x": value}, {}, ["x"])["values"]["x"]


def spelt(value):
    parts = value.get("args") or value.get("items")
    if parts is None:
        return value["name"]
    inner = ", ".join(" | ".join(map(spelt, part)) or "?" for part in parts)
    return (
        f"{value['name']}[{inner}{', ...' if value['name'] == 'tuple' and 'args' in value else ''}]"
    )


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (None, "NoneType"),
        ([], "list[?]"),
        ([1, "a", 2], "list[int | str]"),
        ({"a": [1.5], "b": [None]}, "dict[str, list[float | NoneType]]"),
        ([(1, "a"), (2, "b")], "list[tuple[int, str]]"),
        ([(1,), (2, 3)], "list[tuple[int, ...]]"),
        (frozenset({b""}), "frozenset[bytes]"),
        ([0] * 5000 + ["late"] * 5000, "list[int | str]"),
    ],
)
def test_describes_containers(value, expected):
    assert spelt(seen(value)) == expected


def test_ends_on_a_cycle():
    loop = []
    loop.append(loop)
    assert spelt(seen(loop)) == "list[list[list[list[list]]]]"


def test_reads_arrays_and_frames():
    assert seen(np.zeros((2, 3), "float32")) == {
        "module": "numpy",
        "name": "ndarray",
        "shape": (2, 3),
        "dtype": "float32",
    }
    frame = pd.DataFrame({"id": [1], '"); x("': [2], "b": [3.5]}).set_index("id")
    assert seen(frame)["columns"] == ['"); x("', "b"]
    assert seen(frame)["indexNames"] == ["id"]
    assert seen(frame["b"])["dtype"] == "float64"
    assert "columns" not in seen(pd.DataFrame([[1, 2]]))
    assert "columns" not in seen(frame.groupby("b").agg(["sum", "max"]))


def test_reads_polars_and_leaves_a_lazy_frame_alone():
    import polars as pl

    calls = []
    frame = pl.DataFrame({"a": ["secret"]}, schema={"a": pl.Enum(["secret"])})
    lazy = frame.lazy().map_batches(lambda batch: calls.append(1) or batch)
    assert seen(frame)["columns"] == ["a"]
    assert seen(frame["a"])["dtype"] == "Enum"
    assert "columns" not in seen(lazy)
    assert calls == []


def test_tells_a_frame_with_two_names():
    frame = pd.DataFrame({"a": [1]})
    shown = {"_": frame}
    assert "shared" not in snapshot({"a": frame, **shown}, shown, None)["values"]["a"]
    assert snapshot({"a": frame, "b": frame}, {}, ["a"])["values"]["a"]["shared"]


def test_no_data_leaves():
    class Holder:
        def __init__(self):
            self.field = "secret"

    category = pd.Series(["secret"], dtype="category")
    variables = {
        "a": {"secret": {"secret", 271828}},
        "b": Holder(),
        "c": pd.DataFrame({"column": category}).set_axis(["secret"]),
        "d": category,
        "e": np.array(["secret"]),
    }
    text = json.dumps(snapshot(variables, {}, None))
    assert "secret" not in text.replace("test_no_data", "") and "271828" not in text
    assert "column" in text and "field" in text


def test_lists_only_what_the_user_made():
    start_up = object()
    variables = {"In": start_up, "open": 1, "mine": 2, "json": json}
    found = snapshot(variables, {"In": start_up, "open": open}, ["In", "mine", "json", "absent"])
    assert found["names"] == ["open", "mine", "json"]
    assert list(found["values"]) == ["mine"]


def test_finds_a_variable_after_a_long_session():
    history = {f"_i{i}": "" for i in range(values.MAX_LISTED_NAMES)}
    assert list(snapshot({**history, "late": 1}, history, ["late"])["values"]) == ["late"]


def test_tells_a_class_that_was_defined_again():
    scope = {"__name__": "__main__"}
    exec("class A: pass\nold = A()\nclass A: pass\nnew = A()", scope)
    found = snapshot(scope, {}, ["old", "new"])["values"]
    assert found["old"]["replaced"] and "replaced" not in found["new"]


def test_keeps_nothing_alive():
    frame = pd.DataFrame({"a": [1]})
    reference = weakref.ref(frame)
    gc.disable()
    try:
        found = snapshot({"frame": frame, "nested": [frame]}, {}, None)
        del frame
        assert found and reference() is None
    finally:
        gc.enable()


def calls_made(variables):
    count = 0

    def note(*_):
        nonlocal count
        count += 1

    sys.setprofile(note)
    try:
        snapshot(variables, {}, None)
    finally:
        sys.setprofile(None)
    return count


def test_the_work_does_not_grow_with_the_data():
    def nested(size):
        return {f"v{i}": [{"k": [0] * size}] * size for i in range(50)}

    assert calls_made(nested(100_000)) < 1.2 * calls_made(nested(1_000))


def test_past_the_limit_values_keep_their_class():
    found = snapshot({f"v{i}": [0] * 100 for i in range(3000)}, {}, None)["values"]
    assert len(found) == values.MAX_VARIABLES
    assert spelt(found["v0"]) == "list[int]" and spelt(found["v1999"]) == "list"
