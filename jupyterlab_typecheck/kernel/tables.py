"""Shapes, dtypes and column names, from the exact classes of numpy, pandas, polars and torch."""

from __future__ import annotations

from typing import Any, Callable

from .looking import class_module, class_name, module_globals

# A wider frame has unknown columns.
MAX_COLUMNS = 2_000
MAX_COLUMN_LENGTH = 500


def readers() -> dict[int, Callable[[Any], dict[str, Any]]]:
    """How to read each class, by its id. Only libraries that are imported already count."""
    known = (
        ("numpy", "ndarray", _array),
        ("pandas", "DataFrame", _pandas_frame),
        ("pandas", "Series", _pandas_series),
        ("polars", "DataFrame", _polars_frame),
        ("polars", "Series", _polars_series),
        ("torch", "Tensor", _tensor),
    )
    return {id(module_globals(module).get(name)): read for module, name, read in known}


def _array(array: Any) -> dict[str, Any]:
    return {"shape": array.shape, "dtype": class_name(array.dtype.type)}


def _tensor(tensor: Any) -> dict[str, Any]:
    if tensor.is_nested:
        return {}
    return {"shape": tuple(tensor.shape), "dtype": str(tensor.dtype).rpartition(".")[2]}


def _dtype_name(dtype: Any) -> str:
    """A dtype of the user's own would run their code for its name."""
    is_native = class_module(type(dtype)).partition(".")[0] in ("numpy", "pandas")
    return dtype.name if is_native else ""


def _is_native(part: Any) -> bool:
    """An index or an array of the user's own would run their code for `len` or `dtype`."""
    module = class_module(type(part)).partition(".")[0]
    if module != "pandas":
        return module == "numpy"
    inner = getattr(part, "__dict__", {}).get("_data")
    return inner is None or _is_native(inner)


def _plain(names: list[Any]) -> bool:
    return all(type(name) is str and len(name) <= MAX_COLUMN_LENGTH for name in names)


def _pandas_frame(frame: Any) -> dict[str, Any]:
    index, columns = frame.index, frame.columns
    if not (_is_native(index) and _is_native(columns)):
        return {}
    facts: dict[str, Any] = {"shape": (len(index), len(columns))}
    if columns.nlevels > 1 or len(columns) > MAX_COLUMNS or not _plain(names := columns.tolist()):
        return facts
    levels = [name for name in index.names if _plain([name])]
    facts = {**facts, "columns": names, "indexNames": levels}
    if not all(_is_native(block.values) for block in frame._mgr.blocks):
        return facts
    return {**facts, "dtypes": [_dtype_name(dtype) for dtype in frame.dtypes]}


def _pandas_series(series: Any) -> dict[str, Any]:
    values = series._values
    if not _is_native(values):
        return {}
    return {"shape": (len(values),), "dtype": values.dtype.name}


def _polars_frame(frame: Any) -> dict[str, Any]:
    if frame.width > MAX_COLUMNS or not _plain(names := frame.columns):
        return {"shape": frame.shape}
    return {"shape": frame.shape, "columns": names}


def _polars_series(series: Any) -> dict[str, Any]:
    # The text of an `Enum` dtype lists its values.
    return {"shape": series.shape, "dtype": class_name(type(series.dtype))}
