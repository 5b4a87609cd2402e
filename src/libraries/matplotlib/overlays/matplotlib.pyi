# matplotlib's stubs are narrower than its documentation: it converts its arguments with numpy and
# with its unit converters. These tables apply to the parameters of all its modules.
from collections.abc import Collection, MappingView
from datetime import date, time, timedelta
from typing import Any, Protocol, SupportsFloat, TypeAlias

# The package passes this on, but its stub does not.
from cycler import cycler as cycler

class _Array(Protocol):
    def __array__(self, *args: Any, **kwargs: Any) -> Any: ...

_Many: TypeAlias = list[Any] | range | _Array
_Quantity: TypeAlias = SupportsFloat | date | time | timedelta | _Array

class _AlsoByType:
    float: _Quantity
    int: _Array
    # Limits, extents, positions and sizes are unpacked, so a list or an array does as well.
    tuple: _Many
    list: _Many | tuple[Any, ...]
    # Labels are converted with `str`, and data with `numpy.asarray`.
    Sequence: _Many | tuple[Any, ...] | MappingView
    Iterable: _Many | tuple[Any, ...] | MappingView
    ndarray: _Many | tuple[Any, ...]
    _SupportsArray: Collection[Any] | _Quantity
    # A dictionary of properties is only read.
    dict: dict[Any, Any]

class _AlsoByName:
    # A category or a date in text is a position too.
    x: str
    y: str
    xy: tuple[Any, Any]
    xytext: tuple[Any, Any]
    left: str | tuple[Any, Any]
    right: str
    bottom: str | tuple[Any, Any]
    top: str
    xmin: str
    xmax: str
    ymin: str
    ymax: str
    # Text is converted with `str`.
    s: object
    t: object
    text: object
    label: object
    xlabel: object
    ylabel: object
    # `norm` of a plot is declared as the base class, and the parameter as one subclass.
    norm: object
    # One width, or one for each shape.
    linewidths: _Many | tuple[Any, ...]
    # 0 and 1 are accepted for flags, and "on" in old code.
    visible: int | str
    sharex: int
    sharey: int
    # Anything that can be indexed by a label, such as a frame.
    data: object
